package org.mzoib.inference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.mzoib.api.BootstrapSummary;
import org.mzoib.api.Contrast;
import org.mzoib.api.CopulaFamily;
import org.mzoib.api.Dependence;
import org.mzoib.api.Design;
import org.mzoib.api.Estimate;
import org.mzoib.api.InferenceOptions;
import org.mzoib.api.InvalidInputException;
import org.mzoib.api.Notice;
import org.mzoib.api.Part;
import org.mzoib.api.Term;
import org.mzoib.api.TestResult;
import org.mzoib.api.Uncertainty;
import org.mzoib.api.VarianceEstimator;
import org.mzoib.core.MarginalFit;
import org.mzoib.core.internal.Matrices;
import org.mzoib.core.internal.Probability;
import org.mzoib.inference.internal.RowSpace;
import org.mzoib.inference.internal.Wald;

/** The third stage: a fit with its uncertainty, which answers questions about any contrast. */
public final class Inference {
    private final ChainFit chain;
    private final String estimator;
    private final InferenceOptions options;
    private final Uncertainty uncertainty;
    private final List<Term> terms;
    private final double[] estimates;
    private final double[][] covariance;

    Inference(ChainFit chain, VarianceEstimator estimator, InferenceOptions options) {
        this.chain = chain;
        this.estimator = estimator.name();
        this.options = options;
        this.uncertainty = estimator.estimate(chain.model(), options);
        this.terms = chain.regression().marginal().terms();
        this.estimates = chain.regression().marginal().estimates();
        this.covariance = Matrices.copy(uncertainty.covariance());
        int size = estimates.length;
        if (covariance.length != size || Arrays.stream(covariance).anyMatch(row -> row.length != size)) {
            throw new InvalidInputException(
                    "broken_plugin",
                    "The variance estimator '" + estimator.name() + "' must return a " + size + " by " + size
                            + " covariance.");
        }
    }

    /** The second stage. */
    public ChainFit chain() {
        return chain;
    }

    /** The first stage's fit. */
    public MarginalFit marginal() {
        return chain.regression().marginal();
    }

    /** The variance estimator's name. */
    public String estimator() {
        return estimator;
    }

    /**
     * What the estimator returned, which also says what it can and cannot do.
     *
     * @since 0.2
     */
    public Uncertainty uncertainty() {
        return uncertainty;
    }

    /** The options that it ran with. */
    public InferenceOptions options() {
        return options;
    }

    /** The covariance of the coefficients, in the order of the fit's terms. */
    public double[][] covariance() {
        return Matrices.copy(covariance);
    }

    /** How the replicates went, if any were drawn. */
    public Optional<BootstrapSummary> bootstrap() {
        return uncertainty.bootstrap();
    }

    /** Every coefficient. */
    public List<Coefficient> coefficients() {
        return terms.stream().map(this::coefficient).toList();
    }

    /** One coefficient. */
    public Coefficient coefficient(Term term) {
        Contrast contrast = Contrast.of(term);
        Estimate estimate = estimate(contrast);
        int index = terms.indexOf(term);
        return new Coefficient(
                term,
                estimate,
                Math.sqrt(covariance[index][index]),
                test(contrast).pValue());
    }

    /** The value of a contrast of one row, with its interval. */
    public Estimate estimate(Contrast contrast) {
        double[] weights = singleRow(contrast);
        double value = Matrices.dot(weights, estimates);
        if (Arrays.stream(weights).allMatch(weight -> weight == 0)) {
            return new Estimate(0, 0, 0);
        }
        return uncertainty.interval(weights.clone(), options.alpha()).orElseGet(() -> {
            double variance = Matrices.form(weights, covariance, weights);
            double reach =
                    variance > 0 ? -Probability.normalQuantile(options.alpha() / 2) * Math.sqrt(variance) : Double.NaN;
            return new Estimate(value, value - reach, value + reach);
        });
    }

    /** The same for a quantity that each searched design expresses by its own contrast, given in the designs' order. */
    public Estimate estimateAcrossSearch(List<Contrast> byCandidate) {
        if (byCandidate.size() != chain.regression().candidates().size()) {
            throw new InvalidInputException(
                    "invalid_contrast",
                    "Give one contrast for each of the "
                            + chain.regression().candidates().size() + " searched designs.");
        }
        return uncertainty
                .searchedInterval(byCandidate.stream().map(this::singleRow).toArray(double[][]::new), options.alpha())
                .filter(found -> found.lower() < found.upper())
                .orElseGet(() -> estimate(byCandidate.get(chain.regression().chosen())));
    }

    private double[] singleRow(Contrast contrast) {
        double[][] matrix = contrast.toMatrix(terms);
        if (matrix.length != 1) {
            throw new InvalidInputException(
                    "invalid_contrast", "An interval needs a contrast of one row, not " + matrix.length + ".");
        }
        return matrix[0];
    }

    /** Tests that every row of a contrast is 0. The degrees of freedom are its rank. */
    public TestResult test(Contrast contrast) {
        double[][] hypothesis = new RowSpace(contrast.toMatrix(terms)).independentRows();
        if (hypothesis.length == 0) {
            throw new InvalidInputException("invalid_contrast", "A test needs a contrast with a weight other than 0.");
        }
        return uncertainty.test(Matrices.copy(hypothesis)).orElseGet(() -> {
            double statistic = Wald.statistic(hypothesis, estimates, covariance);
            return new TestResult(
                    statistic, hypothesis.length, Probability.chiSquaredTail(statistic, hypothesis.length));
        });
    }

    /** The mean proportion, with its interval, for each row of a design that has the fitted mean's terms. */
    public List<Estimate> predict(Design rows) {
        List<Term> mean = marginal().design().terms(Part.MEAN);
        List<double[]> columns = mean.stream().map(rows::column).toList();
        return IntStream.range(0, rows.rows())
                .mapToObj(row -> Contrast.matrix(
                        mean,
                        columns.stream().mapToDouble(column -> column[row]).toArray()))
                .map(contrast -> estimate(contrast).map(Probability::expit))
                .toList();
    }

    /** The messages of {@link #notices()}. */
    public List<String> warnings() {
        return notices().stream().map(Notice::message).toList();
    }

    /**
     * What the analyst should know about all three stages.
     *
     * @since 0.2
     */
    public List<Notice> notices() {
        List<Notice> warnings = new ArrayList<>(chain.regression().notices());
        bootstrap()
                .filter(summary -> summary.failures() > summary.replicates() / 20)
                .ifPresent(summary -> warnings.add(Notice.of(
                        "failed_replicates",
                        summary.failures() + " of " + summary.replicates()
                                + " bootstrap replicates could not be fitted and were"
                                + " left out, so intervals and p-values are less reliable."
                                + " The data hold little information for this model.")));
        Dependence dependence = chain.copula().dependence();
        if (dependence.parameters().length > 0) {
            CopulaFamily.Parameter strength = dependence.family().parameters().get(0);
            if (Math.min(
                            dependence.parameters()[0] - strength.lower(),
                            strength.upper() - dependence.parameters()[0])
                    < 1e-4) {
                warnings.add(Notice.of(
                                "copula_at_limit",
                                "The " + dependence.family().name()
                                        + " copula's parameter lies at the end of its range: the family"
                                        + " cannot express the dependence in these data. Try another family.")
                        .about("copula"));
            }
        }
        return List.copyOf(warnings);
    }

    @Override
    public String toString() {
        return "Inference[" + chain + ", " + estimator + "]";
    }
}
