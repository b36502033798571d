package org.mzoib.its.structural.course;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.mzoib.its.reference.Calculus.assertClose;

import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mzoib.api.Estimate;
import org.mzoib.its.Effect;
import org.mzoib.its.Fixtures;
import org.mzoib.its.Stretch;
import org.mzoib.its.Verdict;
import org.mzoib.its.design.Span;
import org.mzoib.its.method.Fit;
import org.mzoib.its.structural.forecast.ForecastModel;
import org.mzoib.its.structural.model.Disturbances;

/** Stretches of a share of 0.4 that changes in period 25 of 48, under verdicts that are written down. */
class StretchesTest {
    private static final int[] LATER = IntStream.rangeClosed(25, 48).toArray();

    private record Case(Fit fit, ForecastModel model) {
        static Case of(IntToDoubleFunction effect) {
            Fit fit = (Fit) CourseTest.after(effect).run().fit();
            return new Case(fit, new ForecastModel(Fixtures.fits(fit.plan(), Disturbances.NONE), true));
        }

        Stretches stretches() {
            return new Stretches(model, LATER);
        }

        Effect over(Span span) {
            return fit.effect(span.from(), span.to() + 1);
        }

        EffectCourse course(boolean established) {
            return EffectCourse.of(model, fit, LATER, this::over, verdict(established, 1));
        }
    }

    private static Verdict verdict(boolean established, int direction) {
        return new Verdict(established, 0.0027, direction, Double.NaN, Optional.empty());
    }

    private static Effect effect(double value, double lower, double upper) {
        Estimate expected = new Estimate(0.1, 0.1, 0.1);
        return new Effect(expected, expected, new Estimate(value, lower, upper), expected);
    }

    /** From 0.4 a share can fall by 0.4 and rise by 0.6. */
    @Test
    void aLinesEndsStayWhereAProportionCanBe() {
        Stretch steep = Case.of(t -> 0).stretches().along(new Differences.Line(25, 48, 0.1, 36.5), effect(0, -1, 1));
        assertThat(steep.first()).isCloseTo(-0.4, within(0.01));
        assertThat(steep.last()).isCloseTo(0.6, within(0.01));
    }

    /** The three reach 2, 4 and 0.5 times as far toward 0 as their size. The other ends do not matter. */
    @ParameterizedTest
    @ValueSource(ints = {1, -1})
    void clarityGoesByTheEndTowardZero(int direction) {
        List<Stretch> stretches = Stream.of(new double[] {-0.1, 0.9}, new double[] {-0.3, 0.11}, new double[] {0.05, 5})
                .map(ends -> direction > 0 ? effect(0.1, ends[0], ends[1]) : effect(-0.1, -ends[1], -ends[0]))
                .map(effect -> new Stretch(25, 48, 0, 0, effect))
                .toList();
        assertThat(stretches.stream().sorted(Stretches.byClarity(verdict(true, direction))))
                .containsExactly(stretches.get(1), stretches.get(0), stretches.get(2));
    }

    /** A p-value of 0.0027 lies 3 standard errors out, so the limit is 1.96/3 of the way to 0. */
    @ParameterizedTest
    @CsvSource({"1, 0.034668", "-1, -0.1"})
    void anUnclearStretchGetsTheTestsLimitOnlyIfItHasTheTestedSign(int direction, double lower) {
        Stretch unclear = new Stretch(25, 48, 0.1, 0.1, effect(0.1, -0.1, 0.15));
        assertClose(
                Case.of(t -> 0)
                        .stretches()
                        .asTested(unclear, verdict(true, direction))
                        .effect()
                        .difference(),
                new Estimate(0.1, lower, 0.15),
                1e-6);
    }

    /** Flat or sloping are two choices, and the normal tables give 2.2414 and 1.9600. */
    @ParameterizedTest
    @CsvSource({"0, 1", "0.004, 1.1436"})
    void aSlopeIsAChoiceThatTheIntervalAllowsFor(double slope, double widening) {
        Case rising = Case.of(t -> 0.1 + slope * t);
        Estimate plain = rising.fit.effect(25, 49).difference();
        EffectCourse course = rising.course(true);
        assertClose(
                course.average().difference(),
                new Estimate(plain.value(), plain.value() - widening * (plain.value() - plain.lower()), plain.upper()),
                1e-5);
        assertThat(course.headline().effect()).isEqualTo(course.average());
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.1, -0.1})
    void withoutAFindingTheAverageReachesZero(double size) {
        Case step = Case.of(t -> size);
        Estimate plain = step.fit.effect(25, 49).difference();
        Effect average = step.course(false).average();
        assertClose(
                average.difference(),
                new Estimate(plain.value(), Math.min(0, plain.lower()), Math.max(0, plain.upper())),
                0);
        double seen = step.fit.observed(25, 49);
        assertThat(
                        size > 0
                                ? average.counterfactual().upper()
                                : average.counterfactual().lower())
                .isCloseTo(seen, within(1e-12));
        assertThat(average.ratio().covers(1)).isTrue();
    }
}
