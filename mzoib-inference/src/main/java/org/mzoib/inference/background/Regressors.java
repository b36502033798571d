package org.mzoib.inference.background;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.mzoib.api.Design;
import org.mzoib.api.Part;
import org.mzoib.core.internal.Basis;
import org.mzoib.core.internal.Cholesky;
import org.mzoib.core.internal.Matrices;

/**
 * A working series beside its design, as the rows that filters whiten: the harmonics, the design in an orthogonal
 * basis, any further columns, and last the series less its weighted least squares fit. Fitting what that leaves keeps
 * its digits.
 */
final class Regressors {
    final WorkingSeries series;
    final Season season;
    final BackgroundCalibration calibration;
    final double[][] rows;
    /** The design's rows in its basis. */
    final double[][] coordinates;
    /** Each row's noise, in the unit that the prior's variances have. */
    final double[] noise;
    /** What the series' variances were multiplied by to get those. */
    final double precision;
    /** The covariance of the coordinates if all the noise were independent, and σ² were 1. */
    final double[][] unitInverse;
    /** The number of harmonics and coordinates. */
    final int width;

    final Basis basis;

    final Design design;
    /** The weighted least squares fit, with 0 for the harmonics. */
    private final double[] start;

    Regressors(WorkingSeries series, Design design, Assumptions assumptions, double precision, double[]... further) {
        this.series = series;
        season = assumptions.season();
        calibration = assumptions.calibration();
        this.design = design;
        this.precision = precision;
        basis = Basis.of(design, Part.MEAN);
        coordinates = basis.rows();
        width = season.columns() + coordinates[0].length;
        noise = WorkingSeries.each(series.noise, row -> series.noise[row] * precision);
        double[] weights = WorkingSeries.each(noise, row -> 1 / noise[row]);
        Cholesky information = FirthRegression.information(coordinates, weights);
        unitInverse = information.inverse();
        double[] fit = new double[coordinates[0].length];
        for (int row = 0; row < coordinates.length; row++) {
            Matrices.addMultiple(fit, weights[row] * series.values[row], coordinates[row]);
        }
        information.solve(fit, fit);
        start = padded(fit);
        rows = new double[coordinates.length][];
        for (int row = 0; row < rows.length; row++) {
            rows[row] = new double[width + further.length + 1];
            System.arraycopy(coordinates[row], 0, rows[row], season.columns(), fit.length);
            season.addTo(rows[row], 1, series.periods[row]);
            for (int j = 0; j < further.length; j++) {
                rows[row][width + j] = further[j][row];
            }
            rows[row][width + further.length] = series.values[row] - Matrices.dot(coordinates[row], fit);
        }
    }

    /** Writes what each lane's coefficients leave of the series in a row. */
    void residuals(int row, double[][] coefficients, double[] into) {
        Arrays.fill(into, rows[row][width]);
        for (int j = 0; j < width; j++) {
            Matrices.addMultiple(into, -rows[row][j], coefficients[j]);
        }
    }

    /** What some coefficients leave of the series in a row. */
    double residual(int row, double[] coefficients) {
        return rows[row][width] - Matrices.dot(coefficients, rows[row]);
    }

    int terms() {
        return coordinates[0].length;
    }

    /** The columns of a design's mean. */
    static List<double[]> columns(Design design) {
        return design.terms(Part.MEAN).stream().map(design::column).toList();
    }

    /** The coordinates of the weighted least squares fit. */
    double[] firstFit() {
        return Arrays.copyOfRange(start, season.columns(), width);
    }

    /** The root mean square of each column of the rows, but for the harmonics. */
    double[] lengths() {
        double[] squares = new double[rows[0].length];
        for (double[] row : rows) {
            Lanes.plus(squares, squares, row, row);
        }
        double[] lengths = new double[squares.length - season.columns()];
        Arrays.setAll(lengths, j -> Math.sqrt(squares[season.columns() + j] / rows.length));
        return lengths;
    }

    /** The fit under every model, from a pass of its own. */
    List<LeastSquaresFits> fits(int varianceBreak, int freedom) {
        return grid(varianceBreak).fit(UnaryOperator.identity(), terms(), freedom);
    }

    /** The weights on the coordinates that give the same sum as these do on the design's terms. */
    double[] onCoordinates(double[] onTerms) {
        return basis.toCoordinateWeights(onTerms);
    }

    /** Weights on the coordinates, after 0 for each harmonic. */
    double[] padded(double[] onCoordinates) {
        double[] whole = new double[width];
        System.arraycopy(onCoordinates, 0, whole, season.columns(), onCoordinates.length);
        return whole;
    }

    /** The part of a weighted sum of the coefficients that was taken from the series beforehand. */
    double start(double[] weights) {
        return Matrices.dot(start, weights);
    }

    /**
     * These rows under every model, with any change in variance from one row on; from the number of rows there is none.
     */
    ModelGrid grid(int varianceBreak) {
        Prior prior = calibration.prior(series.noiseKind(calibration));
        List<Weighted<Double>> ratios = varianceBreak < rows.length
                ? prior.varianceRatios()
                : prior.varianceRatios().subList(0, 1);
        List<Weighted<Filter>> filters = new ArrayList<>();
        for (Weighted<StateComponent> structure : prior.structures()) {
            for (Weighted<Double> ratio : ratios) {
                filters.add(new Weighted<>(
                        new Filter(
                                structure.value(),
                                series.periods,
                                noise,
                                new VarianceChange(varianceBreak, ratio.value())),
                        structure.prior() * ratio.prior()));
            }
        }
        return new ModelGrid(filters, rows, season.sizes(prior.seasonSizes()), leastScale(), series.magnitude());
    }

    /** The least that σ² can be if no error is to be smaller than that of counting. */
    double leastScale() {
        return series.countingShare / precision;
    }

    /**
     * The floor of σ² for an interval from Student's t. The variance of counting is known, so it needs no allowance for
     * being estimated. At 95%, t² is about z²(1 + (z² + 1)/2ν), or z²(ν + 2.5)/ν, and that factor is taken out.
     */
    double leastScale(int freedom) {
        return leastScale() * freedom / (freedom + 2.5);
    }

    /**
     * The degrees of freedom that the terms leave, less the rows that say nothing of the variance.
     *
     * @param fewest those rows never bring it below this
     * @param uninformative a number of such rows that counts if the series itself shows fewer
     */
    int freedom(int fewest, int uninformative) {
        int left = design.rows() - terms();
        return Math.max(Math.min(fewest, left), left - Math.max(uninformative, series.silentRows(calibration)));
    }
}
