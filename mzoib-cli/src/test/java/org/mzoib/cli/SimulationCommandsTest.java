package org.mzoib.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mzoib.its.analysis.Provenance;

class SimulationCommandsTest {
    private static final String STUDY = "study --setting paper --length 30 --variance hac --series 40 --rho ";

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--at-risk 2500.5 --baseline 400/1000 | --count count --exposure exposure | count | 0.4",
                "--outcome-kind count --baseline 900 --sd 40 | --count count | count | 900",
                "--outcome-kind measurement --baseline 45 --sd 2 | --measurement y | measurement | 45",
                "--link identity --baseline -3 --sd 0.05 | --measurement y | measurement | -3",
                "--range 1..5 --baseline 3.8 --sd 0.05 | --outcome y --range 1..5 | score | 3.8"
            })
    void otherOutcomesGiveBackTheirBaselineAndChange(String model, String columns, String kind, double baseline) {
        Run run = Run.piped(
                Run.of("simulate --length 200 --level-change -0.5 " + model).ok(),
                "its - --time t --intervention 101 --format json " + columns);
        assertThat(run.json().path("outcomeKind").asText()).isEqualTo(kind);
        assertThat(run.json().at("/averageEffect/counterfactual").asDouble())
                .isCloseTo(baseline, within(0.04 * Math.abs(baseline)));
        assertThat(run.coefficient("level_change")).isCloseTo(-0.5, within(0.06));
    }

    @Test
    void savedUnitsStayWithTheirColumnAndTheScaleHasItsTrueReason(@TempDir Path folder) {
        String data = Run.of("simulate --at-risk 2500.5 --baseline 0.4").ok();
        Path saved = folder.resolve("saved.json");
        Run.piped(
                        data,
                        "its - --time t --intervention 31 --count count --exposure exposure --units days --save-settings",
                        saved)
                .ok();
        assertThat(Run.piped(data, "its - --count count --settings", saved).ok())
                .contains("days");
        assertThat(Run.piped(data, "its - --measurement y --margin normal --settings", saved)
                        .ok()
                        .replace('\n', ' '))
                .doesNotContain("days")
                .contains("on the plain scale, which is the margin's");
    }

    @Test
    void aPlanForRatesSpeaksOfThem() {
        String plan =
                "power --at-risk 2500 --baseline 4/1000 --effect -40% --length 24 --series 20 --per 1000 --units days";
        Run run = Run.of(plan + " --format json");
        assertThat(run.json().at("/power/0/effect").asDouble()).isCloseTo(-0.0016, within(1e-12));
        assertThat(run.json().at("/baseline/standardDeviation").asDouble())
                .isCloseTo(Math.sqrt(10) / 2500, within(1e-12));
        assertThat(run.json().path("finding").asText())
                .contains("a steady baseline of 4.00 per 1,000 days, an exposure of 2500 a period");
        assertThat(run.err()).contains("the counts are taken as Poisson");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "power --baseline 30 --sd 3 --effect 5 | give its --outcome-kind",
                "power --range 1..5 --baseline 3 --sd 0.2 --effect 10% | --effect takes a number in the score's own units",
                "power --outcome-kind count --baseline 30 --patients 9 --effect 5 | --patients is for a proportion",
                "power --outcome-kind measurement --baseline -5 --sd 1 --effect 2 | give --link identity",
                "power --at-risk 2500 --baseline 4/1000 --effect -3 | For 3 per 1,000, give --effect 3/1000",
                "simulate --outcome-kind score | A score needs its --range",
                "simulate --at-risk 5 --range 1..5 | --at-risk is the exposure of a count",
                "simulate --outcome-kind count --link identity | A count always has the log link"
            },
            quoteCharacter = '"')
    void anOutcomeThatIsDescribedWronglyIsRefused(String command, String words) {
        Run.of(command).refused(2, words);
    }

    @Test
    void aSimulatedSeriesGivesBackItsModel() {
        String file = Run.of("simulate --length 400 --baseline 70% --level-change"
                        + " -0.8 --patients 5000 --copula clayton --tau 0.4")
                .ok();
        Run run = Run.piped(
                file,
                "its - --time t --numerator numerator --denominator denominator"
                        + " --intervention 201 --variance hac --copula auto --format json");
        assertThat(run.coefficient("level_change")).isCloseTo(-0.8, within(0.05));
        assertThat(run.json().at("/copula/kendallsTau").asDouble()).isCloseTo(0.4, within(0.15));
        assertThat(run.json().at("/copula/ranking").findValues("aic").stream()
                        .map(JsonNode::asDouble)
                        .map(aic -> Math.rint(aic * 1e4))
                        .toList())
                .hasSizeGreaterThan(15)
                .isSorted();
    }

    @ParameterizedTest
    @ValueSource(strings = {"csv", "json", "txt"})
    void anInterruptedStudyResumesToTheSameFile(String ending, @TempDir Path folder) throws IOException {
        Path whole = folder.resolve("whole." + ending);
        Path resumed = folder.resolve("resumed." + ending);
        Run.of(STUDY + "0,0.5 --threads 1 --output", whole).ok();
        Run.of(STUDY + "0 --output", resumed).ok();
        assertThat(Run.of(STUDY + "0,0.5 --output", resumed).err())
                .contains("cell 1 of 2 is already done", "cell 2 of 2: rho=0.5");
        assertThat(resumed).hasContent(Files.readString(whole));
        Run.of(STUDY + "0,0.5 --seed 2 --output", resumed).refused(2, "not an earlier run");
    }

    /** The file holds the first cell, as the first release wrote it. Every later release must resume from it. */
    @Test
    void aStudySavedByTheFirstReleaseResumes(@TempDir Path folder) throws IOException {
        Path stored = Path.of("src/test/resources/study-v1.csv");
        Path copy = Files.copy(stored, folder.resolve("study.csv"));
        assertThat(Run.of(STUDY + "0,0.5 --output", copy).err()).contains("cell 1 of 2 is already done");
        assertThat(Files.readString(copy)).startsWith(Files.readString(stored));
    }

    /** The first release ran the chain where no method was named. */
    @Test
    void itsDefaultCellsAreKeptAndPassOnlyForTheChain(@TempDir Path folder) throws IOException {
        String stored = Files.readString(Path.of("src/test/resources/study-v1-default.csv"));
        Path copy = Files.writeString(folder.resolve("study.csv"), stored);
        String command = "study --length 24 --series 6 --replicates 39 --output";
        assertThat(Run.of(command, copy, "--preset", "default").err()).contains("already done");
        assertThat(Run.of(command, copy).err()).doesNotContain("already done");
        assertThat(Files.readString(copy)).startsWith(stored).hasLineCount(9);
        assertThat(Files.readString(copy).substring(stored.length()).lines())
                .allMatch(line -> line.contains(",background,"));
        assertThat(Run.of(command, copy).err()).contains("already done");
    }

    /** Each file holds its first cells, with a background, as 0.2.0 wrote them. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            study-v2-default.csv | 1 | --rho 0,0.5
            study-v2.csv | 2 | --drift 0.05 --sites 3,4 --stagger 4 --site-spread 0.3 --effect-spread 0.1 --background drifting,steady
            study-v2.jsonl | 1 | --background steady --rho 0,0.5
            study-v2.txt | 1 | --rho 0,0.5
            """)
    void olderBackgroundCellsAreKeptAndStandForNoNewOne(String name, int saved, String grid, @TempDir Path folder)
            throws IOException {
        String stored = Files.readString(Path.of("src/test/resources", name));
        Path copy = Files.writeString(folder.resolve(name), stored);
        Run run = Run.of("study --length 24 --series 6 " + grid + " --output", copy);
        run.ok();
        assertThat(run.err().lines()).hasSize(2 * saved).noneMatch(line -> line.contains("already done"));
        String resumed = Files.readString(copy);
        assertThat(resumed).startsWith(stored);
        assertThat(cells(resumed))
                .as("the old cells, and a new one for each of the grid's")
                .hasSize(3 * saved)
                .containsAll(cells(stored));

        Run again = Run.of("study --length 24 --series 6 " + grid + " --output", copy);
        assertThat(again.err().lines()).hasSize(2 * saved).allMatch(line -> line.contains("already done"));
        assertThat(copy).hasContent(resumed);
    }

    private static Set<String> cells(String file) {
        return Pattern.compile("\\bc[0-9a-f]{12}\\b")
                .matcher(file)
                .results()
                .map(found -> found.group())
                .collect(Collectors.toSet());
    }

    /** It holds the first of two cells, as the default of 0.3.0 ran it. */
    @Test
    void aStudyOfAnEarlierDefaultKeepsItsCellsBesideTodays(@TempDir Path folder) throws IOException {
        Path stored = Path.of("src/test/resources/study-v3.csv");
        Path copy = Files.copy(stored, folder.resolve("s.csv"));
        String study = "study --length 24 --series 6 --rho 0,0.5 --output";
        assertThat(Run.of(study, copy).err()).doesNotContain("already done");
        assertThat(Files.readString(copy))
                .startsWith(Files.readString(stored))
                .contains(",0.3.0,", "," + Provenance.version() + ",");
        assertThat(Run.of(study, copy).err().lines()).hasSize(2).allMatch(line -> line.contains("already done"));
    }

    @Test
    void sitesAndControlsRaiseThePower() {
        ToDoubleFunction<String> power = more -> Run.of(
                        "power --baseline 50% --effect 8pp --sd 0.08 --rho 0 --length 24 --series 60 --format json "
                                + more)
                .json()
                .at("/power/0/power")
                .asDouble();
        double alone = power.applyAsDouble("--drift 0");
        assertThat(power.applyAsDouble("--sites 10 --shared-shocks 0")).isGreaterThan(alone + 0.3);
        assertThat(power.applyAsDouble("--controls 5 --shared-shocks 0.9")).isGreaterThan(alone + 0.3);
    }

    @Test
    void anImpossibleCellIsRefusedBeforeAnyRuns() {
        Run run = Run.of(STUDY + "0 --level-change 0,4");
        run.refused(2, "allow only means between");
        assertThat(run.out()).isEmpty();
        Run.of("simulate --patients 10 --zeros 0.1").refused(2, "cannot be combined");
    }

    @Test
    void powerIsTheRateOfTheStudysVerdicts() {
        JsonNode power = Run.of("power --baseline 50% --effect 25pp --patients 12 --autocorrelation"
                        + " 0.2 --length 24 --series 60 --replicates 39 --format json")
                .json();
        JsonNode study = Run.of(
                        "study --patients 12 --rho 0.2 --length 24 --series"
                                + " 60 --replicates 39 --format json --level-change",
                        Math.log(3))
                .json();
        assertThat(power.at("/power/0/power").asDouble())
                .isStrictlyBetween(0.0, 1.0)
                .isCloseTo(study.at("/results/3/rejection_rate").asDouble(), within(1e-12));
        Run.of("power --baseline 70 --effect 10pp --sd 0.1").refused(2, "--baseline takes a proportion");
    }

    @Test
    void powerFromAPilot() {
        String text = Run.of("power --pilot ../examples/data/uk_seatbelts_monthly.csv"
                        + " --time month --outcome proportion --intervention 1983-02"
                        + " --effect -8pp --target 80% --series 40 --variance hac")
                .ok();
        assertThat(text.replace('\n', ' '))
                .contains("To find a change of -8.0 points with 80% power takes", "baseline of 68.");
    }
}
