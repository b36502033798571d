package org.mzoib.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The bundled margins and the example plugin, on the command line. margins.R made the data. */
class MarginsTest {
    private static final String FIT = "fit ../mzoib-inference/src/test/resources/reference/margins.csv --variance hac ";

    @TempDir
    Path folder;

    private static double[] estimates(JsonNode fit) {
        return fit.get("coefficients")
                .valueStream()
                .mapToDouble(row -> row.get("estimate").asDouble())
                .toArray();
    }

    /** R's survreg fits the same model to two groups; its means were integrated numerically. */
    @Test
    void theTobitPluginAgreesWithSurvreg() throws Exception {
        ExampleJar.build("tobit-plugin", folder.resolve("tobit.jar"), true, false, source -> source);
        assertThat(Run.of("plugins", "--plugins", folder).ok())
                .containsPattern("margin +tobit +1/sigma \\(log\\) .*tobit.jar");
        assertThat(Run.of("plugins --check tobit", "--plugins", folder).ok()).contains("passed: total probability");
        JsonNode fit = Run.of(FIT + "--outcome share --mean group --margin tobit --format json", "--plugins", folder)
                .json();
        assertThat(fit.get("margin").asText()).isEqualTo("tobit");
        assertThat(estimates(fit)).containsExactly(new double[] {-0.813573707, 1.575404617, 1.084480821}, within(1e-5));
        assertThat(fit.get("logLikelihood").asDouble()).isCloseTo(-29.553373128, within(1e-7));
    }

    @Test
    void theCheckRejectsATobitWhoseLocationIsTakenForItsMean() throws Exception {
        ExampleJar.build(
                "tobit-plugin",
                folder.resolve("wrong.jar"),
                false,
                true,
                source -> source.replace("mean <= 0.5 ? solved : 1 - solved", "mean"));
        Run run = Run.of("plugins --check tobit", "--plugins", folder);
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.out()).contains("mean: with mean 0.15 and parameters [5.0]");
    }

    @Test
    void aRegressionOfRatesSpeaksOfRates() {
        assertThat(Run.of(FIT + "--count count --exposure exposure --mean x+group")
                        .ok()
                        .replaceAll("\\s+", " "))
                .contains(
                        "the mean is in logs of the rate; the precision is the log of theta",
                        "negative-binomial, because it is the default for counts",
                        "mean x 0.4668")
                .doesNotContain("ones", "odds");
    }

    @Test
    void theLinkAndTheMarginImplyEachOther() {
        JsonNode byLink = Run.of(FIT + "--measurement wait --mean group --format json --link identity")
                .json();
        JsonNode byMargin = Run.of(FIT + "--measurement wait --mean group --format json --margin normal")
                .json();
        assertThat(byLink.get("margin").asText()).isEqualTo("normal");
        assertThat(estimates(byMargin)).isEqualTo(estimates(byLink));
    }

    @Test
    void termsThatTheMarginCannotUseGetAWarning() {
        assertThat(Run.of(FIT + "--count count --margin poisson --precision group")
                        .err())
                .contains("The poisson margin has no precision part");
    }
}
