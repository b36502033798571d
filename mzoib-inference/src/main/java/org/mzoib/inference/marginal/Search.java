package org.mzoib.inference.marginal;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.mzoib.api.Design;
import org.mzoib.api.Execution;
import org.mzoib.api.InferenceOptions;
import org.mzoib.api.NotEstimableException;
import org.mzoib.api.Notice;
import org.mzoib.api.Observations;
import org.mzoib.core.internal.Fitter;
import org.mzoib.core.internal.Matrices;
import org.mzoib.core.internal.Model;
import org.mzoib.core.internal.Solution;
import org.mzoib.core.margins.Margins;
import org.mzoib.core.outcome.Bounds;
import org.mzoib.inference.Candidate;
import org.mzoib.inference.Criterion;
import org.mzoib.inference.internal.Bartlett;
import org.mzoib.inference.internal.Periods;

/** The fit of every candidate design under one margin, and the means to repeat it on a replicate. */
public final class Search {
    /** Neighbouring change points tie exactly when a zero, a one or a gap lies between them. The earlier wins. */
    private static final double TIE = 1e-5;

    public final List<Candidate> candidates = new ArrayList<>();
    public final Winner winner;
    private final List<Winner> fitted = new ArrayList<>();
    private final Function<Design, Model> models;
    private final Criterion criterion;
    private final InferenceOptions options;

    public record Winner(int index, Solution solution) {}

    /**
     * Fits every design. A winner that is fixed beforehand only describes the data, and so may lie at a bound.
     *
     * @throws NotEstimableException if no candidate, or not the fixed one, can be fitted
     */
    public Search(
            Function<Design, Model> models,
            List<Design> designs,
            Criterion criterion,
            InferenceOptions options,
            OptionalInt fixed) {
        this.criterion = designs.size() > 1 ? criterion : Criterion.LIKELIHOOD;
        this.options = options;
        this.models = models;
        Winner best = null;
        NotEstimableException firstFailure = null;
        double bestScore = Double.POSITIVE_INFINITY;
        for (int index = 0; index < designs.size(); index++) {
            options.execution().requireActive();
            try {
                Model model = models.apply(designs.get(index));
                Observations observations = model.observations();
                Winner fit = new Winner(index, new Fitter(model, observations.values()).fit(model));
                if (fixed.isEmpty() && fit.solution.isSeparated()) {
                    throw new NotEstimableException(Notice.of(
                                    "separation",
                                    "The data are separated: a group or a stretch of time has only "
                                            + String.join(
                                                    " or only ",
                                                    Bounds.of(observations.scale())
                                                            .names()) + ", so its "
                                            + (Margins.builtInServe(observations.scale())
                                                    ? "log odds have"
                                                    : "mean has")
                                            + " no finite estimate under a chain.")
                            .remedy("Remove the term that sets it apart, or use the {background} analysis."));
                }
                double score = score(fit.solution);
                candidates.add(new Candidate(fit.solution.logLikelihood(), score, Optional.empty()));
                fitted.add(fit);
                if (fixed.isPresent() ? index == fixed.getAsInt() : best == null || score < bestScore - TIE) {
                    best = fit;
                    bestScore = score;
                }
            } catch (NotEstimableException reason) {
                firstFailure = firstFailure == null ? reason : firstFailure;
                candidates.add(new Candidate(Double.NaN, Double.NaN, Optional.ofNullable(reason.getMessage())));
            }
        }
        if (best == null) {
            throw requireNonNull(firstFailure);
        }
        winner = best;
    }

    public Execution execution() {
        return options.execution();
    }

    /** This search, among other designs. */
    public Search among(List<Design> designs) {
        return new Search(models, designs, criterion, options, OptionalInt.empty());
    }

    /** The designs that could be fitted. */
    public List<Design> designs() {
        return fitted.stream().map(fit -> fit.solution.design()).toList();
    }

    /** Fits other values under the winning design alone; null if that fails. */
    @Nullable
    public Winner refit(double[] values) {
        Solution solution = new Fitter(winner.solution.model(), values).refit(winner.solution.model(), winner.solution);
        return solution == null ? null : new Winner(winner.index, solution);
    }

    /** Repeats the search on other values; null if no candidate can be fitted. */
    @Nullable
    public Winner repeat(double[] values) {
        Fitter fitter = new Fitter(winner.solution.model(), values);
        Winner best = null;
        double bestScore = Double.POSITIVE_INFINITY;
        Solution previous = null;
        for (Winner candidate : fitted) {
            // A neighbouring candidate's fit to the same values is the closest start.
            previous = fitter.refit(candidate.solution.model(), previous == null ? candidate.solution : previous);
            if (previous != null) {
                double score = score(previous);
                if (score < bestScore - TIE) {
                    best = new Winner(candidate.index, previous);
                    bestScore = score;
                }
            }
        }
        return best;
    }

    private double score(Solution solution) {
        double deviance = -2 * solution.penalizedLogLikelihood();
        if (criterion == Criterion.LIKELIHOOD) {
            return deviance;
        }
        Periods periods = new Periods(solution.observations());
        int[] observed = periods.distinct();
        double[][] variance = Bartlett.longRunVariance(
                observed,
                periods.sum(solution.scores()),
                solution.observations().hasPeriods() ? options.lag(observed.length) : 0);
        double[][] inverse = solution.inverseInformation();
        double trace = 0;
        for (int j = 0; j < inverse.length; j++) {
            trace += Matrices.dot(inverse[j], variance[j]);
        }
        return deviance
                + (criterion == Criterion.CBIC
                                ? Math.log(solution.observations().size())
                                : 2)
                        * trace;
    }
}
