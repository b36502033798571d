package org.mzoib.its.structural.controls;

import com.google.common.math.Stats;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.mzoib.api.Notice;
import org.mzoib.core.internal.Median;
import org.mzoib.inference.background.WorkingSeries;
import org.mzoib.its.Timeline;
import org.mzoib.its.structural.Calibration;

/**
 * Finds controls that left the others near the date or after it. Each is set against the controls' median, which a
 * minority cannot move. The treated series has no part in this, so its effect cannot choose its controls.
 */
public final class ControlBreaks {
    private final Calibration.Controls calibration;

    private final List<Track> controls;
    private final int firstChange;

    /** By control and row. */
    private final double[][] gaps;

    private final Map<Integer, Double> usualJumps = new HashMap<>();

    /** A control's η. */
    public static final class Track {
        private final int[] periods;
        private final double[] values;
        private final double counting;

        /** Takes the variance that counting alone gives a value. */
        public Track(int[] periods, double[] values, double counting) {
            this.periods = periods;
            this.values = values;
            this.counting = counting;
        }

        private int row(int period) {
            return Arrays.binarySearch(periods, period);
        }
    }

    /** Takes the number of periods. Every control has a value before the first change. */
    public ControlBreaks(List<Track> controls, int length, int firstChange, Calibration.Controls calibration) {
        this.calibration = calibration;
        this.controls = controls;
        this.firstChange = firstChange;
        gaps = controls.stream().map(this::centred).toArray(double[][]::new);
        double[] medians = IntStream.rangeClosed(0, length)
                .mapToDouble(period -> Median.of(IntStream.range(0, gaps.length)
                        .filter(i -> controls.get(i).row(period) >= 0)
                        .mapToDouble(i -> gaps[i][controls.get(i).row(period)])))
                .toArray();
        for (int i = 0; i < gaps.length; i++) {
            for (int row = 0; row < gaps[i].length; row++) {
                gaps[i][row] -= medians[controls.get(i).periods[row]];
            }
        }
    }

    private double[] centred(Track control) {
        double[] values = control.values;
        double mean = Arrays.stream(values, 0, WorkingSeries.rowsBefore(control.periods, firstChange))
                .average()
                .orElseThrow();
        return Arrays.stream(values).map(value -> value - mean).toArray();
    }

    /** Why one of three or more controls is none, if it is. */
    public Optional<Notice> of(int control, Timeline timeline) {
        return step(control).stream()
                .filter(period -> standsApart(control, period))
                .mapToObj(period -> Notice.of(
                        "control_has_own_step",
                        "It moved away from the other controls in about " + timeline.label(period)
                                + ", so it had a change of its own."))
                .findFirst();
    }

    /** The period in which a control clearly left the median, if it did. Of two controls, both do so at once. */
    OptionalInt step(int control) {
        double[] gap = gaps[control];
        double total = Arrays.stream(gap).sum();
        double sum = 0;
        double most = 0;
        int split = 0;
        for (int row = 1; row <= gap.length - calibration.fewestOnASide; row++) {
            sum += gap[row - 1];
            double explained = Math.pow(sum - total * row / gap.length, 2) / row / (gap.length - row);
            if (explained > most) {
                most = explained;
                split = row;
            }
        }
        int period = controls.get(control).periods[split];
        if (split < calibration.fewestBeforeBreak) {
            return OptionalInt.empty();
        }
        double variance =
                Math.max(Stats.of(Arrays.copyOf(gap, split)).sampleVariance(), controls.get(control).counting);
        // Medians, so that a passing shock is no step.
        return jump(control, period) > calibration.breakSize * Math.sqrt(variance)
                ? OptionalInt.of(period)
                : OptionalInt.empty();
    }

    private double jump(int control, int period) {
        double[] gap = gaps[control];
        int split = WorkingSeries.rowsBefore(controls.get(control).periods, period);
        return Math.abs(Median.of(Arrays.stream(gap, split, gap.length)) - Median.of(Arrays.stream(gap, 0, split)));
    }

    /** Whether most controls moved far less than this one did in that period. */
    private boolean standsApart(int control, int period) {
        return jump(control, period)
                > calibration.breakApart
                        * usualJumps.computeIfAbsent(
                                period,
                                key -> Median.of(IntStream.range(0, gaps.length)
                                        .mapToDouble(other -> jump(other, period))
                                        .filter(Double::isFinite)));
    }
}
