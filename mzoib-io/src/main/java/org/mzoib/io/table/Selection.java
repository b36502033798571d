package org.mzoib.io.table;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.mzoib.api.InvalidInputException;
import org.mzoib.api.Notice;
import org.mzoib.its.internal.Names;

/** Picks and groups a table's rows. */
public final class Selection {
    private Selection() {}

    /**
     * The rows that meet every condition, of which several values for one column are alternatives, and that have none
     * of the refused values.
     */
    public static int[] where(Table table, Map<String, List<String>> conditions, Map<String, List<String>> refused) {
        IntStream rows =
                filter(table, filter(table, IntStream.range(0, table.size()), conditions, true), refused, false);

        int[] selected = rows.toArray();
        if (selected.length == 0) {
            throw new InvalidInputException(
                    Notice.of("no_data", table.file() + ": no row meets all the conditions together.")
                            .remedy("Drop one {where}."));
        }
        return selected;
    }

    private static IntStream filter(Table table, IntStream all, Map<String, List<String>> conditions, boolean keep) {
        IntStream rows = all;
        for (Map.Entry<String, List<String>> condition : conditions.entrySet()) {
            Column column = table.column(condition.getKey());
            List<String> present = column.distinct();
            Set<String> accepted = condition.getValue().stream()
                    .map(value -> match(
                            present,
                            value,
                            Notice.of(
                                            "unknown_value",
                                            table.file() + ": no row has " + Names.quote(value) + " in the column "
                                                    + Names.quote(column.name()) + ".")
                                    .inColumn(column.name())
                                    .about("where")))
                    .collect(Collectors.toSet());
            rows = rows.filter(row -> accepted.contains(column.cell(row)) == keep);
        }
        return rows;
    }

    /** The one value that the user means: spelled exactly, or else differing only in case or spaces. */
    public static String match(List<String> present, String wanted, Notice complaint) {
        int[] found = Names.find(present, wanted);
        if (found.length != 1) {
            throw new InvalidInputException(complaint.remedy("%s", Names.suggest(present, wanted)));
        }
        return present.get(found[0]);
    }

    /**
     * The rows of each combination of these columns' values, sorted by name so that the order of the file does not
     * matter.
     */
    public static List<Unit> by(List<Column> columns, int[] rows) {
        Map<List<String>, IntStream.Builder> groups = new HashMap<>();
        for (int row : rows) {
            String[] key = new String[columns.size()];
            Arrays.setAll(key, i -> columns.get(i).cell(row));
            groups.computeIfAbsent(Arrays.asList(key), first -> IntStream.builder())
                    .add(row);
        }
        return groups.entrySet().stream()
                .map(group -> new Unit(
                        String.join(" / ", group.getKey()),
                        List.copyOf(group.getKey()),
                        group.getValue().build().toArray()))
                .sorted(Comparator.comparing(Unit::name).thenComparingInt(unit -> unit.rows()[0]))
                .toList();
    }

    /** The rows of one series. Its key is its value in each of the columns that tell units apart. */
    @SuppressWarnings("ArrayRecordComponent") // Each unit has an array of its own, so identity tells them apart.
    public record Unit(String name, List<String> key, int[] rows) {}
}
