package org.mzoib.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.mzoib.inference.Fixtures.LEVEL;
import static org.mzoib.inference.Fixtures.PLUGINS;
import static org.mzoib.inference.Fixtures.infer;
import static org.mzoib.inference.Fixtures.paperFit;
import static org.mzoib.inference.Fixtures.reference;
import static org.mzoib.inference.Fixtures.searching;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mzoib.api.Design;
import org.mzoib.api.InferenceOptions;
import org.mzoib.api.InvalidInputException;
import org.mzoib.api.Link;
import org.mzoib.api.MarginCheck;
import org.mzoib.api.MarginDistribution;
import org.mzoib.api.MarginFamily;
import org.mzoib.api.NotEstimableException;
import org.mzoib.api.Notice;
import org.mzoib.api.Part;
import org.mzoib.api.Support;
import org.mzoib.api.Term;
import org.mzoib.core.MarginalFit;

/** A family with only numerical defaults is held against the built-in kernel of the same model. */
class PluginMarginTest {
    private static RegressionFit fit(String file, MarginFamily family) {
        return searching(reference(file), 31, 31).marginFamily(family).fit();
    }

    @ParameterizedTest
    @ValueSource(strings = {"zeros-and-ones.csv", "zeros-only.csv", "ones-only.csv", "interior.csv", "gaps.csv"})
    void itAgreesWithTheBuiltInMargin(String file) {
        InferenceOptions options = InferenceOptions.defaults();
        Inference plugin = infer(fit(file, new InflatedBeta()).withCopula(PLUGINS.copula("clayton")), "hac", options);
        Inference builtIn = infer(paperFit(file).withCopula(PLUGINS.copula("clayton")), "hac", options);
        assertThat(plugin.terms()).hasSameSizeAs(builtIn.terms());
        for (Term term : plugin.terms()) {
            Coefficient expected = builtIn.coefficient(
                    term.part() != Part.SHAPE
                            ? term
                            : new Term(term.name().equals("p1") ? Part.NONZERO : Part.ONE, Design.INTERCEPT));
            // The penalty on the shapes moves estimates by about 1e-4.
            assertThat(plugin.marginal().estimate(term))
                    .isCloseTo(expected.estimate().value(), within(2e-4));
            assertThat(plugin.coefficient(term).standardError())
                    .isCloseTo(expected.standardError(), withinPercentage(0.1));
        }
        assertThat(plugin.marginal().logLikelihood())
                .isCloseTo(builtIn.marginal().logLikelihood(), within(1e-6));
        assertThat(plugin.chain().copula().logLikelihood())
                .isCloseTo(builtIn.chain().copula().logLikelihood(), within(2e-3));
    }

    /** Some replicates have no zeros or no ones, and get the smaller model. */
    @Test
    void itsBootstrapAgreesToo() {
        InferenceOptions options = InferenceOptions.defaults().withReplicates(40);
        List<Double> errors = Stream.of(fit("zeros-and-ones.csv", new InflatedBeta()), paperFit("zeros-and-ones.csv"))
                .map(fit -> infer(fit.withCopula(PLUGINS.copula("clayton")), "bootstrap", options)
                        .coefficient(LEVEL)
                        .standardError())
                .toList();
        assertThat(errors.get(0)).isCloseTo(errors.get(1), withinPercentage(1));
    }

    @Test
    void itPassesTheCheck() {
        assertThat(MarginCheck.failures(new InflatedBeta())).isEmpty();
    }

    @Test
    void aShapeThatTheDataDoNotDetermineIsNamed() {
        RegressionFit fit = fit("interior.csv", new InflatedBeta() {
            @Override
            public List<Parameter> parameters() {
                return List.of(
                        super.parameters().get(0),
                        super.parameters().get(1),
                        Parameter.shape("p2", Link.LOGIT).startingAt(0.1));
            }
        });
        assertThat(fit.notices()).extracting(Notice::code).containsExactly("margin_at_limit");
        assertThat(fit.warnings().get(0)).contains("inflated margin's 'p2'");
        assertThat(fit.marginal().estimate(LEVEL))
                .isCloseTo(paperFit("interior.csv").marginal().estimate(LEVEL), within(1e-3));
    }

    @Test
    void valuesOutsideItsSupportAreRefused() {
        assertThatThrownBy(() -> fit("ones-only.csv", new InflatedBeta() {
                    @Override
                    public Support support() {
                        return Support.UNIT_INTERVAL_WITH_ZERO;
                    }
                }))
                .isInstanceOf(NotEstimableException.class)
                .hasMessageContaining("upper end of their range, to which the inflated margin gives no probability");
    }

    @ParameterizedTest
    @ValueSource(strings = {"threw java.lang.ArithmeticException", "gave NaN", "gave 1.5 for its CDF"})
    void itsFaultsNameIt(String fault) {
        MarginFamily broken = new InflatedBeta() {
            @Override
            public MarginDistribution create(double mean, double... parameters) {
                MarginDistribution sound = super.create(mean, parameters);
                return new MarginDistribution(support(), mean) {
                    @Override
                    public double logDensity(double y) {
                        if (fault.startsWith("threw")) {
                            throw new ArithmeticException();
                        }
                        return fault.endsWith("NaN") ? Double.NaN : sound.logDensity(y);
                    }

                    @Override
                    public double cdf(double y) {
                        return 1.5;
                    }
                };
            }
        };
        assertThatThrownBy(() -> fit("interior.csv", broken).withCopula(Fixtures.GAUSSIAN))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("The inflated margin " + fault);
    }

    @Test
    void theAccessorsOfTheBuiltInMarginsPointToTheirSuccessors() {
        MarginalFit fit = fit("interior.csv", new InflatedBeta()).marginal();
        assertThat(fit.marginName()).isEqualTo("inflated");
        assertThatThrownBy(fit::margin).hasMessageContaining("marginName()");
        assertThatThrownBy(fit::distributions).hasMessageContaining("margins()");
    }
}
