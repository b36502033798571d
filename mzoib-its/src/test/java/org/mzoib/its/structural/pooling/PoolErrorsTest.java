package org.mzoib.its.structural.pooling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.mzoib.its.reference.Calculus.assertClose;
import static org.mzoib.its.reference.Calculus.dot;
import static org.mzoib.its.reference.Calculus.expit;
import static org.mzoib.its.reference.Calculus.sum;
import static org.mzoib.its.reference.Calculus.vector;

import com.google.common.primitives.Ints;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.statistics.distribution.TDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mzoib.api.Estimate;
import org.mzoib.api.WeightedPeriods;
import org.mzoib.core.internal.Median;
import org.mzoib.inference.background.Mixture;
import org.mzoib.its.Effect;
import org.mzoib.its.Its;
import org.mzoib.its.ItsResult;
import org.mzoib.its.Pooled;
import org.mzoib.its.Series;
import org.mzoib.its.internal.MethodDescription;
import org.mzoib.its.structural.forecast.ForecastModel;
import org.mzoib.its.structural.model.Response;

/** A pool's variances and its units' intervals, against the formulas of the manual and of their sources. */
class PoolErrorsTest {
    private static final double Z = 1.959964;

    private static double t(double freedom) {
        return TDistribution.of(freedom).inverseSurvivalProbability(0.025);
    }

    private static double reach(Estimate estimate) {
        return estimate.upper() - estimate.value();
    }

    private static double row(PooledUnit unit, int period, IntToDoubleFunction value) {
        return unit.laterRows()
                .filter(row -> unit.pooled(row) == period)
                .mapToDouble(value)
                .sum();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theVariancesOfAForecastAreTheUnitsOwn(boolean staggered) {
        Pooling pooling = Pools.of(staggered);
        int change = pooling.selection.firstChange;
        int length = pooling.selection.length;
        UnitModel model = new UnitModel(pooling.selection, pooling.shared, period -> true, true, false);
        double recent = staggered ? 0 : sum(change - 1, t -> pooling.shared.at(t + 1)) / (change - 1);
        LaterRows before = new LaterRows(
                model,
                staggered,
                length,
                period -> expit(
                        pooling.share.at(period, pooling.share.centre + recent).link()));
        LaterRows seen = new LaterRows(model, staggered, length, period -> pooling.share.means[period]);
        double[] weights = vector(length + 1, period -> period == change + 1 ? 0.4 : period == change + 4 ? 0.6 : 0);
        int count = staggered ? 4 : 5;
        IntFunction<IntToDoubleFunction> weight =
                i -> row -> weights[model.units.get(i).pooled(row)] * before.influence(i, row);
        double[] shares = vector(
                count,
                i -> model.units.get(i).laterRows().mapToDouble(weight.apply(i)).sum());
        double[] results = vector(
                count,
                i -> sum(
                        length + 1,
                        period -> row(
                                model.units.get(i),
                                period,
                                row -> weights[period]
                                        * model.units.get(i).weight
                                        * seen.residual(i, row)
                                        / before.slopes[period])));

        PanelErrors.Variances found = new PanelErrors(pooling, period -> true, true).ofForecast(weights);
        assertThat(found.squares()).isCloseTo(dot(shares, shares), withinPercentage(1e-6));
        assertThat(found.within())
                .isCloseTo(
                        sum(
                                count,
                                i -> model.restored(i)
                                        * model.variance(i, weight.apply(i), row -> before.mean(i, row))),
                        withinPercentage(1e-6));
        assertThat(found.between())
                .isCloseTo(sum(count, i -> results[i] * results[i] / (1 - shares[i])), withinPercentage(1e-6));

        // Each unit's baseline is Muth's (1960) exponential mean of its earlier rows, whose gain K solves K² = q(1 −
        // K).
        double q = Median.of(vector(
                model.units.size(),
                i -> model.departures
                                .get(i)
                                .mean(fit -> fit.state.persistence() == 1 ? fit.scale * fit.state.shockVariance() : 0)
                        / model.departures.get(i).mean(fit -> fit.scale)));
        double kept = 1 - (Math.sqrt(q * q + 4 * q) - q) / 2;
        double[] calendar = vector(
                31,
                period -> sum(count, i -> {
                    PooledUnit unit = model.units.get(i);
                    int row = Ints.indexOf(unit.periods, period);
                    return row < 0
                            ? 0
                            : row >= unit.earlier
                                    ? weight.apply(i).applyAsDouble(row)
                                    : -shares[i]
                                            * Math.pow(kept, unit.earlier - 1 - row)
                                            * (1 - kept)
                                            / (1 - Math.pow(kept, unit.earlier));
                }));
        assertThat(found.controls())
                .isCloseTo(staggered ? new ControlError(model).variance(calendar, true) : 0, within(1e-10));
    }

    @Test
    void noErrorIsSmallerThanTheUnitsShow() {
        Pooling pooling = Pools.of(true);
        int period = pooling.selection.firstChange + 2;
        PanelErrors errors = new PanelErrors(pooling, each -> true, true);
        PanelErrors.Variances found =
                errors.ofForecast(vector(pooling.selection.length + 1, each -> each == period ? 1 : 0));
        Mixture exact = Pools.model(pooling)
                .whole()
                .of(new double[Pools.model(pooling).whole().terms.size()]);
        PooledResponse response = new PooledResponse(pooling);
        List<Response.Weight> weights = List.of(new Response.Weight(period, 1));
        double floor = found.within() + found.controls();
        assertThat(response.withoutSampling()
                        .widenForecast(weights, exact, true)
                        .error()
                        .variance())
                .isCloseTo(floor, withinPercentage(0.01));
        Response.Widened sampled = response.widenForecast(weights, exact, true);
        assertThat(sampled.error().variance()).isCloseTo(found.between() + found.controls(), withinPercentage(0.01));
        assertThat(sampled.sampling()).isCloseTo(1 - floor / sampled.error().variance(), within(1e-4));

        List<IntToDoubleFunction> step = List.of(each -> each >= pooling.selection.firstChange ? 1 : 0);
        PanelErrors.Variances ofStep = errors.ofSizes(
                IntStream.rangeClosed(pooling.selection.firstChange, pooling.selection.length)
                        .toArray(),
                step,
                new double[] {1});
        double ratio = Pools.variance(pooling.share.mean(pooling.selection.firstChange - 1))
                / Pools.variance(pooling.share.mean(pooling.selection.length));
        assertThat(response.leastVariance(step, true))
                .isCloseTo(Math.min(1, ratio) * (ofStep.within() + ofStep.controls()), withinPercentage(0.01));
    }

    @Test
    void theAverageShareHasItsUnitsCasesAndSlope() {
        Pooling pooling = Pools.of(false);
        List<PooledUnit> units = pooling.selection.all;
        UnitAverage share = pooling.share;
        IntUnaryOperator row = i -> Ints.indexOf(units.get(i).periods, 10);
        double total = sum(5, i -> units.get(i).weight);
        assertThat(share.cases[10])
                .isCloseTo(
                        total
                                * total
                                / sum(
                                        5,
                                        i -> Math.pow(units.get(i).weight, 2)
                                                * units.get(i).noise(row.applyAsInt(i))),
                        withinPercentage(1e-6));
        assertThat(share.mean(2))
                .isCloseTo(
                        (0.5 + share.cases[1] * share.means[1] + share.cases[2] * share.means[2])
                                / (1 + share.cases[1] + share.cases[2]),
                        within(1e-12));
        assertThat(expit(share.at(10, share.centre + 0.4).link()))
                .isCloseTo(
                        sum(5, i -> units.get(i).weight * expit(pooling.shared.offset(i, 0) + 0.4)) / total,
                        within(1e-9));

        assertThat(new PooledResponse(pooling).without(10, 0.2, 0.5))
                .isCloseTo(share.at(10, share.value(10, 0.2) - 0.5).link(), within(1e-9));
    }

    /** The units' later rows, beside the pool's own forecast. */
    private static LaterRows laterRows(Pooling pooling, ForecastModel pooled, UnitModel model) {
        return new LaterRows(
                model,
                pooling.selection.staggered,
                pooling.selection.length,
                period -> period < pooling.selection.firstChange
                        ? pooling.share.observedMeans[period]
                        : pooling.share.ofObserved(
                                period, pooled.effectsWithoutSampling().expected(period)));
    }

    /** How far the observed units' counterfactual moves with that of all, by a central difference. */
    private static double ofObservedSlope(Pooling pooling, ForecastModel pooled, int period) {
        double mean = pooled.effectsWithoutSampling().expected(period);
        return (pooling.share.ofObserved(period, mean + 1e-4) - pooling.share.ofObserved(period, mean - 1e-4)) / 2e-4;
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aUnitsIntervalJoinsThePoolsErrorAndItsOwn(boolean staggered) {
        Pooling pooling = Pools.of(staggered);
        ForecastModel pooled = Pools.model(pooling);
        int change = pooling.selection.firstChange;
        UnitModel model = new UnitModel(pooling.selection, pooling.shared, period -> true, true, !staggered);
        LaterRows expected = laterRows(pooling, pooled, model);
        for (int index : new int[] {1, 2}) {
            PooledUnit unit = model.units.get(index);
            int[] rows = unit.laterRows().toArray();
            double share = 1.0 / rows.length;
            double seen = share * sum(rows.length, j -> unit.value(rows[j]));
            IntToDoubleFunction slope = row -> Pools.variance(expected.mean(index, row));
            double variance =
                    model.variance(index, row -> share * slope.applyAsDouble(row), row -> expected.mean(index, row))
                            + share
                                    * share
                                    * sum(
                                            rows.length,
                                            j -> unit.noise(rows[j])
                                                    * Math.max(0, Pools.variance(seen) - slope.applyAsDouble(rows[j])));
            double follows = share
                    * sum(
                            rows.length,
                            j -> model.loadings[index]
                                    * slope.applyAsDouble(rows[j])
                                    * pooling.share.weights[unit.pooled(rows[j])]
                                    * ofObservedSlope(pooling, pooled, unit.pooled(rows[j]))
                                    / expected.slopes[unit.pooled(rows[j])]);
            Estimate ofPool = pooled.effectsWithoutSampling()
                    .over(unit.laterRows().map(unit::pooled).toArray(), period -> share)
                    .difference();

            UnitEffects.Own own =
                    new UnitEffects(pooling, pooled, change).units().get(index);
            assertThat(own.variance()).isCloseTo(variance, withinPercentage(1e-6));
            assertThat(own.expected())
                    .isCloseTo(share * sum(rows.length, j -> expected.mean(index, rows[j])), within(1e-12));
            assertThat(reach(own.difference()))
                    .isCloseTo(
                            Math.hypot(follows * reach(ofPool), t(4 + (unit.earlier - 1) / 8.0) * Math.sqrt(variance)),
                            withinPercentage(1e-4));
        }
    }

    /**
     * In one period the events' error is the pool's, and that of each unit's cases beyond its share of the pooled
     * series. Without controls the two add up.
     */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theIntervalOfEventsAllowsForUnequalUnits(boolean staggered) {
        Pooling pooling = Pools.of(staggered);
        ForecastModel pooled = Pools.model(pooling);
        int change = pooling.selection.firstChange;
        int period = change + 2;
        int count = staggered ? 4 : 5;
        UnitModel model = new UnitModel(pooling.selection, pooling.shared, each -> true, true, !staggered);
        LaterRows expected = laterRows(pooling, pooled, model);
        IntUnaryOperator row = i -> model.units.get(i).earlier + 2;
        double[] cases = vector(count, i -> 1 / model.units.get(i).counting(row.applyAsInt(i)));
        double[] slopes = vector(count, i -> Pools.variance(expected.mean(i, row.applyAsInt(i))));
        double onPool = sum(count, i -> cases[i] * slopes[i] * model.loadings[i])
                * pooling.share.weights[period]
                / expected.slopes[period];
        double[] extra =
                vector(count, i -> cases[i] - onPool * model.units.get(i).weight / pooling.share.weights[period]);
        double squares = sum(count, i -> {
            PooledUnit unit = model.units.get(i);
            double seen = Pools.variance(
                    unit.laterRows().mapToDouble(unit::value).average().orElseThrow());
            return Math.pow(t(4 + (unit.earlier - 1) / 8.0) * extra[i], 2)
                    * model.restored(i)
                    * (model.variance(
                                    i,
                                    each -> each == row.applyAsInt(i) ? slopes[i] : 0,
                                    each -> expected.mean(i, each))
                            + unit.noise(row.applyAsInt(i)) * Math.max(0, seen - slopes[i]));
        });
        double beyond = Math.sqrt(squares
                * model.together(vector(model.units.size(), i -> i < count ? extra[i] * slopes[i] : 0)));
        Estimate ofPool = pooled.effectsWithoutSampling()
                .over(new int[] {period}, each -> onPool)
                .difference();

        Estimate events = new UnitEffects(pooling, pooled, change)
                .eventsGained(each -> each == period)
                .orElseThrow();
        assertThat(events.value())
                .isCloseTo(sum(count, i -> cases[i] * expected.residual(i, row.applyAsInt(i))), within(1e-8));
        assertThat(Math.pow(reach(events), 2))
                .isCloseTo(
                        Math.pow(reach(ofPool), 2)
                                + beyond * beyond
                                + (staggered ? 0 : beyond * (ofPool.upper() - ofPool.lower())),
                        withinPercentage(1e-3));
    }

    /**
     * The pool's effect is given, so that the likelihood's estimate is the larger where it lies far from the units'
     * mean, and else the moments'.
     */
    @ParameterizedTest
    @ValueSource(doubles = {0, 0.15})
    void theSpreadAndTheShrunkenEffectsFollowTheirFormulas(double apart) {
        Pooling pooling = Pools.of(false);
        ForecastModel pooled = Pools.model(pooling);
        UnitEffects effects = new UnitEffects(pooling, pooled, 19);
        List<UnitEffects.Own> units = effects.units();
        double total = sum(5, i -> units.get(i).unit().weight);
        double[] w = vector(5, i -> units.get(i).unit().weight / total);
        double[] d = vector(5, i -> units.get(i).difference().value());
        double centre = dot(w, d) + apart;
        Estimate pool = new Estimate(centre, centre - 0.02, centre + 0.03);
        double moments = sum(
                        5,
                        i -> w[i]
                                * w[i]
                                / (1 - w[i])
                                * (Math.pow(d[i] - dot(w, d), 2) - units.get(i).variance()))
                / dot(w, w);
        double likeliest = new BrentSolver(1e-14)
                .solve(
                        200,
                        psi -> sum(
                                5,
                                i -> (Math.pow(d[i] - centre, 2) - units.get(i).variance() - psi)
                                        / Math.pow(psi + units.get(i).variance(), 2)),
                        0,
                        1);
        double psi = Math.max(moments, likeliest);
        double freedom = Math.rint(1 / dot(w, w)) - 1;

        Pooled found =
                new RandomEffects(pooling, effects, pool).describe(pooled, pooled.fits.design, Estimate.UNKNOWN, pool);
        assertThat(found.difference().standardDeviation()).isCloseTo(Math.sqrt(psi), withinPercentage(0.01));
        assertThat(centre - found.difference().newUnit().lower())
                .isCloseTo(Math.hypot(0.02, t(freedom - 1) * Math.sqrt(psi)), withinPercentage(0.01));
        for (int i = 0; i < 5; i++) {
            UnitEffects.Own own = units.get(i);
            double kept = psi / (psi + own.variance());
            double morris = kept * own.variance() + 2 * Math.pow((1 - kept) * (d[i] - centre), 2) / (freedom - 1);
            double value = centre + kept * (d[i] - centre);
            assertThat(found.units().get(i).weight()).isCloseTo(w[i], within(1e-12));
            assertClose(
                    found.units().get(i).shrunken(),
                    new Estimate(
                            value,
                            value
                                    - Math.hypot(
                                            kept
                                                            * (own.shared().value()
                                                                    - own.shared()
                                                                            .lower())
                                                    + (1 - kept) * 0.02,
                                            Z * Math.sqrt(morris)),
                            value + Math.hypot(kept * reach(own.shared()) + (1 - kept) * 0.03, Z * Math.sqrt(morris))),
                    1e-5);
        }
    }

    /** In a ragged pool a stretch's effect is the mean of the units' own, and the other figures follow from it. */
    @Test
    void theEffectOverSomePeriodsIsThatOfTheUnits() {
        ItsResult result = Its.pooled(Pools.commonSites())
                .intervention(19)
                .effectOver(23, 27)
                .run();
        List<Pooled.Unit> units = result.pooled().orElseThrow().units();
        double observed = sum(
                5,
                i -> units.get(i).weight()
                        * IntStream.rangeClosed(23, i == 2 ? 25 : 27)
                                .mapToDouble(Pools.commonSites().get(i).series()::value)
                                .average()
                                .orElseThrow());
        Effect effect = result.headlineEffect().effect();
        assertThat(result.headlineEffect().observed()).isCloseTo(observed, within(1e-12));
        assertClose(
                effect.counterfactual(),
                new Estimate(
                        observed - effect.difference().value(),
                        observed - effect.difference().upper(),
                        observed - effect.difference().lower()),
                1e-12);
        assertThat(effect.fitted().value()).isCloseTo(observed, within(1e-9));
        assertThat(effect.ratio().value())
                .isCloseTo(observed / effect.counterfactual().value(), within(1e-12));
        assertThat(result.fit().description())
                .startsWith("The series was the weighted mean of 5 units' proportions. Units were weighted equally");
    }

    @Test
    void aStaggeredPoolAnswersForEachUnitsOwnPeriods() {
        ItsResult result = Its.pooled(Pools.staggeredSites()).run();
        assertClose(
                result.fit()
                        .difference(WeightedPeriods.of(new int[] {0, 1}, new int[] {15, 18}, new double[] {0.5, 0.5})),
                Pools.model(Pools.of(true))
                        .effects()
                        .over(new int[] {result.changePoint() + 2}, period -> 1)
                        .difference(),
                1e-12);
        assertThat(result.fit().description())
                .startsWith(
                        "The series was the weighted mean of 4 units' proportions, by time since each unit's change at period 0, less period effects estimated from units that had not changed (Borusyak, Jaravel and Spiess 2024).");
        assertThat(MethodDescription.of(result.fit()).expectation())
                .isEqualTo("had they moved as the unchanged units did");
    }

    /**
     * Differences of 0.1 at shares near a half give a variance of 0.005 over p(1 − p), of which 100 cases explain a
     * half.
     */
    @Test
    void aUnitsExcessVarianceComesFromItsDifferences() {
        Series series = Series.ofCounts(vector(20, t -> t % 2 == 0 ? 45 : 55), vector(20, t -> 100));
        PooledUnit unit = UnitSizes.of(
                        List.of(new PooledUnit(
                                "",
                                series,
                                Pools.SCALE,
                                IntStream.rangeClosed(1, 20).toArray(),
                                10,
                                0)),
                        Pools.CALIBRATION.pools)
                .get(0);
        assertThat(unit.excess).isCloseTo(0.01, withinPercentage(3));
    }
}
