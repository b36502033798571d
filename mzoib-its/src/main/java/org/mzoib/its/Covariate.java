package org.mzoib.its;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mzoib.api.InvalidInputException;
import org.mzoib.api.Limits;
import org.mzoib.api.Notice;

/** A named explanatory variable, numeric or categorical, with a value for each row or period. */
public final class Covariate {
    private final String name;
    /** Numbers, or positions among the categories; NaN where missing. */
    private final double[] values;
    /** The reference category comes first. Null for a numeric covariate. */
    private final @Nullable List<String> categories;

    private Covariate(String name, double[] values, @Nullable List<String> categories) {
        this.name = name;
        this.values = values;
        this.categories = categories;
    }

    /** A numeric covariate. NaN is missing. */
    public static Covariate numeric(String name, double... values) {
        if (Arrays.stream(values).anyMatch(Double::isInfinite)) {
            throw new InvalidInputException("out_of_range", "The covariate '" + name + "' has an infinite value.");
        }
        return new Covariate(name, values.clone(), null);
    }

    /** A categorical covariate. The empty string is missing. The first category in sorted order is the reference. */
    public static Covariate categorical(String name, List<String> values) {
        // Shorter first among whole numbers, so that 2 comes before 10.
        Comparator<String> order = Comparator.comparingInt((String value) ->
                        value.chars().allMatch(Character::isDigit) ? value.length() : Integer.MAX_VALUE)
                .thenComparing(Comparator.naturalOrder());
        return coded(
                name,
                values,
                values.stream()
                        .filter(value -> !value.isEmpty())
                        .distinct()
                        .sorted(order)
                        .toList());
    }

    private static Covariate coded(String name, List<String> values, List<String> categories) {
        if (categories.size() > Limits.COEFFICIENTS) {
            throw new InvalidInputException(
                    "too_large",
                    "The covariate '" + name + "' has " + categories.size() + " categories, but a model takes at most "
                            + Limits.COEFFICIENTS + " coefficients. Merge categories.");
        }
        return new Covariate(
                name,
                values.stream()
                        .mapToDouble(value -> value.isEmpty() ? Double.NaN : categories.indexOf(value))
                        .toArray(),
                categories);
    }

    /** Compares the other categories with this one. */
    public Covariate withReference(String category) {
        if (categories == null || !categories.contains(category)) {
            throw new InvalidInputException(Notice.of(
                            "unknown_value",
                            "'" + name + "' has no category '" + category + "'."
                                    + (categories == null
                                            ? " It is numeric."
                                            : " It has " + String.join(", ", categories) + "."))
                    .about("reference"));
        }
        return coded(
                name,
                labels(),
                Stream.concat(Stream.of(category), categories.stream())
                        .distinct()
                        .toList());
    }

    /** The name. */
    public String name() {
        return name;
    }

    /** The number of values. */
    public int size() {
        return values.length;
    }

    /** Whether the value at a position, counted from 0, is missing. */
    public boolean isMissing(int index) {
        return Double.isNaN(values[index]);
    }

    /** Only the values at these positions, counted from 0. Categories that do not occur among them are dropped. */
    public Covariate select(int... indices) {
        Covariate selected = new Covariate(
                name, Arrays.stream(indices).mapToDouble(index -> values[index]).toArray(), categories);
        if (categories == null) {
            return selected;
        }
        List<String> labels = selected.labels();
        return coded(
                name,
                labels,
                categories.stream().filter(new HashSet<>(labels)::contains).toList());
    }

    Covariate padded(UnaryOperator<double[]> pad) {
        return new Covariate(name, pad.apply(values), categories);
    }

    private List<String> labels() {
        List<String> names = requireNonNull(categories);
        return Arrays.stream(values)
                .mapToObj(value -> Double.isNaN(value) ? "" : names.get((int) value))
                .toList();
    }

    /** The categories, reference first; empty if numeric. */
    public List<String> categories() {
        return categories == null ? List.of() : categories;
    }

    /** Whether it holds numbers, and not categories. */
    public boolean isNumeric() {
        return categories == null;
    }

    /** The number at a position, or the place of its category among {@link #categories()}; NaN if it is missing. */
    public double number(int index) {
        return values[index];
    }

    /** The category at a position; empty if it is missing. */
    public String category(int index) {
        return isMissing(index) ? "" : categories().get((int) values[index]);
    }

    /** The design's name for a category's indicator. */
    public String termName(String category) {
        return name + "[" + category + "]";
    }
}
