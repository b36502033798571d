package org.mzoib.its.pooling;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.mzoib.api.Part;
import org.mzoib.core.internal.Basis;
import org.mzoib.core.internal.Matrices;
import org.mzoib.inference.background.Posterior;
import org.mzoib.inference.background.SmoothFit;

/**
 * The shared background in every period. After the last unit has changed nothing shows it any more, so its season and
 * its recent slope are carried on. The error of that falls on all units alike, and averaging them by time since their
 * change smooths it until it looks like a change in trend. So it is worked out here, from the drift that was seen
 * before.
 */
final class Forecast {
    static final Forecast NONE = new Forecast(new double[0], Integer.MAX_VALUE, 1, new Posterior.Steps(0, 0));

    /** The slope is taken over this many periods at most. */
    private static final int RECENT = 24;

    private final double[] byPeriod;
    private final int last;
    private final int span;
    private final Posterior.Steps steps;

    private Forecast(double[] byPeriod, int last, int span, Posterior.Steps steps) {
        this.byPeriod = byPeriod;
        this.last = last;
        this.span = span;
        this.steps = steps;
    }

    /** Takes the period effects, the periods in which they are known, and their fit with an intercept and a trend. */
    static Forecast of(double[] effects, int[] known, Posterior fit, double seasonLength) {
        SmoothFit path = fit.smoothFit();
        int last = known[known.length - 1];
        int available = last - known[0];
        int cycle = seasonLength >= 2 && seasonLength <= available ? (int) Math.round(seasonLength) : 1;
        int span = Math.max(1, Math.min(Math.max(RECENT, cycle), available) / cycle * cycle);
        IntToDoubleFunction smoothed = period -> path.at(period, new double[] {1, Math.min(period, last)});
        double slope = (smoothed.applyAsDouble(last) - smoothed.applyAsDouble(last - span)) / span;
        return new Forecast(
                IntStream.range(0, effects.length)
                        .mapToDouble(period -> Arrays.binarySearch(known, period) >= 0
                                ? effects[period]
                                : smoothed.applyAsDouble(period) + slope * Math.max(0, period - last))
                        .toArray(),
                last,
                span,
                fit.steps());
    }

    /** 0 outside the calendar, where a unit that changed early or late has no period. */
    double at(int period) {
        return period >= 0 && period < byPeriod.length ? byPeriod[period] : 0;
    }

    /** The covariance that its error gives the mean of the units' lines, taking each as fitted by least squares. */
    double[][] covariance(List<PooledUnit> units) {
        int size = units.get(0).detrended().design.lineTerms();
        double[][] covariance = Matrices.zeros(size);
        if (last >= byPeriod.length - 1) {
            return covariance;
        }
        double[][] influence = new double[byPeriod.length][size];
        for (PooledUnit unit : units) {
            Basis basis = Basis.of(unit.detrended().design.lineAlone().design(), Part.MEAN);
            double[][] rows = basis.rows();
            for (int row = 0; row < rows.length; row++) {
                Matrices.addMultiple(
                        influence[unit.detrended().working.periods[row]],
                        unit.weight() / rows.length,
                        basis.toCoefficients(rows[row], 0));
            }
        }
        // A step in the level moves every later period alike, and one in the slope moves each by its distance.
        double[] ofLevel = new double[size];
        double[] ofSlope = new double[size];
        for (int period = byPeriod.length - 1; period > last; period--) {
            Matrices.addMultiple(ofLevel, 1, influence[period]);
            Matrices.addMultiple(ofSlope, 1, ofLevel);
            Matrices.addOuter(covariance, steps.level(), ofLevel, ofLevel);
            Matrices.addOuter(covariance, steps.slope(), ofSlope, ofSlope);
        }
        Matrices.addOuter(covariance, steps.level() / span + steps.slope() * span / 3, ofSlope, ofSlope);
        return covariance;
    }
}
