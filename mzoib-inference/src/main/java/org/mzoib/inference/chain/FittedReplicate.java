package org.mzoib.inference.chain;

import org.mzoib.api.Replicate;
import org.mzoib.core.internal.Solution;
import org.mzoib.inference.internal.Periods;
import org.mzoib.inference.internal.ResidualCorrelation;
import org.mzoib.inference.marginal.Search;

/** A fit, laid out in the terms of the fit to the observed data. */
final class FittedReplicate implements Replicate {
    private final Solution fit;
    private final int candidate;
    private final int[] positions;
    private final Periods periods;

    FittedReplicate(Search.Winner winner, Solution observed, Periods periods) {
        this.fit = winner.solution();
        this.candidate = winner.index();
        this.positions = fit.positionsOf(observed);
        this.periods = periods;
    }

    @Override
    public double[] estimates() {
        return spread(fit.estimates(), 1);
    }

    @Override
    public double[][] quickCovariance() {
        double serial = ResidualCorrelation.serial(fit);
        double[][] own = fit.observations().chainCount() > 1
                ? fit.covarianceWithSharedShocks(
                        ResidualCorrelation.shared(fit, periods), periods.slots(), periods.count())
                : fit.inverseInformation();
        double[][] covariance = new double[positions.length][];
        for (int j = 0; j < positions.length; j++) {
            covariance[j] = positions[j] < 0
                    ? spread(own[0], Double.NaN)
                    : spread(own[positions[j]], (1 + serial) / (1 - serial));
        }
        return covariance;
    }

    @Override
    public int candidate() {
        return candidate;
    }

    private double[] spread(double[] own, double factor) {
        double[] spread = new double[positions.length];
        for (int j = 0; j < spread.length; j++) {
            spread[j] = positions[j] < 0 ? Double.NaN : factor * own[positions[j]];
        }
        return spread;
    }
}
