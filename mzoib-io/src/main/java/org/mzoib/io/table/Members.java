package org.mzoib.io.table;

import com.google.common.primitives.Ints;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.mzoib.io.spelling.Headings;
import org.mzoib.io.spelling.NumberSpelling;
import org.mzoib.io.spelling.TimeSpelling;

/** Finds the columns that may name the units behind a sum, though no setting asks for them. */
final class Members {
    private static final int SAMPLED = 2000;
    private static final int MOST_COLUMNS = 3;

    /** Rows for single cases are kept once for each of these, so there must be few. */
    private static final int MOST_AMONG_CASES = 200;

    private Members() {}

    /** Takes the positions that are wanted anyway, and whether each row is one case. */
    static int[] of(RowSource sheet, Header header, int[] taken, boolean cases) {
        List<Row> rows = sheet.first(SAMPLED).stream()
                .filter(row ->
                        row.number() > header.row().number() && row.filled().size() > 1)
                .toList();
        IntPredicate named = position -> Headings.ofUnits(header.row().cell(position))
                || (!cases && Headings.ofIdentifiers(header.row().cell(position)));
        return IntStream.range(0, Math.min(100, header.row().width()))
                .filter(position -> !Ints.contains(taken, position))
                .filter(position -> {
                    List<String> labels = rows.stream()
                            .map(row -> row.cell(position))
                            .filter(cell -> !cell.isEmpty())
                            .distinct()
                            .toList();
                    boolean words = labels.stream()
                            .limit(50)
                            .noneMatch(cell -> NumberSpelling.isNumber(cell) || TimeSpelling.isDate(cell));
                    return !labels.isEmpty()
                            && (named.test(position)
                                    ? !cases || labels.size() <= MOST_AMONG_CASES
                                    : !cases && words && 2 * labels.size() <= rows.size());
                })
                .boxed()
                .sorted(Comparator.comparing(position -> !named.test(position)))
                .limit(MOST_COLUMNS)
                .mapToInt(position -> position)
                .toArray();
    }
}
