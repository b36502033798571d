package org.mzoib.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Commands that compare methods, or pool units. */
class ComparisonsTest {
    /** statsmodels 0.13: OLS with a term for each month, cov_type="HAC", maxlags=4 and use_correction=True. */
    @Test
    void theComparisonHasEachMethodsOwnFigures() {
        String command =
                "its ../examples/data/uk_seatbelts_monthly.csv --time month --outcome proportion --intervention 1983-02 --replicates 99 --format json";
        JsonNode compared = Run.of(command + " --sensitivity").json();
        JsonNode rows = compared.get("sensitivity");
        assertThat(compared.get("sensitivityHarmonics").asInt()).isEqualTo(6);
        assertThat(rows.findValuesAsText("method"))
                .containsExactly("drifting", "steady", "chain", "paper", "least-squares");
        List<String> options =
                List.of("", " --background steady", " --season 6 --variance bootstrap-t", " --season 6 --preset paper");
        for (int i = 0; i < options.size(); i++) {
            assertThat(rows.get(i).get("average"))
                    .isEqualTo(Run.of(command + options.get(i)).json().at("/averageEffect/difference"));
        }
        assertThat(rows.at("/4/immediate/estimate").asDouble()).isCloseTo(-0.08388076789, within(1e-9));
        assertThat(rows.at("/4/immediate/upper").asDouble()).isCloseTo(-0.07055057351, within(1e-9));
        Run.of(command + " --background steady --copula frank").refused(2, "--background cannot be combined");
    }

    @Test
    void theComparisonSaysWhenItGaveTheOtherMethodsASeason() {
        String belts =
                "its ../examples/data/uk_seatbelts_monthly.csv --time month --outcome proportion --intervention 1983-02 --replicates 39 --sensitivity";
        assertThat(Run.of(belts).ok().replaceAll("\\s+", " "))
                .contains("The data have a season.", "was given 6 harmonics", "OLS, Newey-West + season");
        assertThat(Run.of(belts + " --season 1").ok()).doesNotContain("The data have a season");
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
                .contains("Best guess", "since the change")
                .doesNotContain("NaN");
    }
}
