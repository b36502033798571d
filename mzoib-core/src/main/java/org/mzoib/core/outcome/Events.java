package org.mzoib.core.outcome;

import org.mzoib.api.OutcomeScale;

/** Counts of events, as rates for each unit of exposure. η is the log of the rate, and the noise is Poisson. */
record Events(OutcomeScale scale, OutcomeWords words) implements LogLinked, Counting {

    @Override
    public double variance(double mean) {
        return mean;
    }

    @Override
    public double rarerEvents(double rate) {
        return rate;
    }

    @Override
    public double withHalfEvent(double rate, double exposure) {
        return rate + 0.5 / exposure;
    }

    @Override
    public Magnitudes magnitudes(double[] values) {
        double level = LogLinked.level(values);
        return new Magnitudes(1, level, level);
    }

    @Override
    public double information(double link) {
        return mean(link);
    }

    @Override
    public double informationAtMean(double mean) {
        return mean;
    }

    @Override
    public double cumulant(double link) {
        return mean(link);
    }

    @Override
    public double informative(double link) {
        return bounded(link);
    }

    @Override
    public double sizeOfHalfEvent() {
        return 0;
    }

    @Override
    public boolean movesInward(double link, double move) {
        return move > 0;
    }

    @Override
    public double stabilized(double rate, double usualExposure) {
        return 2 * Math.sqrt(rate * usualExposure + 0.375);
    }

    @Override
    public double stabilizedVariance(double exposure, double usualExposure) {
        return usualExposure / exposure;
    }

    @Override
    public double stabilizedSlope(double mean, double usualExposure) {
        return Math.sqrt(mean * usualExposure);
    }
}
