package org.mzoib.cli.input;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** The row that names the columns: the first that has the most of the wanted names. */
record Header(Row row, int matches) {
    /** Titles and notes may fill this many rows above it. */
    static final int ROWS_SEARCHED = 200;

    static final Comparator<Header> BETTER = Comparator.comparingInt(Header::matches)
            .thenComparingLong(header ->
                    header.row.cells().stream().filter(Header::looksLikeAName).count());

    static Optional<Header> find(List<Row> rows, List<String> wanted) {
        return rows.stream()
                .filter(row -> row.width() > 0)
                .map(row -> new Header(row, (int) wanted.stream()
                        .filter(name -> Names.find(row.cells(), name).length > 0)
                        .count()))
                .reduce((best, next) -> best.matches < wanted.size() && BETTER.compare(next, best) > 0 ? next : best);
    }

    private static boolean looksLikeAName(String cell) {
        return !cell.isEmpty() && cell.length() < 40 && Character.isLetter(cell.charAt(0));
    }

    int position(Source source, String name) {
        int[] found = Names.find(row.cells(), name);
        if (found.length == 0) {
            throw source.error("the header, row " + row.number() + ", has no column " + Names.quote(name) + ". "
                    + Names.suggest(row.cells(), name));
        }
        if (found.length > 1) {
            throw source.error("in row " + row.number() + ", columns " + (found[0] + 1) + " and " + (found[1] + 1)
                    + " are both named " + Names.quote(name) + ". Rename one of the repeated columns.");
        }
        return found[0];
    }
}
