package org.mzoib.inference;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.mzoib.api.BootstrapSummary;
import org.mzoib.api.Contrast;
import org.mzoib.api.Dependence;
import org.mzoib.api.Design;
import org.mzoib.api.Estimate;
import org.mzoib.api.InferenceOptions;
import org.mzoib.api.InvalidInputException;
import org.mzoib.api.NotEstimableException;
import org.mzoib.api.Notice;
import org.mzoib.api.OutcomeScale;
import org.mzoib.api.Part;
import org.mzoib.api.Term;
import org.mzoib.api.TestResult;
import org.mzoib.api.Uncertainty;
import org.mzoib.core.MarginalFit;
import org.mzoib.core.internal.Matrices;
import org.mzoib.core.internal.Probability;
import org.mzoib.core.outcome.Families;
import org.mzoib.inference.background.BackgroundEstimates;
import org.mzoib.inference.internal.RowSpace;
import org.mzoib.inference.internal.Wald;

/**
 * The last stage: a fit with its uncertainty, from a chain or from a background, which answers questions about any
 * contrast.
 */
public final class Inference {
    private final Estimates source;

    private final InferenceOptions options;
    private final Uncertainty uncertainty;
    private final List<Term> terms;
    private final double[] estimates;
    private final double[][] covariance;

    Inference(Estimates source, InferenceOptions options) {
        this.source = source;
        this.options = options;
        uncertainty = source.uncertainty();
        terms = source.terms();
        estimates = source.values();
        covariance = Matrices.copy(uncertainty.covariance());
        int size = estimates.length;
        if (covariance.length != size || Arrays.stream(covariance).anyMatch(row -> row.length != size)) {
            throw new InvalidInputException(
                    "broken_plugin",
                    "The variance estimator '" + source.estimator() + "' must return a " + size + " by " + size
                            + " covariance.");
        }
    }

    /** For mzoib's own modules; others call {@link Regression#withBackground}. */
    @SuppressWarnings("exports")
    public Inference(BackgroundEstimates background) {
        this(background, OutcomeScale.proportion());
    }

    /**
     * For mzoib's own modules; others call {@link Regression#withBackground}.
     *
     * @since 0.4
     */
    @SuppressWarnings("exports")
    public Inference(BackgroundEstimates background, OutcomeScale scale) {
        this(new UnderBackground(background, scale), background.options);
    }

    /**
     * What the data say of the background; empty if the analysis rests on a chain.
     *
     * @since 0.2
     */
    public Optional<BackgroundWeights> background() {
        return source.background();
    }

    /**
     * Why no margin could be fitted to describe the data, as when bare shares are all 0 after a change. Only an
     * analysis with a background can do without one.
     *
     * @since 0.2
     */
    public Optional<Notice> marginFailure() {
        return source.marginFailure();
    }

    /**
     * The coefficients' identities.
     *
     * @since 0.2
     */
    public List<Term> terms() {
        return terms;
    }

    /**
     * The second stage. With a background it only describes the data, and has its own estimates of the mean.
     *
     * @throws NotEstimableException if there is a {@link #marginFailure()}
     */
    public ChainFit chain() {
        return source.chain();
    }

    /** The first stage's fit. */
    public MarginalFit marginal() {
        return chain().regression().marginal();
    }

    /** The variance estimator's name, or {@code background}. */
    public String estimator() {
        return source.estimator();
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

    /** The covariance of the coefficients, in the order of {@link #terms()}. */
    public double[][] covariance() {
        return Matrices.copy(covariance);
    }

    /**
     * How the replicates went.
     *
     * @deprecated It is present under a background too, which draws none. Use {@link #resampling()}, or
     *     {@link #correctedDependence()}.
     */
    @Deprecated(since = "0.3")
    public Optional<BootstrapSummary> bootstrap() {
        return uncertainty.bootstrap();
    }

    /**
     * How the replicates went; empty if none were drawn.
     *
     * @since 0.3
     */
    public Optional<BootstrapSummary> resampling() {
        return uncertainty.bootstrap().filter(summary -> summary.replicates() > 0);
    }

    /**
     * The chain's dependence less its small-sample bias; empty if it was not corrected.
     *
     * @since 0.3
     */
    public Optional<Dependence> correctedDependence() {
        return uncertainty
                .bootstrap()
                .map(BootstrapSummary::dependence)
                .filter(used -> !used.equals(chain().copula().dependence()));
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
            double halfWidth =
                    variance > 0 ? -Probability.normalQuantile(options.alpha() / 2) * Math.sqrt(variance) : Double.NaN;
            return new Estimate(value, value - halfWidth, value + halfWidth);
        });
    }

    /**
     * The estimate and interval of a quantity that each searched design expresses by its own contrast, given in the
     * designs' order.
     */
    public Estimate estimateAcrossSearch(List<Contrast> byCandidate) {
        int designs = source.designs();
        if (byCandidate.size() != designs) {
            throw new InvalidInputException(
                    "invalid_contrast", "Give one contrast for each of the " + designs + " searched designs.");
        }
        return uncertainty
                .searchedInterval(byCandidate.stream().map(this::singleRow).toArray(double[][]::new), options.alpha())
                .filter(found -> found.lower() < found.upper())
                .orElseGet(() -> estimate(byCandidate.get(source.chosen())));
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

    /**
     * The mean in the outcome's units, with its interval, for each row of a design that has the fitted mean's terms. It
     * leaves out a background's season and drift.
     */
    public List<Estimate> predict(Design rows) {
        List<Term> mean =
                terms.stream().filter(term -> term.part() == Part.MEAN).toList();
        List<double[]> columns = mean.stream().map(rows::column).toList();
        return IntStream.range(0, rows.rows())
                .mapToObj(row -> Contrast.matrix(
                        mean,
                        columns.stream().mapToDouble(column -> column[row]).toArray()))
                .map(contrast -> estimate(contrast).map(Families.of(source.scale())::mean))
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
        return source.notices();
    }

    @Override
    public String toString() {
        return "Inference[" + terms.size() + " coefficients, " + estimator() + "]";
    }
}
