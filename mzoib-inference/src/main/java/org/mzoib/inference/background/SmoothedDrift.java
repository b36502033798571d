package org.mzoib.inference.background;

import com.google.common.base.Suppliers;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.mzoib.core.internal.Matrices;

/** The drift that each filter finds in each column of some rows, in any period. Gaps are bridged by straight lines. */
final class SmoothedDrift {
    private final int[] periods;
    private final double[][] rows;
    private final List<Filter> filters;

    /** By filter and row: the path through each column, and last its variance. */
    private final Supplier<double[][][]> paths;

    /** Where a period lies: this share of the way from one row to another. Outside a gap they are the same row. */
    private record Place(int earlier, int later, double share) {}

    SmoothedDrift(int[] periods, double[][] rows, List<Filter> filters) {
        this.periods = periods;
        this.rows = rows;
        this.filters = filters;
        paths = Suppliers.memoize(() -> Smoother.smooth(filters, rows[0].length, Smoother.Values.of(rows)));
    }

    /**
     * The weighted sum of those over some periods. Its variance is the noise of those periods averaged, unless errors
     * that all went one way would be smaller.
     */
    double[] sum(Filter filter, int[] over, double[] weights) {
        double[][] path = paths.get()[filters.indexOf(filter)];
        int last = rows[0].length;
        double[] sum = new double[last + 1];
        double together = 0;
        double apart = 0;
        for (int i = 0; i < over.length; i++) {
            Place place = place(over[i]);
            Matrices.addMultiple(sum, weights[i] * place.share, path[place.later]);
            Matrices.addMultiple(sum, weights[i] * (1 - place.share), path[place.earlier]);
            together += weights[i] * Math.sqrt(path[place.later][last]);
            apart += weights[i] * weights[i] * filter.noise(place.later);
        }
        sum[last] = Math.min(together * together, apart);
        return sum;
    }

    /** A value plus, in one period, a drift that is known by row. */
    double plus(double value, double[] byRow, int period) {
        Place place = place(period);
        return value + place.share * byRow[place.later] + (1 - place.share) * byRow[place.earlier];
    }

    private Place place(int period) {
        int found = Arrays.binarySearch(periods, period);
        int later = Math.min(rows.length - 1, found >= 0 ? found : -found - 1);
        int earlier = found >= 0 || period > periods[later] ? later : Math.max(0, later - 1);
        return new Place(
                earlier,
                later,
                earlier == later ? 1 : (period - periods[earlier]) / (double) (periods[later] - periods[earlier]));
    }
}
