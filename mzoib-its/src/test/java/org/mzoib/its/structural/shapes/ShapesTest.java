package org.mzoib.its.structural.shapes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.mzoib.its.reference.Calculus.sum;
import static org.mzoib.its.reference.Calculus.vector;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mzoib.inference.background.Assumptions;
import org.mzoib.inference.background.BayesFactors;
import org.mzoib.its.Fixtures;
import org.mzoib.its.TimeScale;
import org.mzoib.its.design.Plan;
import org.mzoib.its.design.Span;
import org.mzoib.its.reference.Draws;
import org.mzoib.its.structural.Calibration;
import org.mzoib.its.structural.model.Disturbances;

/** The shapes that are tried, against the manual's table, and the fits under them. */
class ShapesTest {
    @ParameterizedTest
    @CsvSource({"3, 0, 0", "4, 1, 1", "6, 1, 3", "7, 2, 3", "49, 5, 3"})
    void longerSeriesHaveMoreShapesWhichShareTheirKindsWeight(int later, int builds, int lateSteps) {
        Calibration.Tests tests = new Calibration().tests;
        Map<Shape.Kind, List<Double>> weights = shapes(later, TimeScale.LINEAR).stream()
                .collect(Collectors.groupingBy(Shape::kind, Collectors.mapping(Shape::weight, Collectors.toList())));
        assertThat(weights.get(Shape.Kind.STEP)).containsExactly(tests.step);
        assertThat(weights.get(Shape.Kind.BEND)).containsExactly(tests.bend);
        assertThat(weights.getOrDefault(Shape.Kind.BUILD, List.of()))
                .isEqualTo(Collections.nCopies(builds, tests.builds / builds));
        assertThat(weights.getOrDefault(Shape.Kind.LATE, List.of()))
                .isEqualTo(Collections.nCopies(lateSteps, tests.lateSteps / lateSteps));
    }

    @Test
    void aSearchsCandidatesShareTheWeightsOfAStepAndABend() {
        Plan plan = Fixtures.plan(Draws.shares(1, 40, 0.1, t -> 0), next -> next.window = List.of(20, 21));
        Calibration.Tests tests = new Calibration().tests;
        List<Shape> shapes = Shape.stated(plan.designs, 0, 40, tests);
        assertThat(shapes)
                .extracting(Shape::weight)
                .containsExactly(tests.step / 2, (1 - tests.step) / 2, tests.step / 2, (1 - tests.step) / 2);
        assertThat(shapes).extracting(shape -> shape.column().applyAsDouble(20)).containsExactly(1.0, 0.0, 0.0, 0.0);
        assertThat(shapes)
                .extracting(shape -> shape.column().applyAsDouble(30))
                .containsExactly(1.0, 0.5, 1.0, 9 / 19.0);
    }

    private static List<Shape> shapes(int later, TimeScale scale) {
        return Shape.within(10, 9 + later, scale, new Calibration().tests);
    }

    @Test
    void eachShapeHasItsColumn() {
        List<double[]> columns = shapes(4, TimeScale.LINEAR).stream()
                .map(shape -> vector(5, i -> shape.column().applyAsDouble(9 + i)))
                .toList();
        assertThat(columns)
                .containsExactly(
                        new double[] {0, 1, 1, 1, 1},
                        new double[] {0, 0.25, 0.5, 0.75, 1},
                        new double[] {0, 1 / 3.0, 2 / 3.0, 1, 1},
                        new double[] {0, 0, 1, 1, 1});
        assertThat(shapes(4, TimeScale.LOG).get(1).column().applyAsDouble(12))
                .isCloseTo(Math.log(12 / 9.0) / Math.log(13 / 9.0), within(1e-12));
    }

    @Test
    void aShapeEndsAtTheNextIntervention() {
        ShapeFits fits = Fixtures.fits(
                Fixtures.plan(Draws.shares(1, 40, 0.1, t -> 0), next -> next.interventions = List.of(15, 21)),
                Disturbances.NONE);
        assertThat(fits.onsets.get().get(0).shape(Shape.Kind.BEND).column().applyAsDouble(30))
                .isEqualTo(1);
        assertThat(fits.onsets.get())
                .extracting(each -> each.results(true).size())
                .containsExactly(7, 9);
    }

    @Test
    void aShapesSupportIsItsWeightTimesItsBayesFactor() {
        ShapeFits fits = Fixtures.fits(
                Fixtures.plan(Draws.shares(1, 40, 0.1, t -> t > 30 ? 0.2 : 0), List.of(), 31), Disturbances.NONE);
        Assumptions assumed = fits.response.assumptions();
        Calibration.Tests tests = new Calibration().tests;
        BayesFactors.Column direct = new BayesFactors(
                        fits.own,
                        fits.design.withEffects(List.of()).design(),
                        assumed,
                        30,
                        List.of(vector(40, i -> i < 30 ? 0 : 1)))
                .of(new double[] {tests.stepVariance})
                .get(0);
        for (boolean drifts : new boolean[] {true, false}) {
            assertThat(fits.onsets.get().get(0).results(drifts).get(0).support())
                    .isCloseTo(
                            Math.log(tests.step)
                                    + direct.result(drifts).orElseThrow().logFactor(),
                            within(1e-9));
        }
    }

    @Test
    void anEarlierShiftGetsAStepBesideTheShape() {
        Plan plan = Fixtures.plan(
                Draws.shares(1, 40, 0.02, t -> (t > 9 ? 1 : 0) + (t > 20 ? Math.min(6, t - 20) / 6.0 : 0)),
                List.of(),
                21);
        ShapeFits shifted = Fixtures.fits(plan, Disturbances.NONE.withShift(new Span(10, Span.LASTING)));
        assertThat(shifted.shaped.row(0, 21)).containsExactly(1, 21, 1 / 6.0, 1, 1);

        ShapeFits later = Fixtures.fits(plan, Disturbances.NONE.withShift(new Span(21, 25)));
        assertThat(later.shaped.effects()).hasSize(1);
    }

    @Test
    void anEffectThatRepeatsAnotherIsLeftOut() {
        ShapeFits fits = Fixtures.fits(
                Fixtures.plan(Draws.shares(1, 40, 0.02, t -> t > 20 ? 1 : 0), List.of(), 21),
                Disturbances.NONE.withEffect(new Span(21, Span.LASTING)).withEffect(new Span(25, 28)));
        assertThat(fits.onsets.get().get(0).best()).extracting(Shape::kind).containsExactly(Shape.Kind.STEP);
        assertThat(List.of(fits.shaped.row(0, 22), fits.shaped.row(0, 26)))
                .containsExactly(new double[] {1, 22, 1, 0}, new double[] {1, 26, 1, 1});
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.35, 2})
    void aSearchsForecastStartsBeforeAllButAFortiethOfTheWeight(double step) {
        ShapeFits fits = Fixtures.fits(
                Fixtures.plan(Draws.shares(1, 40, 0.1, t -> t > 21 ? step : 0), next -> next.window = List.of(17, 25)),
                Disturbances.NONE);
        int first = IntStream.range(0, 9)
                .filter(last -> sum(last + 1, fits.segmented.get()::share) > 0.025)
                .findFirst()
                .orElseThrow();
        assertThat(fits.forecastFrom()).isEqualTo(17 + first);
        assertThat(fits.design.timing.changePoints())
                .containsExactly(17 + fits.segmented.get().estimates().chosen());
    }
}
