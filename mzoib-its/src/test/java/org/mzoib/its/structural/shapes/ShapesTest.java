package org.mzoib.its.structural.shapes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.mzoib.its.reference.Calculus.sum;
import static org.mzoib.its.reference.Calculus.vector;

import com.google.common.base.Joiner;
import com.google.common.collect.Lists;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mzoib.inference.background.AddedVariableTests;
import org.mzoib.inference.background.Assumptions;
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
    @CsvSource({
        "3, 0.7 0.1",
        "4, 0.7 0.1 0.02 0.005",
        "6, 0.7 0.1 0.02 0.005 0.01 0.005",
        "7, 0.7 0.1 0.02 0.145 0.005 0.01 0.005",
        "49, 0.7 0.1 0.02 0.145 0.02 0.01 0.005 0.005 0.01 0.005"
    })
    void longerSeriesHaveMoreShapes(int later, String weights) {
        assertThat(Joiner.on(' ').join(Lists.transform(shapes(later, TimeScale.LINEAR), Shape::weight)))
                .isEqualTo(weights);
    }

    private static List<Shape> shapes(int later, TimeScale scale) {
        return Shape.within(10, later, scale, new Calibration().tests);
    }

    @Test
    void eachShapeHasItsColumn() {
        List<double[]> columns = shapes(4, TimeScale.LINEAR).stream()
                .map(shape -> vector(5, i -> shape.column().applyAsDouble(9 + i)))
                .toList();
        assertThat(columns)
                .containsExactly(
                        new double[] {0, 1, 1, 1, 1},
                        new double[] {0, 1 / 12.0, 2 / 12.0, 3 / 12.0, 4 / 12.0},
                        new double[] {0, 1 / 3.0, 2 / 3.0, 1, 1},
                        new double[] {0, 0, 1, 1, 1});
        assertThat(shapes(4, TimeScale.LOG).get(1).column().applyAsDouble(12))
                .isCloseTo(Math.log(12 / 9.0) / Math.log(21 / 9.0), within(1e-12));
    }

    @Test
    void aShapeEndsAtTheNextIntervention() {
        ShapeFits fits = Fixtures.fits(
                Fixtures.plan(Draws.shares(1, 40, 0.1, t -> 0), next -> next.interventions = List.of(15, 21)),
                Disturbances.NONE);
        assertThat(fits.onsets.get(0).shape(Shape.Kind.BEND).column().applyAsDouble(30))
                .isEqualTo(0.5);
        assertThat(fits.onsets).extracting(each -> each.results(true).size()).containsExactly(6, 9);
    }

    /**
     * The support is the log of weight, likelihood and the column's root mean square. A steady background gives another
     * p-value.
     */
    @Test
    void theTestsAreThoseOfAddedVariables() {
        ShapeFits fits = Fixtures.fits(
                Fixtures.plan(Draws.shares(1, 40, 0.1, t -> t > 30 ? 0.2 : 0), List.of(), 31), Disturbances.NONE);
        Assumptions assumed = fits.response.assumptions();
        AddedVariableTests direct = new AddedVariableTests(
                fits.response.own(List.of(fits.design.level())),
                fits.design.withEffects(List.of()).design(),
                assumed,
                30,
                new double[][] {vector(40, i -> i < 30 ? 0 : 1)},
                fits.design.design());
        for (boolean drifts : new boolean[] {true, false}) {
            ShapeTests.Result step = fits.onsets.get(0).results(drifts).get(0);
            assertThat(step.pValue())
                    .isCloseTo(direct.of(0, drifts).orElseThrow().size().pValue(0), withinPercentage(1e-4));
            assertThat(step.support())
                    .isCloseTo(
                            Math.log(0.7 * 0.5)
                                    + direct.of(0, drifts).orElseThrow().evidence(),
                            within(1e-6));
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
        assertThat(shifted.hasLargeCounts()).isTrue();
        ShapeFits later = Fixtures.fits(plan, Disturbances.NONE.withShift(new Span(21, 25)));
        assertThat(later.shaped.effects()).hasSize(1);
    }

    @Test
    void anEffectThatRepeatsAnotherIsLeftOut() {
        ShapeFits fits = Fixtures.fits(
                Fixtures.plan(Draws.shares(1, 40, 0.02, t -> t > 20 ? 1 : 0), List.of(), 21),
                Disturbances.NONE.withEffect(new Span(21, Span.LASTING), 9).withEffect(new Span(25, 28), 9));
        assertThat(fits.onsets.get(0).best()).extracting(Shape::kind).containsExactly(Shape.Kind.STEP);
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
