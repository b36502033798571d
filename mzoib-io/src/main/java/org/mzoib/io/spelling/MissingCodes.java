package org.mzoib.io.spelling;

import com.google.common.base.Suppliers;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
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

    private static final Pattern SMALL_NEGATIVE = Pattern.compile("[-\u2212][1-9]([.,]0+)?");

    /** What a column holds. In an outcome, an extreme value may be the very event of interest. */
    public enum Among {
        /** Shares, counts or exposures, of which none is negative. */
        OUTCOMES,
        SIGNED_OUTCOMES,
        COVARIATES
    }

    private MissingCodes() {}

    /**
     * A cell that is written like a code and is its column's highest or lowest: 999 well above the rest, or a -1 or -99
     * where nothing else is negative.
     *
     * @param number a cell's number; NaN if it has none
     */
    public static Optional<String> doubtful(List<String> cells, ToDoubleFunction<String> number) {
        Supplier<double[]> numbers =
                Suppliers.memoize(() -> cells.stream().mapToDouble(number).toArray());
        return cells.stream()
                .filter(cell -> looksSo(cell)
                        || (cell.length() < 6 && SMALL_NEGATIVE.matcher(cell).matches()))
                .filter(cell -> {
                    double value = number.applyAsDouble(cell);
                    DoubleSummaryStatistics others = Arrays.stream(numbers.get())
                            .filter(other -> Double.isFinite(other) && other != value)
                            .summaryStatistics();
                    double beyond = Math.max(value - others.getMax(), others.getMin() - value);
                    double range = others.getMax() - others.getMin();
                    return others.getCount() > 1
                            && ((value < 0 && others.getMin() >= 0)
                                    ? others.getMin() > 0 || range > 10
                                    : looksSo(cell) && beyond > (Math.abs(value) < 99.5 ? 1 : 0.25) * range);
                })
                .findFirst();
    }

    /**
     * Those among a column's distinct cells.
     *
     * @param number a cell's number; NaN if it has none
     * @param repeated whether a cell stands in several rows
     */
    public static Set<String> among(
            List<String> cells, ToDoubleFunction<String> number, Predicate<String> repeated, Among values) {
        boolean outcome = values != Among.COVARIATES;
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
                    if (value < 0 && values == Among.OUTCOMES) {
                        return true;
                    }
                    if (SELDOM_TRUE.matcher(cell).matches()) {
                        return ranges > 1
                                || (value < 0 && others.getMin() >= 0)
                                || (values == Among.SIGNED_OUTCOMES
                                        && value < 0
                                        && ranges > 0.1
                                        && repeated.test(cell));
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
