package org.mzoib.its.structural.pooling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.mzoib.its.reference.Calculus.expit;
import static org.mzoib.its.reference.Calculus.sum;
import static org.mzoib.its.reference.Calculus.vector;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.mzoib.api.Design;
import org.mzoib.api.Part;
import org.mzoib.inference.Background;
import org.mzoib.inference.Trend;
import org.mzoib.inference.background.Assumptions;
import org.mzoib.inference.background.Prediction;
import org.mzoib.inference.background.WorkingSeries;
import org.mzoib.its.Fixtures;

/** The two-way fit against its score equations, and the period effects that are made from it. */
class PeriodEffectsTest {
    private static final int NEVER = PooledUnit.NEVER;
    private static final int[] ALL = IntStream.rangeClosed(1, 8).toArray();
    private static final Assumptions ASSUMED =
            new Assumptions(Background.drifting(), Trend.AUTO, Double.NaN, Pools.CALIBRATION.background);

    private static double fitted(TwoWayFit fit, List<PooledUnit> units, int unit, int row) {
        return expit(fit.offset(unit, row) + fit.effects[units.get(unit).periods[row]]);
    }

    /** A unit that stays at 0 gets half an event at the usual rate, and so does a period in which all are at 0. */
    @Test
    void valuesAtABoundGetHalfAnEvent() {
        List<PooledUnit> units = List.of(
                Pools.exact(t -> t == 3 ? 0 : 0.1 + 0.01 * t, NEVER, 0.01, 1, ALL),
                Pools.exact(t -> t == 3 ? 0 : 0.3, NEVER, 0.02, 0.5, ALL),
                Pools.exact(t -> 0, NEVER, 0.5, 1, ALL));
        TwoWayFit fit = new TwoWayFit(units, 8, List.of());
        double cases = 8 * (100 + 50 + 2);
        double usual = (cases * sum(3, i -> sum(8, units.get(i)::value) / 8) / 3 + 0.5) / (cases + 1);
        for (int i = 0; i < 3; i++) {
            int unit = i;
            double added = 0.5 * units.get(i).excess / usual / 8;
            assertThat(sum(8, row -> fitted(fit, units, unit, row)))
                    .isCloseTo((sum(8, units.get(i)::value) + 8 * added * usual) / (1 + added), within(1e-5));
        }
        // The effects are held to a mean of 0, so each period's equation misses by the same Newton step.
        double plain = sum(3, i -> units.get(i).weight * expit(fit.offset(i, 0))) / 2.5;
        double added = 0.5 * sum(3, i -> Math.pow(units.get(i).weight / 2.5, 2) * units.get(i).excess) / plain;
        double[] steps = vector(
                8,
                row -> ((row == 2 ? 2.5 * added * plain / (1 + added) : 0)
                                + sum(
                                        3,
                                        i -> units.get(i).weight
                                                * (units.get(i).value(row) - fitted(fit, units, i, row))))
                        / sum(3, i -> units.get(i).weight * Pools.variance(fitted(fit, units, i, row))));
        assertThat(steps).containsExactly(vector(8, row -> steps[0]), within(1e-5));
        assertThat(sum(8, t -> fit.effects[t + 1])).isCloseTo(0, within(1e-9));
    }

    @Test
    void aCovariatesCoefficientSolvesItsWeightedScoreEquation() {
        List<PooledUnit> units = IntStream.range(0, 3)
                .mapToObj(i ->
                        Pools.exact(t -> expit(0.3 * i + Math.sin(t * (i + 1.0))), NEVER, 1e-9, 1.0 / (1 + i), ALL))
                .toList();
        double[][] x = IntStream.range(0, 3)
                .mapToObj(i -> vector(8, row -> 3 * Math.cos(row * (i + 2.0))))
                .toArray(double[][]::new);
        TwoWayFit fit = new TwoWayFit(units, 8, List.<double[][]>of(x));
        assertThat(sum(
                        3,
                        i -> units.get(i).weight
                                * sum(8, row -> x[i][row] * (units.get(i).value(row) - fitted(fit, units, i, row)))))
                .isCloseTo(0, within(1e-4));
    }

    @Test
    void aTrendOfTheUnitsThatWillChangeStaysOutOfTheEffects() {
        List<PooledUnit> units = List.of(
                Pools.exact(t -> expit(Math.sin(t)), NEVER, 1e-9, 1, ALL),
                Pools.exact(t -> expit(1 + Math.sin(t) + 0.1 * t), 6, 1e-9, 1, ALL));
        TwoWayFit fit = new TwoWayFit(units, 8, List.of());
        assertThat(vector(8, t -> fit.effects[t + 1] - fit.effects[1]))
                .containsExactly(vector(8, t -> Math.sin(t + 1) - Math.sin(1)), within(1e-4));
        assertThat(fit.offset(1, 7) - fit.offset(0, 0)).isCloseTo(1.3, within(1e-4));
    }

    /**
     * One unit is seen in periods 2, 3 and 6, and another in 8 and 9, so nothing links the two stretches. The effects
     * are 0.1 t² up to a constant.
     */
    private static final List<PooledUnit> APART = List.of(
            Pools.exact(t -> expit(0.1 * t * t - 2), NEVER, 1e-9, 1, 2, 3, 6),
            Pools.exact(t -> expit(0.1 * t * t - 7), NEVER, 1e-9, 1, 8, 9));

    @Test
    void effectsAreDrawnStraightThroughAGapAndLevelWhereNothingLinksThem() {
        PeriodEffects shared = new PeriodEffects(APART, new TwoWayFit(APART, 12, List.of()), ASSUMED, false);
        assertThat(vector(11, t -> shared.at(t + 1) - shared.at(2)))
                .containsExactly(new double[] {0, 0, 0.5, 1.4, 2.3, 3.2, 3.2, 3.2, 4.9, 4.9, 4.9}, within(1e-4));
        assertThat(shared.expected(1, 1)).isCloseTo(1.1, within(1e-4));
        assertThat(shared.expected(0, 2)).isCloseTo(1.6, within(1e-4));
        assertThat(shared.last()).isEqualTo(9);
    }

    /**
     * A step has the variance (0.5² + 2.7²/3 + 1.7²)/3. Periods 7 and 8 are not linked to those before, and none is
     * seen in 4 or 7.
     */
    @Test
    void unseenPeriodsAddTheVarianceOfAWalk() {
        PeriodEffects shared = new PeriodEffects(APART, new TwoWayFit(APART, 12, List.of()), ASSUMED, false);
        double[] weights = {0, 0, -1.5, 0, 0.3, 0, 0, 0.2, 0, 0.6, 0.4, 0, 0};
        assertThat(shared.unseen(weights))
                .isCloseTo((0.25 + 2.43 + 2.89) / 3 * (1.2 * 1.2 + 1 + 0.09 + 0.04), withinPercentage(0.01));
    }

    @Test
    void laterEffectsAreTheForecastOfTheKnownOnes() {
        List<PooledUnit> units = List.of(
                Pools.exact(t -> expit(0.05 * t + 0.1 * Math.sin(t * t)), NEVER, 0.001, 1, ALL),
                Pools.exact(t -> expit(0.05 * t - 2), NEVER, 0.004, 0.5, 3, 4, 5, 6, 7, 8));
        TwoWayFit fit = new TwoWayFit(units, 12, List.of());
        PeriodEffects shared = new PeriodEffects(units, fit, ASSUMED, true);
        double first = Pools.variance(expit(fit.offset(0, 0)));
        double second = Pools.variance(expit(fit.offset(1, 0)));
        double both = (0.001 * first + 0.25 * 0.004 * second) / Math.pow(first + 0.5 * second, 2);
        Prediction expected = new Prediction(
                WorkingSeries.gaussian(
                        Fixtures.SHARES,
                        ALL,
                        new double[8],
                        vector(8, t -> fit.effects[t + 1]),
                        vector(8, t -> t < 2 ? 0.001 / first : both),
                        0),
                Design.intercepts(8).with(Part.MEAN, "trend", vector(8, t -> t + 1)),
                ASSUMED,
                20);
        double[] path = expected.path(12, t -> t);
        assertThat(vector(4, t -> shared.at(9 + t))).containsExactly(path, within(1e-9));
        Prediction.Sum ahead = expected.sum();
        ahead.add(9, 0.3, 9, both);
        ahead.add(12, 0.7, 12, both);
        assertThat(shared.unseen(new double[] {0, 0, 0, 0, 0, 0, 0, 0, -1, 0.3, 0, 0, 0.7}))
                .isCloseTo(ahead.around(0.3 * path[0] + 0.7 * path[3]).variance(), withinPercentage(1e-6));
    }
}
