package org.mzoib.its.structural.controls;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.mzoib.its.reference.Calculus.assertClose;
import static org.mzoib.its.reference.Calculus.dot;
import static org.mzoib.its.reference.Calculus.sum;
import static org.mzoib.its.reference.Calculus.vector;
import static org.mzoib.its.reference.Segments.residual;
import static org.mzoib.its.reference.Segments.rowOf;

import com.google.common.math.Quantiles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mzoib.api.Estimate;
import org.mzoib.api.NotEstimableException;
import org.mzoib.api.Notice;
import org.mzoib.api.Term;
import org.mzoib.core.Margin;
import org.mzoib.inference.Background;
import org.mzoib.inference.Criterion;
import org.mzoib.inference.Trend;
import org.mzoib.inference.background.Linearization;
import org.mzoib.inference.background.Mixture;
import org.mzoib.inference.background.WorkingSeries;
import org.mzoib.its.Fixtures;
import org.mzoib.its.Impact;
import org.mzoib.its.Its;
import org.mzoib.its.ItsResult;
import org.mzoib.its.SearchPoint;
import org.mzoib.its.Series;
import org.mzoib.its.reference.Calculus;
import org.mzoib.its.reference.Draws;
import org.mzoib.its.reference.Ellipse;
import org.mzoib.its.reference.ExpectedCurve;
import org.mzoib.its.reference.ExpectedSeries;
import org.mzoib.its.reference.Segments;
import org.mzoib.its.structural.StructuralMethod;

/**
 * An analysis with controls against docs/controls-and-pools.md, written out. Working series and posteriors are taken as
 * given.
 */
class ControlsTest {
    private static final int LENGTH = 28;
    private static final IntToDoubleFunction DRIFT = Draws.walk(1, 0.15);
    private static final Series TREATED = Draws.without(draw(1, 0.3, 0.1, 0.6), 3, 22);
    /** Each has gaps of its own, one of them at an end, and all miss period 9. */
    private static final List<Series> CONTROLS = List.of(
            Draws.without(draw(2, -0.4, 0.08, 0.1), 1, 9, 18),
            Draws.without(draw(3, 0.9, 0.3, -0.2), 5, 6, 9, 28),
            Draws.without(draw(4, 0, 0.15, 0), 9, 14));

    private static Series draw(long seed, double baseline, double noise, double change) {
        return Draws.shares(
                seed, LENGTH, noise, t -> baseline + DRIFT.applyAsDouble(t) + Draws.effect(t, 15, change, change / 20));
    }

    private static Its controlled(Series treated, List<Series> controls) {
        Its its = Its.of(treated);
        for (int i = 0; i < controls.size(); i++) {
            its = its.control("c" + i, controls.get(i));
        }
        return its;
    }

    private record Case(
            String name,
            Series treated,
            List<Series> controls,
            List<Segments> candidates,
            double season,
            UnaryOperator<Its> settings) {
        ItsResult run() {
            return settings.apply(controlled(treated, controls)).keepUnusual().run();
        }

        @Override
        public String toString() {
            return name;
        }
    }

    private static Case given(String name, Series treated, List<Series> controls) {
        return new Case(name, treated, controls, List.of(Segments.at(15)), Double.NaN, its -> its.intervention(15));
    }

    static Stream<Case> cases() {
        return Stream.of(
                given("shares with gaps", TREATED, CONTROLS),
                // The drift cancels and leaves less than binomial noise, so the binomial floor sets the intervals.
                given(
                        "counts",
                        Draws.counts(draw(1, 0.3, 0.01, 0.6), t -> 300),
                        List.of(
                                Draws.counts(draw(2, -0.4, 0.01, 0), t -> 900 + 20 * t),
                                Draws.without(Draws.counts(draw(3, 0.5, 0.01, 0), t -> 60), 7, 20))),
                new Case(
                        "a harmonic",
                        TREATED,
                        CONTROLS,
                        List.of(Segments.at(15).withHarmonic()),
                        12,
                        its -> its.intervention(15).seasonLength(12).season(1)),
                new Case(
                        "a searched date",
                        TREATED,
                        CONTROLS,
                        IntStream.rangeClosed(12, 16).mapToObj(Segments::at).toList(),
                        Double.NaN,
                        its -> its.changeWindow(12, 16)));
    }

    private static final class Expected implements ExpectedCurve {
        final double[] weights;
        final int[] periods;
        final ExpectedSeries difference;
        final ExpectedSeries controls;
        final WorkingSeries mean;
        private final ExpectedSeries alone;
        private final Segments middle;
        private final List<Linearization> fits;
        private final List<WorkingSeries> each;

        Expected(Case given, Background assumed) {
            Background background = assumed.withSeason(given.season);
            middle = given.candidates.get(given.candidates.size() / 2);
            fits = given.controls.stream()
                    .map(control -> Segments.linearized(control, List.of(middle), given.season))
                    .toList();
            each = fits.stream().map(fit -> fit.series).toList();
            WorkingSeries whole = Segments.linearized(given.treated, List.of(middle), given.season).series;
            int firstChange = given.candidates.get(0).change();
            double[] misses = vector(each.size(), i -> miss(whole, each.get(i), firstChange));
            double usual = Quantiles.median().compute(misses);
            int[] earlier = IntStream.range(1, firstChange)
                    .filter(given.treated::isObserved)
                    .toArray();
            double scatter = Arrays.stream(earlier)
                    .mapToDouble(t -> Math.pow(residual(whole, t), 2))
                    .average()
                    .orElseThrow();
            double own = earlier.length - 2;
            double[] inverses = vector(
                    each.size(),
                    i -> 1
                            / ((own * misses[i] + 4 * usual) / (own + 4)
                                    + Arrays.stream(each.get(i).noise).average().orElseThrow())
                            / (misses[i] < scatter / 2
                                    ? 1
                                    : Math.max(1, magnified(given.treated, given.controls.get(i), firstChange))));
            weights = vector(
                    each.size(), i -> inverses[i] / Arrays.stream(inverses).sum());

            Series compared = Draws.without(
                    given.treated,
                    IntStream.rangeClosed(1, LENGTH)
                            .filter(t -> each.stream().allMatch(control -> rowOf(control, t) < 0))
                            .toArray());
            periods = Segments.observed(compared);
            mean = mean();
            difference = new ExpectedSeries(
                    Segments.working(compared, given.candidates, given.season).minus(mean),
                    given.candidates,
                    background);
            controls = new ExpectedSeries(mean, List.of(difference.chosen.lineAlone()), background);
            alone = curveOf(compared, difference.chosen, background);
        }

        /** A control's noise plus its mean square miss. */
        private static double miss(WorkingSeries treated, WorkingSeries control, int change) {
            double[] misses = IntStream.range(1, change)
                    .filter(t -> rowOf(treated, t) >= 0 && rowOf(control, t) >= 0)
                    .mapToDouble(t -> residual(treated, t) - residual(control, t))
                    .toArray();

            return dot(misses, misses) / misses.length;
        }

        /**
         * The points that the control's change in odds would make in the treated series, over those that it made in
         * itself.
         */
        private static double magnified(Series treated, Series control, int change) {
            double own = mean(treated, 1, change);
            double before = mean(control, 1, change);
            double after = mean(control, change, control.length() + 1);
            double odds = own / (1 - own) * after / (1 - after) * (1 - before) / before;
            return (odds / (1 + odds) - own) / (after - before);
        }

        private static double mean(Series series, int from, int until) {
            return IntStream.range(from, until)
                    .filter(series::isObserved)
                    .mapToDouble(series::value)
                    .average()
                    .orElseThrow();
        }

        private double line(int control, int period) {
            return dot(middle.lineAlone().row(period), fits.get(control).coefficients);
        }

        /** Weighted least squares on a level for each control and an effect for each period; the levels average 0. */
        private double[] levels() {
            int count = each.size();
            List<double[]> rows = new ArrayList<>();
            List<Double> values = new ArrayList<>();
            for (int i = 0; i < count; i++) {
                for (int t : each.get(i).periods) {
                    double[] row = new double[count + LENGTH];
                    row[i] = row[count + t - 1] = Math.sqrt(weights[i]);
                    rows.add(row);
                    values.add(row[i] * (line(i, t) + residual(each.get(i), t)));
                }
            }
            rows.add(Arrays.copyOf(weights, count + LENGTH));
            values.add(0.0);
            return new SingularValueDecomposition(MatrixUtils.createRealMatrix(rows.toArray(double[][]::new)))
                    .getSolver()
                    .solve(new ArrayRealVector(vector(values.size(), values::get)))
                    .toArray();
        }

        private WorkingSeries mean() {
            int count = each.size();
            double[] levels = levels();
            double[] lines = new double[periods.length];
            double[] values = new double[periods.length];
            double[] noise = new double[periods.length];
            for (int row = 0; row < periods.length; row++) {
                int t = periods[row];
                double[] present = vector(count, i -> rowOf(each.get(i), t) < 0 ? 0 : weights[i]);

                for (int i = 0; i < count; i++) {
                    double share = present[i] / Arrays.stream(present).sum();
                    if (share > 0) {
                        lines[row] += share * (line(i, t) - levels[i]);
                        values[row] += share * (line(i, t) + residual(each.get(i), t) - levels[i]);
                        noise[row] += share * share * each.get(i).noise[rowOf(each.get(i), t)];
                    }
                }
            }
            double[] variances =
                    vector(count, i -> Math.pow(weights[i], 2) / each.get(i).precision());
            return WorkingSeries.gaussian(
                    Fixtures.SHARES,
                    periods,
                    lines,
                    values,
                    noise,
                    sum(count, i -> variances[i] * each.get(i).countingShare)
                            / Arrays.stream(variances).sum());
        }

        @Override
        public double fitted(int period) {
            return controls.fitted(period) + difference.fitted(period);
        }

        @Override
        public double counterfactual(int period) {
            return controls.fitted(period) + difference.counterfactual(period);
        }

        /** The fitted mean is as certain as the treated series makes it; anything else has both parts' errors. */
        @Override
        public List<Mixture> errors(int[] at, double[] onFitted, double[] onCounterfactual) {
            if (dot(onCounterfactual, onCounterfactual) == 0) {
                return alone.errors(at, onFitted, onCounterfactual);
            }
            return List.of(
                    difference.errors(at, onFitted, onCounterfactual).get(0),
                    controls.errors(
                                    at,
                                    vector(at.length, i -> onFitted[i] + onCounterfactual[i]),
                                    new double[at.length])
                            .get(0));
        }

        @Override
        public Mixture linkDifference(int[] at, double[] onEach) {
            return difference.linkDifference(at, onEach);
        }
    }

    private static Estimate coefficient(ItsResult result, String name) {
        return result.inference().coefficient(Term.mean(name)).estimate();
    }

    @ParameterizedTest
    @MethodSource("cases")
    void theCoefficientsAreThoseOfTheDifferenceFromAWeightedMean(Case given) {
        ItsResult result = given.run();
        Expected expected = new Expected(given, Background.drifting());
        assertThat(vector(expected.weights.length, i -> result.controlWeights().get("c" + i)))
                .containsExactly(expected.weights, within(1e-12));
        List<String> beyond = List.of("treated", "treated_trend", "level_change", "trend_change");
        List<String> theirs = List.of("intercept", "trend", "control_level_change", "control_trend_change");
        for (int j = 0; j < 4; j++) {
            assertClose(coefficient(result, beyond.get(j)), expected.difference.interval(j), 1e-9);
            assertClose(coefficient(result, theirs.get(j)), expected.controls.interval(j), 1e-9);
        }
    }

    @ParameterizedTest
    @MethodSource("cases")
    void theEffectsAddTheControlsCurveToTheDifferences(Case given) {
        ItsResult result = given.run();
        Expected expected = new Expected(given, Background.drifting());
        Segments chosen = expected.difference.chosen;
        assertClose(
                result.headline().immediate(), expected.effect(chosen.change()).difference(), Ellipse.TOLERANCE);
        assertClose(
                result.fitted("c1", 20),
                curveOf(given.controls.get(1), chosen, Background.drifting().withSeason(given.season))
                        .mean(20),
                1e-9);
    }

    @Test
    void theSteadyTwinIsSteadyInEveryPart() {
        Case given = given("shares", TREATED, CONTROLS);
        assertClose(
                given.run().steady().orElseThrow().headline().immediate(),
                new Expected(given, Background.steady()).effect(15).difference(),
                Ellipse.TOLERANCE);
    }

    @ParameterizedTest
    @ValueSource(ints = {15, 22, 28})
    void theCounterfactualIsTheControlsMeanPlusTheForecastOfTheGap(int period) {
        Case given = given("shares", Draws.without(draw(1, 0.3, 0.1, 0.6), 3), CONTROLS);
        Expected expected = new Expected(given, Background.drifting());
        assertThat(Calculus.logit(given.run().effect(period).counterfactual().value()))
                .isCloseTo(
                        expected.mean.values[rowOf(expected.mean, period)] + expected.difference.forecast(period),
                        within(1e-9));
    }

    @Test
    void aSearchReportsTheDifferencesScoresAndShares() {
        Case given =
                cases().filter(each -> each.candidates.size() > 1).findFirst().orElseThrow();
        List<SearchPoint> search = given.run().search();
        ExpectedSeries expected = new Expected(given, Background.drifting()).difference;
        assertThat(vector(5, i -> search.get(i).winShare()))
                .containsExactly(vector(5, expected.posterior::share), within(1e-9));
        assertThat(vector(5, i -> search.get(i).fit().score()))
                .containsExactly(vector(5, expected.posterior::score), within(1e-9));
    }

    /** Without a change the two ways of choosing often disagree. */
    @Test
    void aCompositeCriterionPicksTheMarginsCandidate() {
        List<Its> searches = IntStream.range(0, 4)
                .mapToObj(seed ->
                        Its.of(draw(seed, 0, 0.05, 0)).changeWindow(11, 17).options(Fixtures.QUICK))
                .toList();
        List<Integer> byMargin = searches.stream()
                .map(its ->
                        11 + its.criterion(Criterion.CBIC).regression().fit().chosen())
                .toList();
        assertThat(searches.stream()
                        .map(its -> its.criterion(Criterion.CBIC).run().changePoint()))
                .isEqualTo(byMargin);
        assertThat(searches.stream().map(its -> its.run().changePoint())).isNotEqualTo(byMargin);
    }

    @Test
    void theDriftsWeightIsThatOfWhatIsFittedBesideAFreeLine() {
        List<Segments> design = List.of(Segments.at(15));
        Expected expected = new Expected(given("shares", TREATED, CONTROLS), Background.drifting());
        WorkingSeries gap =
                Segments.working(Draws.without(TREATED, 9), design, Double.NaN).minus(expected.mean);
        assertThat(new StructuralMethod().driftWeight(Fixtures.plan(TREATED, CONTROLS, 15), 0))
                .isCloseTo(
                        Segments.fit(gap, design, Background.drifting(), Trend.LINE)
                                .driftWeight(),
                        within(1e-9));
        assertThat(new StructuralMethod().driftWeight(Fixtures.plan(TREATED, List.of(), 15), 0))
                .isCloseTo(
                        Segments.fit(
                                        Segments.working(TREATED, design, Double.NaN),
                                        design,
                                        Background.drifting(),
                                        Trend.LINE)
                                .driftWeight(),
                        within(1e-9));
    }

    @Test
    void aConstantOrShortControlIsNamedAndChangesNothing() {
        Series brief = Draws.without(
                draw(5, 0, 0.1, 0),
                IntStream.rangeClosed(1, LENGTH).filter(t -> t < 13 || t > 16).toArray());
        ItsResult result = controlled(TREATED, List.of(Series.of(new double[LENGTH]), CONTROLS.get(0), brief))
                .intervention(15)
                .run();
        assertThat(result.controlWeights().values()).containsExactly(0.0, 1.0, 0.0);
        assertThat(result.warnings())
                .anyMatch(warning -> warning.startsWith("The control 'c0' gets no weight. The outcome is constant"))
                .anyMatch(warning -> warning.startsWith(
                        "The control 'c2' gets no weight. It has fewer than three values from 15 on"));
        assertClose(
                result.averageEffect(),
                controlled(TREATED, CONTROLS.subList(0, 1))
                        .intervention(15)
                        .run()
                        .averageEffect(),
                1e-12);
    }

    @Test
    void withoutAUsableControlTheSeriesStandsAlone() {
        ItsResult result = controlled(TREATED, List.of(Series.of(new double[LENGTH])))
                .intervention(15)
                .run();
        ItsResult alone = Its.of(TREATED).intervention(15).run();
        assertClose(result.averageEffect(), alone.averageEffect(), 1e-12);
        assertThat(result.notices()).extracting(Notice::code).contains("no_usable_control");
        assertThat(alone.notices()).extracting(Notice::code).doesNotContain("no_usable_control");
    }

    @Test
    void aPhaseInsValuesCountInNoSeries() {
        assertClose(
                controlled(TREATED, CONTROLS)
                        .intervention(15)
                        .phaseIn(2)
                        .impact(Impact.LEVEL)
                        .run()
                        .averageEffect(),
                controlled(
                                Draws.without(TREATED, 15, 16),
                                CONTROLS.stream()
                                        .map(control -> Draws.without(control, 15, 16))
                                        .toList())
                        .intervention(17)
                        .impact(Impact.LEVEL)
                        .run()
                        .averageEffect(),
                1e-9);
    }

    @Test
    void aMarginThatWasAskedForMustFit() {
        Its its = Its.of(vector(LENGTH, i -> i < 14 ? TREATED.value(i + 1) : 0)).intervention(15);
        assertThat(its.run().inference().marginFailure()).isPresent();
        assertThatThrownBy(() -> its.margin(Margin.LINKED).run()).isInstanceOf(NotEstimableException.class);
    }

    @Property(seed = "1", tries = 8)
    void theOrderOfControlsChangesNothing(@ForAll long seed) {
        List<Series> controls = IntStream.range(0, 4)
                .mapToObj(i -> Draws.without(draw(seed + i, 0.3 * i, 0.1 + 0.1 * i, 0), 2 + 8 * i))
                .toList();
        List<Series> shuffled = new ArrayList<>(controls);
        Collections.shuffle(shuffled, new Random(seed));
        ItsResult first = controlled(TREATED, controls).intervention(15).run();
        ItsResult second = controlled(TREATED, shuffled).intervention(15).run();
        assertClose(second.averageEffect(), first.averageEffect(), 1e-9);
        assertThat(second.controlWeights().get("c0"))
                .isCloseTo(first.controlWeights().get("c" + controls.indexOf(shuffled.get(0))), within(1e-12));
    }

    private static ExpectedSeries curveOf(Series series, Segments design, Background background) {
        return new ExpectedSeries(
                Segments.linearized(series, List.of(design), background.seasonLength()).series,
                List.of(design),
                background);
    }
}
