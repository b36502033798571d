package org.mzoib.core.internal;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mzoib.api.Design;
import org.mzoib.api.InvalidInputException;
import org.mzoib.api.MarginFamily;
import org.mzoib.api.Observations;
import org.mzoib.api.Term;
import org.mzoib.core.Distribution;
import org.mzoib.core.Margin;
import org.mzoib.core.MarginalFit;
import org.mzoib.core.ZeroOneInflatedBeta;
import org.mzoib.core.outcome.Bounds;

/** A converged fit, with what inference needs beyond {@link MarginalFit}. */
public final class Solution implements MarginalFit {
    final Layout layout;
    final double[] coefficients;
    private final Sample sample;
    private final double[] coordinates;
    private final double penalized;
    private final double penalty;
    private final double[][] information;
    private final boolean onBound;

    /** A family's variance may be costly, so its residuals are null until they are asked for. */
    private volatile @Nullable Residuals residuals;

    Solution(Likelihood likelihood, double[] coordinates, double penalized, double[][] information, boolean onBound) {
        this.layout = likelihood.layout;
        this.sample = likelihood.kernel.sample;
        this.coordinates = coordinates.clone();
        this.coefficients = layout.toCoefficients(coordinates);
        this.penalized = penalized;
        this.penalty = likelihood.penalty;
        this.information = Matrices.copy(information);
        this.residuals = layout.model.family != null
                ? null
                : new Residuals(likelihood.kernel.residuals.clone(), likelihood.kernel.scoreScales.clone());
        this.onBound = onBound;
    }

    @Override
    public Margin margin() {
        if (layout.model.margin == null) {
            throw new InvalidInputException(
                    "conflicting_settings",
                    "The " + marginName()
                            + " margin is not a built-in one. Ask for marginName(), family() or margins().");
        }
        return layout.model.margin;
    }

    @Override
    public Optional<MarginFamily> family() {
        return Optional.ofNullable(layout.model.family).map(model -> model.family.family);
    }

    /** For a replicate, these give the periods and denominators; its own values come from {@link #value}. */
    @Override
    public Observations observations() {
        return layout.model.observations;
    }

    @Override
    public Design design() {
        return layout.model.design;
    }

    @Override
    public List<Term> terms() {
        return layout.terms();
    }

    @Override
    public double[] estimates() {
        return coefficients.clone();
    }

    @Override
    public double logLikelihood() {
        return penalized + penalty;
    }

    @Override
    public boolean isOnBound() {
        return onBound;
    }

    @Override
    public List<ZeroOneInflatedBeta> distributions() {
        return inflated(margins());
    }

    @Override
    public Optional<List<ZeroOneInflatedBeta>> distributionsAt(double[] coefficients) {
        return marginsAt(coefficients).map(this::inflated);
    }

    private List<ZeroOneInflatedBeta> inflated(List<Distribution> margins) {
        boolean counted = margin() == Margin.BETA_BINOMIAL;
        return margins.stream()
                .map(margin -> counted ? ((BetaBinomial) margin).asInflatedBeta() : (ZeroOneInflatedBeta) margin)
                .toList();
    }

    @Override
    public List<Distribution> margins() {
        return likelihood().distributions(coordinates).orElseThrow();
    }

    @Override
    public Optional<List<Distribution>> marginsAt(double[] coefficients) {
        if (coefficients.length != layout.size) {
            throw new InvalidInputException(
                    "unequal_lengths",
                    "The model has " + layout.size + " coefficients, not " + coefficients.length + ".");
        }
        return likelihood().distributions(layout.toCoordinates(coefficients, layout));
    }

    /**
     * Whether only the beta-binomial's penalty, or the rounding in a family's derivatives, holds some coefficient of
     * the mean in place. The other margins fail to converge then.
     */
    public boolean isSeparated() {
        FamilyModel family = layout.model.family;
        if (family == null
                ? layout.model.margin != Margin.BETA_BINOMIAL
                : Bounds.of(observations().scale()).values().isEmpty()) {
            return false;
        }
        double[][] covariance = inverse(information);
        return IntStream.range(layout.offsets[Kernel.MEAN], layout.offsets[Kernel.MEAN + 1])
                .anyMatch(j -> !(covariance[j][j] < 1e3));
    }

    public boolean hasOnlyAtoms() {
        return layout.model.isDiscrete();
    }

    public Model model() {
        return layout.model;
    }

    /** The value that was fitted in a row. */
    public double value(int row) {
        return sample.values[row];
    }

    public double penalizedLogLikelihood() {
        return penalized;
    }

    /** The standardized residual of a row's mean. */
    public double residual(int row) {
        return residuals().values[row];
    }

    private Residuals residuals() {
        Residuals known = residuals;
        if (known == null) {
            known = Residuals.pearson(
                    requireNonNull(layout.model.family), sample, likelihood().distributions(coordinates));
            residuals = known;
        }
        return known;
    }

    /** Each row's score vector. */
    public double[][] scores() {
        double[][] map = layout.scoreMap();
        double[][] scores = likelihood().scores(coordinates);
        Arrays.setAll(scores, row -> Matrices.times(map, scores[row]));
        return scores;
    }

    public double[][] information() {
        return Matrices.sandwich(layout.scoreMap(), information);
    }

    public double[][] inverseInformation() {
        return Matrices.sandwich(layout.covarianceMap(), inverse(information));
    }

    /**
     * The inverse information, with the mean's block replaced by a weighted least-squares sandwich in which the
     * residuals of one period share this correlation.
     */
    public double[][] covarianceWithSharedShocks(double correlation, int[] periodSlots, int slots) {
        int from = layout.offsets[Kernel.MEAN];
        int size = layout.offsets[Kernel.MEAN + 1] - from;
        double[][] bread = Matrices.zeros(size);
        double[][] totals = new double[slots][size];
        double[] weighted = new double[size];
        double[] scoreScales = residuals().scoreScales;
        for (int row = 0; row < scoreScales.length; row++) {
            for (int j = 0; j < size; j++) {
                weighted[j] = scoreScales[row] * layout.columns[from + j][row];
                totals[periodSlots[row]][j] += weighted[j];
            }
            Matrices.addOuter(bread, 1, weighted, weighted);
        }
        double[][] meat = Matrices.zeros(size);
        for (int j = 0; j < size; j++) {
            double[] own = bread[j];
            Arrays.setAll(meat[j], k -> (1 - correlation) * own[k]);
        }
        for (double[] total : totals) {
            Matrices.addOuter(meat, correlation, total, total);
        }
        double[][] block = Matrices.sandwich(inverse(bread), meat);
        double[][] covariance = inverse(information);
        for (int j = 0; j < size; j++) {
            Arrays.fill(covariance[from + j], 0);
            for (double[] row : covariance) {
                row[from + j] = 0;
            }
        }
        for (int j = 0; j < size; j++) {
            System.arraycopy(block[j], 0, covariance[from + j], from, size);
        }
        return Matrices.sandwich(layout.covarianceMap(), covariance);
    }

    /** For each coefficient of a model with at least these parts, its position here, or −1. */
    public int[] positionsOf(Solution larger) {
        int[] positions = new int[larger.layout.size];
        for (int j = 0; j < positions.length; j++) {
            int part = larger.layout.parts[j];
            positions[j] = layout.has(part) ? layout.offsets[part] + j - larger.layout.offsets[part] : -1;
        }
        return positions;
    }

    /** Whether this is a fit to these very values, under whatever design. */
    boolean fits(Sample values) {
        return sample == values;
    }

    private Likelihood likelihood() {
        return new Likelihood(layout, layout.model.kernel(sample));
    }

    /** NaN throughout if the matrix is not positive definite. */
    private static double[][] inverse(double[][] matrix) {
        Cholesky cholesky = new Cholesky(matrix.length);
        if (cholesky.factor(matrix)) {
            return cholesky.inverse();
        }
        double[][] unknown = Matrices.zeros(matrix.length);
        Arrays.stream(unknown).forEach(row -> Arrays.fill(row, Double.NaN));
        return unknown;
    }

    @Override
    public String toString() {
        return marginName() + " margin, " + sample.values.length + " observations, log-likelihood "
                + (float) logLikelihood();
    }
}
