package org.mzoib.io.values;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mzoib.io.spelling.NumberSpelling;
import org.mzoib.io.table.Column;
import org.mzoib.its.Covariate;

/**
 * A covariate's column: numbers if it has a reader for them, otherwise categories. In a sparse one most cells are
 * empty, which is then a category.
 */
record CovariateColumn(
        String name,
        Column column,
        @Nullable NumberColumn numbers,
        @Nullable String reference,
        boolean sparse) {
    static final String NONE = "(empty)";

    /** Marks such as X or "none" are ordinary names for a category, so fewer count as missing here. */
    private static final Pattern NO_CATEGORY = Pattern.compile("NA|N/A|n/a|#N/A|\\.|NULL");

    /**
     * A column that is mostly numbers stays numeric, so that a slip in one cell is refused and does not make a category
     * of every value.
     */
    static boolean isText(Column column) {
        List<String> present = column.distinct().stream()
                .filter(cell -> !NumberSpelling.isMissing(cell))
                .toList();
        return 2 * present.stream().filter(NumberSpelling::isNumber).count() < present.size();
    }

    static boolean isSparse(Column column) {
        return 2
                        * IntStream.range(0, column.size())
                                .filter(row -> column.cell(row).isEmpty())
                                .count()
                > column.size();
    }

    /** The values in these rows; a row of −1 is missing. */
    Covariate read(int[] rows) {
        NumberColumn reader = numbers;
        if (reader != null) {
            return Covariate.numeric(
                    name,
                    Arrays.stream(rows)
                            .mapToDouble(row -> row < 0 ? Double.NaN : reader.read(row, 0))
                            .toArray());
        }
        Covariate categories = Covariate.categorical(
                name,
                Arrays.stream(rows)
                        .mapToObj(row ->
                                row < 0 || NO_CATEGORY.matcher(column.cell(row)).matches()
                                        ? ""
                                        : sparse && column.cell(row).isEmpty() ? NONE : column.cell(row))
                        .toList());
        return reference != null
                ? categories.withReference(reference)
                : sparse && categories.categories().contains(NONE) ? categories.withReference(NONE) : categories;
    }
}
