package org.mzoib.its.structural.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.mzoib.its.reference.Calculus.assertClose;
import static org.mzoib.its.reference.Calculus.expit;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mzoib.api.Estimate;
import org.mzoib.its.Effect;
import org.mzoib.its.Fixtures;
import org.mzoib.its.reference.Ellipse;

class TwoMeansTest {
    private static Estimate around(double value, double below, double above) {
        return new Estimate(value, value - below, value + above);
    }

    /** The log odds ratio's interval is narrower than the ellipse's in some rows, and wider in others. */
    @ParameterizedTest
    @CsvSource({
        "1.2, 0.3, 0.6, 0.2, 0.3",
        "1.2, 0.3, 0.6, 1.1, 1.4",
        "-2, -0.5, -0.7, 0.4, 0.5",
        "-2, -0.5, 0.2, 1.5, 1.3",
        "0.4, 0.4, 0.3, 0.3, 0.2",
        "2.5, -1, 0.95, 0.6, 0.7",
        "-1, 2, 0, 0.9, 0.6"
    })
    void eachEndIsAnExtremeOverItsEllipse(double f, double c, double correlation, double below, double above) {
        Estimate fitted = around(f, 0.3, 0.5);
        Estimate counterfactual = around(c, 0.9, 0.7);
        Estimate linkDifference = around(f - c, below, above);
        assertClose(
                new TwoMeans(Fixtures.SHARES, fitted, counterfactual, linkDifference, correlation).effect(1),
                Ellipse.effect(fitted, counterfactual, linkDifference, correlation),
                Ellipse.TOLERANCE);
    }

    @Property(seed = "1", tries = 50)
    void anEndReachesNoChangeTogetherWithTheLogOddsRatios(
            @ForAll @DoubleRange(min = -3, max = 3) double counterfactual,
            @ForAll @DoubleRange(min = 0.1, max = 1) double change,
            @ForAll @DoubleRange(min = -0.9, max = 0.9) double correlation) {
        Effect effect = new TwoMeans(
                        Fixtures.SHARES,
                        around(counterfactual + change, 0.3, 0.5),
                        around(counterfactual, 0.9, 0.7),
                        around(change, change, 1),
                        correlation)
                .effect(1);
        assertThat(effect.difference().lower()).isCloseTo(0, within(Ellipse.TOLERANCE));
        assertThat(effect.ratio().lower()).isCloseTo(1, within(Ellipse.TOLERANCE));
    }

    @Test
    void aMultipleScalesAllButTheRatio() {
        TwoMeans both =
                new TwoMeans(Fixtures.SHARES, around(1, 0.3, 0.5), around(0, 0.4, 0.2), around(1, 0.5, 0.6), 0.3);
        Effect once = both.effect(1);
        assertClose(
                both.effect(40),
                new Effect(
                        once.fitted().map(x -> 40 * x),
                        once.counterfactual().map(x -> 40 * x),
                        once.difference().map(x -> 40 * x),
                        once.ratio()),
                1e-12);
    }

    @Test
    void withoutErrorTheIntervalIsAPoint() {
        assertClose(
                new TwoMeans(Fixtures.SHARES, around(1, 0, 0), around(0, 0, 0), around(1, 0, 0), 0)
                        .effect(1)
                        .difference(),
                around(expit(1) - 0.5, 0, 0),
                1e-15);
    }

    @Test
    void aCounterfactualThatCouldBeAnythingLeavesTheRatioFinite() {
        Effect effect =
                new TwoMeans(Fixtures.SHARES, around(0, 0, 0), around(0, 900, 900), around(0, 900, 900), 0).effect(1);
        assertClose(effect.difference(), around(0, 0.5, 0.5), 1e-15);
        assertThat(effect.ratio().upper()).isCloseTo(0.5 / expit(-36), withinPercentage(1e-10));
    }
}
