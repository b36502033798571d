package org.mzoib.core.internal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mzoib.api.NotEstimableException;
import org.mzoib.api.Notice;
import org.mzoib.api.Term;
import org.mzoib.core.outcome.Bounds;
import org.mzoib.core.outcome.Families;

/**
 * Fits one data set, under one design or several that share a margin. It holds working space, and serves one thread.
 */
public final class Fitter {
    /** With the last step taken, these leave errors of about 1e-9 and 1e-3 standard errors. */
    private static final double FULL_TOLERANCE = 1e-9;

    private static final double REPLICATE_TOLERANCE = 5e-3;
    /** The last weight is also about how far the log-likelihood stays below its supremum on the bound. */
    private static final double[] BARRIERS = {1e-1, 1e-2, 1e-3, 1e-4, 1e-5, 1e-6};

    private static final Notice NO_CONVERGENCE = Notice.of(
            "no_convergence",
            "The fit did not converge, so there are no estimates to report. The data"
                    + " may hold too little information for this many terms: try a simpler model.");

    private final Sample sample;
    private final Kernel kernel;
    private Notice failure = NO_CONVERGENCE;

    /** Prepares to fit values that stand in for the observations of this model, or of others like it. */
    public Fitter(Model model, double[] values) {
        sample = new Sample(values);
        kernel = model.kernel(sample);
    }

    /**
     * Fits to full precision. The likelihood may have several peaks, so it climbs from two starts and keeps the higher.
     *
     * @throws NotEstimableException with the reason, if neither converges
     */
    public Solution fit(Model model) {
        Solution solution = fromScratch(new Likelihood(new Layout(model, sample), kernel), FULL_TOLERANCE);
        if (solution == null) {
            throw new NotEstimableException(
                    model.family != null && failure.equals(NO_CONVERGENCE)
                            ? failure.remedy("If the margin is a plugin, test it with the plugins command first.")
                            : failure);
        }
        return solution;
    }

    /** Fits a replicate from a nearby solution, to the precision that a bootstrap needs; null if that fails. */
    public @Nullable Solution refit(Model model, Solution near) {
        Likelihood likelihood = new Likelihood(new Layout(model, sample), kernel);
        Solution solution = from(
                likelihood.layout.toCoordinates(near.coefficients, near.layout),
                near.fits(sample),
                likelihood,
                REPLICATE_TOLERANCE);
        solution = solution != null ? solution : fromScratch(likelihood, REPLICATE_TOLERANCE);
        return solution == null || solution.isSeparated() ? null : solution;
    }

    private @Nullable Solution fromScratch(Likelihood likelihood, double tolerance) {
        Model model = likelihood.layout.model;
        if (!model.isDiscrete()
                && Arrays.stream(sample.values).allMatch(Families.of(model.observations.scale())::isAtBound)) {
            return null;
        }
        Solution level = from(Starts.level(likelihood.layout, sample), false, likelihood, tolerance);
        for (double share = 1; share > 0.1; share /= 2) {
            double[] start = Starts.sloped(likelihood.layout, sample, share);
            if (likelihood.evaluate(start) > Double.NEGATIVE_INFINITY) {
                Solution sloped = from(start, false, likelihood, tolerance);
                return level == null
                                || (sloped != null
                                        && sloped.penalizedLogLikelihood() > level.penalizedLogLikelihood() + 1e-5)
                        ? sloped
                        : level;
            }
        }
        return level;
    }

    private @Nullable Solution from(double[] start, boolean close, Likelihood likelihood, double tolerance) {
        Newton newton = new Newton(likelihood);
        if (!newton.moveTo(start)) {
            return null;
        }
        if (!close) {
            newton.approach();
        }
        Newton.Outcome outcome = newton.climb(tolerance);
        if (outcome == Newton.Outcome.BLOCKED) {
            return alongBound(start, likelihood, newton, tolerance);
        }
        return outcome == Newton.Outcome.CONVERGED
                ? finish(likelihood, newton, tolerance)
                : fail(outcome, likelihood, newton);
    }

    /** Follows a fading barrier to the bound, or back to a peak just inside it. */
    private @Nullable Solution alongBound(double[] start, Likelihood likelihood, Newton newton, double tolerance) {
        double[] point = start;
        for (double barrier : BARRIERS) {
            kernel.barrier = barrier;
            newton.moveTo(point);
            Newton.Outcome outcome = newton.climb(barrier / 100);
            kernel.barrier = 0;
            if (outcome != Newton.Outcome.CONVERGED) {
                return fail(outcome, likelihood, newton);
            }
            point = newton.position.clone();
        }
        double[][] withBarrier = Matrices.copy(likelihood.information);
        boolean touchesBound = kernel.slack < 1e-2;
        newton.moveTo(point);
        Newton.Outcome free = newton.climb(FULL_TOLERANCE);
        if (free == Newton.Outcome.CONVERGED) {
            return finish(likelihood, newton, tolerance);
        }
        if (!touchesBound) {
            return fail(free, likelihood, newton); // Only the barrier held some coefficient in place.
        }
        newton.moveTo(point);
        // The barrier's curvature would claim no uncertainty across the bound, so it serves only where the likelihood's
        // own is of no use.
        boolean curved = new Cholesky(point.length).factor(likelihood.information);
        return new Solution(likelihood, point, newton.value, curved ? likelihood.information : withBarrier, true);
    }

    private static Solution finish(Likelihood likelihood, Newton newton, double tolerance) {
        double[] before = newton.position.clone();
        double[] top = Matrices.vector(before.length, j -> before[j] + newton.step[j]);
        if (tolerance > FULL_TOLERANCE) {
            // A replicate saves the last evaluation: the quadratic model gives its value.
            return new Solution(
                    likelihood,
                    top,
                    newton.value + Matrices.dot(likelihood.gradient, newton.step) / 2,
                    likelihood.information,
                    false);
        }
        if (!newton.moveTo(top)) {
            newton.moveTo(before);
        }
        return new Solution(likelihood, newton.position, newton.value, likelihood.information, false);
    }

    private @Nullable Solution fail(Newton.Outcome outcome, Likelihood likelihood, Newton newton) {
        if (outcome == Newton.Outcome.EXACT) {
            failure = Notice.of(
                    "no_spread",
                    "The model fits some of the values"
                            + (likelihood.layout.model.family == null ? " between 0 and 1" : "")
                            + " exactly, so their variability"
                            + " cannot be estimated. They are too few, or too alike, for this many terms.");
        } else if (outcome == Newton.Outcome.FLAT) {
            failure = separation(likelihood.layout, newton.step);
        }
        return null;
    }

    /** Names the terms along which the fit drifts, each measured by how far it moves its predictor. */
    private static Notice separation(Layout layout, double[] step) {
        double[] drift = layout.toCoefficients(step);
        double[][] loadings = layout.scoreMap();
        Arrays.setAll(drift, j -> Math.abs(drift[j]) * Math.sqrt(Matrices.dot(loadings[j], loadings[j])));
        double largest = Arrays.stream(drift).max().orElseThrow();
        List<Term> terms = layout.terms();
        String names = IntStream.range(0, drift.length)
                .filter(j -> drift[j] > largest / 20)
                .mapToObj(j ->
                        "'" + terms.get(j).name() + "' (" + terms.get(j).part().label() + " part)")
                .collect(Collectors.joining(", "));
        List<String> atBounds = Bounds.of(layout.model.observations.scale()).names();
        if (atBounds.isEmpty()) {
            return NO_CONVERGENCE;
        }
        return Notice.of(
                "separation",
                "The data are separated: " + (names.isEmpty() ? "some term" : names)
                        + " can have no finite estimate, as when a group or a stretch of time has only "
                        + String.join(", only ", atBounds) + (atBounds.size() > 1 ? ", or none of them" : "")
                        + ". Remove the term or merge categories.");
    }
}
