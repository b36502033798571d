package org.mzoib.its.structural.controls;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.mzoib.its.reference.Calculus.expit;
import static org.mzoib.its.reference.Calculus.sum;
import static org.mzoib.its.reference.Calculus.vector;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mzoib.inference.background.WorkingSeries;
import org.mzoib.its.Fixtures;
import org.mzoib.its.Its;
import org.mzoib.its.ItsResult;
import org.mzoib.its.Series;
import org.mzoib.its.Timeline;
import org.mzoib.its.design.Plan;
import org.mzoib.its.reference.Draws;
import org.mzoib.its.reference.Panels;
import org.mzoib.its.structural.Calibration;
import org.mzoib.its.structural.model.Response;
import org.mzoib.its.structural.model.Specification;

/** The limits on controls, at their edges. */
class ControlLimitsTest {
    /**
     * The first control alternates by ±1, a variance of n/(n − 1), and steps. The others step by a common amount in
     * opposite ways, or stay at 0.
     */
    private static boolean breaks(double step, int from, double others, double counting) {
        int[] periods = IntStream.rangeClosed(1, 24).toArray();
        List<ControlBreaks.Track> tracks = Stream.<IntToDoubleFunction>of(
                        t -> (t % 2 == 0 ? 1 : -1) + (t >= from ? step : 0),
                        t -> 0,
                        t -> 0,
                        t -> t >= from ? others : 0,
                        t -> t >= from ? -others : 0,
                        t -> t >= from ? -others : 0,
                        t -> 0)
                .map(value -> new ControlBreaks.Track(periods, vector(24, i -> value.applyAsDouble(i + 1)), counting))
                .toList();
        return new ControlBreaks(tracks, 24, 13, new Calibration().controls)
                .of(0, Timeline.numbered(1))
                .isPresent();
    }

    /** 4.5 standard deviations are 4.70, or 9 where the counting variance is 4. */
    @ParameterizedTest
    @CsvSource({
        "4.8, 13, 0, 0, true",
        "4.6, 13, 0, 0, false",
        "9.1, 13, 0, 4,  true",
        "8.9, 13, 0, 4,  false",
        "20, 13, 4.9, 0, true",
        "20, 13, 5.1, 0, false",
        "20, 7, 0, 0, true",
        "20, 6, 0, 0, false",
        "20, 22, 0, 0, true"
    })
    void aBreakIsLargeLateEnoughAndItsOwn(double step, int from, double others, double counting, boolean broken) {
        assertThat(breaks(step, from, others, counting)).isEqualTo(broken);
    }

    /**
     * The part of a sparse control's departure that is counting noise moves the forecast linearly, so its mean stays
     * right.
     */
    @Test
    void aSparseControlsNoiseIsCarriedLinearly() {
        Series control = Series.ofCounts(vector(30, t -> t % 5 == 4 ? 9 : t % 2), vector(30, t -> 100));
        Plan plan = Fixtures.plan(Panels.binomial(new SplittableRandom(1), 30, 100, t -> 0.02), List.of(control), 21);
        Specification specification = new Specification(plan, new Calibration());
        WorkingSeries mean = new ControlGroup(specification)
                .mean.in(Fixtures.SHARES, IntStream.rangeClosed(1, 30).toArray());
        double share = Math.min(
                1, sum(30, row -> mean.noise[row]) / sum(30, row -> Math.pow(mean.values[row] - mean.line[row], 2)));
        Response response = ControlledResponse.of(specification);
        for (int row : new int[] {22, 24}) {
            double noise = share * (mean.values[row] - mean.line[row]);
            double smooth = expit(0.3 + mean.values[row] - noise);
            assertThat(response.mean(row + 1, 0.3).value())
                    .isCloseTo(Math.max(smooth / 20, smooth * (1 + (1 - smooth) * noise)), within(1e-9));
        }
        assertThat(response.mean(31, 0.3).value()).isCloseTo(expit(0.3 + mean.line[29]), within(1e-12));
    }

    @ParameterizedTest
    @CsvSource({"18, 30, 1", "19, 30, 0", "1, 23, 1", "1, 22, 0"})
    void aControlNeedsThreeValuesOnEachSide(int from, int to, int weighted) {
        ItsResult result = Its.of(Draws.shares(1, 30, 0.1, t -> 0))
                .control("whole", Draws.shares(2, 30, 0.1, t -> 0))
                .control("part", Panels.during(Draws.shares(3, 30, 0.1, t -> 0), from, to))
                .intervention(21)
                .run();
        assertThat(Math.signum(result.controlWeights().get("part"))).isEqualTo(weighted);
    }
}
