package org.mzoib.inference.background;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.mzoib.inference.background.Cases.PLAIN;
import static org.mzoib.inference.background.Cases.counts;
import static org.mzoib.inference.background.Cases.each;
import static org.mzoib.inference.background.Cases.expit;
import static org.mzoib.inference.background.Cases.logit;
import static org.mzoib.inference.background.Cases.periods;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.mzoib.api.Design;
import org.mzoib.api.Observations;

class EmpiricalLinkTest {
    private static boolean suit(double... events) {
        return EmpiricalLink.suit(
                Observations.of(each(events.length, row -> events[row] / 40)),
                each(events.length, row -> 40),
                Cases.STANDARD);
    }

    @Test
    void theySuitLargeCountsThatNeverMeetABound() {
        assertThat(suit(5, 5, 5, 4, 4, 35, 35))
                .as("a median of 5 of the rarer outcome")
                .isTrue();
        assertThat(suit(5, 5, 4, 4, 4, 36, 35)).as("a median of 4").isFalse();
        assertThat(suit(9, 0, 9, 9, 9, 9, 9)).as("a zero").isFalse();
        assertThat(suit(9, 9, 9, 9, 40, 9, 9)).as("a one").isFalse();
    }

    @Test
    void countsThatNeverVaryHaveTheBinomialVarianceAlone() {
        WorkingSeries series = EmpiricalLink.of(
                Observations.of(each(6, row -> 0.2)).withPeriods(periods(6)),
                new double[6],
                each(6, row -> 50),
                Cases.PLAIN);
        double share = 10.5 / 51;
        assertThat(series.values).containsExactly(each(6, row -> logit(share)), within(1e-12));
        assertThat(series.noise).containsExactly(each(6, row -> 1 / (50 * share * (1 - share))), within(1e-12));
        assertThat(series.countingShare).isCloseTo(1, within(1e-12));
    }

    /** The log odds have a standard deviation of 0.5 around −2 and a yearly season, which is no noise. */
    @Test
    void theNoiseBeyondTheBinomialIsFoundAndTheMeanStaysThatOfTheShares() {
        SplittableRandom random = new SplittableRandom(1);
        double[] noise = each(24000, row -> 0.5 * random.nextGaussian());
        double[] cases = each(24000, row -> 1e6);
        double[] shares = each(24000, row -> expit(-2 + noise[row]));
        WorkingSeries plain = EmpiricalLink.of(
                Observations.of(shares).withPeriods(periods(24000)), new double[24000], cases, Cases.PLAIN);
        assertThat(plain.noise[100]).isCloseTo(0.25, within(0.015));
        assertThat(Arrays.stream(plain.values).average().orElseThrow())
                .isCloseTo(logit(Arrays.stream(shares).average().orElseThrow()), within(0.01));
        double[] seasonal = each(24000, row -> expit(-2 + noise[row] + (row % 12 % 5) - 2));
        assertThat(EmpiricalLink.of(
                                Observations.of(seasonal).withPeriods(periods(24000)),
                                new double[24000],
                                cases,
                                Cases.seasonal(12))
                        .noise[100])
                .isCloseTo(0.25, within(0.015));
    }

    @Test
    void aLinearizedValueFarFromItsCentreStandsForTheShareThatItCameFrom() {
        WorkingSeries series = Linearization.seriesOf(
                counts(20, 0, 0, 0, 0, 0, 0, 0, 5, 0, 0, 0, 0, 0, 0), List.of(Design.intercepts(14)), PLAIN);
        assertThat(expit(series.values[7])).isGreaterThan(0.9);
        assertThat(series.mean(8, series.values[7])).isBetween(0.2, 0.45);
        assertThat(series.mean(8, -9)).isCloseTo(expit(-9), within(1e-15));
    }
}
