package org.mzoib.inference.background;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.mzoib.inference.background.Cases.ON_STEP;
import static org.mzoib.inference.background.Cases.ON_TREND_AND_STEP;
import static org.mzoib.inference.background.Cases.PERIODS;
import static org.mzoib.inference.background.Cases.STEP;
import static org.mzoib.inference.background.Cases.assertCovariance;
import static org.mzoib.inference.background.Cases.design;
import static org.mzoib.inference.background.Cases.each;
import static org.mzoib.inference.background.Cases.expit;
import static org.mzoib.inference.background.Cases.fit;
import static org.mzoib.inference.background.Cases.gaussian;
import static org.mzoib.inference.background.Cases.periods;
import static org.mzoib.inference.background.Cases.wavy;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mzoib.api.Design;
import org.mzoib.api.InferenceOptions;
import org.mzoib.api.NotEstimableException;
import org.mzoib.api.Observations;
import org.mzoib.api.Term;
import org.mzoib.core.Margin;
import org.mzoib.inference.Background;
import org.mzoib.inference.ChainFit;
import org.mzoib.inference.Regression;
import org.mzoib.inference.background.BackgroundEstimates.Block;

/** How posteriors and the accompanying margin are put together. */
class BackgroundEstimatesTest {
    /** The code leaves out structures with about a millionth of the weight. */
    private static final double PRUNED = 1e-5;

    private static final Design DESIGN = design(PERIODS, 11);
    private static final WorkingSeries SERIES = wavy(3);
    private static final Dense DENSE = Dense.of(SERIES, DESIGN);
    private static final List<Term> OTHERS =
            Stream.of("a", "b", "c").map(Term::mean).toList();

    private static ChainFit unfit() {
        throw new NotEstimableException("no_margin", "There is no margin.");
    }

    private static ChainFit chain(double... shares) {
        int[] periods = periods(shares.length);
        return Regression.of(Observations.of(shares).withPeriods(periods), design(periods, shares.length / 2))
                .margin(Margin.LINKED)
                .describing(0);
    }

    private static BackgroundEstimates of(Supplier<ChainFit> chain, Block... blocks) {
        return new BackgroundEstimates(List.of(blocks), Background.drifting(), chain, InferenceOptions.defaults());
    }

    private static Block block() {
        return Block.of(fit(SERIES, Background.drifting(), DESIGN));
    }

    /** Plain noise, with a further error of this variance in each coefficient while a drift is allowed. */
    private static BackgroundEstimates withExtra(WorkingSeries series, double variance) {
        Posterior posterior = fit(series, Background.drifting(), List.of(Form.NOISE), DESIGN);
        return of(
                BackgroundEstimatesTest::unfit,
                new Block(
                        posterior.terms,
                        posterior,
                        (weights, mixture, drifts) ->
                                mixture.plus(drifts ? variance * MathArrays.linearCombination(weights, weights) : 0)));
    }

    @Test
    void eachBlockAnswersForItsOwnTerms() {
        Dense other = Dense.of(wavy(4), DESIGN);
        BackgroundEstimates both = of(
                BackgroundEstimatesTest::unfit,
                block(),
                Block.named(OTHERS, fit(wavy(4), Background.drifting(), DESIGN)));
        RealMatrix covariance = MatrixUtils.createRealMatrix(6, 6);
        covariance.setSubMatrix(DENSE.covariance().getData(), 0, 0);
        covariance.setSubMatrix(other.covariance().getData(), 3, 3);
        assertThat(both.blocks()).hasSize(2);
        assertThat(both.terms).endsWith(STEP, OTHERS.get(0), OTHERS.get(1), OTHERS.get(2));
        assertThat(both.estimates).containsExactly(Doubles.concat(DENSE.beta(), other.beta()), within(PRUNED));
        assertCovariance(both.covariance(), covariance, PRUNED);

        double[] second = {0, 0, 0, 0, 0, 1};
        assertThat(other.below(ON_STEP, both.interval(second, 0.1).orElseThrow().upper()))
                .isCloseTo(0.95, within(PRUNED));
        double below = other.below(ON_STEP, 0);
        assertThat(both.test(new double[][] {second}).orElseThrow().pValue())
                .isCloseTo(2 * Math.min(below, 1 - below), within(PRUNED));
        assertThat(both.test(new double[][] {{0, 1, 0, 0, 0, 0}, {0, 0, 1, 0, 0, 0}})
                        .orElseThrow()
                        .pValue())
                .isCloseTo(
                        DENSE.mean(merged -> Dense.fisherTail(
                                Dense.wald(ON_TREND_AND_STEP, merged.beta(), merged.covariance()), 2, 15)),
                        within(PRUNED));
        assertThat(both.interval(new double[] {0, 0, 1, 0, 0, 1}, 0.1)).isEmpty();
        assertThat(both.test(new double[][] {{0, 0, 1, 0, 0, 0}, second})).isEmpty();
    }

    @Test
    void withoutAMarginTheReasonIsKept() {
        BackgroundEstimates estimates = of(BackgroundEstimatesTest::unfit, block());
        assertThat(estimates.marginFailure().orElseThrow().code()).isEqualTo("no_margin");
        assertThatThrownBy(estimates::chain)
                .isInstanceOf(NotEstimableException.class)
                .hasMessageContaining("no margin");
        assertThat(estimates.bootstrap()).isEmpty();
        assertThat(estimates.description().orElseThrow())
                .contains("least squares")
                .doesNotContain("candidates");
    }

    @Test
    void theMarginGivesOnlyTheTermsThatNoPosteriorHas() {
        ChainFit chain = chain(each(18, row -> expit(SERIES.values[row])));
        AtomicInteger fitted = new AtomicInteger();
        BackgroundEstimates mean = of(
                () -> {
                    fitted.incrementAndGet();
                    return chain;
                },
                block());
        assertThat(mean.steady().terms).hasSize(3);
        assertThat(fitted).as("the mean needs no margin").hasValue(0);
        BackgroundEstimates estimates = mean.described();
        assertThat(estimates.chain()).isSameAs(chain);
        assertThat(fitted).hasValue(1);
        assertThat(estimates.marginFailure()).isEmpty();
        assertThat(estimates.terms).isEqualTo(chain.model().terms()).hasSize(4);
        RealMatrix covariance = MatrixUtils.createRealMatrix(4, 4);
        covariance.setSubMatrix(DENSE.covariance().getData(), 0, 0);
        covariance.setEntry(3, 3, chain.model().observed().quickCovariance()[3][3]);
        assertCovariance(estimates.covariance(), covariance, PRUNED);
        assertThat(estimates.estimates[3]).isEqualTo(chain.model().observed().estimates()[3]);
        assertThat(estimates.bootstrap().orElseThrow().winShare(0)).isNaN();
    }

    private static double corrected(ChainFit chain) {
        return of(() -> chain, block()).bootstrap().orElseThrow().dependence().autocorrelation();
    }

    /** The corrected ρ is the one whose expected estimate, ρ − (p(1 + ρ) + 2ρ)/n, is the one found. */
    @ParameterizedTest
    @CsvSource({"24, 3", "8, 2.6666666666666667"})
    void theAutocorrelationIsCorrectedForTheFittedTerms(int n, double terms) {
        ChainFit chain = chain(each(n, row -> 0.4 + 0.1 * Math.sin(1.7 * row)));
        double rho = corrected(chain);
        // A dependence is found from its Kendall's τ by a search.
        assertThat(rho - (terms * (1 + rho) + 2 * rho) / n)
                .isCloseTo(chain.copula().dependence().autocorrelation(), within(1e-7));
    }

    @Test
    void theCorrectionStopsShortOfARandomWalk() {
        assertThat(corrected(chain(each(24, row -> 0.4 + 0.1 * Math.cos(0.5 * row)))))
                .isCloseTo(0.97, within(1e-7));
        ChainFit alternating = chain(each(24, row -> 0.4 + (row % 2 - 0.5) * 0.2 + 0.01 * Math.sin(row)));
        assertThat(corrected(alternating))
                .isLessThan(-0.97)
                .isCloseTo(alternating.copula().dependence().autocorrelation(), within(1e-7));
    }

    @Test
    void aSearchReportsItsSharesAndAveragesItsIntervals() {
        Design rival = design(PERIODS, 4);
        List<Dense> dense = List.of(Dense.of(SERIES, rival), DENSE);
        ChainFit chain = chain(each(18, row -> expit(SERIES.values[row])));
        BackgroundEstimates estimates = of(
                () -> chain,
                Block.of(fit(SERIES, Background.drifting(), rival, DESIGN).choosing(1)));
        assertThat(estimates.designs()).isEqualTo(2);
        assertThat(estimates.chosen()).isEqualTo(1);
        assertThat(estimates.description().orElseThrow()).contains("searched candidates");
        assertThat(estimates.bootstrap().orElseThrow().winShare(1))
                .isCloseTo(Dense.average(dense, Dense::evidence, one -> dense.indexOf(one)), within(PRUNED));
        double[][] weights = {{0, 7, 1, 0}, {0, 0, 1, 0}};
        double lower = estimates.searchedInterval(weights, 0.05).orElseThrow().lower();
        assertThat(Dense.average(
                        dense, Dense::evidence, one -> one.below(Arrays.copyOf(weights[dense.indexOf(one)], 3), lower)))
                .isCloseTo(0.025, within(PRUNED));
        assertThat(estimates.searchedInterval(new double[][] {weights[0]}, 0.05))
                .isEmpty();
    }

    @Test
    void theSteadyReadingKeepsTheSeasonAndTheVarianceChange() {
        Background background = Background.drifting().withSeason(4).withVarianceChange(STEP);
        List<Form> forms = List.of(Form.NOISE, Form.drift(1, 17));
        BackgroundEstimates steady = new BackgroundEstimates(
                        List.of(Block.of(fit(SERIES, background, forms, DESIGN))),
                        background,
                        BackgroundEstimatesTest::unfit,
                        InferenceOptions.defaults())
                .steady();
        Dense both = Dense.of(SERIES, DESIGN, forms, 4, 9);
        Dense.Merged noise = both.structures.get(0);
        // The code stands a variance of 1e-10 in for no season.
        assertCovariance(steady.covariance(), noise.covariance(), 1e-8);
        assertThat(steady.weights().drift()).isCloseTo(1 - noise.weight() / both.evidence(), within(1e-8));
        assertThat(steady.weights().season())
                .isCloseTo(Dense.average(noise.fits(), fit -> fit.weight, fit -> fit.season > 0 ? 1 : 0), within(1e-8));
        assertThat(steady.weights().assumed())
                .returns(false, Background::drifts)
                .returns(4.0, Background::seasonLength)
                .returns(Optional.of(STEP), Background::varianceChange);
    }

    @Test
    void anExtraErrorWidensTheVariancesAndTheTests() {
        WorkingSeries jump = gaussian(PERIODS, each(18, row -> SERIES.values[row] + (row >= 9 ? 1 : 0)), SERIES.noise);
        Dense.Merged plain = Dense.of(jump, DESIGN).structures.get(0);
        RealMatrix widened =
                plain.covariance().add(MatrixUtils.createRealIdentityMatrix(3).scalarMultiply(0.02));
        BackgroundEstimates estimates = withExtra(jump, 0.02);
        assertCovariance(estimates.covariance(), widened, 1e-9);
        assertCovariance(estimates.steady().covariance(), plain.covariance(), 1e-9);
        double[] p = each(
                2,
                j -> Dense.fisherTail(Dense.wald(new double[][] {ON_TREND_AND_STEP[j]}, plain.beta(), widened), 1, 15));
        assertThat(estimates.test(new double[][] {ON_STEP}).orElseThrow().pValue())
                .isCloseTo(p[1], within(1e-9));

        double joint = Dense.fisherTail(Dense.wald(ON_TREND_AND_STEP, plain.beta(), plain.covariance()), 2, 15);
        double bonferroni = 2 * Math.min(p[0], p[1]);
        assertThat(bonferroni).isStrictlyBetween(joint, 1.0);
        assertThat(estimates.test(ON_TREND_AND_STEP).orElseThrow().pValue()).isCloseTo(bonferroni, within(1e-9));
    }
}
