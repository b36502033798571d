package org.mzoib.io.guess;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mzoib.io.spelling.Headings;
import org.mzoib.io.spelling.Moment;
import org.mzoib.io.spelling.TimeSpelling;
import org.mzoib.its.Cadence;
import org.mzoib.its.analysis.Inspection.Kind;

/** Which columns tell the series in a table apart, by their values. */
final class Layout {
    private static final int MOST_LABELS = 12;
    private static final int MOST_KEYS = 3;

    /** A sample this long may hold only the first period of many units. */
    private static final int SAMPLED_IN_FULL = 2000;

    final List<Sampled> time;

    /** The fewest labels that give each row a period of its own; none if nothing does. */
    final List<Sampled> keys;

    /** Whether rows share their periods as a rule, and no label tells them apart. */
    final boolean needsSums;

    private final int rows;
    private final long periods;

    /**
     * Whether most periods have one row. Any others are then slips, which the reading will name, and no reason to add
     * up rows.
     */
    private final boolean mostlyOnce;

    /** Whether the keys lay the rows out in order, and do not just happen to differ between single cases. */
    private final boolean orderly;

    /** Takes the columns of time, which a wide table lacks, and the others. */
    Layout(List<Sampled> time, List<Sampled> others, int rows) {
        this.time = time;
        this.rows = rows;
        List<Sampled> repeating = others.stream()
                .filter(column -> column.varies()
                        && (time.isEmpty() || 2 * column.values().size() <= rows || rows >= SAMPLED_IN_FULL))
                .toList();
        List<Sampled> named = Stream.concat(
                        repeating.stream().filter(column -> column.is(Kind.TEXT)),
                        repeating.stream()
                                .filter(column -> column.is(Kind.COUNT, Kind.YES_OR_NO)
                                        && Headings.ofIdentifiers(column.heading())))
                .toList();
        periods = distinct(time);
        Stream<Sampled> unnamed = repeating.stream()
                .filter(column -> column.is(Kind.COUNT, Kind.YES_OR_NO)
                        && !Headings.ofCases(column.heading())
                        && (column.isInBlocks()
                                || 2L * rows >= periods * column.values().size()));
        List<Sampled> found = keysAmong(named);
        if (!isUnique(found)) {
            List<Sampled> more =
                    keysAmong(Stream.concat(named.stream(), unnamed).toList());
            found = isUnique(more) && isOrderly(more) ? more : found;
        }
        mostlyOnce = periods > 0.75 * rows;
        keys = isUnique(found) || (!mostlyOnce && distinct(time, found) > 0.9 * rows)
                ? others.stream().filter(found::contains).toList()
                : List.of();
        needsSums = keys.isEmpty() && !mostlyOnce && rows > 1;
        orderly = !keys.isEmpty() && isOrderly(keys);
    }

    private List<Sampled> keysAmong(List<Sampled> labels) {
        List<Sampled> tried = labels.stream().limit(MOST_LABELS).toList();
        List<Sampled> chosen = new ArrayList<>();
        while (!isUnique(chosen) && chosen.size() < MOST_KEYS && !tried.isEmpty()) {
            List<Sampled> known = Stream.concat(time.stream(), chosen.stream()).toList();
            Sampled best = Collections.max(tried, Comparator.comparingLong(column -> distinct(known, List.of(column))));
            if (distinct(known, List.of(best)) == distinct(known)) {
                break;
            }
            chosen.add(best);
        }
        return List.copyOf(chosen);
    }

    private boolean isUnique(List<Sampled> labels) {
        return rows - distinct(time, labels) <= Math.max(rows >= 6 ? 1 : 0, 0.02 * rows);
    }

    private boolean isOrderly(List<Sampled> labels) {
        return rows >= 0.6 * periods * distinct(labels) || labels.stream().allMatch(Sampled::isInBlocks);
    }

    /** The number of combinations of values. */
    long distinct(List<Sampled> columns) {
        return IntStream.range(0, rows)
                .mapToObj(row -> key(columns, row))
                .distinct()
                .count();
    }

    long distinct(List<Sampled> some, List<Sampled> more) {
        return distinct(Stream.concat(some.stream(), more.stream()).toList());
    }

    static List<String> key(List<Sampled> columns, int row) {
        return columns.stream().map(column -> column.atOrAbove(row)).toList();
    }

    /** Whether a column names the series, and so holds no data. */
    boolean isLabel(Sampled column) {
        return orderly && keys.contains(column);
    }

    /** Whether a column only describes the units, as their size does. It may be the cases, but is no outcome. */
    boolean isConstantInUnits(Sampled column) {
        return orderly && rows >= 3 * distinct(keys) && distinct(keys, List.of(column)) <= distinct(keys) + 1;
    }

    /** Whether the time is in days. */
    boolean hasDays() {
        return !time.isEmpty()
                && rows
                        < 2
                                * time.get(0).cells().stream()
                                        .flatMap(cell -> TimeSpelling.read(cell).stream())
                                        .filter(moment -> moment instanceof Moment.Undecided
                                                || (moment instanceof Moment.Dated dated
                                                        && dated.span() == Cadence.DAY))
                                        .count();
    }

    /** Whether each row could be a single case. */
    boolean mayListCases() {
        return !mostlyOnce || hasDays();
    }
}
