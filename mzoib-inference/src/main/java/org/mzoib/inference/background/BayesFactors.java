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
import org.mzoib.core.internal.Matrices;

/**
 * The evidence for one more column at a time, as a Bayes factor that is averaged over the models of the background.
 *
 * <p>The background is fitted once, without any of the columns. With P a model's residual projection, a column x whose
 * size has the prior variance τσ² multiplies that model's likelihood by (1 + τ x′Px)^−½, and lowers its sum of squares
 * by (x′Pz)²/(x′Px + 1/τ). The size's prior is a mixture of two such variances, which gives it a long tail.
 */
public final class BayesFactors {
    /** What other fits to the same series may draw on. */
    public final SharedPass pass;

    private final List<Model> models = new ArrayList<>();
    private final List<LeastSquaresFits> bySeason;
    private final int terms;
    private final int freedom;
    private final BackgroundCalibration calibration;

    // The weights without any of the columns.
    private final LogSum ofAll = new LogSum();
    private final LogSum ofSteady = new LogSum();

    /** By size of season. */
    private final List<LeastSquaresFits.Contrast> freeTrends = new ArrayList<>();

    /**
     * One model without any of the columns. The trend was fitted freely, and its prior gives back to each product of
     * residuals what {@link TrendPrior} says.
     *
     * @param pull 1/(s + v)
     * @param trend the free estimate m
     * @param squares z′Pz
     * @param least the least that σ² can be
     * @param logWeight the log of the prior weight times the likelihood, without the part that depends on z′Pz
     * @param credit the share of a column's evidence that counts under this model
     */
    private record Model(
            ModelChoice choice,
            StateComponent component,
            int lane,
            double pull,
            double trend,
            double squares,
            double least,
            double logWeight,
            double credit) {}

    /**
     * What the data say of one column.
     *
     * @param logFactor the log of its Bayes factor
     * @param size its coefficient by least squares, averaged over the models
     * @param priorVariance the prior variance of that coefficient, averaged likewise
     */
    public record Result(double logFactor, double size, double priorVariance) {}

    /**
     * Fits the background.
     *
     * @param design the terms that every model has, the trend among them
     * @param varianceBreak the first row whose variance may differ
     * @param columns those to be weighed, each with a value for every row
     */
    public BayesFactors(
            WorkingSeries series, Design design, Assumptions assumptions, int varianceBreak, List<double[]> columns) {
        terms = design.terms(Part.MEAN).size();
        Posterior.requireEnough(design.rows(), terms + 1);
        Regressors regressors =
                new Regressors(series, design, assumptions, series.precision(), columns.toArray(double[][]::new));
        TrendPrior prior = TrendPrior.of(assumptions, design, series);
        int free = regressors.freedom(3, 0);
        calibration = assumptions.calibration();
        freedom = prior.isFree() ? free : free + 1;
        pass = new SharedPass(regressors, varianceBreak, columns);
        bySeason = pass.grid.fit(Factors::rest, terms, free);
        double[] weights = regressors.onCoordinates(TrendPrior.weights(design));
        for (int season = 0; season < bySeason.size(); season++) {
            freeTrends.add(bySeason.get(season).contrast(weights));
            addModels(season, prior, Matrices.dot(regressors.firstFit(), weights), free);
        }
        for (Model model : models) {
            (model.component.drifts() ? ofAll : ofSteady).add(logWeight(model, model.squares), 1);
        }
        ofAll.add(ofSteady.log(), 1);
    }

    /** Takes what the first fit took from the trend, and the degrees of freedom with the trend left free. */
    private void addModels(int season, TrendPrior prior, double start, int free) {
        LeastSquaresFits fits = bySeason.get(season);
        double[] trends = freeTrends.get(season).estimates();
        int ratios = fits.nextStructure(0);
        for (int lane = 0; lane < trends.length; lane++) {
            StateComponent component = fits.filters.get(lane).component;
            double s = freeTrends.get(season).variances[lane];
            double m = start + trends[lane];
            double logWeight = fits.unscaledWeights[lane];
            for (int size = 0;
                    Double.isFinite(fits.logWeights[lane])
                            && size < Math.max(1, prior.sizes().size());
                    size++) {
                double pull = prior.isFree() ? 0 : prior.pull(size, s, component, fits.scales[lane]);
                models.add(new Model(
                        new ModelChoice(lane / ratios, lane % ratios, season, size),
                        component,
                        lane,
                        pull,
                        m,
                        free * fits.scales[lane] + pull * m * m,
                        fits.leastScales[lane],
                        prior.isFree() ? logWeight : logWeight + prior.logWeight(size, pull),
                        fits.filters.get(lane).change.rises() ? calibration.wilder : 1));
            }
        }
    }

    private double logWeight(Model model, double squares) {
        return model.logWeight - freedom * ProfileLikelihood.deviance(squares / freedom, model.least) / 2;
    }

    /** Each model's share of the weight, without any of the columns. */
    public Map<ModelChoice, Double> shares() {
        double[] shares = Matrices.vector(models.size(), i -> logWeight(models.get(i), models.get(i).squares));
        LogSum.toShares(shares);
        Map<ModelChoice, Double> byChoice = new LinkedHashMap<>();
        IntStream.range(0, shares.length).forEach(i -> byChoice.put(models.get(i).choice, shares[i]));
        return byChoice;
    }

    /**
     * The evidence for each of the first few columns, given the prior variances of their sizes in units of (1 + a)σ².
     */
    public List<Column> of(double[] variances) {
        return IntStream.range(0, variances.length)
                .mapToObj(j -> new Column(terms + j, variances[j]))
                .toList();
    }

    /** One column under every model. */
    public final class Column {
        private final Sums steady = new Sums();
        private final Sums all = new Sums();

        private Column(int column, double variance) {
            double[][] trends = new double[bySeason.size()][];
            Arrays.setAll(trends, season -> freeTrends.get(season).estimatesIn(column));
            for (Model model : models) {
                double[][][] entries = bySeason.get(model.choice.season()).factors.entries;
                double moved = trends[model.choice.season()][model.lane];
                double precision = entries[column][column][model.lane] + model.pull * moved * moved;
                double score = entries[entries.length - 1][column][model.lane] + model.pull * moved * model.trend;
                double prior = variance * model.component.shortTermVariance();
                // A column that the design already holds leaves only rounding.
                if (precision > 1e-9) {
                    add(model, precision, score, prior, 1 - calibration.tailWeight);
                    add(model, precision, score, prior * calibration.tailVariance, calibration.tailWeight);
                }
            }
            if (steady.weights > 0) {
                all.add(steady.top, steady.weights, steady.sizes / steady.weights, steady.variances / steady.weights);
            }
        }

        /** Takes x′Px and x′Pz, and one part of the prior of the column's size: its variance and its weight. */
        private void add(Model model, double precision, double score, double prior, double weight) {
            double left = Math.max(1e-12 * model.squares, model.squares - score * score / (precision + 1 / prior));
            (model.component.drifts() ? all : steady)
                    .add(
                            logWeight(model, left),
                            weight * model.credit / Math.sqrt(1 + prior * precision),
                            score / precision,
                            prior * Math.max(model.least, left / freedom));
        }

        /** Averaged over all models, or over those that do not drift; empty if it cannot be told from the design. */
        public Optional<Result> result(boolean drifts) {
            Sums sums = drifts ? all : steady;
            return sums.weights > 0
                    ? Optional.of(new Result(
                            sums.top + Math.log(sums.weights) - (drifts ? ofAll : ofSteady).log(),
                            sums.sizes / sums.weights,
                            sums.variances / sums.weights))
                    : Optional.empty();
        }
    }

    /** Weighted sums over some models, in units of the largest weight so far. */
    private static final class Sums {
        /** A weight this far below the largest, as a log, changes no digit that is shown. */
        private static final double NEGLIGIBLE = 20;

        double top = Double.NEGATIVE_INFINITY;
        double weights;
        double sizes;
        double variances;

        void add(double logWeight, double multiple, double size, double variance) {
            if (logWeight > top) {
                double kept = Math.exp(top - logWeight);
                weights *= kept;
                sizes *= kept;
                variances *= kept;
                top = logWeight;
            }
            if (logWeight > top - NEGLIGIBLE) {
                double weight = multiple * Math.exp(logWeight - top);
                weights += weight;
                sizes += weight * size;
                variances += weight * variance;
            }
        }
    }
}
