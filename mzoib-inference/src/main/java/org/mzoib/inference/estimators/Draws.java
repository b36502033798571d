package org.mzoib.inference.estimators;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.mzoib.api.FittedModel;
import org.mzoib.api.InferenceOptions;
import org.mzoib.api.NotEstimableException;
import org.mzoib.api.Replicate;
import org.mzoib.api.Resampler;
import org.mzoib.core.internal.Matrices;
import org.mzoib.core.outcome.Bounds;
import org.mzoib.inference.internal.Wald;

/** The replicates from one resampler that could be fitted, reduced to what tests need. */
final class Draws {
    private static final double[][] NOT_STUDENTIZED = {};

    final List<Replicate> replicates;
    final int failures;
    private final double[] truth;

    /** @throws NotEstimableException if most replicates fail, since the rest would then be a biased few */
    Draws(FittedModel model, Resampler resampler, String stage, InferenceOptions options, boolean studentized) {
        truth = resampler.truth();
        replicates = options
                .execution()
                .map(
                        stage,
                        options.replicates(),
                        index -> resampler
                                .replicate(options.random(stage, index))
                                .<Replicate>map(fit -> new Kept(fit, studentized)))
                .stream()
                .flatMap(Optional::stream)
                .toList();
        failures = options.replicates() - replicates.size();
        if (failures >= replicates.size()) {
            Bounds bounds = Bounds.of(model.scale());
            throw new NotEstimableException(
                    "failed_replicates",
                    failures + " of " + options.replicates()
                            + " bootstrap replicates could not be fitted, so the chain cannot measure the uncertainty. "
                            + (bounds.values().isEmpty()
                                    ? "The values are too few for this model"
                                    : "Too few values lie " + bounds.interior())
                            + "; an analysis with a background needs no replicates.");
        }
    }

    int drawn() {
        return replicates.size() + failures;
    }

    /**
     * The replicates' covariance. A coefficient that some lack uses the others, in a way that keeps it semidefinite.
     */
    double[][] covariance() {
        double[][] centred = new double[truth.length][];
        for (int j = 0; j < truth.length; j++) {
            double[] values = new double[replicates.size()];
            double sum = 0;
            int count = 0;
            for (int r = 0; r < values.length; r++) {
                values[r] = replicates.get(r).estimates()[j];
                if (!Double.isNaN(values[r])) {
                    sum += values[r];
                    count++;
                }
            }
            for (int r = 0; r < values.length; r++) {
                values[r] = count < 2
                        ? Double.NaN
                        : Double.isNaN(values[r]) ? 0 : (values[r] - sum / count) / Math.sqrt(count - 1.0);
            }
            centred[j] = values;
        }
        return Arrays.stream(centred).map(row -> Matrices.times(centred, row)).toArray(double[][]::new);
    }

    /** Each replicate's Wald statistic for its distance from the truth, where it has one. */
    double[] statistics(double[][] hypothesis) {
        double[] statistics = new double[replicates.size()];
        double[] error = new double[truth.length];
        int count = 0;
        for (Replicate replicate : replicates) {
            double[] estimates = replicate.estimates();
            for (int j = 0; j < error.length; j++) {
                error[j] = estimates[j] - truth[j];
            }
            statistics[count] = Wald.statistic(hypothesis, error, replicate.quickCovariance());
            count += Double.isNaN(statistics[count]) ? 0 : 1;
        }
        return Arrays.copyOf(statistics, count);
    }

    /**
     * Each replicate's Wald statistic for a quantity that each replicate weights as its own winner does, and the truth
     * as the chosen one does.
     */
    double[] statistics(double[][] weightsByCandidate, int chosen) {
        double target = Matrices.weightedSum(weightsByCandidate[chosen], truth);
        return replicates.stream()
                .mapToDouble(replicate -> {
                    double[] weights = weightsByCandidate[replicate.candidate()];
                    double error = Matrices.weightedSum(weights, replicate.estimates()) - target;
                    return error * error / Matrices.form(weights, replicate.quickCovariance(), weights);
                })
                .filter(Double::isFinite)
                .toArray();
    }

    /** Lets go of a replicate's data. Its arrays never leave this package, so they are not copied. */
    private static final class Kept implements Replicate {
        private final double[] estimates;
        private final double[][] covariance;
        private final int candidate;

        Kept(Replicate fit, boolean studentized) {
            estimates = fit.estimates();
            covariance = studentized ? fit.quickCovariance() : NOT_STUDENTIZED;
            candidate = fit.candidate();
        }

        @Override
        public double[] estimates() {
            return estimates;
        }

        @Override
        public double[][] quickCovariance() {
            return covariance;
        }

        @Override
        public int candidate() {
            return candidate;
        }
    }
}
