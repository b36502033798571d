package org.mzoib.inference.background;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.mzoib.api.Design;
import org.mzoib.api.Part;

/**
 * Tests of one more column at a time, each with its own weights over the forms of the background.
 *
 * <p>The background is fitted once, without any of them. With P its residual projection, a column x has the size
 * x′Pz/x′Px, lowers the sum of squares by (x′Pz)²/x′Px, and multiplies the restricted likelihood by (x′Px)^−½.
 */
public final class OnsetTests {
    private final List<List<Form>> byColumn = new ArrayList<>();
    private final int freedom;

    /**
     * A column's size under one structure and one variance of the trend, over the seasons and the changes in variance.
     */
    private static final class Form {
        private final boolean drifts;
        private double top = Double.NEGATIVE_INFINITY;
        // Sums over the fits, in units of exp(top).
        private double weight;
        private double size;
        private double square;
        private double variance;

        Form(boolean drifts) {
            this.drifts = drifts;
        }

        void add(double logWeight, double value, double ownVariance) {
            double share = Math.exp(-Math.abs(logWeight - top));
            double kept = logWeight > top ? share : 1;
            double added = logWeight > top ? 1 : share;
            top = Math.max(top, logWeight);
            weight = kept * weight + added;
            size = kept * size + added * value;
            square = kept * square + added * value * value;
            variance = kept * variance + added * ownVariance;
        }

        double logWeight() {
            return top + Math.log(weight);
        }

        double mean() {
            return size / weight;
        }

        double variance() {
            return variance / weight + Math.max(0, square / weight - mean() * mean());
        }
    }

    private final double[] leastVariances;

    /**
     * Fits the background.
     *
     * @param design the terms that every test allows for, the trend among them
     * @param firstAfter the first row whose variance may differ
     * @param columns those to be tested, each with a value for every row
     */
    public OnsetTests(
            WorkingSeries series, Design design, Assumptions assumptions, int firstAfter, double[][] columns) {
        this(series, design, assumptions, firstAfter, columns, Prior.STRUCTURES);
    }

    OnsetTests(
            WorkingSeries series,
            Design design,
            Assumptions assumptions,
            int firstAfter,
            double[][] columns,
            List<Weighted<StateComponent>> structures) {
        int terms = design.terms(Part.MEAN).size();
        Posterior.requireEnough(design.rows(), terms + 1);
        Regressors regressors = new Regressors(series, design, assumptions.season(), series.precision(), columns);
        TrendPrior trend = TrendPrior.of(assumptions.trend(), design, series.periods);
        int without = design.rows() - terms;
        freedom = without - (trend.isFree() ? 1 : 0);
        List<LeastSquaresFit> fits = LeastSquaresFit.all(
                regressors.filters(structures, firstAfter),
                regressors.rows,
                regressors.season,
                regressors.width,
                without);
        double[] onTrend = regressors.padded(regressors.onCoordinates(TrendPrior.weights(design)));
        Map<StateComponent, Form[][]> forms = new LinkedHashMap<>();
        for (LeastSquaresFit fit : fits) {
            add(
                    forms.computeIfAbsent(fit.filter.component, structure -> empty(structure, columns.length, trend)),
                    fit,
                    without,
                    trend,
                    onTrend,
                    regressors.start(onTrend));
        }
        for (int j = 0; j < columns.length; j++) {
            int column = j;
            byColumn.add(forms.values().stream()
                    .flatMap(each -> Arrays.stream(each[column]))
                    .filter(form -> form.weight > 0)
                    .toList());
        }
        leastVariances = Arrays.stream(columns)
                .mapToDouble(column -> regressors.leastScale(freedom) / squaresAboutMean(column, regressors.noise))
                .toArray();
    }

    private static Form[][] empty(StateComponent structure, int columns, TrendPrior trend) {
        Form[][] forms = new Form[columns][Math.max(1, trend.sizes().size())];
        Arrays.stream(forms).forEach(each -> Arrays.setAll(each, size -> new Form(structure.drifts())));
        return forms;
    }

    /** The trend was fitted freely. Its prior gives back to each product of residuals what {@link TrendPrior} says. */
    private void add(
            Form[][] forms, LeastSquaresFit fit, int without, TrendPrior trend, double[] onTrend, double start) {
        int width = onTrend.length;
        int last = width + forms.length;
        double s = 0;
        double[] slopes = new double[forms.length + 1];
        for (int j = 0; j < width; j++) {
            for (int k = 0; k <= last && onTrend[j] != 0; k++) {
                if (k < width) {
                    s -= onTrend[j] * onTrend[k] * fit.entry(j, k);
                } else {
                    slopes[k - width] += onTrend[j] * fit.entry(j, k);
                }
            }
        }
        double m = start + slopes[forms.length];
        double base = fit.logWeight + without * Math.log(fit.scale) / 2;
        for (int size = 0; size < forms[0].length; size++) {
            double pull = trend.isFree() ? 0 : 1 / (s + trend.variance(size, fit.filter.component, fit.scale));
            double prior = trend.isFree()
                    ? base
                    : base + Math.log(trend.sizes().get(size).prior() * Math.sqrt(pull));
            double squares = without * fit.scale + pull * m * m;
            for (int j = 0; j < forms.length; j++) {
                double precision = fit.entry(width + j, width + j) + pull * slopes[j] * slopes[j];
                double score = fit.entry(width + j, last) + pull * slopes[j] * m;
                // A column that the design already holds leaves only rounding.
                if (precision > 1e-9) {
                    double scale = Math.max(1e-12 * squares, squares - score * score / precision) / freedom;
                    forms[j][size].add(
                            prior - (Math.log(precision) + freedom * Math.log(scale)) / 2,
                            score / precision,
                            scale / precision);
                }
            }
        }
    }

    private static double squaresAboutMean(double[] column, double[] noise) {
        double total = Arrays.stream(noise).map(variance -> 1 / variance).sum();
        double mean = IntStream.range(0, noise.length)
                        .mapToDouble(row -> column[row] / noise[row])
                        .sum()
                / total;
        return IntStream.range(0, noise.length)
                .mapToDouble(row -> Math.pow(column[row] - mean, 2) / noise[row])
                .sum();
    }

    private List<Form> forms(int column, boolean drifts) {
        return byColumn.get(column).stream()
                .filter(form -> drifts || !form.drifts)
                .toList();
    }

    /** A column's coefficient; empty if it cannot be told from the design. */
    public Optional<Mixture> size(int column, boolean drifts) {
        List<Form> forms = forms(column, drifts);
        double total = StructureFit.logSum(forms, Form::logWeight);
        List<Mixture.Component> components = forms.stream()
                .map(form -> new Mixture.Component(
                        Math.exp(form.logWeight() - total),
                        form.mean(),
                        Math.max(form.variance(), leastVariances[column]),
                        0,
                        freedom))
                .filter(component -> component.weight() > 1e-9)
                .toList();
        return components.isEmpty()
                ? Optional.empty()
                : Optional.of(new Mixture(
                        components.stream()
                                .mapToDouble(each -> each.weight() * each.value())
                                .sum(),
                        components,
                        distance -> 1));
    }

    /** The log of the restricted likelihood with a column, up to a constant that all of them share. */
    public double evidence(int column, boolean drifts) {
        return StructureFit.logSum(forms(column, drifts), Form::logWeight);
    }
}
