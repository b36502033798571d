package org.mzoib.its.checks;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.regression.MillerUpdatingRegression;
import org.mzoib.core.internal.Matrices;
import org.mzoib.its.Series;
import org.mzoib.its.Side;

/**
 * Fits a straight line to the values on each side of each change. They share one season, so that its phase tilts none
 * of them.
 */
public final class SideLines {
    private static final int MOST_HARMONICS = 2;

    private SideLines() {}

    /** Takes the change points, and which of the observed periods count. */
    public static List<Side> of(Series series, List<Integer> changes, IntPredicate counts, double seasonLength) {
        List<int[]> sides = IntStream.rangeClosed(0, changes.size())
                .mapToObj(side -> IntStream.range(
                                side == 0 ? 1 : changes.get(side - 1),
                                side == changes.size() ? series.length() + 1 : changes.get(side))
                        .filter(series::isObserved)
                        .filter(counts)
                        .toArray())
                .filter(periods -> periods.length > 0)
                .toList();
        // Within a single cycle a season cannot be told from a slope.
        boolean seasonal =
                seasonLength > 2 && sides.stream().anyMatch(periods -> periods.length >= 2 * Math.floor(seasonLength));
        int harmonics = seasonal ? (int) Math.min(MOST_HARMONICS, seasonLength / 2) : 0;
        int terms = 2 * sides.size() + 2 * harmonics;
        MillerUpdatingRegression lines = new MillerUpdatingRegression(terms, false, 1e-10);
        for (int side = 0; side < sides.size(); side++) {
            int[] periods = sides.get(side);
            for (int period : periods) {
                double[] row = new double[terms];
                row[2 * side] = 1;
                row[2 * side + 1] = period - periods[periods.length / 2];
                for (int k = 1; k <= harmonics; k++) {
                    double angle = 2 * Math.PI * k * (period % seasonLength) / seasonLength;
                    row[terms - 2 * k] = Math.cos(angle);
                    row[terms - 2 * k + 1] = 2 * k < seasonLength ? Math.sin(angle) : 0;
                }
                double root = Math.sqrt(series.weight(period) / series.weight(sides.get(0)[0]));
                lines.addObservation(Matrices.vector(terms, j -> root * row[j]), root * series.value(period));
            }
        }
        double[] estimates = lines.getN() > terms ? lines.regress().getParameterEstimates() : new double[0];
        return IntStream.range(0, sides.size())
                .mapToObj(side -> {
                    int[] periods = sides.get(side);
                    DoubleSummaryStatistics values =
                            Arrays.stream(periods).mapToDouble(series::value).summaryStatistics();
                    // A side that stays at 100% has none of the other's season.
                    boolean constant = values.getMin() == values.getMax();
                    return new Side(
                            periods[0],
                            periods[periods.length - 1],
                            periods.length,
                            series.mean(periods),
                            periods.length < 3 || estimates.length == 0
                                    ? Double.NaN
                                    : constant ? 0 : estimates[2 * side + 1]);
                })
                .toList();
    }
}
