package org.mzoib.io;

import com.google.common.collect.ImmutableMultiset;
import com.google.common.collect.Multiset;
import com.google.common.collect.Multisets;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.mzoib.api.Notice;
import org.mzoib.io.settings.ReadingSettings;
import org.mzoib.io.table.Column;
import org.mzoib.io.table.Selection;
import org.mzoib.io.values.UnitTraits;
import org.mzoib.its.internal.Choices;
import org.mzoib.its.internal.Names;

/** How the rows of a file lie in the subgroups of a named column. */
record SubgroupRows(Selected file, Choices choices, String name) {
    private Column column() {
        return file.table.column(name);
    }

    /** Whether all the rows of each pooled unit that name a subgroup name the same one. */
    boolean hasUnitsWithinSubgroups() {
        return Selection.by(unitColumns(), file.rows).stream()
                .allMatch(unit -> subgroupsOf(unit).elementSet().size() <= 1);
    }

    /** Refuses a pooled unit that moves from one subgroup to another, where no unit has two in one period. */
    void requireSubgroupsWithinUnits() {
        Column subgroups = column();
        List<Column> periods = Stream.concat(
                        unitColumns().stream(), file.wanted.time().stream().map(file.table::column))
                .toList();
        if (file.wanted.summed()
                || Selection.by(periods, file.rows).stream()
                        .anyMatch(period -> subgroupsOf(period).elementSet().size() > 1)) {
            return;
        }
        for (Selection.Unit unit : Selection.by(unitColumns(), file.rows)) {
            Multiset<String> named = subgroupsOf(unit);
            String usual =
                    Multisets.copyHighestCountFirst(named).stream().findFirst().orElse("");
            Arrays.stream(unit.rows())
                    .filter(row -> !subgroups.cell(row).isEmpty()
                            && !subgroups.cell(row).equals(usual))
                    .findFirst()
                    .ifPresent(row -> {
                        throw subgroups.error(
                                row,
                                Notice.of(
                                                "unit_changes_subgroup",
                                                "is not the subgroup of its unit's other rows, " + Names.quote(usual)
                                                        + ".")
                                        .remedy("Give each unit one subgroup throughout."));
                    });
        }
    }

    private List<Column> unitColumns() {
        return Stream.concat(choices.get(ReadingSettings.BY).stream(), choices.find(ReadingSettings.POOL).stream())
                .map(file.table::column)
                .toList();
    }

    /** The subgroups that some rows name, each as often as they do. */
    private Multiset<String> subgroupsOf(Selection.Unit unit) {
        Column subgroups = column();
        return Arrays.stream(unit.rows())
                .mapToObj(subgroups::cell)
                .filter(cell -> !cell.isEmpty())
                .collect(ImmutableMultiset.toImmutableMultiset());
    }

    /** Refuses a row that has an empty cell in the column of subgroups. */
    void requireNamed() {
        Column column = column();
        Arrays.stream(file.rows)
                .filter(row -> column.cell(row).isEmpty())
                .findFirst()
                .ifPresent(row -> {
                    throw UnitTraits.unnamed(column, row);
                });
    }
}
