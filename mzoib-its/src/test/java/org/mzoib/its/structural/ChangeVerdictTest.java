package org.mzoib.its.structural;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.common.collect.Lists;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mzoib.api.Notice;
import org.mzoib.api.Term;
import org.mzoib.inference.Background;
import org.mzoib.inference.Criterion;
import org.mzoib.inference.Trend;
import org.mzoib.its.Fixtures;
import org.mzoib.its.Its;
import org.mzoib.its.Series;
import org.mzoib.its.design.Plan;
import org.mzoib.its.design.Span;
import org.mzoib.its.reference.Draws;
import org.mzoib.its.structural.forecast.ForecastModel;
import org.mzoib.its.structural.model.Disturbances;
import org.mzoib.its.structural.shapes.Shape;
import org.mzoib.its.structural.shapes.ShapeTests;
import org.mzoib.its.structural.shapes.VerdictScale;

/** The verdict's p-value against the manual's formulas, and what a fit adds to it. */
class ChangeVerdictTest {
    private static final Series SERIES = Draws.shares(1, 40, 0.1, t -> t > 20 ? 0.1 : 0);

    private static double meanFactor(List<ShapeTests.Result> shapes) {
        return shapes.stream()
                        .mapToDouble(each -> each.shape().weight() * Math.exp(each.logFactor()))
                        .sum()
                / shapes.stream().mapToDouble(each -> each.shape().weight()).sum();
    }

    @ParameterizedTest
    @CsvSource({"true, DRIFTING", "false, STEADY"})
    void theShapesFactorsAreAveragedAndReadOnTheBackgroundsScale(boolean drifts, VerdictScale scale) {
        Plan plan = Fixtures.plan(SERIES, next -> next.interventions = List.of(21, 31));
        ForecastModel model =
                new ForecastModel(Fixtures.fits(plan, Disturbances.NONE.withEffect(new Span(31, 33))), drifts);
        List<List<ShapeTests.Result>> shapes = Lists.transform(model.fits.onsets.get(), each -> each.results(drifts));
        ToDoubleFunction<List<ShapeTests.Result>> p =
                some -> VerdictScale.pValue(Math.log(meanFactor(some)), new Calibration().tests.scales.get(scale));
        ChangeVerdict verdict = new ChangeVerdict(model);
        assertThat(verdict.overall().pValue())
                .isCloseTo(p.applyAsDouble(shapes.stream().flatMap(List::stream).toList()), withinPercentage(1e-6));
        for (int i = 0; i < 2; i++) {
            assertThat(verdict.byIntervention().get(i).pValue())
                    .isCloseTo(p.applyAsDouble(shapes.get(i)), withinPercentage(1e-6));
        }
        assertThat(shapes.get(0)).noneMatch(each -> each.shape().kind() == Shape.Kind.FOUND);
        assertThat(shapes.get(1)).anyMatch(each -> each.shape().kind() == Shape.Kind.FOUND);
    }

    /** A cycle of five months is neither a season of the year nor a drift. */
    @ParameterizedTest
    @CsvSource({"0, false", "0.3, true"})
    void aFailedCheckOfTheResidualsIsWarnedOf(double cycle, boolean warns) {
        Its its = Its.of(Draws.shares(1, 80, 0.05, t -> cycle * Math.sin(2 * Math.PI * t / 5)))
                .intervention(41);
        assertThat(its.run().diagnostics().notices().stream()
                        .anyMatch(notice -> notice.code().equals("dependence_remains")))
                .isEqualTo(warns);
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
