package org.mzoib.inference;

import com.google.common.base.Suppliers;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.mzoib.api.Copula;
import org.mzoib.api.CopulaFamily;
import org.mzoib.api.Execution;
import org.mzoib.api.FittedModel;
import org.mzoib.api.InferenceOptions;
import org.mzoib.api.InvalidInputException;
import org.mzoib.api.NotEstimableException;
import org.mzoib.api.Notice;
import org.mzoib.api.Observations;
import org.mzoib.api.VarianceEstimator;
import org.mzoib.core.Distribution;
import org.mzoib.core.internal.Probability;
import org.mzoib.core.internal.Solution;
import org.mzoib.inference.chain.ChainModel;
import org.mzoib.inference.chain.CopulaEstimator;
import org.mzoib.inference.chain.PairLikelihood;
import org.mzoib.inference.chain.Simulator;
import org.mzoib.inference.internal.Periods;
import org.mzoib.inference.internal.ResidualCorrelation;
import org.mzoib.inference.marginal.Search;

/** The second stage: a marginal fit, with the copula Markov chain that links its periods. */
public final class ChainFit {
    private static final Supplier<Plugins> BUNDLED = Suppliers.memoize(Plugins::installed);

    private final RegressionFit regression;
    private final Supplier<List<CopulaFit>> ranking;
    private final Supplier<PairLikelihood> pairs;
    private final ChainModel model;

    private ChainFit(RegressionFit regression, Search search, List<CopulaFamily> families, Execution execution) {
        Solution fit = search.winner.solution();
        Periods periods = new Periods(fit.observations());
        this.regression = regression;
        pairs = Suppliers.memoize(() -> PairLikelihood.of(fit, fit.margins()));
        ranking = Suppliers.memoize(() -> rank(families, ResidualCorrelation.shared(fit, periods), execution));
        model = new ChainModel(search, periods, () -> copula().dependence());
    }

    /** Estimates each family now. */
    static ChainFit best(RegressionFit regression, Search search, List<CopulaFamily> families) {
        if (families.isEmpty()) {
            throw new InvalidInputException(Notice.of("missing_setting", "Give at least one copula family.")
                    .about("copula"));
        }
        ChainFit chain = new ChainFit(regression, search, families, search.execution());
        if (chain.ranking().isEmpty()) {
            throw new NotEstimableException(
                    "no_neighbours",
                    "No two observations lie in neighbouring periods, so their dependence"
                            + " cannot be estimated. Check the cadence, or use the independence copula.");
        }
        return chain;
    }

    /** A Gaussian chain that no effect or test rests on, so it is estimated only if someone asks. */
    static ChainFit describing(RegressionFit regression, Search search) {
        Observations rows = regression.marginal().observations();
        String family = IntStream.range(0, rows.size()).anyMatch(rows::followsPrevious) ? "gaussian" : "independence";
        return new ChainFit(regression, search, List.of(BUNDLED.get().copula(family)), Execution.threads(1));
    }

    private List<CopulaFit> rank(List<CopulaFamily> families, double shared, Execution execution) {
        boolean hasPairs = pairs.get().pairs() > 0;
        return families.stream()
                .filter(family -> hasPairs || family.parameters().isEmpty())
                .map(family -> {
                    execution.requireActive();
                    return CopulaEstimator.estimate(pairs.get(), family);
                })
                .map(found -> new CopulaFit(found.dependence().withSharedShocks(shared), found.logLikelihood()))
                .sorted(Comparator.comparingDouble(found -> Math.rint(found.aic() * 1e6)))
                .toList();
    }

    /** The first stage. */
    public RegressionFit regression() {
        return regression;
    }

    /** The chosen family's fit. */
    public CopulaFit copula() {
        return ranking().get(0);
    }

    /** Every family that was tried, best first. */
    public List<CopulaFit> ranking() {
        return ranking.get();
    }

    /** Draws one value for each observation from the fitted chain. */
    public double[] simulate(RandomGenerator random) {
        double[] values = new Simulator(regression.marginal().observations(), copula().dependence()).uniforms(random);
        List<Distribution> margins = regression.marginal().margins();
        Arrays.setAll(values, row -> margins.get(row).quantile(values[row]));
        return values;
    }

    /** Randomized quantile residuals: standard normal if the margins are right, but serially dependent. */
    public double[] marginalResiduals(RandomGenerator random) {
        return residuals(row -> pairs.get().uniform(row, random.nextDouble()));
    }

    /**
     * Randomized quantile residuals given the previous period. They are standard normal and nearly independent if the
     * chain is right.
     */
    public double[] conditionalResiduals(RandomGenerator random) {
        Copula copula = copula().dependence().copula();
        return residuals(row -> pairs.get().conditionalUniform(copula, row, random.nextDouble()));
    }

    private double[] residuals(IntToDoubleFunction uniform) {
        return IntStream.range(0, regression.marginal().observations().size())
                .mapToDouble(uniform)
                .map(u -> Probability.normalQuantile(Probability.inside(u)))
                .toArray();
    }

    /** The fit as a variance estimator sees it. */
    public FittedModel model() {
        return model;
    }

    /**
     * Measures the uncertainty of the coefficients.
     *
     * @throws NotEstimableException if the estimator cannot
     */
    public Inference infer(VarianceEstimator estimator, InferenceOptions options) {
        return new Inference(new UnderChain(this, estimator.name(), estimator.estimate(model, options)), options);
    }

    @Override
    public String toString() {
        return "ChainFit[" + regression + ", " + copula().dependence() + "]";
    }
}
