package org.mzoib.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.DayOfWeek;
import java.time.LocalDate;
import org.junit.jupiter.api.Test;

/** Made-up series in which a simpler analysis goes wrong. Each expected figure is the one that they were made with. */
class HardSeriesTest {
    private static final String COLUMNS = "--time t --numerator k --denominator m --intervention ";

    private static JsonNode its(String file, String options) {
        return Run.of("its src/test/resources/series/" + file + ".csv --format json " + options)
                .json();
    }

    private static JsonNode its(String file) {
        return its(file, COLUMNS + "2015-01");
    }

    private static void assertAverage(JsonNode result, double truth, double distance, double widest) {
        JsonNode average = result.at("/averageEffect/difference");
        double lower = average.get("lower").asDouble();
        double upper = average.get("upper").asDouble();
        assertThat(average.get("estimate").asDouble()).isCloseTo(truth, within(distance));
        assertThat(truth).isBetween(lower, upper);
        assertThat(upper - lower).isLessThan(widest);
    }

    private static void assertNoChange(JsonNode result) {
        assertThat(result.at("/verdict/established").asBoolean(true)).isFalse();
        assertThat(result.get("finding").asText()).startsWith("The data cannot tell");
    }

    @Test
    void aGradualUptakeIsFound() {
        JsonNode result = its("gradual_uptake");
        assertThat(result.get("finding").asText()).contains("rose gradually and stayed higher", "on average 11.");
        assertThat(result.get("verdict").toString())
                .contains("\"established\":true", "\"direction\":\"rise\",\"onset\":\"build\"");
        assertThat(result.at("/verdict/onsetPeriods").asInt()).isCloseTo(6, within(2));
        assertThat(result.at("/verdict/pValue")).isEqualTo(result.at("/tests/any/pValue"));
        assertAverage(result, 0.102, 0.01, 0.05);
        assertThat(result.at("/effects/23/cumulative/estimate").asDouble())
                .isCloseTo(24 * result.at("/averageEffect/difference/estimate").asDouble(), within(1e-9));
    }

    @Test
    void aSlipBeforeTheDateIsNamedAndMakesNoFinding() {
        String options = "--time month --numerator k --denominator n --intervention 2020-07";
        JsonNode result = its("outlier_before", options);
        assertNoChange(result);
        assertThat(result.get("finding").asText()).contains("June 2020 is unusual");
        JsonNode kept = its("outlier_before", options + " --keep-unusual");
        assertThat(kept.get("unusual")).isEmpty();
        assertThat(kept.at("/settings/keepUnusual").asBoolean()).isTrue();
        assertThat(result.at("/unusual/0/verdict")).isEqualTo(kept.get("verdict"));
        assertThat(result.at("/unusual/0/averageEffect")).isEqualTo(kept.get("averageEffect"));
    }

    @Test
    void aLaterShockDoesNotHideAStep() {
        JsonNode result = its("shock_later");
        assertThat(result.at("/verdict/onset").asText()).isEqualTo("step");
        assertThat(result.at("/verdict/size").asDouble()).isCloseTo(0.074, within(0.02));
        assertThat(result.get("unusual"))
                .singleElement()
                .satisfies(run -> assertThat(
                                run.get("from").asText() + ".." + run.get("to").asText())
                        .isEqualTo("2016-01..2016-03"));
    }

    @Test
    void aSlowWalkIsNoChange() {
        assertNoChange(its("long_slow_drift"));
    }

    @Test
    void aPeakInUnderTwoYearsIsNoStep() {
        JsonNode result = its("january_peak");
        assertNoChange(result);
        assertThat(result.get("warnings").toString()).contains("a seasonal peak can pass for a step");
    }

    @Test
    void daysHaveAYearAsWellAsAWeek() {
        assertAverage(its("daily_yearly_season", COLUMNS + "2015-01-05"), 0.045, 0.005, 0.03);
    }

    /** The epidemics before the date were smaller than those after it would have been, which no forecast can know. */
    @Test
    void epidemicsLeaveAnIntervalThatTheSeriesCouldReach() {
        JsonNode result = its("weekly_epidemics", COLUMNS + "2015-01-05");
        assertThat(result.at("/verdict/direction").asText()).isEqualTo("fall");
        assertAverage(result, -0.027, 0.02, 0.12);
    }

    @Test
    void theFitGoesThroughWeekendsThatHaveFewCases() {
        JsonNode result = its("weekend_d", "--time date --numerator k --denominator n --intervention 2024-02-26");
        assertThat(result.get("periods")
                        .valueStream()
                        .filter(day -> LocalDate.parse(day.get("at").asText()).getDayOfWeek() == DayOfWeek.SATURDAY)
                        .mapToDouble(day -> day.get("fitted").asDouble())
                        .average()
                        .orElseThrow())
                .isCloseTo(0.45, within(0.02));
        assertThat(result.get("warnings").toString()).doesNotContain("denominator");
    }

    @Test
    void theTrendCanBeChosenForABackgroundAlone() {
        JsonNode line = its("gradual_uptake", COLUMNS + "2015-01 --trend line");
        assertThat(line.at("/settings/trend").asText()).isEqualTo("line");
        assertThat(line.get("finding").asText()).contains("had its earlier course continued");
        String command = "its src/test/resources/series/gradual_uptake.csv " + COLUMNS + "2015-01 ";
        assertThat(Run.of(command + "--trend none").ok())
                .contains("Earlier trend   none")
                .doesNotContain("mean  trend ");
        Run.of(command + "--trend line --variance hac").refused(2, "--trend cannot be combined with --copula");
        Run.of(command + "--keep-unusual --method least-squares").refused(2, "takes no --keep-unusual");
    }
}
