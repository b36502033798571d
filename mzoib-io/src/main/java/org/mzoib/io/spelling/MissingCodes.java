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
    /** Numbers that are seldom anything else. */
    private static final Pattern SELDOM_TRUE =
            Pattern.compile("([-\u2212]?(9{2,}[6-9]|8{4,}|7{4,})|[-\u2212](99|888?|777))([.,](0+|9+))?");

    private static final Pattern OFTEN_TRUE = Pattern.compile("([-\u2212]9|99|888?|777)([.,](0+|9+))?");

    private MissingCodes() {}

    /**
     * Those among a column's distinct cells.
     *
     * @param number a cell's number; NaN if it has none
     * @param repeated whether a cell stands in several rows
     * @param outcome whether the column is part of the outcome, where nothing is negative, and an extreme value may be
     *     the very event of interest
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
                    double ranges = Math.max(value - others.getMax(), others.getMin() - value) / range;
                    if (value < 0 && outcome) {
                        return true;
                    }
                    if (SELDOM_TRUE.matcher(cell).matches()) {
                        return ranges > 1 || (value < 0 && others.getMin() >= 0);
                    }
                    return repeated.test(cell) ? ranges > (outcome ? 3 : 1.5) : !outcome && ranges > 3;
                })
                .filter(cell -> others.getCount() > 0)
                .collect(Collectors.toSet());
    }

    private static boolean looksSo(String cell) {
        return cell.length() > 1
                && "-\u2212789".indexOf(cell.charAt(0)) >= 0
                && (SELDOM_TRUE.matcher(cell).matches()
                        || OFTEN_TRUE.matcher(cell).matches());
    }
}
