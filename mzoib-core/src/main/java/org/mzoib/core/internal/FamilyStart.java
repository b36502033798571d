package org.mzoib.core.internal;

import org.mzoib.api.NotEstimableException;
import org.mzoib.api.Notice;
import org.mzoib.api.Observations;

/**
 * Starting values for any family: the mean of the data, each shape's own start, and the precision that suits them,
 * which may lie many powers of ten from its own.
 */
final class FamilyStart {
    private static final int MOST_ROWS = 500;

    /** The log of a precision lies within this distance of its start, whatever a measurement's units. */
    private static final int FURTHEST_PRECISION = 300;

    private static final int FURTHEST_SHAPE = 8;

    /** A smaller gain in log-likelihood ends the search, as where counts are Poisson at any larger precision. */
    private static final double LEAST_GAIN = 0.05;

    private final FamilyModel model;
    private final double[] held;
    private final double[] predictors;

    FamilyStart(FamilyModel model) {
        this.model = model;
        held = model.held(true, true);
        Observations rows = model.observations;
        double mean = Matrices.sum(rows.size(), row -> model.own(row, rows.value(row)))
                / Matrices.sum(rows.size(), model::exposure);
        predictors = Matrices.vector(
                held.length,
                j -> j == 0
                        ? rows.scale().link().apply(mean)
                        : model.parameter(j).link().apply(model.parameter(j).start()));
    }

    double[] level() {
        double best = logLikelihood();
        if (!Double.isFinite(best) && !moveToAnyMember()) {
            if (best != Double.NEGATIVE_INFINITY) {
                throw model.family.broken("gave " + best + " for the log density of the data");
            }
            throw new NotEstimableException(Notice.of(
                            "margin_unsuited",
                            "The " + model.family.name
                                    + " margin gives these data no probability anywhere near its starting values.")
                    .remedy("Choose another {margin}, or leave that out."));
        }
        for (int j = 1; j < predictors.length; j++) {
            if (model.parts[j] == Kernel.PRECISION) {
                climb(j, 1);
                climb(j, -1);
            }
        }
        return predictors;
    }

    private boolean moveToAnyMember() {
        for (int distance = 1; distance <= FURTHEST_PRECISION; distance++) {
            for (int j = 1; j < predictors.length; j++) {
                if (distance <= FURTHEST_SHAPE || model.parts[j] == Kernel.PRECISION) {
                    double start = predictors[j];
                    for (int move : new int[] {-distance, distance}) {
                        predictors[j] = start + move;
                        if (Double.isFinite(logLikelihood())) {
                            return true;
                        }
                    }
                    predictors[j] = start;
                }
            }
        }
        return false;
    }

    private void climb(int j, int direction) {
        double best = logLikelihood();
        for (int step = 0; step < FURTHEST_PRECISION; step++) {
            predictors[j] += direction;
            double reached = logLikelihood();
            if (!(reached > best + LEAST_GAIN && Double.isFinite(reached))) {
                predictors[j] -= direction;
                return;
            }
            best = reached;
        }
    }

    /** That of evenly spaced rows. */
    private double logLikelihood() {
        Observations rows = model.observations;
        int count = Math.min(MOST_ROWS, rows.size());
        return Matrices.sum(count, i -> {
            int row = (int) ((long) i * rows.size() / count);
            return model.logDensity(row, model.own(row, rows.value(row)), predictors, held);
        });
    }
}
