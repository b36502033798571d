package org.mzoib.io.table;

import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mzoib.api.Notice;
import org.mzoib.its.internal.Names;

/** The row that names the columns: the first that has the most of the wanted names. */
record Header(Row row, int matches) {
    /** Titles and notes may fill this many rows above it. */
    static final int ROWS_SEARCHED = 200;

    static final Comparator<Header> BETTER = Comparator.comparingInt(Header::matches)
            .thenComparingLong(header ->
                    header.row.cells().stream().filter(Header::looksLikeAName).count());

    static Optional<Header> find(Stream<Row> rows, List<String> wanted) {
        Header best = null;
        for (Iterator<Row> each = rows.filter(row -> row.width() > 0).iterator();
                (best == null || wanted.isEmpty() || best.matches < wanted.size()) && each.hasNext(); ) {
            Row row = each.next();
            Set<String> names = row.cells().stream().map(Names::key).collect(Collectors.toSet());
            Header next = new Header(row, (int)
                    wanted.stream().map(Names::key).filter(names::contains).count());
            best = best == null || BETTER.compare(next, best) > 0 ? next : best;
        }
        return Optional.ofNullable(best);
    }

    private static boolean looksLikeAName(String cell) {
        return !cell.isEmpty() && cell.length() < 40 && Character.isLetter(cell.charAt(0));
    }

    List<String> names() {
        return row.cells().subList(0, row.width());
    }

    int position(Bytes source, String name) {
        int[] found = Names.find(row.cells(), name);
        if (found.length == 0) {
            throw source.error(Notice.of(
                            "unknown_column",
                            "the header, row " + row.number() + ", has no column " + Names.quote(name) + ". "
                                    + Names.suggest(row.cells(), name))
                    .inRow(row.number())
                    .inColumn(name));
        }
        if (found.length > 1) {
            throw source.error(Notice.of(
                            "repeated_column",
                            "in row " + row.number() + ", columns " + (found[0] + 1) + " and " + (found[1] + 1)
                                    + " are both named " + Names.quote(name) + ". Rename one of the repeated columns.")
                    .inRow(row.number())
                    .inColumn(name));
        }
        return found[0];
    }
}
