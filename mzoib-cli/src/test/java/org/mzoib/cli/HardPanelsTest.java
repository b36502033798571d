package org.mzoib.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Made-up panels in which a simpler analysis goes wrong. Each expected figure is the one that they were made with. */
class HardPanelsTest {
    private static final String FILES = "src/test/resources/series/";
    private static final String T = "--time t --numerator k --denominator m --intervention 2015-01 ";
    private static final String COUNTS = "--numerator k --denominator n ";

    private static JsonNode its(String file, String options) {
        return Run.of("its " + FILES + file + ".csv --format json " + options).json();
    }

    @Test
    void controlsAtTheCeilingSayNothingOfASeriesAtOneHalf() {
        JsonNode result =
                its("controls_at_ceiling", COUNTS + "--time t --intervention 2021-01 --group unit --treated A");
        assertThat(result.at("/averageEffect/difference/estimate").asDouble()).isCloseTo(0.82 - 0.5, within(0.04));
        assertThat(result.get("finding").asText()).contains("rose").doesNotContain("controls");
    }

    @ParameterizedTest
    @CsvSource({"stepped, site, start_month, 26", "stepped, site, start_month, 27", "two_treated, ward, start, 21"})
    void aSinglePeriodsBandHasNoSpike(String file, String units, String dates, int since) {
        JsonNode result = its(
                file,
                "--time month --numerator passed --denominator audited --pool " + units + " --intervention-column "
                        + dates);
        assertThat(result.at("/effects/" + since + "/counterfactualLower").asDouble())
                .isBetween(0.5, 0.7);
        assertThat(result.at("/effects/" + since + "/counterfactualUpper").asDouble())
                .isBetween(0.7, 0.82);
        assertThat(result.get("headline").asText()).contains("rose and stayed higher");
    }

    private static void assertAverage(JsonNode result, double truth) {
        JsonNode average = result.at("/averageEffect/difference");
        assertThat(average.get("estimate").asDouble()).isCloseTo(truth, within(0.02));
        assertThat(truth)
                .isBetween(average.get("lower").asDouble(), average.get("upper").asDouble());
    }

    private static List<String> weighted(JsonNode result) {
        return result.get("controls")
                .valueStream()
                .filter(control -> control.get("weight").asDouble() > 0)
                .map(control -> control.get("name").asText())
                .toList();
    }

    @Test
    void aUnitThatCannotBePooledHasItsReason() throws IOException {
        String panel = Files.readString(Path.of(FILES, "late_starter.csv")) + "old,2005,0.4,2001\nold,2006,0.5,2001\n";
        assertThat(Run.piped(
                                panel,
                                "its - --time year --outcome share --pool unit --intervention-column law --format json")
                        .json()
                        .at("/pooled/leftOut")
                        .toString())
                .isEqualTo(
                        "[{\"unit\":\"old\",\"code\":\"outside_series\",\"reason\":\"It has no value before its change.\"}]");
    }

    @Test
    void aPoolsPhaseInIsNotAlsoSaidToLackValues() {
        String panel = Run.of("simulate --length 40 --sites 3 --level-change 0.5 --patients 2000")
                .ok()
                .replaceFirst("(?m)^1,site1,[^,]*,21,.*\n", "");
        String finding = Run.piped(
                        panel,
                        "its - --time t --numerator numerator --denominator denominator --pool site --intervention 21 --phase-in 2 --format json")
                .json()
                .get("finding")
                .asText();
        assertThat(panel.lines()).hasSize(3 * 40);
        assertThat(finding).contains("Left out: periods 21 to 22, while the change came in.");
    }

    @Test
    void aUnitMayStartLate() {
        assertAverage(its("late_starter", "--time year --outcome share --pool unit --intervention-column law"), 0.10);
    }

    @ParameterizedTest
    @CsvSource({"never_zero, year, 0.11", "never_zero_num1, period, 0.10"})
    void zeroMeansNever(String file, String time, double truth) {
        JsonNode result = its(file, COUNTS + "--pool state --intervention-column first_treat --time " + time);
        assertAverage(result, truth);
        assertThat(result.at("/pooled/leftOut")).isEmpty();
        assertThat(result.at("/pooled/unchanged")).isNotEmpty();
    }

    @Test
    void largeUnitsThatDidNotGainAddNoEvents() {
        JsonNode result = its("pool_events_gained", T + "--pool u");
        assertThat(1500.0)
                .isBetween(
                        result.at("/eventsGained/lower").asDouble(),
                        result.at("/eventsGained/upper").asDouble());
        assertThat(result.at("/averageOverCases/estimate").asDouble()).isCloseTo(0, within(0.002));
        assertThat(result.get("finding").asText())
                .contains(
                        "the average of the 12 units",
                        "If each case counts equally, and not each unit, the average of all the later months is 0.1 points lower than expected");
    }

    @Test
    void aControlsOwnStepIsNoEffect() {
        JsonNode result = its("control_own_step", T + "--group u --treated u0");
        assertThat(result.get("finding").asText()).startsWith("The data cannot tell");
        assertThat(result.get("warnings").toString()).contains("The control 'u1' gets no weight. It moved away");
    }

    @Test
    void otherTreatedUnitsAreNoControls() {
        JsonNode result =
                its("did_layout", COUNTS + "--time month --group hospital --treated H1 --intervention-column did");
        assertAverage(result, 0.10);
        assertThat(weighted(result)).doesNotContain("H2", "H3").contains("H4");
    }

    @Test
    void totalsAreNoControlsAndNoUnits() {
        String options = COUNTS + "--time month --intervention 2020-07 ";
        JsonNode result = its("hier", options + "--group org --treated N1");
        assertThat(weighted(result)).allMatch(name -> name.matches("[NS]\\d"));
        assertThat(result.get("warnings").toString()).contains("cases in common with 'N1'");
        assertThat(its("hier", options + "--pool org").at("/pooled/units"))
                .hasSize(weighted(result).size() + 1);
    }

    @Test
    void theOutputAccountsForEveryRow() {
        String options = COUNTS + "--time month --intervention 2020-07 --exclude 2020-03 ";
        JsonNode result = its("hier", options + "--group org --treated N1");
        assertThat(result.at("/rows/read").asInt()).isEqualTo(8 * 36);
        assertThat(result.at("/rows/used").asInt()).isEqualTo(5 * 35);
        assertThat(result.at("/rows/total").asInt()
                        + result.at("/rows/excludedPeriod").asInt())
                .isEqualTo(3 * 36 + 5);
        assertThat(result.get("cases").toString()).isEqualTo("{\"before\":1700,\"after\":1800}");
        assertThat(Run.of("its " + FILES + "hier.csv " + options + "--by org").ok())
                .contains("288 read, 280 used; left out: 8 in excluded periods");
    }

    @Test
    void aControlWithoutDataOnOneSideIsToldSo() {
        assertThat(its(
                                "control_leaves",
                                "--time month --numerator passed --denominator audited --intervention 2020-07 --group site --treated T")
                        .get("warnings")
                        .toString())
                .contains("It has no data from 2020-07 on")
                .doesNotContain("collinear");
    }

    @Test
    void aBacktestEndsBeforeTheIntervention(@TempDir Path folder) throws IOException {
        Path plot = folder.resolve("backtest.svg");
        JsonNode result = Run.of(
                        "backtest " + FILES + "long_slow_drift.csv " + T
                                + "--format json --windows 20 --method background,least-squares --before 18 --after 12 --direction fall --plot",
                        plot)
                .json();
        assertThat(result.get("methods").findValuesAsText("method")).containsExactly("background", "least-squares");
        assertThat(result.get("windows").findValuesAsText("to"))
                .hasSize(20)
                .allMatch(month -> month.compareTo("2015-01") < 0);
        assertThat(Files.readString(plot)).contains("How often a planted fall is found", "least-squares");
    }

    @Test
    void aBacktestSaysWhatItCannotTell() {
        String command = "backtest " + FILES + "gradual_uptake.csv " + T;
        Run.of(command + "--before 20 --after 10").refused(1, "cannot say", "similar units with --by COL");
        Run.of(command + "--before 12").refused(2, "Give both --before N and --after N");
        Run.of(command + "--windows 3").refused(2, "--windows must lie between 10 and 10000");
    }
}
