package org.mzoib.inference.chain;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;
import org.mzoib.api.Dependence;
import org.mzoib.api.InferenceOptions;
import org.mzoib.api.Replicate;
import org.mzoib.api.Resampler;
import org.mzoib.core.Distribution;
import org.mzoib.core.internal.Solution;
import org.mzoib.inference.internal.Periods;
import org.mzoib.inference.internal.ResidualCorrelation;
import org.mzoib.inference.marginal.Search;

/** Simulates from a fitted chain, and repeats the search that led to it. */
public final class ChainResampler implements Resampler {
    /**
     * A correction is not allowed to carry the chain so close to a random walk that its replicates cannot be fitted.
     */
    public static final double STRONGEST_CORRECTED = 0.97;

    private final Search search;
    private final Periods periods;
    private final Source source;
    private final Dependence dependence;
    private final boolean repeatsSearch;
    private final Simulator simulator;

    /** The coefficients that data are drawn from, and each row's quantile function under them. */
    private static final class Source {
        final double[] truth;
        final DoubleUnaryOperator[] margins;

        Source(double[] truth, Solution fit) {
            this.truth = truth;
            this.margins = fit.margins().stream().map(Distribution::quantiles).toArray(DoubleUnaryOperator[]::new);
        }
    }

    public ChainResampler(Search search, Periods periods, Dependence dependence) {
        this(
                search,
                periods,
                new Source(search.winner.solution().estimates(), search.winner.solution()),
                dependence,
                true);
    }

    private ChainResampler(
            Search search, Periods periods, Source source, Dependence dependence, boolean repeatsSearch) {
        this.search = search;
        this.periods = periods;
        this.source = source;
        this.dependence = dependence;
        this.repeatsSearch = repeatsSearch;
        this.simulator = new Simulator(search.winner.solution().observations(), dependence);
    }

    @Override
    public double[] truth() {
        return source.truth.clone();
    }

    @Override
    public Dependence dependence() {
        return dependence;
    }

    public double[] simulate(RandomGenerator random) {
        double[] values = simulator.uniforms(random);
        for (int row = 0; row < values.length; row++) {
            values[row] = source.margins[row].applyAsDouble(values[row]);
        }
        return values;
    }

    private Optional<Search.Winner> draw(RandomGenerator random) {
        double[] values = simulate(random);
        return Optional.ofNullable(repeatsSearch ? search.repeat(values) : search.refit(values));
    }

    @Override
    public Optional<Replicate> replicate(RandomGenerator random) {
        return draw(random).map(winner -> new FittedReplicate(winner, search.winner.solution(), periods));
    }

    @Override
    public Resampler withoutSearch() {
        return new ChainResampler(search, periods, source, dependence, false);
    }

    @Override
    public Resampler under(double[][] hypothesis) {
        Restriction restriction =
                new Restriction(hypothesis, search.winner.solution().terms());
        Solution restricted = search.among(
                        search.designs().stream().map(restriction::apply).toList())
                .winner
                .solution();
        return new ChainResampler(
                search, periods, new Source(restriction.expand(restricted), restricted), dependence, repeatsSearch);
    }

    /**
     * Fitting a mean shrinks 1 + ρ by a nearly constant factor, which the replicates measure and the correction undoes.
     * Kendall's τ carries this to other families. Shared shocks lose the replicates' mean error in Fisher's z.
     */
    @Override
    public Resampler biasCorrected(InferenceOptions options) {
        int chains = search.winner.solution().observations().chainCount();
        if (dependence.parameters().length == 0 && chains == 1) {
            return this;
        }
        int[] strengths = CopulaEstimator.strengths(dependence);
        int count = Math.max(50, Math.min(200, options.replicates() / 8));
        List<Reestimate> found = options
                .execution()
                .map(
                        "dependence",
                        count,
                        index -> draw(options.random("dependence", index))
                                .flatMap(winner -> reestimate(winner.solution(), strengths)))
                .stream()
                .flatMap(Optional::stream)
                .toList();
        if (found.isEmpty()) {
            return this;
        }
        double rho = dependence.autocorrelation();
        double shrinkage = (1
                        + found.stream()
                                .mapToDouble(Reestimate::autocorrelation)
                                .average()
                                .orElseThrow())
                / (1 + rho);
        double limit = Math.max(Math.abs(rho), STRONGEST_CORRECTED);
        double correctedRho = Math.max(-limit, Math.min(limit, (1 + rho) / shrinkage - 1));
        Dependence corrected = dependence.withAutocorrelation(correctedRho);
        if (chains > 1) {
            double z = 2 * fisherZ(dependence.sharedShocks())
                    - found.stream()
                            .mapToDouble(reestimate -> fisherZ(reestimate.shared))
                            .average()
                            .orElseThrow();
            corrected = corrected.withSharedShocks(ResidualCorrelation.limit(Math.tanh(z), chains));
        }
        return new ChainResampler(search, periods, source, corrected, repeatsSearch);
    }

    private record Reestimate(double autocorrelation, double shared) {}

    private Optional<Reestimate> reestimate(Solution fit, int[] strengths) {
        return fit.marginsAt(fit.estimates())
                .map(margins -> new Reestimate(
                        dependence.parameters().length == 0
                                ? 0
                                : CopulaEstimator.reestimate(PairLikelihood.of(fit, margins), dependence, strengths)
                                        .autocorrelation(),
                        ResidualCorrelation.shared(fit, periods)));
    }

    private static double fisherZ(double correlation) {
        return Math.log((1 + correlation) / (1 - correlation)) / 2;
    }
}
