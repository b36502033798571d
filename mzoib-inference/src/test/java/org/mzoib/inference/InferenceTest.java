package org.mzoib.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.mzoib.inference.Fixtures.GAUSSIAN;
import static org.mzoib.inference.Fixtures.LEVEL;
import static org.mzoib.inference.Fixtures.PLUGINS;
import static org.mzoib.inference.Fixtures.TREND;
import static org.mzoib.inference.Fixtures.infer;
import static org.mzoib.inference.Fixtures.paperFit;
import static org.mzoib.inference.Fixtures.reference;
import static org.mzoib.inference.Fixtures.rows;
import static org.mzoib.inference.Fixtures.searching;
import static org.mzoib.inference.Fixtures.segmented;

import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mzoib.api.BootstrapSummary;
import org.mzoib.api.Contrast;
import org.mzoib.api.CopulaFamily;
import org.mzoib.api.Execution;
import org.mzoib.api.FittedModel;
import org.mzoib.api.InferenceOptions;
import org.mzoib.api.Observations;
import org.mzoib.api.Resampler;
import org.mzoib.api.Term;
import org.mzoib.api.TestResult;
import org.mzoib.core.Margin;
import org.mzoib.inference.chain.ChainResampler;

class InferenceTest {
    private static final InferenceOptions QUICK = InferenceOptions.defaults().withReplicates(99);
    private static final ChainFit MIXED = paperFit("zeros-and-ones.csv").withCopula(GAUSSIAN);

    @ParameterizedTest
    @ValueSource(strings = {"bootstrap", "bootstrap-t"})
    @Tag("simulation")
    void threadsNeverChangeAResult(String estimator) {
        ChainFit chain = searching(reference("gaps.csv"), 29, 33).fit().withCopula(GAUSSIAN);
        Inference one = infer(chain, estimator, QUICK.withExecution(Execution.threads(1)));
        assertThat(infer(chain, estimator, QUICK.withExecution(Execution.threads(2)))
                        .coefficients())
                .isEqualTo(one.coefficients());
        assertThat(infer(chain, estimator, QUICK.withSeed(2)).coefficients()).isNotEqualTo(one.coefficients());
    }

    @Property(seed = "1", tries = 40)
    @net.jqwik.api.Tag("simulation")
    void anIntervalExcludesZeroExactlyWhenPIsBelowAlpha(
            @ForAll Margin margin,
            @ForAll boolean search,
            @ForAll @IntRange(min = 50, max = 98) int percent,
            @ForAll long seed) {
        ChainFit chain = searching(reference("zeros-only.csv"), search ? 30 : 31, 31)
                .margin(margin)
                .fit()
                .withCopula(GAUSSIAN);
        InferenceOptions options = QUICK.withLevel(percent / 100.0).withSeed(seed);
        assertThat(infer(chain, "bootstrap-t", options).coefficients())
                .allSatisfy(c -> assertThat(c.estimate().covers(0)).isEqualTo(c.pValue() >= options.alpha()));
    }

    static Stream<String> families() {
        return PLUGINS.copulas().stream().map(CopulaFamily::name);
    }

    @ParameterizedTest
    @MethodSource("families")
    @Tag("simulation")
    void bootstrapTWorksWithEveryFamilyAndMargin(String name) {
        for (Margin margin : Margin.values()) {
            Inference inference = infer(
                    searching(reference("ones-only.csv"), 31, 31)
                            .margin(margin)
                            .fit()
                            .withCopula(PLUGINS.copula(name)),
                    "bootstrap-t",
                    QUICK);
            assertThat(inference.resampling().orElseThrow().failures()).isLessThan(5);
            // A 95% interval spans about two standard errors each way, and somewhat more in a short series.
            Coefficient level = inference.coefficient(LEVEL);
            assertThat((level.estimate().upper() - level.estimate().value()) / level.standardError())
                    .isBetween(1.0, 5.0);
        }
    }

    @Test
    @Tag("simulation")
    void theBootstrapOfIndependentDataAgreesWithTheInformation() {
        ChainFit chain = paperFit("interior.csv").withCopula(PLUGINS.copula("independence"));
        // 2,000 replicates measure an error to 1.6%, and 60 periods are not yet asymptotic.
        assertThat(infer(chain, "bootstrap", QUICK.withReplicates(2000))
                        .coefficient(LEVEL)
                        .standardError())
                .isCloseTo(Math.sqrt(chain.model().inverseInformation()[2][2]), withinPercentage(7));
    }

    @Test
    @Tag("simulation")
    void aReplicateWithoutZerosGetsTheSmallerModel() {
        Resampler resampler = MIXED.model().resampler();
        List<double[]> estimates = IntStream.range(0, 300)
                .mapToObj(i -> resampler
                        .replicate(QUICK.random("test", i))
                        .orElseThrow()
                        .estimates())
                .toList();
        assertThat(estimates)
                .anySatisfy(each -> assertThat(each[0]).isNaN())
                .allSatisfy(each -> assertThat(each[4]).isFinite());
    }

    @Test
    @Tag("simulation")
    void aReplicatesQuickFitMatchesAFullOne() {
        Observations rows = MIXED.regression().marginal().observations();
        ChainResampler resampler = (ChainResampler) MIXED.model().resampler();
        for (int i = 0; i < 50; i++) {
            double[] values = resampler.simulate(QUICK.random("test", i));
            double full = Regression.of(Observations.of(values), segmented(rows, 31))
                    .margin(Margin.ZOIB)
                    .fit()
                    .marginal()
                    .estimate(LEVEL);
            assertThat(resampler
                            .replicate(QUICK.random("test", i))
                            .orElseThrow()
                            .estimates()[4])
                    .isCloseTo(full, within(5e-4));
        }
    }

    @Test
    @Tag("simulation")
    void biasCorrectionRaisesAPositiveEstimate() {
        double estimate = MIXED.copula().dependence().parameters()[0];
        // With k mean coefficients the bias is about (k + 2ρ)/n, and more since the precision is estimated too.
        assertThat(MIXED.model().resampler().biasCorrected(QUICK).dependence().parameters()[0] - estimate)
                .isBetween(0.04, 0.16);
    }

    @Test
    void aNullResamplerObeysAGeneralHypothesis() {
        double[][] sameSlopes = Contrast.sum(Map.of(Term.mean("trend"), 1.0, TREND, 2.0))
                .toMatrix(MIXED.model().terms());
        double[] truth = MIXED.model().resampler().under(sameSlopes).truth();
        assertThat(truth[3]).isNotZero().isCloseTo(-2 * truth[5], within(1e-12));
    }

    @Test
    @Tag("simulation")
    void theSearchIsRepeatedAndItsWinnersCounted() {
        Inference inference =
                infer(searching(reference("interior.csv"), 29, 33).fit().withCopula(GAUSSIAN), "bootstrap-t", QUICK);
        BootstrapSummary summary = inference.resampling().orElseThrow();
        assertThat(summary.replicates()).isEqualTo(4 * 99);
        assertThat(IntStream.range(0, 5).mapToDouble(summary::winShare).sum()).isCloseTo(1, within(1e-12));
        assertThat(summary.winShare(inference.chain().regression().chosen())).isStrictlyBetween(0.2, 1.0);
    }

    @Test
    void waldTestsUseTheRankAndAgreeWithNormalIntervals() {
        Inference inference = infer(MIXED, "hac", QUICK);
        TestResult joint = inference.test(Contrast.of(LEVEL, TREND));
        assertThat(inference.test(Contrast.of(LEVEL, TREND).and(Contrast.sum(Map.of(LEVEL, 1.0, TREND, 3.0)))))
                .isEqualTo(joint);
        assertThat(joint.pValue()).isCloseTo(Math.exp(-joint.statistic() / 2), within(1e-14));
        Coefficient level = inference.coefficient(LEVEL);
        assertThat(level.estimate().upper() - level.estimate().value())
                .isCloseTo(1.959963984540054 * level.standardError(), within(1e-12));
    }

    @Test
    void tooFewReplicatesForTheLevelAreRefused() {
        assertThatThrownBy(() -> infer(MIXED, "bootstrap-t", QUICK.withLevel(0.99)))
                .hasMessageContaining("at least 100 replicates");
    }

    /**
     * With nothing to find, the winner's replicates from the fit are too tame; those drawn under the null must decide.
     */
    @Test
    @Tag("simulation")
    void afterASearchTheNullReplicatesCanRaiseAPValue() {
        FittedModel searched = searching(reference("interior.csv"), 8, 20)
                .fit()
                .withCopula(GAUSSIAN)
                .model();
        double[][] hypothesis = Contrast.of(LEVEL).toMatrix(searched.terms());
        // Under the null this model draws from the fit while claiming a truth far from it, so every such replicate is
        // extreme.
        Resampler honest = searched.resampler().biasCorrected(QUICK);
        Resampler misplaced = overriding(
                Resampler.class,
                honest,
                "truth",
                Arrays.stream(honest.truth()).map(x -> x + 100).toArray());
        Resampler rigged = overriding(
                Resampler.class, honest, "biasCorrected", overriding(Resampler.class, honest, "under", misplaced));
        ToDoubleFunction<FittedModel> p = model -> PLUGINS.varianceEstimator("bootstrap-t")
                .estimate(model, QUICK)
                .test(hypothesis)
                .orElseThrow()
                .pValue();
        assertThat(p.applyAsDouble(searched)).isLessThan(1);
        assertThat(p.applyAsDouble(overriding(FittedModel.class, searched, "resampler", rigged)))
                .isEqualTo(1);
    }

    private static <T> T overriding(Class<T> type, T original, String name, Object answer) {
        return type.cast(Proxy.newProxyInstance(
                type.getClassLoader(),
                new Class<?>[] {type},
                (proxy, method, arguments) ->
                        method.getName().equals(name) ? answer : method.invoke(original, arguments)));
    }
}
