package org.mzoib.its;

import java.util.Arrays;
import org.mzoib.core.internal.Matrices;
import org.mzoib.core.internal.Probability;
import org.mzoib.its.checks.Correlogram;

/** Randomized quantile residuals (Dunn and Smyth 1996), which are standard normal if the model is right. */
public final class Residuals {
    private final double[] byPeriod;
    final Correlogram correlogram;

    Residuals(double[] byPeriod, int lags) {
        this.byPeriod = byPeriod;
        this.correlogram = new Correlogram(byPeriod, Arrays.stream(byPeriod).anyMatch(Double::isFinite) ? lags : 0);
    }

    /** One for each period of the series, NaN where none was fitted. */
    public double[] values() {
        return byPeriod.clone();
    }

    /** The autocorrelations (ACF) at lags 1, 2, ... */
    public double[] autocorrelations() {
        return correlogram.autocorrelations.clone();
    }

    /** The partial autocorrelations (PACF) at the same lags. */
    public double[] partialAutocorrelations() {
        return correlogram.partialAutocorrelations();
    }

    /** The residuals in increasing order, for a Q-Q plot. */
    public double[] sorted() {
        return Arrays.stream(byPeriod).filter(Double::isFinite).sorted().toArray();
    }

    /** The normal quantiles that {@link #sorted()} should lie close to. */
    public double[] normalQuantiles() {
        int count = sorted().length;
        return Matrices.vector(count, i -> Probability.normalQuantile((i + 0.5) / count));
    }

    /** The size within which about 95% of the autocorrelations of independent residuals lie. */
    public double noiseBand() {
        return 1.96 / Math.sqrt(sorted().length);
    }
}
