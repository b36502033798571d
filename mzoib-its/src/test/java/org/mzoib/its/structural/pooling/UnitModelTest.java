package org.mzoib.its.structural.pooling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.mzoib.its.reference.Calculus.assertClose;
import static org.mzoib.its.reference.Calculus.derivative;
import static org.mzoib.its.reference.Calculus.dot;
import static org.mzoib.its.reference.Calculus.expit;
import static org.mzoib.its.reference.Calculus.logit;
import static org.mzoib.its.reference.Calculus.sum;
import static org.mzoib.its.reference.Calculus.vector;

import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mzoib.api.Estimate;
import org.mzoib.its.EventEffect;
import org.mzoib.its.Series;
import org.mzoib.its.Site;
import org.mzoib.its.design.Settings;
import org.mzoib.its.structural.forecast.ForecastModel;

/** How each unit departs from the others, against the definitions of its parts. */
class UnitModelTest {
    private final Pooling common = Pools.of(false);
    private final Pooling staggered = Pools.of(true);
    private final UnitModel loaded = new UnitModel(common.selection, common.shared, period -> period != 7, true, true);
    private final UnitModel controlled =
            new UnitModel(staggered.selection, staggered.shared, period -> true, true, false);

    private static double mean(UnitModel model, int unit, int row) {
        return expit(model.shared.expected(unit, row));
    }

    private static Map<Integer, Double> steps(UnitModel model, int unit) {
        Map<Integer, Double> steps = new TreeMap<>();
        model.departures.get(unit).forEachStep(steps::put);
        return steps;
    }

    @Test
    void aDistanceIsInLogOddsForManyEventsAndLinearForFew() {
        assertThat(loaded.distance(0.6, 0.3, 1e-9)).isCloseTo(logit(0.6) - logit(0.3), within(1e-6));
        // Two expected events draw the value halfway to its mean.
        assertThat(loaded.distance(0.5, 0.9, 0.05)).isCloseTo(2 * (logit(0.7) - logit(0.9)), within(1e-9));
    }

    @Test
    void aUnitsInfluenceIsItsShareOfThePeriodsSlope() {
        IntToDoubleFunction slope = i -> controlled.units.get(i).showing * Pools.variance(mean(controlled, i, 14));
        assertThat(controlled.influence[3][14])
                .isCloseTo(slope.applyAsDouble(3) / sum(5, i -> slope.applyAsDouble(i + 1)), within(1e-12));
        assertThat(controlled.restored(4))
                .isCloseTo(1 / (1 - sum(26, row -> controlled.influence[4][row]) / 26), within(1e-12));
    }

    /** Ridge regression with a prior standard deviation of 0.5. Period 7 is set aside. */
    @ParameterizedTest
    @ValueSource(ints = {0, 1, 4})
    void aLoadingIsShrunkTowardOne(int index) {
        PooledUnit unit = loaded.units.get(index);
        int[] rows = unit.earlierRows().filter(row -> unit.periods[row] != 7).toArray();
        double centre = sum(rows.length, j -> loaded.shared.at(unit.periods[rows[j]])) / rows.length;
        double[] x = vector(rows.length, j -> loaded.shared.at(unit.periods[rows[j]]) - centre);
        double[] y = vector(
                rows.length,
                j -> loaded.distance(unit.value(rows[j]), mean(loaded, index, rows[j]), unit.noise(rows[j])));
        double residual = sum(rows.length, j -> Math.pow(y[j] - dot(x, y) / dot(x, x) * x[j], 2)) / (rows.length - 2);
        double beyondOne = dot(x, y) / (dot(x, x) + 4 * residual);
        assertThat(loaded.loadings[index]).isCloseTo(1 + beyondOne, within(1e-9));
        assertThat(Doubles.toArray(steps(loaded, index).values()))
                .containsExactly(
                        vector(rows.length - 1, j -> y[j + 1] - y[j] - beyondOne * (x[j + 1] - x[j])), within(1e-9));
        int later = unit.earlier + 2;
        assertThat(loaded.offset(index, later))
                .isCloseTo(
                        loaded.shared.offset(index, later)
                                - beyondOne * centre
                                + loaded.departures.get(index).forecast(unit.periods[later]),
                        within(1e-9));
        assertThat(controlled.loadings).containsOnly(1);
    }

    @Test
    void stepsThatAgreeRaiseTheVarianceOfASum() {
        double[] weights = {1, 0, 0, 0, -2};
        Map<Integer, Double> one = steps(loaded, 0);
        Map<Integer, Double> other = steps(loaded, 4);
        double products = one.keySet().stream()
                .mapToDouble(t -> -4 * one.get(t) * other.get(t))
                .sum();
        double squares = one.keySet().stream()
                .mapToDouble(t -> Math.pow(one.get(t), 2) + 4 * Math.pow(other.get(t), 2))
                .sum();
        assertThat(loaded.together(weights) + loaded.together(new double[] {1, 0, 0, 0, 2}))
                .isCloseTo(2 + Math.abs(products) / squares, within(1e-9));
    }

    /** The law of total variance over the unit's models, for its second later period alone. */
    @Test
    void aForecastsVarianceIncludesHowTheModelsDiffer() {
        PooledUnit unit = controlled.units.get(1);
        UnitResidualModel own = controlled.departures.get(1);
        double usual =
                Math.exp(sum(unit.earlier, row -> Math.log(unit.noise(row) / Pools.variance(mean(controlled, 1, row))))
                        / unit.earlier);
        double noise = unit.noise(unit.earlier + 1) / 0.21 / usual;
        double centre = own.mean(fit -> fit.forecast(2));
        assertThat(own.forecast(unit.periods[unit.earlier + 1])).isEqualTo(centre);
        assertThat(own.mean(fit -> 1)).isCloseTo(1, within(1e-12));
        assertThat(controlled.variance(1, row -> row == unit.earlier + 1 ? 3 : 0, row -> 0.3))
                .isCloseTo(
                        9
                                * own.mean(fit -> fit.variance(new int[] {2}, new double[] {1}, new double[] {noise})
                                        + Math.pow(fit.forecast(2) - centre, 2)),
                        withinPercentage(1e-6));
    }

    @Test
    void aSteadyBackgroundHasNoWalksAndAPoolWithoutControlsMore() {
        ToDoubleFunction<UnitModel> walks =
                model -> model.departures.get(0).mean(fit -> fit.state.isRandomWalk() ? 1 : 0);
        assertThat(walks.applyAsDouble(new UnitModel(common.selection, common.shared, period -> true, false, true)))
                .isZero();
        List<UnitResidualModel.Rows> rows = List.of(new UnitResidualModel.Rows(
                new int[] {1, 2, 3, 4, 5, 6}, vector(6, i -> 0.1 * Math.sin(i)), vector(6, i -> 0.01), 0));
        DoubleUnaryOperator odds = factor ->
                logit(UnitResidualModel.of(rows, factor, Pools.CALIBRATION.pools.wideStep, Pools.CALIBRATION.pools)
                        .get(0)
                        .mean(fit -> fit.state.isRandomWalk() ? 1 : 0));
        // Immaterial models are dropped, which moves the odds a little.
        assertThat(odds.applyAsDouble(4) - odds.applyAsDouble(1)).isCloseTo(Math.log(4), within(0.1));
        assertThat(walks.applyAsDouble(loaded))
                .isGreaterThan(walks.applyAsDouble(
                        new UnitModel(common.selection, common.shared, period -> period != 7, true, false)));
    }

    /**
     * With all of the variance binomial, a calm unit's noise is held at the binomial's, less what the period effects
     * took.
     */
    @Test
    void noUnitIsCalmerThanItsCounting() {
        List<Site> sites = IntStream.range(0, 2)
                .mapToObj(i ->
                        Site.of("u" + i, Series.ofCounts(vector(20, t -> 400 + (t + i) % 2), vector(20, t -> 1000))))
                .toList();
        Settings settings = new Settings(sites.get(0).series());
        settings.sites = sites;
        settings.interventions = List.of(13);
        Pooling anew = new Pooling(settings, Pools.CALIBRATION);
        UnitModel calm = new UnitModel(anew.selection, anew.shared, period -> true, false, false);
        PooledUnit unit = calm.units.get(0);
        assertThat(calm.departures.get(0).mean(fit -> fit.scale * fit.state.semivariance()))
                .isCloseTo(unit.counting(0) / 0.24 / 2, withinPercentage(1));
    }

    @Test
    void laterMeansMeetTheAverageAndMoveByTheirLoadings() {
        LaterRows rows = new LaterRows(loaded, false, 30, period -> 0.45);
        IntUnaryOperator row = i -> Ints.indexOf(loaded.units.get(i).periods, 22);
        IntToDoubleFunction weight = i -> loaded.units.get(i).weight;
        assertThat(sum(5, i -> weight.applyAsDouble(i) * (rows.mean(i, row.applyAsInt(i)) - 0.45)))
                .isCloseTo(0, within(1e-9));
        double[] common = vector(
                5,
                i -> (logit(rows.mean(i, row.applyAsInt(i))) - loaded.offset(i, row.applyAsInt(i)))
                        / loaded.loadings[i]);
        assertThat(common).containsExactly(vector(5, i -> common[0]), within(1e-8));
        double slope = derivative(
                c -> sum(
                        5,
                        i -> weight.applyAsDouble(i)
                                * expit(loaded.offset(i, row.applyAsInt(i)) + loaded.loadings[i] * c)),
                common[0]);
        assertThat(rows.slopes[22]).isCloseTo(slope, within(1e-7));
        assertThat(rows.influence(3, row.applyAsInt(3)))
                .isCloseTo(
                        weight.applyAsDouble(3) * Pools.variance(rows.mean(3, row.applyAsInt(3))) / slope,
                        within(1e-7));
        Composition.Row first = rows.departures(19).get(3).rows().get(3);
        PooledUnit small = loaded.units.get(3);
        assertThat(first.since()).isEqualTo(3);
        assertThat(first.precision())
                .isCloseTo(
                        Pools.variance(rows.mean(3, row.applyAsInt(3))) / small.noise(row.applyAsInt(3)), within(1e-9));
    }

    /** Each unit that shows a period adds its noise and its state's shocks, by the square of its influence. */
    @Test
    void theControlsErrorIsThatOfTheirWeightedDepartures() {
        double[] weights = vector(31, t -> t == 9 ? -0.6 : t == 11 ? -0.4 : t == 20 ? 0.3 : t == 24 ? 0.7 : 0);
        ToDoubleBiFunction<Integer, ToDoubleFunction<UnitStateFit>> shown = (t, part) -> sum(
                6,
                i -> t > controlled.units.get(i).earlier
                        ? 0
                        : controlled.restored(i)
                                * Math.pow(controlled.influence[i][t - 1], 2)
                                * controlled.departures.get(i).mean(fit -> fit.scale * part.applyAsDouble(fit)));
        double expected = sum(
                30,
                s -> shown.applyAsDouble(
                        s + 1,
                        fit -> Math.pow(weights[s + 1], 2)
                                + fit.state.shockVariance()
                                        * Math.pow(
                                                sum(
                                                        30 - s,
                                                        ahead -> weights[s + 1 + ahead]
                                                                * Math.pow(fit.state.persistence(), ahead)),
                                                2)));
        ControlError error = new ControlError(controlled);
        assertThat(error.variance(weights, false)).isCloseTo(expected, withinPercentage(1e-6));
        double[] beyond = vector(31, t -> t == 9 ? -1 : t == 29 ? 1 : 0);
        assertThat(error.variance(beyond, true) - error.variance(beyond, false))
                .isPositive()
                .isCloseTo(controlled.shared.unseen(beyond), withinPercentage(1e-6));
    }

    /** A unit's earlier variance is drawn toward its model's by four rows. */
    @Test
    void theEventStudysEarlierIntervalsAreThoseOfTheDepartures() {
        int change = staggered.selection.firstChange;
        int period = change - 3;
        IntToDoubleFunction square = i -> {
            PooledUnit unit = controlled.units.get(i);
            double own = sum(
                    unit.earlier,
                    row -> Math.pow(
                            controlled.distance(unit.value(row), mean(controlled, i, row), unit.noise(row)), 2));
            return controlled.restored(i)
                    * (own + 4 * controlled.departures.get(i).mean(fit -> fit.scale * fit.state.semivariance()))
                    / (unit.earlier + 3);
        };
        double variance = sum(4, i -> {
            int row = controlled.units.get(i).earlier - 3;
            double background = sum(
                    6,
                    j -> row < controlled.units.get(j).earlier
                            ? Math.pow(controlled.influence[j][row], 2) * square.applyAsDouble(j)
                            : 0);
            return Math.pow(
                            controlled.units.get(i).weight
                                    / staggered.share.weights[period]
                                    * Pools.variance(mean(controlled, i, row)),
                            2)
                    * (square.applyAsDouble(i) + background);
        });
        Estimate found = EventStudy.of(staggered, Pools.model(staggered), change)
                .get(period - 1)
                .difference();
        assertThat(found.upper() - found.value()).isCloseTo(1.959964 * Math.sqrt(variance), withinPercentage(1e-3));
        assertThat(found.value() - found.lower()).isCloseTo(1.959964 * Math.sqrt(variance), withinPercentage(1e-3));
    }

    /** Tables give 2.1199 for t on 16 degrees of freedom. */
    @Test
    void withoutControlsTheyAreThoseOfTheScatterAroundTheCourse() {
        ForecastModel model = Pools.model(common);
        IntToDoubleFunction residual =
                period -> common.share.means[period] - model.effects().smoothed(period);
        double scale = Math.max(
                sum(18, t -> Math.pow(residual.applyAsDouble(t + 1), 2) * common.share.cases[t + 1]) / 16,
                Pools.variance(model.effects().smoothed(10)));
        List<EventEffect> study = EventStudy.of(common, model, 19);
        double reach = 2.1199 * Math.sqrt(scale / common.share.cases[10]);
        assertClose(
                study.get(9).difference(),
                new Estimate(
                        residual.applyAsDouble(10),
                        residual.applyAsDouble(10) - reach,
                        residual.applyAsDouble(10) + reach),
                1e-5);
        assertThat(study.get(18).difference())
                .isEqualTo(model.effectsWithoutSampling()
                        .over(new int[] {19}, each -> 1)
                        .difference());
    }

    /**
     * A single row has no noise of its own, so it takes that of the units which have. Their steps of 0.4 have a
     * variance of 2 × 0.08.
     */
    @Test
    void aUnitWithOneRowIsAsRoughAsTheOthers() {
        UnitResidualModel.Rows rough = new UnitResidualModel.Rows(
                new int[] {1, 2, 3, 4}, new double[] {1, 1.4, 1, 1.4}, new double[] {0.01, 0.04, 0.01, 0.04}, 0);
        assertThat(rough.roughness()).isCloseTo(0.16 / 0.05, within(1e-9));
        UnitResidualModel single = UnitResidualModel.of(
                        List.of(
                                rough,
                                new UnitResidualModel.Rows(new int[] {1}, new double[] {0}, new double[] {0.001}, 0)),
                        1,
                        Pools.CALIBRATION.pools.wideStep,
                        Pools.CALIBRATION.pools)
                .get(1);
        assertThat(single.mean(fit -> fit.scale * fit.state.semivariance()))
                .isCloseTo(0.001 * 0.16 / 0.05, within(1e-9));
    }
}
