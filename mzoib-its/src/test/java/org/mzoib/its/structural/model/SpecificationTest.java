package org.mzoib.its.structural.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.mzoib.its.reference.Calculus.expit;
import static org.mzoib.its.reference.Calculus.logit;
import static org.mzoib.its.reference.Calculus.sum;

import com.google.common.primitives.Doubles;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mzoib.inference.background.Mixture;
import org.mzoib.its.Cadence;
import org.mzoib.its.Fixtures;
import org.mzoib.its.Timeline;
import org.mzoib.its.design.Plan;
import org.mzoib.its.design.Span;
import org.mzoib.its.reference.Draws;
import org.mzoib.its.structural.Calibration;

/** What the state space model is told, and how its curve is carried to an average. */
class SpecificationTest {
    /** Three quarters of a year are 273.9 days. */
    @ParameterizedTest
    @CsvSource({
        "DAY, 274, 7, 365.2425",
        "DAY, 273, 7, NaN",
        "DAY, 400, 91, 365.2425",
        "DAY, 400, 92, NaN",
        "WEEK, 400, 7, NaN"
    })
    void daysHaveAYearlySeasonFromNineMonthsOn(Cadence cadence, int length, double season, double year) {
        Plan plan = Fixtures.plan(
                Draws.shares(1, length, 0.1, t -> 0).on(Timeline.of(cadence, LocalDate.of(2020, 1, 6))), next -> {
                    next.interventions = List.of(100);
                    next.seasonLength = season;
                });
        assertThat(new Specification(plan, new Calibration()).assumptions().longCycle())
                .isCloseTo(year, within(1e-9));
    }

    @Test
    void thePeriodsLogOddsRatiosAddUpToThatOfTheAverages() {
        Mixture any = Fixtures.fits(Fixtures.plan(Draws.shares(1, 20, 0.1, t -> 0), List.of(), 11), Disturbances.NONE)
                .whole
                .get()
                .of(new double[] {0, 0, 1});
        double[] fitted = {0, -2, 1, 0.5};
        double[] expected = {0, -3, -1, 0.5};
        List<Double> asked = new ArrayList<>();
        Curve curve = new Curve() {
            @Override
            public double at(int period, boolean counterfactual) {
                return (counterfactual ? expected : fitted)[period];
            }

            @Override
            public List<Mixture> errors(int[] periods, double[] onFitted, double[] onCounterfactual) {
                return List.of(any);
            }

            @Override
            public Mixture linkDifference(int[] periods, double[] weights) {
                asked.addAll(Doubles.asList(weights));
                return any;
            }
        };
        new CurveEffects(Fixtures.SHARES, chain -> curve, 0.05).over(new int[] {1, 2, 3}, period -> period);
        double first = sum(4, t -> t * expit(fitted[t])) / 6;
        double second = sum(4, t -> t * expit(expected[t])) / 6;
        assertThat(asked.get(0) + 2 * asked.get(1)).isCloseTo(logit(first) - logit(second), within(1e-9));
        assertThat(asked.get(2))
                .isCloseTo(
                        0.5 * expit(0.5) * expit(-0.5) * (logit(first) - logit(second)) / (first - second),
                        within(1e-9));
    }

    @Test
    void anOutlierTakesThePlaceOfThoseThatItSpans() {
        assertThat(Disturbances.NONE
                        .withOutlier(new Span(9, 9))
                        .withOutlier(new Span(4, 4))
                        .withOutlier(new Span(3, 5))
                        .outliers())
                .containsExactly(new Span(3, 5), new Span(9, 9));
    }
}
