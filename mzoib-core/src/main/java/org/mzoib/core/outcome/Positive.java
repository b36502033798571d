package org.mzoib.core.outcome;

import org.mzoib.api.OutcomeScale;

/** Measurements on the log scale, whose noise is in proportion to their mean. */
record Positive(OutcomeScale scale, OutcomeWords words) implements LogLinked {

    @Override
    public double variance(double mean) {
        return mean * mean;
    }

    @Override
    public double varianceCurvature() {
        return 1;
    }

    @Override
    public Magnitudes magnitudes(double[] values) {
        return new Magnitudes(1, LogLinked.level(values), 1);
    }
}
