package org.mzoib.its.structural.course;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.mzoib.its.reference.Calculus.vector;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.assertj.core.api.InstanceOfAssertFactories;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mzoib.its.structural.Calibration;

/** What a cut and a slope must gain, worked by hand from the manual's penalties. */
class DifferencesTest {
    private static List<Differences.Line> lines(int count, IntToDoubleFunction value, double noise, double ofAverage) {
        return new Differences(
                        IntStream.rangeClosed(3, count + 2).toArray(),
                        vector(count, value),
                        vector(count, i -> noise),
                        ofAverage,
                        1,
                        new Calibration().with("course.slopePenalty", 1e6).course)
                .lines(1, count + 4);
    }

    /**
     * A step from 2 to 1 after ten of twenty periods gains 5 over the variance. That is the noise and half the
     * average's.
     */
    @ParameterizedTest
    @CsvSource({"0.99, 2", "1.01, 1"})
    void aCutNeedsThreeTimesLogN(double share, int stretches) {
        double rest = share * 5 / (3 * Math.log(20));
        assertThat(lines(20, i -> i < 10 ? 2 : 1, rest, 0)).hasSize(stretches);
        assertThat(lines(20, i -> i < 10 ? 2 : 1, rest / 2, rest)).hasSize(stretches);
    }

    /**
     * Values that alternate by 2a have the variance 2a²/0.455 by their median difference, whatever noise was stated.
     */
    @ParameterizedTest
    @CsvSource({"0.99, 2", "1.01, 1"})
    void neighboursThatDifferRaiseTheNoise(double share, int stretches) {
        double a = Math.sqrt(share * 5 / (3 * Math.log(20)) * 0.455 / 2);
        assertThat(lines(20, i -> (i < 10 ? 2 + (i % 2 == 0 ? -a : a) : 1 + (i % 2 == 0 ? -a : a)), 0.01, 0))
                .hasSize(stretches);
    }

    @Test
    void stretchesCoverThePeriodsWithoutAValue() {
        assertThat(lines(20, i -> i < 10 ? 2 : 1, 0.01, 0))
                .containsExactly(new Differences.Line(1, 12, 0, 7.5), new Differences.Line(13, 24, 0, 17.5));
    }

    @ParameterizedTest
    @CsvSource({"4, 4", "5, 1"})
    void thereAreAtMostFourStretches(int blocks, int stretches) {
        assertThat(lines(8 * blocks, i -> i / 8 % 2, 1e-6, 0).size()).isBetween(stretches, 4);
    }

    /** A line is cut where it crosses 0 if that leaves a fifth of it, and two periods, on each side. */
    @ParameterizedTest
    @CsvSource({"20, 3.5, 2", "20, 2.5, 1", "20, 15.5, 2", "20, 16.5, 1", "5, 0.5, 1", "5, 1.5, 2"})
    void aLineIsCutAtZero(int count, double zero, int stretches) {
        assertThat(new Differences(
                                IntStream.range(0, count).toArray(),
                                vector(count, i -> i - zero),
                                vector(count, i -> 1e-6),
                                0,
                                1,
                                new Calibration().course)
                        .lines(0, count - 1))
                .hasSize(stretches);
    }

    /** With 20 periods on a line of slope 1, squares of 665 are at stake. */
    @ParameterizedTest
    @CsvSource({"0.99, 1", "1.01, 0"})
    void aSlopeNeedsTwoAndAHalfTimesLogN(double share, double slope) {
        double noise = share * 665 / (2.5 * Math.log(20));
        assertThat(new Differences(
                                IntStream.range(0, 20).toArray(),
                                vector(20, i -> 100 + i),
                                vector(20, i -> noise),
                                0,
                                1,
                                new Calibration().course)
                        .lines(0, 19))
                .singleElement()
                .extracting(Differences.Line::slope, InstanceOfAssertFactories.DOUBLE)
                .isCloseTo(slope, within(1e-9));
    }

    /** Four of the five levels differ far more than the last two. */
    @Test
    void theWeakestCutGoesFirst() {
        assertThat(lines(40, i -> i < 32 ? i / 8 % 2 : 0.7, 1e-6, 0))
                .extracting(Differences.Line::from)
                .containsExactly(1, 11, 19, 27);
    }

    /** Twelve periods in a series that has only six still set the penalty. */
    @ParameterizedTest
    @CsvSource({"0.99, 2", "1.01, 1"})
    void aShortSeriesHasThePenaltyOfTwelvePeriods(double share, int stretches) {
        assertThat(lines(6, i -> i < 3 ? 2 : 1, share * 1.5 / (3 * Math.log(12)), 0))
                .hasSize(stretches);
    }
}
