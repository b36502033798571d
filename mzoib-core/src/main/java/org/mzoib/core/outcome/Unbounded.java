package org.mzoib.core.outcome;

import java.util.Arrays;
import org.mzoib.api.OutcomeScale;

/** Measurements on their own scale, whose noise is the same at any level. */
record Unbounded(OutcomeScale scale, OutcomeWords words) implements OutcomeFamily {

    @Override
    public double secant(double first, double second) {
        return 1;
    }

    @Override
    public double bend(double mean) {
        return 0;
    }

    @Override
    public double variance(double mean) {
        return 1;
    }

    @Override
    public double inside(double mean) {
        return mean;
    }

    @Override
    public double solvable(double link) {
        return link;
    }

    @Override
    public double bounded(double link) {
        return link;
    }

    @Override
    public double straightReach() {
        return Double.POSITIVE_INFINITY;
    }

    /** The values' standard deviation, since their origin means nothing. */
    @Override
    public Magnitudes magnitudes(double[] values) {
        double[] known = Arrays.stream(values).filter(Double::isFinite).toArray();
        double mean = Arrays.stream(known).average().orElse(0);
        double variance = Arrays.stream(known)
                .map(value -> (value - mean) * (value - mean))
                .average()
                .orElse(0);
        double spread = variance > 0 ? Math.sqrt(variance) : 1;
        return new Magnitudes(spread, spread, spread * spread);
    }
}
