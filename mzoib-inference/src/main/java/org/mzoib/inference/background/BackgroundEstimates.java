package org.mzoib.inference.background;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Suppliers;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mzoib.api.BootstrapSummary;
import org.mzoib.api.Dependence;
import org.mzoib.api.Estimate;
import org.mzoib.api.FittedModel;
import org.mzoib.api.InferenceOptions;
import org.mzoib.api.NotEstimableException;
import org.mzoib.api.Notice;
import org.mzoib.api.Part;
import org.mzoib.api.Term;
import org.mzoib.api.TestResult;
import org.mzoib.api.Uncertainty;
import org.mzoib.core.MarginalFit;
import org.mzoib.core.internal.Matrices;
import org.mzoib.inference.Background;
import org.mzoib.inference.BackgroundWeights;
import org.mzoib.inference.ChainFit;
import org.mzoib.inference.chain.ChainResampler;

/**
 * Every coefficient of an analysis with a background. Those of the mean come from posteriors. The rest, such as the
 * precision, come from the margin that accompanies them, with its errors widened for the residuals' autocorrelation.
 */
public final class BackgroundEstimates implements Uncertainty {
    public final InferenceOptions options;
    public final List<Term> terms;
    public final double[] estimates;
    private final List<Block> blocks;
    private final Background background;

    /** It is fitted when first asked for, since no effect or test rests on it. */
    private final Supplier<Description> margin;

    private final double[][] covariance;

    /**
     * A posterior, and what the whole model calls its terms.
     *
     * @param furtherError null if the posterior knows of every error
     */
    public record Block(
            List<Term> terms, Posterior posterior, @Nullable FurtherError furtherError) {
        public Mixture widen(double[] weights, Mixture mixture) {
            return furtherError == null ? mixture : furtherError.widen(weights, mixture, posterior.drifts());
        }

        public static Block of(Posterior posterior) {
            return named(posterior.terms, posterior);
        }

        public static Block named(List<Term> terms, Posterior posterior) {
            return new Block(terms, posterior, null);
        }
    }

    /** Adds errors that a posterior does not know of to a weighted sum of its terms. */
    public interface FurtherError {
        Mixture widen(double[] weights, Mixture mixture, boolean drifts);
    }

    /** The margin with a Gaussian chain, or why there is none. */
    private record Description(
            @Nullable ChainFit chain, @Nullable Notice failure) {
        static Description of(Supplier<ChainFit> chain) {
            try {
                return new Description(chain.get(), null);
            } catch (NotEstimableException unfit) {
                return new Description(null, unfit.notice());
            }
        }
    }

    /** The mean's coefficients alone, until they are {@link #described()}. The first block holds the effects. */
    public BackgroundEstimates(
            List<Block> blocks, Background background, Supplier<ChainFit> chain, InferenceOptions options) {
        this(blocks, background, options, Suppliers.memoize(() -> Description.of(chain)));
    }

    private BackgroundEstimates(
            List<Block> blocks, Background background, InferenceOptions options, Supplier<Description> margin) {
        this.blocks = blocks;
        this.background = background;
        this.options = options;
        this.margin = margin;

        terms = blocks.stream()
                .flatMap(block -> block.terms.stream())
                .distinct()
                .toList();
        estimates = new double[terms.size()];
        covariance = Matrices.zeros(terms.size());
        blocks.forEach(block -> place(block.terms, block.posterior.estimates(), widened(block)));
    }

    private BackgroundEstimates(BackgroundEstimates mean) {
        blocks = mean.blocks;
        background = mean.background;
        options = mean.options;
        margin = mean.margin;

        Optional<FittedModel> model = Optional.ofNullable(margin.get().chain).map(ChainFit::model);
        terms = Stream.concat(model.stream().flatMap(each -> each.terms().stream()), mean.terms.stream())
                .distinct()
                .toList();
        estimates = new double[terms.size()];
        covariance = Matrices.zeros(terms.size());
        model.ifPresent(each ->
                place(each.terms(), each.observed().estimates(), each.observed().quickCovariance()));
        place(mean.terms, mean.estimates, mean.covariance);
    }

    /** These estimates, joined by the margin and its coefficients. */
    public BackgroundEstimates described() {
        return new BackgroundEstimates(this);
    }

    private static double[][] widened(Block block) {
        double[][] own = block.posterior.covariance();
        if (block.furtherError == null) {
            return own;
        }
        double[][] units = Matrices.identity(own.length);
        for (int j = 0; j < own.length; j++) {
            Mixture alone = block.posterior.of(units[j]);
            own[j][j] += block.widen(units[j], alone).variance() - alone.variance();
        }
        return own;
    }

    private void place(List<Term> own, double[] values, double[][] variances) {
        int[] places = own.stream().mapToInt(terms::indexOf).toArray();
        for (int place : places) {
            for (int other = 0; other < terms.size(); other++) {
                covariance[place][other] = 0;
                covariance[other][place] = 0;
            }
        }
        for (int j = 0; j < places.length; j++) {
            estimates[places[j]] = values[j];
            for (int k = 0; k < places.length; k++) {
                covariance[places[j]][places[k]] = variances[j][k];
            }
        }
    }

    public List<Block> blocks() {
        return blocks;
    }

    /** The mean's fits, reweighted without any drift. */
    public BackgroundEstimates steady() {
        Background steady = Background.steady().withSeason(background.seasonLength());
        return new BackgroundEstimates(
                blocks.stream()
                        .map(block -> new Block(block.terms, block.posterior.steady(), block.furtherError))
                        .toList(),
                background.varianceChange().map(steady::withVarianceChange).orElse(steady),
                options,
                margin);
    }

    public BackgroundWeights weights() {
        return new BackgroundWeights(
                background, effects().driftWeight(), effects().seasonWeight());
    }

    public int chosen() {
        return effects().chosen();
    }

    public int designs() {
        return effects().designs();
    }

    public Optional<Notice> marginFailure() {
        return Optional.ofNullable(margin.get().failure);
    }

    /** Throws a {@link NotEstimableException} if no margin could be fitted. */
    public ChainFit chain() {
        Description fitted = margin.get();
        if (fitted.chain == null) {
            throw new NotEstimableException(requireNonNull(fitted.failure));
        }
        return fitted.chain;
    }

    private Posterior effects() {
        return blocks.get(0).posterior;
    }

    @Override
    public double[][] covariance() {
        return Matrices.copy(covariance);
    }

    @Override
    public Optional<Estimate> interval(double[] weights, double alpha) {
        return holding(weights)
                .map(block -> mixture(block, within(block, weights)[0]).interval(alpha));
    }

    @Override
    public Optional<Estimate> searchedInterval(double[][] weightsByCandidate, double alpha) {
        return holding(weightsByCandidate)
                .filter(block -> block.posterior.designs() == weightsByCandidate.length)
                .map(block -> {
                    double[][] own = within(block, weightsByCandidate);
                    return block.widen(own[chosen()], block.posterior.acrossDesigns(design -> own[design]))
                            .interval(alpha);
                });
    }

    @Override
    public Optional<TestResult> test(double[][] hypothesis) {
        return holding(hypothesis).map(block -> {
            double[][] own = within(block, hypothesis);
            if (own.length == 1) {
                return mixture(block, own[0]).test();
            }
            TestResult joint = block.posterior.jointTest(own);
            if (block.furtherError == null) {
                return joint;
            }
            // The F tests know nothing of a further error, so they may claim no more than Bonferroni's bound on tests
            // that do.
            double least = Arrays.stream(own)
                    .mapToDouble(row -> mixture(block, row).test().pValue())
                    .min()
                    .orElseThrow();
            return PValues.asTest(Math.max(joint.pValue(), own.length * least), own.length);
        });
    }

    private static Mixture mixture(Block block, double[] weights) {
        return block.widen(weights, block.posterior.of(weights));
    }

    /**
     * Nothing is resampled. The summary serves callers that ask any result for its corrected dependence and its search.
     */
    @Override
    public Optional<BootstrapSummary> bootstrap() {
        return Optional.ofNullable(margin.get().chain)
                .map(chain -> BootstrapSummary.of(0, 0, corrected(chain))
                        .withShares(Matrices.vector(designs() > 1 ? designs() : 0, effects()::share)));
    }

    /**
     * To first order, fitting p smooth terms to n values lowers an autocorrelation ρ by (p(1 + ρ) + 2ρ)/n. The
     * correction has the bootstrap's limit, so that the two are comparable.
     */
    private static Dependence corrected(ChainFit chain) {
        MarginalFit fit = chain.regression().marginal();
        double size = fit.observations().size();
        double fitted = Math.min(fit.design().terms(Part.MEAN).size(), size / 3);
        Dependence estimate = chain.copula().dependence();
        double limit = Math.max(Math.abs(estimate.autocorrelation()), ChainResampler.STRONGEST_CORRECTED);
        return estimate.withAutocorrelation(Math.max(
                -limit, Math.min(limit, (size * estimate.autocorrelation() + fitted) / (size - fitted - 2))));
    }

    @Override
    public Optional<String> description() {
        return Optional.of("generalized least squares on the log odds, averaged over the forms of the background"
                + (designs() > 1 ? " and over the searched candidates" : "") + " by their restricted likelihood");
    }

    /** The one block that every weight falls in, if there is one. */
    private Optional<Block> holding(double[]... rows) {
        return blocks.stream()
                .filter(block -> IntStream.range(0, terms.size())
                        .allMatch(j -> block.terms.contains(terms.get(j))
                                || Arrays.stream(rows).allMatch(row -> row[j] == 0)))
                .findFirst();
    }

    private double[][] within(Block block, double[]... rows) {
        return Arrays.stream(rows)
                .map(row -> block.terms.stream()
                        .mapToDouble(term -> row[terms.indexOf(term)])
                        .toArray())
                .toArray(double[][]::new);
    }
}
