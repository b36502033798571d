package org.mzoib.its.structural;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.common.collect.Lists;
import com.google.common.primitives.Doubles;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mzoib.api.Notice;
import org.mzoib.api.Term;
import org.mzoib.api.TestResult;
import org.mzoib.inference.Background;
import org.mzoib.inference.Criterion;
import org.mzoib.inference.Trend;
import org.mzoib.its.Fixtures;
import org.mzoib.its.Impact;
import org.mzoib.its.Its;
import org.mzoib.its.Series;
import org.mzoib.its.design.Plan;
import org.mzoib.its.design.Span;
import org.mzoib.its.reference.Draws;
import org.mzoib.its.segmented.ChangeTests;
import org.mzoib.its.structural.forecast.ForecastModel;
import org.mzoib.its.structural.model.Disturbances;
import org.mzoib.its.structural.shapes.ShapeTests;

/** The verdict's p-value against the manual's formulas, and what a fit adds to it. */
class ChangeVerdictTest {
    private static final Series SERIES = Draws.shares(1, 40, 0.1, t -> t > 20 ? 0.1 : 0);
    private static final int[] LATER = IntStream.rangeClosed(21, 40).toArray();

    private static double joined(List<ShapeTests.Result> shapes, double distance, double found) {
        double weights = 0.24
                + shapes.stream().mapToDouble(each -> each.shape().weight()).sum();
        return 1
                - Math.pow(
                        1
                                - weights
                                        / (0.2 / distance
                                                + 0.04 / found
                                                + shapes.stream()
                                                        .mapToDouble(each ->
                                                                each.shape().weight() / each.pValue())
                                                        .sum()),
                        1.7);
    }

    @Test
    void shapesDistanceAndAFoundEffectAreJoinedByTheirHarmonicMean() {
        Plan plan = Fixtures.plan(SERIES, next -> next.interventions = List.of(21, 31));
        ForecastModel model = new ForecastModel(
                Fixtures.fits(plan, Disturbances.NONE.withEffect(new Span(31, 33), Math.log(5000))), true);
        List<List<ShapeTests.Result>> shapes = Lists.transform(model.fits.onsets, each -> each.results(true));
        ChangeVerdict verdict = new ChangeVerdict(model);
        assertThat(verdict.pValue(LATER, t -> 1, new ChangeTests(terms -> null, Impact.BOTH, 2)))
                .isCloseTo(
                        joined(
                                shapes.stream().flatMap(List::stream).toList(),
                                model.effects().pValue(LATER, t -> 1),
                                1 / 5000.0),
                        withinPercentage(1e-6));
        assertThat(verdict.byIntervention().get(0).pValue())
                .isCloseTo(joined(shapes.get(0), 1, 1), withinPercentage(1e-6));
        assertThat(verdict.byIntervention().get(1).pValue())
                .isCloseTo(joined(shapes.get(1), 1, 1 / 5000.0), withinPercentage(1e-6));
    }

    /** The stated tests are given p-values of 0.5, 0.25 and 0.1, whose weighted harmonic mean is 1/3.3. */
    @ParameterizedTest
    @CsvSource({"0, 1", "0, 1000", "0.5, 1"})
    void aStatedShapeYieldsOnlyToFarClearerEvidence(double step, double factor) {
        Plan plan = Fixtures.plan(Draws.shares(1, 40, 0.1, t -> t > 20 ? step : 0), next -> {
            next.interventions = List.of(21);
            next.plateau = 5;
        });
        ForecastModel model = new ForecastModel(
                Fixtures.fits(plan, Disturbances.NONE.withEffect(new Span(31, 33), Math.log(factor))), true);
        ChangeTests stated = new ChangeTests(
                terms -> new TestResult(
                        1, 1, terms.size() > 1 ? 0.1 : terms.get(0).name().startsWith("level") ? 0.5 : 0.25),
                Impact.BOTH,
                1);
        assertThat(new ChangeVerdict(model).pValue(LATER, t -> 1, stated))
                .isCloseTo(
                        Doubles.min(
                                1 - Math.pow(1 - 1 / 3.3, 1.3),
                                1.7 * model.effects().pValue(LATER, t -> 1) / 0.2,
                                1.7 / factor / 0.04),
                        withinPercentage(1e-6));
    }

    @Test
    void aFitNamesWhatItCouldNotUse() {
        Function<Its, List<String>> codes =
                its -> its.run().notices().stream().map(Notice::code).toList();
        Its its = Its.of(SERIES).intervention(21);
        assertThat(codes.apply(its)).doesNotContain("setting_unused");
        assertThat(codes.apply(its.criterion(Criterion.CBIC))).contains("setting_unused");
        assertThat(codes.apply(its.background(Background.drifting().withVarianceChange(Term.mean("trend")))))
                .contains("setting_unused");
        assertThat(codes.apply(its.background(Background.drifting().withVarianceChange(Term.mean("level_change")))))
                .doesNotContain("setting_unused");
        Its controlled = its.control("c", Draws.shares(2, 40, 0.1, t -> 0));
        assertThat(controlled.run().earlierTrendsTest()).isPresent();
        assertThat(controlled.trend(Trend.NONE).run().earlierTrendsTest()).isEmpty();
    }
}
