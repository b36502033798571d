package org.mzoib.inference.background;

import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.mzoib.api.Design;
import org.mzoib.api.Part;
import org.mzoib.core.internal.Matrices;

/**
 * Tests of one more column at a time, each with its own weights over the models of the background.
 *
 * <p>The background is fitted once, without any of them. With P its residual projection, a column x has the size
 * x′Pz/x′Px, lowers the sum of squares by (x′Pz)²/x′Px, and multiplies the restricted likelihood by (x′Px)^−½.
 */
public final class AddedVariableTests {
    private final List<List<ColumnFits.ModelEstimate>> byColumn;
    private final int freedom;

    /** What other fits to the same series may draw on. */
    public final SharedPass pass;

    private final double[] leastVariances;

    /**
     * Fits the background.
     *
     * @param design the terms that every test allows for, the trend among them
     * @param varianceBreak the first row whose variance may differ
     * @param columns those to be tested, each with a value for every row
     * @param alongside a design whose columns the pass should hold too
     */
    public AddedVariableTests(
            WorkingSeries series,
            Design design,
            Assumptions assumptions,
            int varianceBreak,
            double[][] columns,
            Design alongside) {

        int terms = design.terms(Part.MEAN).size();
        Posterior.requireEnough(design.rows(), terms + 1);
        List<double[]> further = new ArrayList<>(Arrays.asList(columns));
        List<double[]> held = Regressors.columns(design);
        for (double[] column : Regressors.columns(alongside)) {
            if (!Iterables.any(Iterables.concat(held, further), each -> Arrays.equals(each, column))) {
                further.add(column);
            }
        }
        Regressors regressors =
                new Regressors(series, design, assumptions, series.precision(), further.toArray(double[][]::new));
        TrendPrior trend = TrendPrior.of(assumptions, design, series.periods);
        int without = Math.max(
                Math.min(3, design.rows() - terms),
                design.rows() - terms - series.silentRows(assumptions.calibration()));
        freedom = without - (trend.isFree() ? 1 : 0);
        pass = new SharedPass(regressors, varianceBreak, further);
        double[] onTrend = regressors.onCoordinates(TrendPrior.weights(design));
        double start = Matrices.dot(regressors.firstFit(), onTrend);
        ColumnFits fits =
                new ColumnFits(pass.grid.fit(Factors::rest, terms, without), trend, onTrend, start, without, freedom);
        byColumn = IntStream.range(0, columns.length)
                .mapToObj(j -> fits.of(terms + j))
                .toList();
        leastVariances = Arrays.stream(columns)
                .mapToDouble(column -> regressors.leastScale(freedom) / squaresAboutMean(column, regressors.noise))
                .toArray();
    }

    private static double squaresAboutMean(double[] column, double[] noise) {
        double[] weights = WorkingSeries.each(noise, row -> 1 / noise[row]);
        double mean = Matrices.dot(column, weights) / Matrices.sum(weights);
        return Matrices.dot(WorkingSeries.each(column, row -> (column[row] - mean) * (column[row] - mean)), weights);
    }

    /**
     * What the data say of one column.
     *
     * @param size its coefficient
     * @param evidence the log of the restricted likelihood with it, up to a constant that all columns share
     */
    public record Result(Mixture size, double evidence) {}

    /** Empty if the column cannot be told from the design. */
    public Optional<Result> of(int column, boolean drifts) {
        List<ColumnFits.ModelEstimate> models = new ArrayList<>(byColumn.get(column));
        models.removeIf(model -> model.drifts() && !drifts);
        if (models.isEmpty()) {
            return Optional.empty();
        }
        double[] shares = new double[models.size()];
        for (int i = 0; i < shares.length; i++) {
            shares[i] = models.get(i).logWeight();
        }
        double evidence = LogSum.toShares(shares);
        List<Mixture.Component> components = new ArrayList<>();
        double estimate = 0;
        for (int i = 0; i < shares.length; i++) {
            ColumnFits.ModelEstimate model = models.get(i);
            if (shares[i] > 1e-9) {
                components.add(new Mixture.Component(
                        shares[i], model.size(), Math.max(model.variance(), leastVariances[column]), 0, freedom));
                estimate += shares[i] * model.size();
            }
        }
        return Optional.of(new Result(new Mixture(estimate, components, distance -> 1), evidence));
    }
}
