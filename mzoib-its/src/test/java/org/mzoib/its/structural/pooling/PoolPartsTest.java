package org.mzoib.its.structural.pooling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.mzoib.its.reference.Calculus.derivative;
import static org.mzoib.its.reference.Calculus.sum;
import static org.mzoib.its.reference.Calculus.vector;

import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.mzoib.api.Notice;
import org.mzoib.inference.background.Mixture;
import org.mzoib.its.Covariate;
import org.mzoib.its.Series;
import org.mzoib.its.Site;
import org.mzoib.its.Timeline;
import org.mzoib.its.design.Settings;
import org.mzoib.its.reference.Draws;
import org.mzoib.its.reference.Panels;
import org.mzoib.its.structural.controls.ControlBreaks;
import org.mzoib.its.structural.model.Curve;
import org.mzoib.its.structural.model.Response;

/** The smaller parts of a pool, against figures worked by hand. */
class PoolPartsTest {
    private static PooledUnit unit(double weight, double... covariate) {
        return new PooledUnit(
                        "",
                        Series.of(0.2, 0.3, 0.4).with(Covariate.numeric("x", covariate)),
                        Pools.SCALE,
                        new int[] {1, 2, 3},
                        3,
                        0)
                .with(0.01, weight);
    }

    /**
     * Less their earlier means, the units have −1, 1, 4 and −4, 4, 1. With weights of 1 and a half they share −2, 2, 3.
     */
    @Test
    void aCovariateIsSplitIntoWhatUnitsShareAndWhatTheyDoNot() {
        PoolCovariates split = new PoolCovariates(List.of(unit(1, 5, 7, 10), unit(0.5, 2, 10, 7)), 3);
        assertThat(vector(3, split.shared.get(0)::number)).containsExactly(new double[] {-2, 2, 3}, within(1e-12));
        assertThat(split.own.get(0)[0]).containsExactly(new double[] {1, -1, 1}, within(1e-12));
        assertThat(split.own.get(0)[1]).containsExactly(new double[] {-2, 2, -2}, within(1e-12));
        assertThat(new PoolCovariates(List.of(unit(1, 1, 2, 3), unit(1, 11, 12, 13)), 3).own)
                .isEmpty();
        assertThat(new PoolCovariates(List.of(unit(1, 1, 2, 3), unit(1, 3, 2, 1)), 3).shared)
                .isEmpty();
    }

    @Test
    void aUnitsTrackHasHalfAnEvent() {
        // An effective denominator of 10 and counts of 0 and 10 are 0.5/11 and 10.5/11.
        List<ControlBreaks.Track> tracks = Stream.of(0.0, 0.0, 1.0)
                .map(later -> new PooledUnit(
                                "",
                                Series.ofCounts(vector(16, t -> t < 10 ? 0 : 10 * later), vector(16, t -> 10)),
                                Pools.SCALE,
                                IntStream.rangeClosed(1, 16).toArray(),
                                PooledUnit.NEVER,
                                0)
                        .track())
                .toList();
        assertThat(new ControlBreaks(tracks, 16, 11, Pools.CALIBRATION.controls)
                        .of(2, Timeline.numbered(1))
                        .orElseThrow()
                        .message())
                .contains("in about 11");
    }

    /**
     * Two units lie d on either side of their mean, and one ends after the change's own period. With noise of variance
     * v, maximum likelihood keeps the share 1 − v/d² of a lone value.
     */
    @Test
    void aNoisyDepartureIsShrunkByTheLikeliestVariance() {
        Composition.Row silent = new Composition.Row(1, 0, 0);
        double[] excess = Composition.of(
                List.of(
                        new Composition.Rows(1, List.of(new Composition.Row(0, 0.5, 16), silent)),
                        new Composition.Rows(1, List.of(new Composition.Row(0, -0.5, 16)))),
                2,
                1);
        assertThat(excess).containsExactly(new double[] {0, 0.5 * (1 - 1 / 16.0 / 0.25)}, within(1e-6));
        // The same holds for a slope, seen two periods on by units whose levels are known to be 0.
        Composition.Row level = new Composition.Row(0, 0, 1e9);
        double[] ofSlope = Composition.of(
                List.of(
                        new Composition.Rows(
                                1, List.of(level, new Composition.Row(2, 0.5, 16), new Composition.Row(4, 0, 0))),
                        new Composition.Rows(1, List.of(level, new Composition.Row(2, -0.5, 16)))),
                5,
                1);
        assertThat(ofSlope[4]).isCloseTo(2 * 0.5 * (1 - 1 / 16.0 / 0.25), within(1e-4));
    }

    @Test
    void aPoolsCurveIsItsCommonOneCarriedToTheAverage() {
        Pooling pooling = Pools.of(false);
        Mixture any = Pools.model(pooling).whole().of(new double[] {0, 0, 1});
        List<Double> asked = new ArrayList<>();
        Curve common = new Curve() {
            @Override
            public double at(int period, boolean counterfactual) {
                return counterfactual ? -2 : 0.5;
            }

            @Override
            public List<Mixture> errors(int[] periods, double[] fitted, double[] counterfactual) {
                asked.addAll(List.of(fitted[0], counterfactual[0]));
                return List.of(any);
            }

            @Override
            public Mixture linkDifference(int[] periods, double[] weights) {
                asked.add(weights[0]);
                return any;
            }
        };
        PooledCurve curve = new PooledCurve(common, pooling.share);
        DoubleUnaryOperator average = c -> pooling.share.at(22, c).link();
        assertThat(List.of(curve.at(22, false), curve.at(22, true)))
                .containsExactly(average.applyAsDouble(0.5), average.applyAsDouble(-2));
        assertThat(curve.errors(new int[] {22}, new double[] {2}, new double[] {3}))
                .containsExactly(any);
        assertThat(curve.linkDifference(new int[] {22}, new double[] {4})).isSameAs(any);
        double fitted = derivative(average, 0.5);
        double expected = derivative(average, -2);
        assertThat(Doubles.toArray(asked))
                .containsExactly(new double[] {2 * fitted, 3 * expected, 2 * (fitted + expected)}, within(1e-6));
    }

    @Test
    void aPeriodCountsAsItDoesInTheUnitsOwnAverages() {
        Pooling pooling = Pools.of(false);
        List<PooledUnit> units = pooling.selection.all;
        assertThat(pooling.periodWeights(period -> period > 18)[20])
                .isCloseTo(sum(5, i -> units.get(i).weight / (i == 2 ? 7 : 12)), within(1e-12));
        assertThat(List.of(pooling.hasUnchanged(), Pools.of(true).hasUnchanged()))
                .containsExactly(false, true);
        assertThat(Stream.of(false, true).map(Pools::of).map(PooledResponse::new))
                .extracting(Response::isCompared, Response::isRescaled)
                .containsExactly(tuple(false, true), tuple(true, false));
    }

    /** Nobody is seen in period 8, so all units stand in for it, each at its level. */
    @Test
    void unitsThatComeAndGoAreWarnedOfAndAGapIsBridged() {
        IntFunction<Pooling> joining = first -> {
            List<Site> sites = List.of(
                    Site.of("a", Draws.without(Draws.shares(1, 20, 0.02, t -> -1), 8)),
                    Site.of("b", Panels.during(Draws.without(Draws.shares(2, 20, 0.02, t -> 1), 8), first, 20)));
            Settings settings = new Settings(sites.get(0).series());
            settings.sites = sites;
            settings.interventions = List.of(13);
            return new Pooling(settings, Pools.CALIBRATION);
        };
        assertThat(joining.apply(1).notices()).isEmpty();
        Pooling late = joining.apply(4);
        assertThat(late.notices()).extracting(Notice::code).containsExactly("units_come_and_go");
        assertThat(late.share.at(8, 0.3).link()).isCloseTo(late.share.at(9, 0.3).link(), within(1e-12));
        assertThat(late.comparable().series.get(0).value(2)).isCloseTo(late.share.means[9], within(0.02));
    }

    /** A slip counts as twenty times the usual squared difference. */
    @Test
    void aSlipIsNotTakenForAUnitsNoise() {
        ToDoubleFunction<IntToDoubleFunction> excess = share -> UnitSizes.of(
                        List.of(new PooledUnit(
                                "",
                                Series.of(vector(41, share)),
                                Pools.SCALE,
                                IntStream.rangeClosed(1, 41).toArray(),
                                41,
                                0)),
                        Pools.CALIBRATION.pools)
                .get(0)
                .excess;

        double usual = 0.02 * 0.02 / 2;
        assertThat(excess.applyAsDouble(t -> t == 20 ? 0.9 : 0.49 + t % 2 * 0.02))
                .isCloseTo((37 + 2 * 20) * usual / 39 / 0.25, withinPercentage(3));
    }
}
