package org.mzoib.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mzoib.report.Examples.JANUARY;
import static org.mzoib.report.Examples.one;

import com.google.common.base.Splitter;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mzoib.its.Headline;
import org.mzoib.its.Series;
import org.mzoib.its.Site;
import org.mzoib.its.analysis.Analysis;
import org.mzoib.its.analysis.Estimation;

/** Which figure stands in which cell. */
class TablesTest {
    private static Table table(Report report, String title) {
        return report.tables().stream()
                .filter(table -> table.title().equals(title))
                .findFirst()
                .orElseThrow();
    }

    private static List<String> column(Table table, String name) {
        return table.rows().stream()
                .map(row -> row.get(table.header().indexOf(name)))
                .toList();
    }

    @ParameterizedTest
    @CsvSource({"rise, p level, p trend", "bend-up, p trend, p level"})
    void theComparisonTellsAStepFromABend(String series, String found, String absent) {
        Table table = table(Report.of(JANUARY.sensitivity(true).analyse(one(series))), "Under other assumptions");
        Function<String, Double> number = cell -> Double.valueOf(cell.replaceFirst("[<\u2264]", ""));
        assertThat(column(table, found)).hasSize(5).map(number).allMatch(p -> p < 0.05);
        // The last two rows are known for their false alarms.
        assertThat(column(table, absent).subList(0, 3)).map(number).allMatch(p -> p > 0.05);
    }

    @Test
    void aLongListOfUnitsKeepsBothExtremes() {
        Series base = Examples.series("flat");
        List<Site> sites = IntStream.range(0, 14)
                .mapToObj(unit -> Site.of(
                        "u" + unit,
                        Series.of(IntStream.rangeClosed(1, 24)
                                        .mapToDouble(t -> base.value(t)
                                                + 0.001 * (t * (unit + 3) % 7)
                                                + (t >= 13 ? 0.03 * unit : 0))
                                        .toArray())
                                .on(Examples.MONTHS)))
                .toList();
        Table units = table(Report.of(JANUARY.analyse(Examples.pooled(sites))), "Units");
        assertThat(column(units, "unit"))
                .containsExactly("u0", "u1", "u2", "u3", "u4", "u5", "u8", "u9", "u10", "u11", "u12", "u13");
        assertThat(units.note()).endsWith("The 12 most extreme of 14 are shown; the JSON output has all.");
    }

    @Test
    void aWarningIsGivenOnceWithItsUnits() {
        Report report = Report.of(
                JANUARY.estimation(Estimation.defaults().variance("hac")).analyseUnits(Examples.units("rise", "fall")));
        assertThat(report.text()).containsOnlyOnce("  - fall, rise: In a series of this length the hac estimator");
    }

    @Test
    void aRowOfCsvHasTheAnalysisOwnFigures() {
        Analysis analysis = JANUARY.sensitivity(true).analyse(one("rise"));
        List<List<String>> lines = Report.of(analysis)
                .csv()
                .replaceAll("\"[^\"]*\"", "quoted")
                .lines()
                .map(Splitter.on(',')::splitToList)
                .toList();
        Function<String, Double> cell =
                name -> Double.valueOf(lines.get(1).get(lines.get(0).indexOf(name)));
        Headline found = analysis.result().headline();
        assertThat(Stream.of(
                                "average_difference",
                                "average_difference_lower",
                                "p_level",
                                "p_trend",
                                "p_any",
                                "drifting_p_any",
                                "steady_p_any")
                        .map(cell))
                .containsExactly(
                        found.average().value(),
                        found.average().lower(),
                        found.levelP(),
                        found.trendP(),
                        found.anyP(),
                        found.anyP(),
                        analysis.result().steady().orElseThrow().headline().anyP());
    }
}
