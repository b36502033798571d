package org.mzoib.inference.background;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What one component's Kalman filter gives for some columns M: generalized least squares, and the state to forecast
 * from.
 */
public final class FilteredColumns {
    /** M′Σ⁻¹M, in its lower triangle. */
    public final double[][] products;

    /** log |Σ|. */
    public final double logDeterminant;

    /** The filtered level u in each column, at the last row. */
    public final double[] levels;

    /** The variance of that level. */
    public final double variance;

    private FilteredColumns(CrossProducts all, int lane) {
        products = Arrays.stream(all.entries).map(row -> Lanes.lane(row, lane)).toArray(double[][]::new);
        logDeterminant = all.logDeterminant(lane);
        levels = Lanes.lane(all.pass.states, lane);
        variance = all.pass.variance[lane];
    }

    /** Filters the rows under each component, given the rows' periods and the variances of their noise. */
    public static List<FilteredColumns> of(
            List<StateComponent> components, int[] periods, double[] noise, double[][] rows) {
        CrossProducts all = new CrossProducts(
                components.stream()
                        .map(each -> new Filter(each, periods, noise, VarianceChange.NONE))
                        .toList(),
                rows);
        return IntStream.range(0, components.size())
                .mapToObj(lane -> new FilteredColumns(all, lane))
                .toList();
    }
}
