package org.mzoib.io.spelling;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Finds numbers such as −999 that stand for no value. Their digits alone do not tell: they must also lie far from the
 * rest.
 */
public final class MissingCodes {
    private static final Pattern LONG = Pattern.compile("[-\u2212]?(9{2,}[6-9]|8{4,}|7{4,})([.,](0+|9+))?");
    private static final Pattern SHORT = Pattern.compile("([-\u2212]9|[-\u2212]?(99|888?|777))([.,](0+|9+))?");

    private MissingCodes() {}

    /**
     * Those among a column's distinct cells.
     *
     * @param number a cell's number; NaN if it has none
     * @param repeated whether a cell stands in several rows
     * @param outcome whether the column is part of the outcome, where nothing is negative, and a single 99 may well be
     *     true
     */
    public static Set<String> among(
            List<String> cells, ToDoubleFunction<String> number, Predicate<String> repeated, boolean outcome) {
        Set<String> alike = cells.stream().filter(MissingCodes::looksSo).collect(Collectors.toSet());
        if (alike.isEmpty()) {
            return alike;
        }
        DoubleSummaryStatistics others = cells.stream()
                .filter(cell -> !alike.contains(cell))
                .mapToDouble(number)
                .filter(Double::isFinite)
                .summaryStatistics();
        // Steady values say little of how far the next may lie, so their size counts too.
        double range = Math.max(others.getMax() - others.getMin(), Math.abs(others.getMin()) / 2);
        return alike.stream()
                .filter(cell -> {
                    double value = number.applyAsDouble(cell);
                    double beyond = Math.max(value - others.getMax(), others.getMin() - value);
                    boolean isLong = LONG.matcher(cell).matches();
                    return others.getCount() > 0
                            && ((value < 0 && (outcome || (isLong && others.getMin() >= 0)))
                                    || (isLong
                                            ? beyond > range
                                            : (!outcome || repeated.test(cell)) && beyond > 3 * range));
                })
                .collect(Collectors.toSet());
    }

    private static boolean looksSo(String cell) {
        return cell.length() > 1
                && "-\u2212789".indexOf(cell.charAt(0)) >= 0
                && (LONG.matcher(cell).matches() || SHORT.matcher(cell).matches());
    }
}
