package org.mzoib.inference.background;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** A structure with its prior weight, and its covariances written out apart from the filter. */
record Form(double persistence, double shocks, double prior) {
    static final Form NOISE = autoregression(0, 0, 12);

    /** More kinds than the shipped prior has, since a calibration may hold any. */
    static final List<Form> VARIED = List.of(
            NOISE,
            autoregression(-0.5, 10, 0.2),
            autoregression(0.3, 3, 3),
            autoregression(0.3, 100, 6),
            autoregression(0.6, 3, 2),
            autoregression(0.8, 0.1, 20),
            autoregression(0.92, 100, 1),
            drift(0.005, 10),
            drift(0.15, 14),
            drift(1, 4),
            drift(10, 3));

    static Form autoregression(double persistence, double shocks, double prior) {
        return new Form(persistence, shocks, prior);
    }

    static Form drift(double shocks, double prior) {
        return new Form(1, shocks, prior);
    }

    boolean drifts() {
        return persistence == 1;
    }

    /**
     * A drift's covariance between two periods, as a sum over its shocks since a first one, each scaled by its period.
     */
    double drift(int first, int one, int other, IntToDoubleFunction factor) {
        return drifts()
                ? shocks
                        * IntStream.rangeClosed(first + 1, Math.min(one, other))
                                .mapToDouble(factor)
                                .sum()
                : 0;
    }

    /** The covariance of dependent noise, where the noise itself has variance 1. */
    double dependence(int lag) {
        return drifts() ? 0 : shocks / (1 - persistence * persistence) * Math.pow(persistence, Math.abs(lag));
    }
}
