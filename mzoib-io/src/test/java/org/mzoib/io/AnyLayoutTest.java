package org.mzoib.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mzoib.its.Cadence;
import org.mzoib.its.analysis.Ledger;
import org.mzoib.its.analysis.UnitSeries;

/** One random panel reads back the same from every layout and form, with a ledger that adds up. */
class AnyLayoutTest {
    private static final int LENGTH = 7;

    /** No cases stand for a period without a row. */
    private record Cell(String unit, YearMonth month, int events, int cases) {}

    private record Layout(Reading reading, String csv, long used) {}

    private static String lines(String header, Stream<String> rows, long seed) {
        List<String> all = rows.collect(Collectors.toCollection(ArrayList::new));
        Collections.shuffle(all, new Random(seed));
        return header + "\n" + String.join("\n", all) + "\nSource: made up\n";
    }

    @ParameterizedTest
    @ValueSource(ints = {202, 5000})
    void soDoLargePanels(int units) {
        everyLayoutGivesTheSameSeries(units, units);
    }

    @Property(seed = "1", tries = 10, shrinking = ShrinkingMode.OFF)
    void everyLayoutGivesTheSameSeries(@ForAll long seed, @ForAll @IntRange(min = 2, max = 600) int count) {
        Random random = new Random(seed);
        List<List<Cell>> units = IntStream.range(0, count)
                .mapToObj(unit -> IntStream.range(0, LENGTH)
                        .mapToObj(t -> {
                            int cases = t % 3 > 0 && random.nextInt(8) == 0 ? 0 : 1 + random.nextInt(4);
                            return new Cell("u" + (10_000 + unit), Sample.month(t), random.nextInt(cases + 1), cases);
                        })
                        .toList())
                .toList();
        List<Cell> cells = units.stream()
                .flatMap(List::stream)
                .filter(cell -> cell.cases > 0)
                .toList();
        BiFunction<List<Cell>, Function<Cell, Object>, String> across = (unit, value) -> unit.stream()
                .map(cell -> "," + (cell.cases > 0 ? value.apply(cell) : ""))
                .collect(Collectors.joining());
        List<Layout> layouts = List.of(
                new Layout(
                        Sample.COUNTS,
                        lines(
                                "unit,month,k,n",
                                cells.stream()
                                        .map(cell ->
                                                cell.unit + "," + cell.month + "," + cell.events + "," + cell.cases),
                                seed),
                        cells.size()),
                new Layout(
                        Reading.counts("k", "n").measure("kind").wide(),
                        lines(
                                "unit,kind"
                                        + units.get(0).stream()
                                                .map(cell -> "," + cell.month)
                                                .collect(Collectors.joining()),
                                units.stream()
                                        .flatMap(unit -> Stream.of(
                                                unit.get(0).unit + ",k" + across.apply(unit, Cell::events),
                                                unit.get(0).unit + ",n" + across.apply(unit, Cell::cases))),
                                seed),
                        2L * count),
                new Layout(
                        Sample.COUNTS.measure("kind").value("number"),
                        lines(
                                "unit,month,kind,number",
                                cells.stream()
                                        .flatMap(cell -> Stream.of(
                                                cell.unit + "," + cell.month + ",k," + cell.events,
                                                cell.unit + "," + cell.month + ",n," + cell.cases)),
                                seed),
                        2L * cells.size()),
                new Layout(
                        Reading.shares("passed").time("date").sum().cadence(Cadence.MONTH),
                        lines(
                                "unit,date,passed",
                                cells.stream()
                                        .flatMap(cell -> IntStream.range(0, cell.cases)
                                                .mapToObj(i -> cell.unit + "," + cell.month.atDay(1 + i / 2) + ","
                                                        + (i < cell.events ? "yes" : "no"))),
                                seed),
                        cells.stream().mapToLong(Cell::cases).sum()));
        List<Period> expected = units.stream()
                .flatMap(List::stream)
                .map(cell -> cell.cases == 0
                        ? Period.missing(cell.unit + cell.month)
                        : Period.ofCounts(cell.unit + cell.month, cell.events, cell.cases))
                .toList();
        for (Layout layout : layouts) {
            for (byte[] content : Sheets.forms(layout.csv)) {
                UnitSeries read = Read.of(layout.reading.pool("unit"), Source.of("panel", content))
                        .unit();
                assertThat(read.sites().stream()
                                .flatMap(site -> Period.list(
                                        LENGTH,
                                        t -> new Period(
                                                site.name()
                                                        + site.series()
                                                                .timeline()
                                                                .label(t + 1),
                                                site.series().value(t + 1),
                                                site.series().denominator(t + 1)))
                                        .stream())
                                .toList())
                        .as(layout.reading.toString())
                        .isEqualTo(expected);
                Ledger rows = read.rows().orElseThrow();
                assertThat(List.of(rows.read(), rows.used(), rows.leftOut(Ledger.Reason.NOTE)))
                        .containsExactly(layout.csv.lines().count() - 1, layout.used, 1L);
            }
        }
    }
}
