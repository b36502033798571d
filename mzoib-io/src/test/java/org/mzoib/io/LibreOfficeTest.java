package org.mzoib.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.time.YearMonth;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Workbooks as LibreOffice writes them. LibreOffice 7.4 saved the three {@code formats} files from one sheet, in which
 * month t, from 0, has 8 × (37t mod 100 + 1) events in 1,600 cases. Each column gives that in another number format, or
 * by a formula.
 */
class LibreOfficeTest {
    private static final Reading SHARES = Reading.shares("share").time("month");
    private static final List<Period> COUNTS =
            Period.list(24, t -> Period.ofCounts(YearMonth.of(2020, 1).plusMonths(t), 8 * (37 * t % 100 + 1), 1600));

    static Stream<Arguments> columns() {
        return Faults.source("formats.csv").sheets().get(0).columns().stream()
                .flatMap(column -> Stream.of("ods", "xlsx", "csv").map(ending -> arguments(column, ending)));
    }

    @ParameterizedTest(name = "{0} in {1}")
    @MethodSource("columns")
    void everyFormatReadsAlikeInEveryFile(String column, String ending) {
        Reading reading = switch (column.substring(0, column.indexOf(' '))) {
            case "date" -> Reading.counts("events plain", "cases plain").time(column);
            case "events" -> Reading.counts(column, "cases plain").time("date iso");
            case "cases" -> Reading.counts("events plain", column).time("date iso");
            default -> Reading.shares(column, "cases plain").time("date iso");
        };
        assertThat(Read.of(reading, Faults.source("formats." + ending)).periods())
                .isEqualTo(
                        column.startsWith("gap")
                                ? Period.list(24, t -> t == 5 ? Period.missing("2020-06") : COUNTS.get(t))
                                : COUNTS);
    }

    @ParameterizedTest
    @ValueSource(strings = {"zerodash.ods", "emptymid.ods", "midnight.ods"})
    void theSharesAreThoseOfTheCountsBesideThem(String file) {
        List<Period> counted = Read.of(Reading.counts("passed", "audited").time("month"), Faults.source(file))
                .periods();
        // In this file the format shows a share of 0 as a dash.
        IntPredicate dash = t -> file.equals("zerodash.ods") && t == 4;
        List<Period> shares = Read.of(SHARES, Faults.source(file)).periods();
        assertThat(shares)
                .map(Period::label)
                .isEqualTo(IntStream.range(0, shares.size())
                        .mapToObj(t -> YearMonth.of(2020, 1).plusMonths(t).toString())
                        .toList());
        assertThat(shares.stream()
                        .mapToDouble(period -> Double.isNaN(period.share()) ? -1 : period.share())
                        .toArray())
                .containsExactly(
                        IntStream.range(0, counted.size())
                                .mapToDouble(t -> dash.test(t)
                                        ? 0
                                        : Double.isNaN(counted.get(t).share())
                                                ? -1
                                                : counted.get(t).share())
                                .toArray(),
                        within(1e-12));
    }

    @Test
    void aCellsOwnLabelEndsAMergeThatRunsTooFar() {
        assertThat(Reading.counts("passed", "audited")
                        .time("month")
                        .by("ward")
                        .read(Faults.source("pandas.ods"))
                        .units())
                .map(unit -> unit.name() + " " + unit.series().get().treated().length())
                .containsExactly("Central 72", "East 72", "North 72", "South 72", "West 72");
    }
}
