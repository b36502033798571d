package org.mzoib.its.structural;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.mzoib.api.Estimate;
import org.mzoib.its.Its;
import org.mzoib.its.ItsResult;
import org.mzoib.its.Series;
import org.mzoib.its.internal.Deviates;
import org.mzoib.its.reference.Draws;

/** The controls, each analysed as if it had been treated, set the scale of the errors. */
class PlacebosTest {
    private static final Calibration.Controls CALIBRATION = new Calibration().controls;
    private static final IntToDoubleFunction DRIFT = Draws.walk(1, 0.1);

    /** Every unit, the treated one too, makes a step of its own at the date, with some spread in log odds. */
    private static ItsResult run(int seed, int controls, double spread, double effect) {
        Random random = new Random(seed);
        IntFunction<Series> unit = index -> {
            double step = spread * random.nextGaussian() + (index == 0 ? effect : 0);
            return Draws.shares(100L * seed + index, 36, 0.05, t -> DRIFT.applyAsDouble(t) + (t >= 19 ? step : 0));
        };
        Its its = Its.of(unit.apply(0)).intervention(19);
        for (int i = 1; i <= controls; i++) {
            its = its.control("c" + i, unit.apply(i));
        }
        return its.run();
    }

    @Test
    void theWideningIsTheScoresRootMeanSquareDrawnTowardOne() {
        double[] twos = DoubleStream.generate(() -> 2).limit(30).toArray();
        assertThat(Placebos.widening(twos, CALIBRATION)).isCloseTo(Math.sqrt((10 + 30 * 4) / 40.0), within(1e-9));
        assertThat(Placebos.widening(new double[] {0.1, 0.5, 0.2}, CALIBRATION)).isEqualTo(1);
    }

    @Test
    void atMostOneControlInTwentyWouldBeAFinding() {
        double[] scores = IntStream.range(0, 40)
                .mapToDouble(i -> i < 4 ? 3 + i / 10.0 : 0.5)
                .toArray();
        assertThat(Placebos.widening(scores, CALIBRATION)).isCloseTo(3.1 / 1.959964, within(1e-6));
    }

    /** The square s solves 40 s = 10 + 29 + 9 s. */
    @Test
    void oneWildControlCountsAsThreeTimesTheWidening() {
        double[] scores =
                IntStream.range(0, 30).mapToDouble(i -> i == 0 ? 1000 : 1).toArray();
        assertThat(Placebos.widening(scores, CALIBRATION)).isCloseTo(Math.sqrt(39 / 31.0), within(1e-9));
    }

    /** Each unit's step is three times the noise, so that the series alone would claim about half of them. */
    @Test
    void aStepThatTheControlsAlsoMakeIsSeldomAFinding() {
        List<ItsResult> results =
                IntStream.range(0, 30).mapToObj(seed -> run(seed, 20, 0.15, 0)).toList();
        assertThat(results.stream().filter(result -> result.verdict().established()))
                .hasSizeLessThanOrEqualTo(5);
        assertThat(results.stream()
                        .filter(result -> !result.averageEffect().difference().covers(0)))
                .hasSizeLessThanOrEqualTo(5);
        assertThat(results)
                .allMatch(result -> result.placeboCheck().orElseThrow().widening() > 1.3);
    }

    @Test
    void aStepFarBeyondTheirsStillIs() {
        ItsResult result = run(1, 20, 0.15, 1.2);
        assertThat(result.verdict().established()).isTrue();
        assertThat(result.placeboCheck().orElseThrow().asClear()).isZero();
    }

    @Test
    void controlsThatBehaveChangeLittleAndTwoGiveNoCheck() {
        assertThat(run(1, 20, 0, 0).placeboCheck().orElseThrow().widening()).isBetween(1.0, 1.2);
        assertThat(run(1, 2, 0, 0).placeboCheck()).isEmpty();
    }

    @Test
    void ofManyControlsASampleIsCheckedAndAllGetAnEffect() {
        ItsResult result = run(1, 120, 0, 0);
        assertThat(result.placeboCheck().orElseThrow().controls()).isEqualTo(60);
        assertThat(result.controlEffects()).hasSize(120);
    }

    @Test
    void aDeviateIsReadFromTheIntervalsReachTowardZero() {
        assertThat(Deviates.of(new Estimate(-2, -9, -1), 0.05)).isCloseTo(2 * 1.959964, within(1e-5));
        assertThat(Deviates.of(new Estimate(1, 0, 5), 0.05)).isCloseTo(1.959964 / 4, within(1e-5));
        assertThat(Deviates.pValue(2.575829)).isCloseTo(0.01, within(1e-7));
    }
}
