package org.mzoib.its.structural.pooling;

import com.google.common.collect.Streams;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.mzoib.core.internal.Median;
import org.mzoib.core.outcome.OutcomeFamily;
import org.mzoib.its.structural.Calibration;

/**
 * Gives each unit its effective denominator, the cases or the exposure whose counting would have its variance, and from
 * that its weight.
 */
final class UnitSizes {

    private static final double LEAST_NOISE = 1e-12;

    /** A unit's variance beyond that of counting, and the number of differences that it rests on. */
    private record Seen(double excess, int differences) {}

    private UnitSizes() {}

    static List<PooledUnit> of(List<PooledUnit> units, Calibration.Pools calibration) {
        List<Seen> seen = units.stream().map(unit -> seen(unit, calibration)).toList();
        double usual = median(seen.stream().filter(each -> each.differences > 0).mapToDouble(Seen::excess));
        List<PooledUnit> noisy = Streams.zip(
                        units.stream(),
                        seen.stream(),
                        (unit, own) -> unit.with(
                                Math.max(
                                        LEAST_NOISE * unit.scale.magnitudes().noise(),
                                        (own.differences * own.excess + calibration.borrowedDifferences * usual)
                                                / (own.differences + calibration.borrowedDifferences)),
                                1))
                .toList();
        double full = calibration.smallUnit
                * median(noisy.stream().filter(PooledUnit::changes).mapToDouble(UnitSizes::judgedSize));
        return noisy.stream()
                .map(unit -> unit.with(unit.excess, Math.min(1, judgedSize(unit) / full)))
                .toList();
    }

    private static double judgedSize(PooledUnit unit) {
        return unit.rows()
                .mapToDouble(row -> unit.scale.family().sizeOfUnit(unit.counting(row), unit.excess))
                .average()
                .orElseThrow();
    }

    static double size(PooledUnit unit) {
        return unit.rows().mapToDouble(row -> 1 / unit.noise(row)).average().orElseThrow();
    }

    /** A unit's excess variance, from the differences between neighbours on each side of the change. */
    private static Seen seen(PooledUnit unit, Calibration.Pools calibration) {
        DoubleStream.Builder squares = DoubleStream.builder();
        OutcomeFamily family = unit.scale.family();
        double variances = 0;
        for (IntStream side : List.of(unit.earlierRows(), unit.laterRows())) {
            double[] values = side.mapToDouble(unit::value).toArray();
            int count = values.length - 1;
            double variance =
                    Arrays.stream(values).map(family::variance).sum() - family.varianceCurvature() * scatter(values);

            for (int i = 0; i < count && variance > 0; i++) {
                squares.add(Math.pow(values[i + 1] - values[i], 2) / 2);
                variances += variance / values.length;
            }
        }
        double[] all = squares.build().toArray();
        // Equal rates from fractional exposures can differ by rounding.
        double rounding = Math.pow(1e-14 * unit.scale.magnitudes().value(), 2);
        double median = median(Arrays.stream(all).filter(square -> square > rounding));
        double total = Arrays.stream(all)
                .map(square -> Math.min(square, calibration.largestDifference * median))
                .sum();
        double counting = unit.rows().mapToDouble(unit::counting).average().orElseThrow();
        return new Seen(all.length == 0 ? 0 : total / variances - counting, all.length);
    }

    /** The noise's own squares, by which Σ y(1 − y) falls short of Σ p(1 − p), and Σ y² exceeds Σ μ². */
    private static double scatter(double[] values) {
        return IntStream.range(1, values.length)
                .mapToDouble(i -> Math.pow(values[i] - values[i - 1], 2) / 2)
                .sum();
    }

    /** The median; 0 if there are no values. */
    static double median(DoubleStream values) {
        double[] all = values.toArray();
        return all.length == 0 ? 0 : Median.of(all);
    }
}
