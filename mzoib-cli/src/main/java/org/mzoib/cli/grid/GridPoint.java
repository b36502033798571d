package org.mzoib.cli.grid;

import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.mzoib.api.InvalidInputException;

/** One point of a grid of settings: the options that were given, each with one of its values. */
public record GridPoint(Map<String, Object> values) {
    private static final int MOST_CELLS = 100_000;

    /** Every combination, with the last option changing fastest. An option with no values is left out. */
    public static List<GridPoint> grid(Map<String, List<?>> axes) {
        List<GridPoint> cells = List.of(new GridPoint(Map.of()));
        for (Map.Entry<String, List<?>> axis : axes.entrySet()) {
            if ((long) cells.size() * axis.getValue().size() > MOST_CELLS) {
                throw new InvalidInputException(
                        "bad_usage", "The grid has more than " + MOST_CELLS + " cells. Give fewer values.");
            }
            if (!axis.getValue().isEmpty()) {
                cells = cells.stream()
                        .flatMap(cell ->
                                axis.getValue().stream().distinct().map(value -> cell.with(axis.getKey(), value)))
                        .toList();
            }
        }
        return cells;
    }

    public GridPoint with(String option, Object value) {
        Map<String, Object> more = new LinkedHashMap<>(values);
        more.put(option, value);
        return new GridPoint(more);
    }

    boolean has(String option) {
        return values.containsKey(option);
    }

    public <T> @Nullable T get(String option, Class<T> type) {
        return type.cast(values.get(option));
    }

    double number(String option, double otherwise) {
        return values.get(option) instanceof Number given ? given.doubleValue() : otherwise;
    }

    public int whole(String option, int otherwise) {
        return (int) number(option, otherwise);
    }

    public GridPoint without(String option) {
        Map<String, Object> fewer = new LinkedHashMap<>(values);
        fewer.remove(option);
        return new GridPoint(fewer);
    }

    /** As in "length=60 rho=0.5". */
    public String describe(Predicate<String> shown) {
        return values.entrySet().stream()
                .filter(entry -> shown.test(entry.getKey()))
                .map(entry -> entry.getKey() + "=" + text(entry.getValue()))
                .collect(Collectors.joining(" "));
    }

    static String text(Object value) {
        return value instanceof Double number && Double.isFinite(number)
                ? BigDecimal.valueOf(number).stripTrailingZeros().toPlainString()
                : value.toString().toLowerCase(Locale.ROOT);
    }
}
