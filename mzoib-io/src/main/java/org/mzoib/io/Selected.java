package org.mzoib.io;

import com.google.common.collect.Iterables;
import com.google.common.collect.Maps;
import com.google.common.collect.Sets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mzoib.api.InvalidInputException;
import org.mzoib.api.Limits;
import org.mzoib.api.Notice;
import org.mzoib.io.settings.ReadingSettings;
import org.mzoib.io.table.Bytes;
import org.mzoib.io.table.Column;
import org.mzoib.io.table.MeasureRows;
import org.mzoib.io.table.RowNumbers;
import org.mzoib.io.table.Selection;
import org.mzoib.io.table.Spellings;
import org.mzoib.io.table.Table;
import org.mzoib.io.table.TableReader;
import org.mzoib.io.table.Totals;
import org.mzoib.io.table.WantedColumns;
import org.mzoib.io.values.Measures;
import org.mzoib.io.values.Span;
import org.mzoib.its.analysis.Ledger;
import org.mzoib.its.internal.Choices;
import org.mzoib.its.internal.Setting;

/**
 * A file read as far as a reading takes it without knowing what any cell means: the wanted columns, and the rows to
 * use.
 */
final class Selected {
    private static final String PERIOD = "period";

    final Measures measures;
    final WantedColumns wanted;
    final List<Notice> notices = new ArrayList<>();
    final RowNumbers totals = new RowNumbers();
    Table table;
    int[] rows;

    /** The file's rows that are not among those. */
    final Map<Ledger.Reason, Long> leftOut = new EnumMap<>(Ledger.Reason.class);

    /** The rows to be summed, before those with a refused value were left out. */
    final Optional<int[]> withRefused;

    private final Choices choices;
    /** The columns that tell one series from another. */
    private final List<String> series;

    Selected(Bytes source, Choices choices, List<String> covariates, Set<Integer> passedOver) {
        this.choices = choices;
        measures = new Measures(choices);
        series = Stream.of(
                        choices.get(ReadingSettings.BY).stream(),
                        choices.find(ReadingSettings.GROUP).stream(),
                        choices.find(ReadingSettings.POOL).stream())
                .flatMap(names -> names)
                .toList();
        List<String> labels = Stream.of(
                        series.stream(),
                        choices.find(ReadingSettings.SUBGROUP).stream(),
                        choices.get(ReadingSettings.WHERE).stream().map(ReadingSettings.Pair::column),
                        choices.find(ReadingSettings.MEASURE).stream())
                .flatMap(names -> names)
                .distinct()
                .toList();
        wanted = wanted(
                Stream.of(
                                covariates.stream(),
                                labels.stream(),
                                choices
                                        .find(ReadingSettings.WEIGHT)
                                        .filter(name -> !measures.isDenominator(name))
                                        .stream(),
                                choices.find(ReadingSettings.INTERVENTION_COLUMN).stream())
                        .flatMap(names -> names)
                        .toList(),
                labels.isEmpty(),
                passedOver);
        table = TableReader.read(source, wanted);
        for (String name : Iterables.concat(labels, covariates)) {
            table = table.with(
                    name,
                    Spellings.united(
                            table.column(name),
                            united -> labels.contains(name) && collides(name, united, labels),
                            notices::add));
        }
        if (!wanted.wide() && !wanted.time().isEmpty()) {
            Iterables.concat(
                            series,
                            choices.find(ReadingSettings.MEASURE).stream().toList())
                    .forEach(name -> Spellings.lone(table.column(name)).ifPresent(notices::add));
        }
        if (wanted.summed()) {
            table = table.withMembers(Sets.union(
                            conditions(false).keySet(),
                            Maps.filterValues(conditions(true), values -> values.size() > 1)
                                    .keySet())
                    .stream()
                    .filter(name -> !choices.find(ReadingSettings.MEASURE).equals(Optional.of(name))
                            && !wanted.time().contains(name)
                            && !series.contains(name))
                    .map(table::column)
                    .toList());
        }
        withRefused = wanted.summed()
                        && !conditions(false).isEmpty()
                        && choices.find(ReadingSettings.MEASURE).isEmpty()
                ? Optional.of(Selection.where(table, conditions(true), Map.of()))
                : Optional.empty();
        leftOut.putAll(table.count().setAside());
        rows = IntStream.range(0, table.size()).toArray();
        keep(Selection.where(table, conditions(true), conditions(false)), Ledger.Reason.SELECTION);
        if (wanted.summed() || wanted.time().isEmpty()) {
            keep(Totals.without(table, rows, List.of(), totals), Ledger.Reason.TOTAL);
        }
        List<Column> naming = series.stream()
                .filter(name -> !conditions(true).containsKey(name) && !isTreatedTotal(name))
                .map(table::column)
                .toList();
        if (!naming.isEmpty()) {
            keep(Totals.without(table, rows, naming, totals), Ledger.Reason.TOTAL);
        }
        choices.find(ReadingSettings.MEASURE).ifPresent(this::pivot);
    }

    /** Goes on with only some of the rows. */
    void keep(int[] kept, Ledger.Reason reason) {
        leftOut.merge(reason, table.count().of(rows) - table.count().of(kept), Long::sum);
        rows = kept;
    }

    private WantedColumns wanted(List<String> others, boolean oneSeries, Set<Integer> passedOver) {
        boolean wide = choices.get(ReadingSettings.WIDE);
        boolean inRows = choices.find(ReadingSettings.MEASURE).isPresent();
        if (inRows
                ? !wide && choices.find(ReadingSettings.VALUE).isEmpty()
                : choices.find(ReadingSettings.VALUE).isPresent()
                        || (wide && measures.names().size() > 1)) {
            throw new InvalidInputException(
                    Notice.of("missing_setting", "Counts that stand in rows")
                            .remedy(
                                    "need {measure COL} for their labels and, unless the table is wide, {value COL} for their numbers."));
        }
        List<String> time = wide
                ? List.of(choices.get(ReadingSettings.TIME).stream().findFirst().orElse(PERIOD))
                : choices.get(ReadingSettings.TIME);
        boolean summed = choices.get(ReadingSettings.SUM);
        return new WantedColumns(
                time,
                inRows ? List.of(choices.find(ReadingSettings.VALUE).orElse("value")) : measures.names(),
                others,
                given(ReadingSettings.SHEET),
                given(ReadingSettings.ENCODING),
                wide,
                summed,
                measures.mayBeSingleCases(),
                choices.get(ReadingSettings.VISIBLE_ROWS),
                passedOver,
                oneSeries && !summed && !time.isEmpty() && span().isWhole() ? Limits.PERIODS : WantedColumns.MOST_ROWS);
    }

    /** Whether uniting a column's spellings would put two rows in one period of one series. */
    private boolean collides(String name, Column united, List<String> labels) {
        ToLongFunction<Column> distinct = own -> IntStream.range(0, table.size())
                .mapToObj(row -> Stream.concat(wanted.time().stream(), labels.stream())
                        .map(each -> (each.equals(name) ? own : table.column(each)).cell(row))
                        .toList())
                .distinct()
                .count();
        long apart = distinct.applyAsLong(table.column(name));
        return !wanted.summed() && !wanted.time().isEmpty() && distinct.applyAsLong(united) < apart;
    }

    /** A total may be the very series that was treated. */
    private boolean isTreatedTotal(String name) {
        return choices.find(ReadingSettings.GROUP).equals(Optional.of(name))
                && Totals.isLabel(choices.get(ReadingSettings.TREATED));
    }

    private void pivot(String labels) {
        MeasureRows.Pivot pivot = MeasureRows.pivot(
                table,
                rows,
                table.column(labels),
                table.column(wanted.measures().get(0)),
                measures.names(),
                Stream.concat(
                                Stream.of(
                                                wanted.time().stream(),
                                                series.stream(),
                                                conditions(true).keySet().stream(),
                                                conditions(false).keySet().stream()
                                                        .filter(name -> wanted.summed()))
                                        .flatMap(names -> names)
                                        .filter(name -> !name.equals(labels))
                                        .map(table::column),
                                table.members().stream().filter(Column::namesUnits))
                        .toList());
        long before = table.count().of(rows);
        table = pivot.table();
        rows = Arrays.stream(rows).filter(pivot.isFirst()).toArray();
        leftOut.merge(Ledger.Reason.SELECTION, before - table.count().of(rows), Long::sum);
    }

    private Map<String, List<String>> conditions(boolean equal) {
        return choices.get(ReadingSettings.WHERE).stream()
                .filter(pair -> pair.equal() == equal)
                .collect(Collectors.groupingBy(
                        ReadingSettings.Pair::column,
                        LinkedHashMap::new,
                        Collectors.mapping(ReadingSettings.Pair::value, Collectors.toList())));
    }

    Span span() {
        return new Span(
                choices.find(ReadingSettings.FROM),
                choices.find(ReadingSettings.TO),
                choices.get(ReadingSettings.EXCLUDE));
    }

    <T> @Nullable T given(Setting<T> key) {
        return choices.find(key).orElse(null);
    }
}
