package org.mzoib.inference.background;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** A row of the table of structures in docs/model.md, written apart from the code's own table. */
record Form(boolean drifts, double phi, double shocks, double delta, double slopeShocks, double prior) {
    static final Form NOISE = autoregression(0, 0, 12);

    /** The sum of a wave's squared responses to one shock. */
    private static final double WAVE_VARIANCE = IntStream.range(1, 200)
            .mapToDouble(k -> Math.pow(k * Math.pow(0.75, k - 1), 2))
            .sum();

    static final List<Form> DOCUMENTED = List.of(
            NOISE,
            autoregression(-0.5, 10, 0.2),
            autoregression(0.3, 3, 3),
            autoregression(0.3, 100, 6),
            autoregression(0.6, 3, 2),
            autoregression(0.6, 100, 1),
            autoregression(0.8, 0.1, 20),
            autoregression(0.8, 0.5, 1),
            autoregression(0.8, 100, 1),
            autoregression(0.92, 100, 1),
            drift(0.005, 0, 10),
            drift(0.03, 0, 12),
            drift(0.15, 0, 14),
            drift(1, 0, 4),
            drift(10, 0, 3),
            drift(0.03, 0.01, 2),
            drift(1, 0.03, 4),
            drift(5, 0.3, 2),
            drift(30, 3, 2),
            wave(0.5, 1),
            wave(5, 1));

    static Form autoregression(double phi, double shocks, double prior) {
        return new Form(false, phi, shocks, 0, 0, prior);
    }

    static Form drift(double shocks, double slopeShocks, double prior) {
        return new Form(true, 1, shocks, 0.9, slopeShocks, prior);
    }

    static Form wave(double slopeShocks, double prior) {
        return new Form(true, 0.75, 0, 0.75, slopeShocks, prior);
    }

    Weighted<StateComponent> structure() {
        return new Weighted<>(
                !drifts
                        ? new Autoregression(phi, shocks)
                        : phi == 1 ? new LocalLinearTrend(shocks, slopeShocks, 0.9) : new Wave(0.75, slopeShocks),
                prior);
    }

    /** How far a unit of slope has moved the level so many periods later. */
    private double carried(int periods) {
        return IntStream.range(0, periods)
                .mapToDouble(j -> Math.pow(delta, j) * Math.pow(phi, periods - 1 - j))
                .sum();
    }

    /**
     * A drift's covariance between two periods, as a sum over its shocks since a first one. Those to the level may be
     * scaled by period.
     */
    double drift(int first, int one, int other, IntToDoubleFunction factor) {
        if (!drifts) {
            return 0;
        }
        double stationary = phi == 1 ? 0 : slopeShocks * WAVE_VARIANCE;
        double sum = stationary * Math.pow(phi, one + other - 2 * first)
                + slopeShocks / (1 - delta * delta) * carried(one - first) * carried(other - first);
        for (int t = first + 1; t <= Math.min(one, other); t++) {
            sum += shocks * factor.applyAsDouble(t) + slopeShocks * carried(one - t) * carried(other - t);
        }
        return sum;
    }

    /** The covariance of dependent noise, where the noise itself has variance 1. */
    double dependence(int lag) {
        return drifts ? 0 : shocks / (1 - phi * phi) * Math.pow(phi, Math.abs(lag));
    }
}
