package org.mzoib.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.base.Splitter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The example method in every command. Its expected effects are plain means of the seat belt data. */
class MethodsTest {
    private static final String BELTS =
            "its ../examples/data/uk_seatbelts_monthly.csv --time month --outcome proportion --intervention 1983-02";

    @TempDir
    static Path folder;

    @BeforeAll
    static void build() throws Exception {
        ExampleJar.build("before-after-plugin", folder.resolve("mine.jar"), false, true, source -> source);
    }

    private static Run run(String command) {
        return Run.of(command, "--plugins", folder);
    }

    private static double differenceOfMeans() throws IOException {
        List<String> lines = Files.readAllLines(Path.of("../examples/data/uk_seatbelts_monthly.csv"));
        int column = Splitter.on(',').splitToList(lines.get(0)).indexOf("proportion");
        Map<Boolean, Double> means = lines.stream()
                .skip(1)
                .collect(Collectors.partitioningBy(
                        line -> line.compareTo("1983-02") > 0,
                        Collectors.averagingDouble(line -> Double.parseDouble(
                                Splitter.on(',').splitToList(line).get(column)))));
        return means.get(true) - means.get(false);
    }

    @Test
    void itAnalysesASeries() throws IOException {
        JsonNode result = run(BELTS + " --method before-after --format json").json();
        assertThat(result.get("method").asText()).isEqualTo("before-after");
        assertThat(result.at("/averageEffect/difference/estimate").asDouble())
                .isCloseTo(differenceOfMeans(), within(1e-12));
        assertThat(result.get("finding").asText()).contains("10.2 percentage points lower");
        assertThat(result.get("notices").findValuesAsText("code")).contains("trend_ignored");
    }

    @Test
    void itJoinsTheComparisonAndTheReport(@TempDir Path out) throws IOException {
        assertThat(run(BELTS + " --sensitivity --replicates 39").ok()).containsPattern("\n  before-after .* -10\\.2 ");
        Run.of(BELTS + " --method before-after --replicates 39 --report", out.resolve("a.html"), "--plugins", folder)
                .ok();
        assertThat(Files.readString(out.resolve("a.html")))
                .contains(
                        "We compared the mean after the change with the mean before it by Student",
                        "--method before-after");
    }

    @Test
    void itAnalysesEachUnit() {
        assertThat(
                        run("its ../examples/data/meningococcal_germany_by_age.xlsx --time month --numerator serogroup_c --denominator cases --by age_group --intervention 2006-07 --method before-after --format json")
                                .jsonLines())
                .extracting(unit ->
                        unit.get("unit").asText() + " " + unit.get("method").asText())
                .containsExactly("0-2 before-after", "19+ before-after", "3-18 before-after");
    }

    @Test
    void itIsStudiedAndPlannedWith() {
        assertThat(run("study --method before-after --length 24 --level-change 2 --series 20")
                        .ok())
                .containsPattern(" any .* 100\\.0 ")
                .contains("0 failed");
        assertThat(
                        run("power --method before-after --baseline 0.5 --effect 0.4 --sd 0.02 --rho 0.3 --length 24 --series 20")
                                .ok())
                .contains("100.0%");
    }

    @Test
    void whatItCannotDoIsRefusedInTheCommandsWords() {
        run(BELTS + " --method before-after --season 2")
                .refused(2, "The before-after method does not serve a stated season. Leave out --season");
        run(BELTS + " --method before-after --copula frank").refused(2, "The before-after method takes no --copula.");
        run(BELTS + " --method before-afer").refused(2, "before-afer", "before-after");
        assertThat(run("plugins").ok()).containsPattern("before-after .*mine.jar");
    }

    @Test
    void seriesThatFailAreGivenAReason() {
        String reason = "3 of 3 series could not be estimated. The first: There are only 2 observations before 3.";
        run("study --method before-after --length 12 --change-point 3 --series 3")
                .refused(0, reason);
        run("power --baseline 0.5 --effect 0.1 --sd 0.02 --rho 0.3 --length 5 --series 3")
                .refused(0, reason);
    }
}
