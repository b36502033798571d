package org.mzoib.core.outcome;

import java.math.BigDecimal;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mzoib.api.OutcomeScale;

/**
 * The ends of a range that values can reach, and what sentences call them.
 *
 * @param values the ends, lowest first: two for a proportion or a score, one for a count and none for a measurement
 */
public record Bounds(List<Double> values) {
    public static Bounds of(OutcomeScale scale) {
        return new Bounds(
                Stream.of(scale.lower(), scale.upper()).filter(scale::holds).toList());
    }

    /** The ends that no mean reaches. */
    public static Bounds ofMeans(OutcomeScale scale) {
        return new Bounds(
                Stream.of(scale.lower(), scale.upper()).filter(Double::isFinite).toList());
    }

    /** Where the other values lie, as in "strictly between 0 and 1" or "above 0". */
    public String interior() {
        return switch (values.size()) {
            case 0 -> "in the range";
            case 1 -> "above " + listed("");
            default -> "strictly between " + listed(" and ");
        };
    }

    /** As in "0 or 1". */
    public String either() {
        return listed(" or ");
    }

    /** The values at each end, as in "zeros" and "ones", or "values of 1" and "values of 5". */
    public List<String> names() {
        boolean usual = List.of(0.0, 1.0).subList(0, values.size()).equals(values);
        return values.stream()
                .map(value -> !usual ? "values of " + plain(value) : value == 0 ? "zeros" : "ones")
                .toList();
    }

    /** The ends as plain numbers, with a separator between them. */
    public String listed(String separator) {
        return values.stream().map(Bounds::plain).collect(Collectors.joining(separator));
    }

    private static String plain(double value) {
        return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    }
}
