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
 * Tests of one more column at a time, each with its own weights over the forms of the background.
 *
 * <p>The background is fitted once, without any of them. With P its residual projection, a column x has the size
 * x′Pz/x′Px, lowers the sum of squares by (x′Pz)²/x′Px, and multiplies the restricted likelihood by (x′Px)^−½.
 */
public final class OnsetTests {
    private final List<List<ColumnFits.Form>> byColumn;
    private final int freedom;

    /** What other fits to the same series may draw on. */
    public final SharedPass pass;

    private final double[] leastVariances;

    /**
     * Fits the background.
     *
     * @param design the terms that every test allows for, the trend among them
     * @param firstAfter the first row whose variance may differ
     * @param columns those to be tested, each with a value for every row
     * @param alongside a design whose columns the pass should hold too
     */
    public OnsetTests(
            WorkingSeries series,
            Design design,
            Assumptions assumptions,
            int firstAfter,
            double[][] columns,
            Design alongside) {
        this(series, design, assumptions, firstAfter, columns, alongside, Prior.STRUCTURES);
    }

    OnsetTests(
            WorkingSeries series,
            Design design,
            Assumptions assumptions,
            int firstAfter,
            double[][] columns,
            Design alongside,
            List<Weighted<StateComponent>> structures) {
        int terms = design.terms(Part.MEAN).size();
        Posterior.requireEnough(design.rows(), terms + 1);
        List<double[]> further = new ArrayList<>(Arrays.asList(columns));
        List<double[]> held = Regressors.columns(design);
        for (double[] column : Regressors.columns(alongside)) {
            if (!Iterables.any(Iterables.concat(held, further), each -> Arrays.equals(each, column))) {
                further.add(column);
            }
        }
        Regressors regressors = new Regressors(
                series, design, assumptions.season(), series.precision(), further.toArray(double[][]::new));
        TrendPrior trend = TrendPrior.of(assumptions.trend(), design, series.periods);
        int without = design.rows() - terms;
        freedom = without - (trend.isFree() ? 1 : 0);
        pass = new SharedPass(regressors, firstAfter, structures, further);
        double[] onTrend = regressors.onCoordinates(TrendPrior.weights(design));
        double start = Matrices.dot(regressors.firstFit(), onTrend);
        ColumnFits fits =
                new ColumnFits(pass.forms.fit(Factors::rest, terms, without), trend, onTrend, start, without, freedom);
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
        List<ColumnFits.Form> forms = new ArrayList<>(byColumn.get(column));
        forms.removeIf(form -> form.drifts() && !drifts);
        if (forms.isEmpty()) {
            return Optional.empty();
        }
        double[] shares = new double[forms.size()];
        for (int i = 0; i < shares.length; i++) {
            shares[i] = forms.get(i).logWeight();
        }
        double evidence = LogSum.toShares(shares);
        List<Mixture.Component> components = new ArrayList<>();
        double estimate = 0;
        for (int i = 0; i < shares.length; i++) {
            ColumnFits.Form form = forms.get(i);
            if (shares[i] > 1e-9) {
                components.add(new Mixture.Component(
                        shares[i], form.size(), Math.max(form.variance(), leastVariances[column]), 0, freedom));
                estimate += shares[i] * form.size();
            }
        }
        return Optional.of(new Result(new Mixture(estimate, components, distance -> 1), evidence));
    }
}
