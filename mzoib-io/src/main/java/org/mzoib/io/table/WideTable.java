package org.mzoib.io.table;

import com.google.common.collect.ContiguousSet;
import com.google.common.collect.Lists;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mzoib.api.Notice;
import org.mzoib.io.spelling.TimeSpelling;
import org.mzoib.its.internal.Names;

/** A table whose periods run across its columns, read as a row for each cell. */
final class WideTable {
    private final Bytes source;
    private final WantedColumns wanted;
    private final Header header;
    private final int[] periods;

    WideTable(Bytes source, WantedColumns wanted, Header header) {
        this.source = source;
        this.wanted = wanted;
        this.header = header;
        int[] dated = header.periodPositions();
        periods = dated.length > 0
                ? dated
                : IntStream.range(0, header.row().width())
                        .filter(i -> TimeSpelling.isPeriod(header.row().cell(i)))
                        .toArray();
        if (periods.length == 0) {
            throw source.error(Notice.of(
                            "unknown_column",
                            "no column of the header, row "
                                    + Notice.markRow(header.row().number()) + ", is named by a period.")
                    .remedy("If the periods run down a column, leave out {wide}.")
                    .inRow(header.row().number()));
        }
    }

    Table read(RowSource sheet) {
        List<String> names =
                IntStream.of(periods).mapToObj(position -> "#" + (position + 1)).toList();
        Table across = new TableBuilder(
                        source,
                        new WantedColumns(
                                List.of(),
                                names,
                                wanted.others(),
                                null,
                                null,
                                true,
                                wanted.summed(),
                                false,
                                wanted.visibleOnly(),
                                wanted.passedOver(),
                                wanted.mostRows() / periods.length),
                        header,
                        sheet)
                .read();
        int size = across.size() * periods.length;
        int[] numbers = IntStream.range(0, size)
                .map(cell -> across.column(names.get(0)).number(cell / periods.length))
                .toArray();
        List<String> headings = IntStream.of(periods)
                .mapToObj(position -> Header.withoutPrefix(header.row().cell(position)))
                .toList();
        Function<IntFunction<String>, List<String>> view =
                cell -> Lists.transform(ContiguousSet.closedOpen(0, size).asList(), cell::apply);
        List<String> time = view.apply(cell -> headings.get(cell % periods.length));
        Map<String, Column> columns = new HashMap<>();
        UnaryOperator<Column> spread = column -> new Column(
                source.name(), column.name(), view.apply(cell -> column.cell(cell / periods.length)), numbers);
        wanted.others().forEach(name -> columns.put(name, spread.apply(across.column(name))));
        columns.put(
                wanted.time().get(0), new Column(source.name(), wanted.time().get(0), time, numbers).locatedBy(time));
        columns.put(
                wanted.measures().get(0),
                new Column(
                                source.name(),
                                wanted.measures().get(0),
                                view.apply(cell -> across.column(names.get(cell % periods.length))
                                        .cell(cell / periods.length)),
                                numbers)
                        .locatedBy(time));

        List<String> skipped = IntStream.range(periods[0], header.row().width())
                .filter(position -> Arrays.binarySearch(periods, position) < 0)
                .mapToObj(position -> Names.quote(header.row().cell(position)))
                .toList();
        Stream<Notice> others = skipped.isEmpty()
                ? Stream.empty()
                : Stream.of(Notice.of(
                        "columns_left_out",
                        "These columns are not named by a period, and were not read as one: " + Names.list(skipped, 5)
                                + "."));
        return new Table(
                source,
                columns,
                across.count().spread(periods.length),
                across.members().stream().map(spread).toList(),
                view.apply(cell -> across.totals().get(cell / periods.length)),
                across.separator(),
                Stream.concat(across.warnings().stream(), others).toList());
    }
}
