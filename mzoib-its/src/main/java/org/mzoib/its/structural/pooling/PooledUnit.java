package org.mzoib.its.structural.pooling;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.mzoib.core.outcome.OutcomeFamily;
import org.mzoib.its.Series;
import org.mzoib.its.structural.controls.ControlBreaks;

/** One unit of a pool, whether it changed or not. Its rows are its observed periods, in order. */
final class PooledUnit {
    /** Stands for the date of a unit that has no value after any change. */
    static final int NEVER = Integer.MAX_VALUE;

    final String name;
    final Series series;
    final PoolScale scale;
    final int[] periods;

    /** The number of rows before it may have changed. */
    final int earlier;

    /** How much later its own periods lie than the pooled series'. */
    final int shift;

    /** The variance of its values beyond that of counting, over the variance function. */
    final double excess;

    /** What it counts for in an average: its given weight; or else 1, or less if it is very small. */
    final double weight;

    /** What it counts for in the shared background. */
    final double showing;

    PooledUnit(String name, Series series, PoolScale scale, int[] periods, int date, int shift) {
        this.scale = scale;
        this.name = name;
        this.series = series;
        this.periods = periods;
        this.shift = shift;
        earlier = (int) Arrays.stream(periods).filter(period -> period < date).count();
        excess = 0;
        weight = 1;
        showing = 1;
    }

    private PooledUnit(PooledUnit unit, double excess, double weight, double showing) {
        name = unit.name;
        series = unit.series;
        scale = unit.scale;
        periods = unit.periods;
        earlier = unit.earlier;
        shift = unit.shift;
        this.excess = excess;
        this.weight = weight;
        this.showing = showing;
    }

    PooledUnit with(double excess, double weight) {
        return new PooledUnit(this, excess, weight, weight);
    }

    /** This unit, made to show the background only in periods where no other does. */
    PooledUnit inReserve() {
        return new PooledUnit(this, excess, weight, 1e-9 * weight);
    }

    boolean changes() {
        return earlier < periods.length;
    }

    /** A single earlier value only sets the unit's own level. */
    boolean showsBackground() {
        return earlier > 1;
    }

    IntStream rows() {
        return IntStream.range(0, periods.length);
    }

    IntStream earlierRows() {
        return IntStream.range(0, earlier);
    }

    IntStream laterRows() {
        return IntStream.range(earlier, periods.length);
    }

    /** The period of the pooled series that a row stands in. */
    int pooled(int row) {
        return periods[row] - shift;
    }

    double value(int row) {
        return series.value(periods[row]);
    }

    /** The variance that counting gives a row's value, over the variance function. */
    double counting(int row) {
        return series.hasCounts() ? 1 / series.denominator(periods[row]) : 0;
    }

    /** Its whole variance, over the variance function: one over its effective denominator. */
    double noise(int row) {
        return counting(row) + excess;
    }

    /** Its η, with half an event. */
    ControlBreaks.Track track() {
        OutcomeFamily family = scale.family();
        double[] values = rows().mapToDouble(row -> family.withHalfEvent(value(row), 1 / noise(row)))
                .toArray();
        return new ControlBreaks.Track(
                periods,
                Arrays.stream(values).map(family::link).toArray(),
                rows().mapToDouble(this::counting).average().orElseThrow()
                        * family.linkVariance(Arrays.stream(values).average().orElseThrow()));
    }
}
