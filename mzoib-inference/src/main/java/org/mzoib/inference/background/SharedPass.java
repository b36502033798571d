package org.mzoib.inference.background;

import com.google.common.collect.Iterables;
import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.mzoib.core.internal.Matrices;

/**
 * One pass of the filters over a series, a design and some further columns. The pass is most of a fit's work, and any
 * other design that is made of those columns can do without its own: its cross products are weighted sums of these.
 */
public final class SharedPass {
    /** A sum that is so much smaller than its terms has lost too many digits. */
    private static final double MOST_CANCELLED = 1e3;

    final ModelGrid grid;

    private final WorkingSeries series;
    private final Season season;
    private final int varianceBreak;

    /** The design's columns as they were given, and then the further ones. */
    private final List<double[]> columns;

    /** For each of those, the weights on the columns that were filtered which give it. */
    private final double[][] makeup;

    /** The weights on them that give the series. */
    private final double[] whole;

    /** The root mean square of each column that was filtered. */
    private final double[] lengths;

    SharedPass(Regressors regressors, int varianceBreak, List<double[]> further) {
        series = regressors.series;
        season = regressors.season;
        this.varianceBreak = varianceBreak;
        grid = regressors.grid(varianceBreak);
        columns = Stream.concat(Regressors.columns(regressors.design).stream(), further.stream())
                .toList();
        lengths = regressors.lengths();
        makeup = Matrices.identity(lengths.length);
        double[][] ofTerms = Matrices.identity(regressors.terms());
        for (int j = 0; j < ofTerms.length; j++) {
            makeup[j] = Arrays.copyOf(regressors.basis.toCoordinates(ofTerms[j]), lengths.length);
        }
        whole = Arrays.copyOf(regressors.firstFit(), lengths.length);
        whole[columns.size()] = 1;
    }

    /**
     * The fit under every model: from a shared pass where there is one that serves, and otherwise from the regressors'
     * own.
     */
    static List<LeastSquaresFits> fits(
            Optional<SharedPass> shared, Regressors regressors, int varianceBreak, int freedom) {

        return shared.flatMap(pass -> pass.fits(regressors, varianceBreak, freedom))
                .orElseGet(() -> regressors.fits(varianceBreak, freedom));
    }

    /** The fits of other regressors under the same structures; empty unless this pass holds them. */
    Optional<List<LeastSquaresFits>> fits(Regressors other, int otherVarianceBreak, int freedom) {
        boolean same = otherVarianceBreak == varianceBreak
                && other.season.isLike(season)
                && Arrays.equals(other.series.periods, series.periods)
                && Arrays.equals(other.series.values, series.values)
                && Arrays.equals(other.series.noise, series.noise);
        if (!same) {
            return Optional.empty();
        }
        int[] places = Regressors.columns(other.design).stream()
                .mapToInt(column -> Iterables.indexOf(columns, own -> Arrays.equals(own, column)))
                .toArray();
        return Ints.contains(places, -1)
                ? Optional.empty()
                : Optional.of(weights(other, places))
                        .filter(weights -> keepDigits(weights, other.lengths()))
                        .map(weights -> grid.fit(factors -> factors.combined(weights), other.terms(), freedom));
    }

    /** Those that give each of the other's coordinates, and last what its first fit leaves of the series. */
    private double[][] weights(Regressors other, int[] places) {
        double[][] weights = Matrices.zeros(places.length + 1, lengths.length);
        double[][] ofCoordinates = Matrices.identity(places.length);
        double[] firstFit = other.firstFit();
        weights[places.length] = whole.clone();
        for (int k = 0; k < places.length; k++) {
            double[] onTerms = other.basis.toCoefficients(ofCoordinates[k], 0);
            for (int j = 0; j < places.length; j++) {
                Matrices.addMultiple(weights[k], onTerms[j], makeup[places[j]]);
            }
            Matrices.addMultiple(weights[places.length], -firstFit[k], weights[k]);
        }
        return weights;
    }

    private boolean keepDigits(double[][] weights, double[] sums) {
        for (int k = 0; k < weights.length; k++) {
            double terms = 0;
            for (int j = 0; j < lengths.length; j++) {
                terms += Math.abs(weights[k][j]) * lengths[j];
            }
            if (!(terms < MOST_CANCELLED * sums[k])) {
                return false;
            }
        }
        return true;
    }
}
