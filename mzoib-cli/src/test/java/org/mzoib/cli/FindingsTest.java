package org.mzoib.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.base.Splitter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the default says of series that the chain gets wrong. */
class FindingsTest {
    private static final String COUNTS = " --numerator k --denominator n";

    private static JsonNode analyse(String file, String options) {
        return Run.of("its src/test/resources/faults/" + file + " --time month --format json " + options)
                .json();
    }

    private static List<String> codes(JsonNode result) {
        return result.get("notices").findValuesAsText("code");
    }

    @Test
    void aClosingRunOfZerosIsAveragedAndQueried() {
        JsonNode result = analyse("trailing_zeros.csv", "--outcome y --intervention 2019-04");
        assertThat(result.get("finding").asText()).startsWith("No change").contains("averaged 59.3%");
        assertThat(result.at("/averageEffect/fitted").asDouble()).isCloseTo(0.593, within(0.01));
        assertThat(codes(result)).contains("closing_zeros");
        assertThat(codes(analyse("trailing_zeros.csv", "--outcome y --intervention 2019-04 --margin zoib")))
                .contains("mean_disagrees");
    }

    @Test
    void aFittedAverageThatLeavesThePlainOneIsNamed() {
        String options = "--outcome y --intervention 2019-04";
        assertThat(analyse("trailing_zeros.csv", options + " --preset paper --variance hac")
                        .get("finding")
                        .asText())
                .contains("averaged 59.3%. The fitted average, 66.3%, is");
        assertThat(analyse("trailing_zeros.csv", options).get("finding").asText())
                .contains("The fitted average is");
    }

    @Test
    void onesThatBeginWithTheChangeRaiseTheMean() {
        JsonNode result = analyse("ones_after.csv", "--outcome y --intervention 2021-01");
        assertThat(result.get("finding").asText()).contains("averaged 85.5%").doesNotContain("fell");
        assertThat(Stream.of("/before/mean", "/after/mean")
                        .mapToDouble(path -> result.at(path).asDouble())
                        .toArray())
                .containsExactly(new double[] {0.701, 0.855}, within(0.01));
    }

    @Test
    void fourEarlierPeriodsEstablishNothing() {
        JsonNode result = analyse("short_before.csv", "--outcome y --intervention 2019-05");
        assertThat(result.at("/tests/any/pValue").asDouble()).isGreaterThan(0.05);
        assertThat(result.get("warnings").toString()).contains("4 periods is extrapolated over 44");
    }

    @ParameterizedTest
    @ValueSource(strings = {"--numerator k --denominator n", "--outcome share"})
    void noFailuresAfterTheChangeIsAClearFall(String outcome) throws IOException {
        List<String> lines = Files.readAllLines(Path.of("src/test/resources/faults/all_zero_after.csv"));
        String file = lines.stream()
                .skip(1)
                .map(line -> Splitter.on(',').splitToList(line))
                .map(cells -> String.join(",", cells) + ","
                        + Double.parseDouble(cells.get(1)) / Double.parseDouble(cells.get(2)))
                .collect(Collectors.joining("\n", lines.get(0) + ",share\n", "\n"));
        Run run = Run.piped(file, "its - --time month --intervention 2015-01 --format json --sensitivity " + outcome);
        assertThat(run.json().at("/tests/any/pValue").asDouble()).isLessThan(0.01);
        assertThat(run.json().at("/averageEffect/difference/upper").asDouble()).isNegative();
        assertThat(run.json().at("/sensitivity/2/reason").asText()).contains("strictly between 0 and 1");
    }

    @Test
    void eachPhaseHasItsOwnEffectAndDirection() {
        JsonNode result =
                analyse("withdrawn.csv", "--intervention 2018-10 --intervention 2019-07 --impact level" + COUNTS);
        assertThat(result.get("finding").asText()).contains("In 2018-10 the level rose", "In 2019-07 the level fell");
        assertThat(result.at("/phases/0/difference/estimate").asDouble()).isCloseTo(0.15, within(0.02));
        assertThat(result.at("/phases/1/difference/lower").asDouble()).isNegative();
    }

    @Test
    void aCollapsingDenominatorIsQueried() {
        String file = Sample.file(
                "month,k,n",
                t -> Sample.month(t) + (t == 15 || t == 16 ? ",4,8" : "," + Sample.share(t) / 10 + ",100"));
        assertThat(codes(Run.piped(file, "its - --time month --intervention 2011-04 --format json" + COUNTS)
                        .json()))
                .contains("denominator_collapse");
    }

    @Test
    void whatOnlyASteadyBackgroundFindsIsSaidWithItsFigure() {
        List<JsonNode> units = Run.piped(
                        Run.of("simulate --length 48 --precision 100 --rho 0.5 --trend-change 0.04 --series 12")
                                .ok(),
                        "its - --time t --outcome y --by series --intervention 25 --format json")
                .jsonLines();
        Predicate<JsonNode> onlySteady =
                unit -> unit.at("/steady/tests/trend/pValue").asDouble() < 0.05
                        && unit.at("/tests/trend/pValue").asDouble() >= 0.05;
        assertThat(units)
                .anyMatch(onlySteady)
                .allSatisfy(unit -> assertThat(unit.get("finding")
                                .asText()
                                .matches(".*trusted not to drift.* that the trend turned upward \\(p.*"))
                        .isEqualTo(onlySteady.test(unit)));
    }

    /** statsmodels 0.13: OLS with cov_type="HAC", maxlags=4 and use_correction=True. */
    @Test
    void theComparisonHasEachMethodsOwnFigures() {
        String command =
                "its ../examples/data/uk_seatbelts_monthly.csv --time month --outcome proportion --intervention 1983-02 --replicates 99 --format json";
        JsonNode rows = Run.of(command + " --sensitivity").json().get("sensitivity");
        assertThat(rows.findValuesAsText("method"))
                .containsExactly("drifting", "steady", "chain", "paper", "least-squares");
        List<String> options = List.of("", " --background steady", " --variance bootstrap-t", " --preset paper");
        for (int i = 0; i < options.size(); i++) {
            assertThat(rows.get(i).get("average"))
                    .isEqualTo(Run.of(command + options.get(i)).json().at("/averageEffect/difference"));
        }
        assertThat(rows.at("/4/immediate/estimate").asDouble()).isCloseTo(-0.08536482088, within(1e-9));
        assertThat(rows.at("/4/immediate/upper").asDouble()).isCloseTo(-0.06886904553, within(1e-9));
        Run.of(command + " --background steady --copula frank").refused(2, "--background cannot be combined");
    }

    @Test
    void aPValueAtItsFloorIsABound() {
        assertThat(Run.of(Run.AIDS + " --intervention 1987-07 --variance bootstrap-t --replicates 99")
                        .ok()
                        .replace('\n', ' '))
                .contains("p \u2264 0.010");
    }

    @Test
    void sitesArePooledFromOneFile(@TempDir Path folder) throws IOException {
        String file = Run.of("simulate --length 40 --sites 3 --stagger 10 --level-change 0.5 --patients 20000")
                        .ok()
                + Run.of("simulate --length 40 --patients 20000 --seed 2")
                        .ok()
                        .lines()
                        .skip(1)
                        .map(line -> line.replaceFirst(",", ",site4,,") + "\n")
                        .collect(Collectors.joining());
        Path report = folder.resolve("r.html");
        Run run = Run.piped(
                file,
                "its - --time t --numerator numerator --denominator denominator --pool site --intervention-column change --replicates 39 --format json --report",
                report);
        assertThat(run.coefficient("level_change")).isCloseTo(0.5, within(0.03));
        assertThat(run.json().at("/pooled/unchanged/0").asText()).isEqualTo("site4");
        assertThat(run.json().at("/eventsGained/estimate").asDouble())
                .isCloseTo(20000 * (25 + 20 + 15) * 0.1225, withinPercentage(8));
        assertThat(Files.readString(report))
                .contains("Shrunken estimate", "since the change")
                .doesNotContain("NaN");
    }
}
