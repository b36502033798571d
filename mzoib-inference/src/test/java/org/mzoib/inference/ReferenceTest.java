package org.mzoib.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.mzoib.inference.Fixtures.GAUSSIAN;
import static org.mzoib.inference.Fixtures.LEVEL;
import static org.mzoib.inference.Fixtures.PLUGINS;
import static org.mzoib.inference.Fixtures.REFERENCE;
import static org.mzoib.inference.Fixtures.TREND;
import static org.mzoib.inference.Fixtures.column;
import static org.mzoib.inference.Fixtures.infer;
import static org.mzoib.inference.Fixtures.paperFit;
import static org.mzoib.inference.Fixtures.reference;
import static org.mzoib.inference.Fixtures.rows;
import static org.mzoib.inference.Fixtures.searching;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.mzoib.api.Contrast;
import org.mzoib.api.Design;
import org.mzoib.api.InferenceOptions;
import org.mzoib.api.Observations;
import org.mzoib.api.Part;
import org.mzoib.api.Term;
import org.mzoib.core.Margin;

/** The tolerances are the reference files' own; see the README beside them. */
class ReferenceTest {
    static Stream<Arguments> fits() throws IOException {
        return new ObjectMapper()
                .readTree(REFERENCE.resolve("fits.json").toFile())
                .valueStream()
                .map(fit -> Arguments.of(fit.get("file").asText(), fit));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("fits")
    void estimatesAndHacErrors(String file, JsonNode expected) {
        ChainFit chain = paperFit(file).withCopula(GAUSSIAN);
        Inference lag3 = infer(chain, "hac", InferenceOptions.defaults());
        Inference lag10 = infer(chain, "hac", InferenceOptions.defaults().withLag(10));
        assertThat(lag3.marginal().logLikelihood())
                .isCloseTo(expected.get("logLikelihood").asDouble(), within(1e-6));
        assertThat(lag3.coefficients()).hasSize(expected.get("coefficients").size());
        for (JsonNode row : expected.get("coefficients")) {
            Term term = new Term(
                    Part.valueOf(row.get("part").asText().toUpperCase(Locale.ROOT)),
                    row.get("term").asText());
            assertThat(lag3.marginal().estimate(term))
                    .isCloseTo(row.get("estimate").asDouble(), within(1e-6));
            assertThat(lag3.coefficient(term).standardError())
                    .isCloseTo(row.get("hacLag3").asDouble(), withinPercentage(0.01));
            assertThat(lag10.coefficient(term).standardError())
                    .isCloseTo(row.get("hacLag10").asDouble(), withinPercentage(0.01));
        }
        assertThat(lag3.test(Contrast.of(LEVEL, TREND)).statistic())
                .isCloseTo(expected.get("waldAnyChangeHacLag3").asDouble(), withinPercentage(0.01));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("fits")
    void cbic(String file, JsonNode expected) {
        List<Candidate> candidates = searching(reference(file), 29, 33)
                .margin(Margin.ZOIB)
                .criterion(Criterion.CBIC, InferenceOptions.defaults())
                .fit()
                .candidates();
        for (int period = 29; period <= 33; period++) {
            assertThat(candidates.get(period - 29).score())
                    .isCloseTo(
                            expected.get("cbicLag3")
                                    .get(Integer.toString(period))
                                    .asDouble(),
                            within(1e-4));
        }
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("fits")
    void copulas(String file, JsonNode expected) {
        RegressionFit fit = paperFit(file);
        expected.get("copulas").forEachEntry((name, values) -> {
            CopulaFit found = fit.withCopula(PLUGINS.copula(name)).copula();
            assertThat(found.dependence().parameters()[0])
                    .as(name)
                    .isCloseTo(values.get("parameter").asDouble(), within(1e-4));
            assertThat(found.logLikelihood())
                    .as(name)
                    .isCloseTo(values.get("logLikelihood").asDouble(), within(1e-4));
        });
    }

    @Test
    void betaregsMethylationFit() {
        List<String[]> rows = rows(Path.of("../examples/data/methylation.csv"));
        Design design = Design.intercepts(rows.size());
        for (String level : List.of("M", "CpG_1", "CpG_2")) {
            design = design.with(
                    Part.MEAN,
                    level,
                    rows.stream()
                            .mapToDouble(row -> Arrays.asList(row).contains(level) ? 1 : 0)
                            .toArray());
        }
        RegressionFit fit = Regression.of(
                        Observations.of(column(rows, 0)), design.with(Part.PRECISION, "age", column(rows, 3)))
                .fit();
        List<String[]> expected = rows(REFERENCE.resolve("methylation-betareg.csv"));
        double[][] covariance =
                fit.withCopula(PLUGINS.copula("independence")).model().inverseInformation();
        assertThat(fit.marginal().logLikelihood()).isCloseTo(104.148028405343, within(1e-9));
        assertThat(fit.marginal().estimates()).containsExactly(column(expected.subList(0, 6), 3), within(1e-6));
        // The Hessian at betareg's estimates, differentiated by mpmath at 40 digits. The file's own
        // se_observed is up to 0.07% away from these.
        double[] errors = {0.03404533313, 0.04358677743, 0.04900912287, 0.05338693383, 1.839578834, 0.03364233979};
        for (int j = 0; j < 6; j++) {
            assertThat(Math.sqrt(covariance[j][j])).isCloseTo(errors[j], withinPercentage(1e-4));
        }
    }
}
