package org.mzoib.its.structural.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mzoib.its.reference.Calculus.assertClose;
import static org.mzoib.its.reference.Calculus.expit;
import static org.mzoib.its.reference.Calculus.vector;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mzoib.api.Estimate;
import org.mzoib.inference.Background;
import org.mzoib.inference.background.Mixture;
import org.mzoib.inference.background.WorkingSeries;
import org.mzoib.its.Effect;
import org.mzoib.its.Fixtures;
import org.mzoib.its.Its;
import org.mzoib.its.ItsResult;
import org.mzoib.its.Series;
import org.mzoib.its.reference.Calculus;
import org.mzoib.its.reference.Draws;
import org.mzoib.its.reference.Ellipse;
import org.mzoib.its.reference.ExpectedSeries;
import org.mzoib.its.reference.Segments;

class CurveEffectsTest {
    private static final Series COUNTS = Draws.without(
            Draws.counts(
                    Draws.shares(1, 26, 0.4, t -> 0.5 + 0.02 * t + Draws.effect(t, 15, 0.6, 0.08)),
                    t -> 30 + t % 7 * 5),
            4,
            20);

    /** Log odds of 1.1 and −0.4 in every period, with standard errors of 0.2 and 0.35. */
    private record Bivariate(double correlation, Mixture certain) implements Curve {
        static Bivariate with(double correlation) {
            WorkingSeries any = WorkingSeries.gaussian(
                    Fixtures.SHARES,
                    IntStream.rangeClosed(1, 20).toArray(),
                    new double[20],
                    vector(20, i -> Math.sin(i * i)),
                    vector(20, i -> 1),
                    0);
            return new Bivariate(
                    correlation,
                    Segments.fit(any, List.of(Segments.at(11)), Background.steady())
                            .acrossDesigns(design -> new double[4]));
        }

        @Override
        public double at(int period, boolean counterfactual) {
            return counterfactual ? -0.4 : 1.1;
        }

        @Override
        public List<Mixture> errors(int[] periods, double[] fittedWeights, double[] counterfactualWeights) {
            double f = 0.2 * fittedWeights[0];
            double c = 0.35 * counterfactualWeights[0];
            return List.of(certain.plus(f * f + 2 * correlation * f * c + c * c));
        }

        @Override
        public Mixture linkDifference(int[] periods, double[] weights) {
            return errors(periods, weights, new double[] {-weights[0]}).get(0);
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {-0.8, 0, 0.4, 0.9})
    void theIntervalsAreRangesOverTheConfidenceEllipse(double correlation) {
        Bivariate curve = Bivariate.with(correlation);
        double quantile = curve.certain.plus(1).interval(0.1).upper();
        double[] centre = {1.1, -0.4};
        double[] halfWidths = {0.2 * quantile, 0.35 * quantile};
        double[][] both = {halfWidths, halfWidths};
        assertClose(
                new CurveEffects(Fixtures.SHARES, chain -> curve, 0.1).over(new int[] {1}, period -> 1),
                new Effect(
                        new Estimate(1.1, 1.1 - halfWidths[0], 1.1 + halfWidths[0]).map(Calculus::expit),
                        new Estimate(-0.4, -0.4 - halfWidths[1], -0.4 + halfWidths[1]).map(Calculus::expit),
                        Ellipse.range((f, c) -> expit(f) - expit(c), centre, both, correlation),
                        Ellipse.range((f, c) -> expit(f) / expit(c), centre, both, correlation)),
                Ellipse.TOLERANCE);
    }

    @Test
    void theImmediateChangeFollowsFromThePosteriorWithADriftAndWithout() {
        ItsResult result = Its.of(COUNTS).intervention(15).keepUnusual().run();
        Function<Background, Estimate> expected =
                background -> ExpectedSeries.of(COUNTS, List.of(Segments.at(15)), background)
                        .effect(15)
                        .difference();
        assertClose(result.headline().immediate(), expected.apply(Background.drifting()), Ellipse.TOLERANCE);
        assertClose(
                result.steady().orElseThrow().headline().immediate(),
                expected.apply(Background.steady()),
                Ellipse.TOLERANCE);
    }

    /** With its shape stated, the fit is the segmented one. */
    @ParameterizedTest
    @ValueSource(ints = {9, 15, 20, 26})
    void aPeriodsFitFollowsFromThePosterior(int period) {
        ItsResult result =
                Its.of(COUNTS).intervention(15).plateau(5).keepUnusual().run();
        assertClose(
                result.fitted(period),
                ExpectedSeries.of(COUNTS, List.of(Segments.at(15).withPlateau(5)), Background.drifting())
                        .mean(period),
                1e-9);
    }

    @Test
    void anEarlierPeriodHasNoEffect() {
        ItsResult result = Its.of(COUNTS).intervention(15).run();
        assertThat(result.effect(9))
                .isEqualTo(
                        new Effect(result.fitted(9), result.fitted(9), new Estimate(0, 0, 0), new Estimate(1, 1, 1)));
    }

    @Test
    void aSearchedPlateauIsAveragedOver() {
        List<Segments> plateaus = IntStream.rangeClosed(2, 11)
                .mapToObj(Segments.at(15)::withPlateau)
                .toList();
        assertClose(
                Its.of(COUNTS)
                        .intervention(15)
                        .searchedPlateau()
                        .keepUnusual()
                        .run()
                        .headline()
                        .immediate(),
                ExpectedSeries.of(COUNTS, plateaus, Background.drifting())
                        .effect(15)
                        .difference(),
                Ellipse.TOLERANCE);
    }
}
