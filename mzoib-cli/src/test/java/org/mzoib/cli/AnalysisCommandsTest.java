package org.mzoib.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.mzoib.cli.Sample.MONTHLY;
import static org.mzoib.cli.Sample.assertSameFit;
import static org.mzoib.cli.Sample.clean;
import static org.mzoib.cli.Sample.decimal;
import static org.mzoib.cli.Sample.file;
import static org.mzoib.cli.Sample.month;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AnalysisCommandsTest {
    private static final String AIDS = Run.AIDS + " --intervention 1987-07 --replicates 199";
    private static final String BELTS = "its ../examples/data/uk_seatbelts_monthly.csv --time month --numerator"
            + " front --denominator front_plus_rear --replicates 99 --format json";

    @Test
    void thePapersProcedureGivesTheKnownFit() {
        Run run = Run.of(AIDS + " --preset paper --format json");
        assertThat(run.coefficient("level_change")).isCloseTo(-0.9837, within(5e-5));
        assertThat(run.json().get("logLikelihood").asDouble()).isCloseTo(56.0131, within(5e-5));
        assertThat(Run.of(AIDS + " --variance hac --preset paper --format json")
                        .json()
                        .at("/variance/estimator")
                        .asText())
                .isEqualTo("hac");
    }

    @Test
    void theJsonHasItsDocumentedFields() {
        Run run = Run.of(AIDS + " --format json");
        JsonNode json = run.json();
        assertThat(Stream.of(
                                "/formatVersion",
                                "/status",
                                "/observations",
                                "/margin",
                                "/changePoint",
                                "/copula/family",
                                "/effects/35/at",
                                "/seed",
                                "/settings/variance")
                        .map(path -> json.at(path).asText()))
                .containsExactly("1", "ok", "77", "beta-binomial", "1987-07", "gaussian", "1990-06", "1", "background");
        assertThat(List.of(
                        "/coefficients/0/stdError",
                        "/coefficients/0/lower",
                        "/coefficients/0/pValue",
                        "/copula/parameter",
                        "/copula/logLikelihood",
                        "/copula/biasCorrectedParameter",
                        "/tests/level/statistic",
                        "/tests/trend/pValue",
                        "/tests/any/pValue",
                        "/effects/0/fitted",
                        "/effects/0/counterfactual",
                        "/effects/0/difference/upper",
                        "/eventsGained/estimate"))
                .allMatch(path -> json.at(path).isNumber());
        assertThat(run.out()).doesNotContain("NaN");
        assertThat(Run.piped("abc\nt,y\n1,.2\n2,.3\n3,.5\n", "fit - --outcome y --variance hac --format json")
                        .json()
                        .at("/input/sha256")
                        .asText())
                .isEqualTo("875943e1d89fc82fe05b2f42ede16ee8081b3db2cec1edfbc14b7b3f81f64c06");
    }

    @Test
    void threadsChangeNothing() {
        String searched = AIDS + " --change-window 1987-05..1987-08 --format json --threads ";
        assertThat(Run.of(searched + 1).ok()).isEqualTo(Run.of(searched + 2).ok());
    }

    @Test
    void theTextOpensWithTheFinding() {
        assertThat(Run.of(AIDS + " --label mortality").ok().replace('\n', ' '))
                .startsWith("After the intervention in July 1987, mortality fell and stayed lower: from July 1987 on")
                .contains("test-based limit", "1984-03 (denominator 0)");
    }

    @Test
    void theSeatBeltLawIsFoundAndSoIsTheSeason() {
        Run plain = Run.of(BELTS + " --change-window 1982-08..1983-08");
        assertThat(plain.json().get("changePoint").asText()).startsWith("1983");
        assertThat(plain.json().at("/averageEffect/difference/upper").asDouble())
                .isNegative();
        assertThat(plain.json().at("/background/season").asDouble()).isGreaterThan(0.99);
        assertThat(Run.of(BELTS + " --intervention 1983-02 --variance bootstrap-t")
                        .err())
                .contains("try --season");
        assertThat(Run.of(
                                BELTS
                                        + " --intervention 1983-02 --variance bootstrap-t --season 4 --covariate petrol_price --placebo 1979-02")
                        .err())
                .doesNotContain("try --season");
    }

    @Test
    void aControlledStudyFromOneFile() {
        String file = Run.of("simulate --level-change 0.5 --controls 2"
                        + " --common-change 1 --shared-shocks 0.7 --precision 1e5")
                .ok();
        String command =
                "its - --time t --outcome y --intervention 31 --group group --replicates 99 --format json --treated ";
        assertThat(Run.piped(file, command + "treated").coefficient("level_change"))
                .isCloseTo(0.5, within(0.02));
        Run.piped(file, command + "traeted").refused(2, "Did you mean 'treated'?");
    }

    @Test
    void fitReproducesBetaregsMethylationModel() {
        String command = "fit ../examples/data/methylation.csv --outcome methylation"
                + " --mean gender+CpG --precision age --replicates 99 --format json";
        assertThat(Run.of(command).coefficient("CpG[CpG_2]")).isCloseTo(0.973547608125426, within(1e-6));
        assertThat(Run.of(command + " --reference CpG=CpG_2").coefficient("CpG[CpG_0]"))
                .isCloseTo(-0.973547608125426, within(1e-6));
        Run.of(command + " --copula frank").refused(2, "--time");
    }

    @Test
    void fitWithTimeMatchesIts() {
        String file = file(
                "t,y,trend,level_change,trend_change",
                t -> t == 8
                        ? ""
                        : (t + 1) + "," + decimal(t) + "," + (t + 1) + "," + (t >= 15 ? 1 : 0) + ","
                                + Math.max(0, t - 15));
        assertSameFit(
                Run.piped(
                        file,
                        "fit - --time t --outcome y --mean trend+level_change+trend_change"
                                + " --precision level_change --format json --replicates 39"),
                Run.piped(
                        file,
                        "its - --time t --outcome y --intervention 16 --variance bootstrap-t --format json --replicates 39"));
    }

    @Test
    void failuresHaveTheirStatusAndNoEstimates() {
        Run.of(Run.AIDS + " --intervention 1999-01").refused(2, "outside the series", "1984-01 to 1990-06");
        Run late = Run.of(Run.AIDS + " --intervention 1990-05 --format json");
        late.refused(1, "at least three");
        assertThat(Run.parse(late.out()).fieldNames())
                .toIterable()
                .containsExactly("formatVersion", "status", "reason", "error");
        Run.piped(file("month,share", t -> month(t) + ",0.5"), MONTHLY).refused(1, "constant");
        Run.piped(
                        file("month,share,year", t -> month(t) + "," + decimal(t) + "," + (2010 + t / 12.0)),
                        MONTHLY + " --covariate year")
                .refused(1, "'year' is collinear with 'intercept', 'trend'");
        Run.of(AIDS + " --copula gauss").refused(2, "gaussian");
        Run.of(AIDS + " --seasno 2").refused(2, "--season");
        Run.of(Run.AIDS + " --intervention 1987-07 --replicates 1000001").refused(2, "1000000");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "its", "fit", "simulate", "study", "power", "plugins"})
    void everyCommandHasHelp(String command) {
        assertThat(Run.of(command + " --help").ok())
                .startsWith("Usage: mzoib " + command)
                .doesNotContain("%%");
    }

    @Test
    void outputsAreWholeOrAbsentAndNeverTheInput(@TempDir Path folder) throws IOException {
        Path input = Files.writeString(folder.resolve("in.csv"), clean());
        Path earlier = Files.writeString(folder.resolve("out.json"), "earlier");
        String command = "its --time month --outcome share --variance hac --intervention";
        Run.of(command + " 2011-04", input, "--output", Files.createLink(folder.resolve("link.csv"), input))
                .refused(2, "is the input file");
        Run.of(command + " 2012-06", input, "--output", earlier, "--report", folder.resolve("r.html"))
                .refused(1, "at least three");
        Run.of(command + " 2011-04", input, "--output", earlier, "--plot", folder.resolve("absent/p.svg"))
                .refused(2, "cannot be written");
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("in.csv", "link.csv", "out.json");
        assertThat(earlier).hasContent("earlier");
        assertThat(Run.of(command + " 2011-04", input, "--output", earlier).ok())
                .isEmpty();
        assertThat(Run.parse(Files.readString(earlier)).get("status").asText()).isEqualTo("ok");
    }
}
