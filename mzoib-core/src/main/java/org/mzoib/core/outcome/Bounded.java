package org.mzoib.core.outcome;

import org.mzoib.api.Link;
import org.mzoib.api.OutcomeScale;

/** Proportions, and scores as their share of a range. η is the log odds of that share, and the noise is binomial. */
record Bounded(OutcomeScale scale, OutcomeWords words) implements Counting {
    static final Bounded PROPORTIONS = new Bounded(OutcomeScale.proportion(), OutcomeWords.PROPORTIONS);

    @Override
    public double standard(double value) {
        return (value - scale.lower()) / span();
    }

    @Override
    public double fromStandard(double share) {
        return share == 1 ? scale.upper() : scale.lower() + span() * share;
    }

    @Override
    public double standardUnit() {
        return span();
    }

    @Override
    public OutcomeScale standardScale() {
        return PROPORTIONS.scale;
    }

    @Override
    public double link(double mean) {
        return link(mean, scale.upper() - mean);
    }

    @Override
    public double mean(double link) {
        return fromStandard(Link.LOGIT.inverse(link));
    }

    @Override
    public double slope(double mean) {
        return variance(mean) / span();
    }

    @Override
    public double secant(double first, double second) {
        double half = (first - second) / 2;
        return span() * (half == 0 ? 1 : Math.sinh(half) / half) / (4 * Math.cosh(first / 2) * Math.cosh(second / 2));
    }

    @Override
    public double bend(double mean) {
        return 1 - 2 * standard(mean);
    }

    @Override
    public double variance(double mean) {
        return (mean - scale.lower()) * (scale.upper() - mean);
    }

    @Override
    public double inside(double mean) {
        double edge = 1e-15 * Math.max(span(), Math.max(Math.abs(scale.lower()), Math.abs(scale.upper())));
        return Math.max(scale.lower() + edge, Math.min(scale.upper() - edge, mean));
    }

    @Override
    public double bounded(double link) {
        return Math.max(-36, Math.min(36, link));
    }

    @Override
    public double rarerEvents(double value) {
        return toNearerBound(value) / span();
    }

    @Override
    public double withHalfEvent(double value, double size) {
        return fromStandard((size * standard(value) + 0.5) / (size + 1));
    }

    @Override
    public double sizeOfUnit(double counting, double excess) {
        return 1 / (counting + excess);
    }

    @Override
    public double leastSize() {
        return 1;
    }

    @Override
    public Magnitudes magnitudes(double[] values) {
        return new Magnitudes(1, span(), 1);
    }

    /** v(1 − v), without the rounding of a subtraction near 1. */
    @Override
    public double information(double link) {
        double odds = Math.exp(-Math.abs(link));
        return odds / ((1 + odds) * (1 + odds));
    }

    @Override
    public double informationAtMean(double mean) {
        return mean * (1 - mean) + 1e-12;
    }

    /** log(1 + eˣ). The exact log1p is several times slower than log, and matters only far out. */
    @Override
    public double cumulant(double link) {
        double odds = Math.exp(-Math.abs(link));
        return Math.max(link, 0) + (Math.abs(link) > 10 ? Math.log1p(odds) : Math.log(1 + odds));
    }

    @Override
    public double informative(double link) {
        return Math.max(-20, Math.min(20, link));
    }

    @Override
    public double sizeOfHalfEvent() {
        return 1;
    }

    @Override
    public double slopeAt(double link) {
        return span() * information(link);
    }

    @Override
    public double toUpper(double link) {
        return span() * Link.LOGIT.inverse(-link);
    }

    @Override
    public double link(double mean, double toUpper) {
        return Math.log((mean - scale.lower()) / toUpper);
    }

    @Override
    public double varianceCurvature() {
        return -1;
    }

    @Override
    public double solvable(double link) {
        return Math.max(-25, Math.min(25, link));
    }

    @Override
    public double empiricalLink(double value, double cases) {
        double share = standard(value);
        return Math.log((cases * share + 0.5) / (cases * (1 - share) + 0.5));
    }

    @Override
    public boolean movesInward(double link, double move) {
        return link * move < 0;
    }

    @Override
    public double stabilized(double share, double usualCases) {
        return 2 * Math.asin(Math.sqrt((share * usualCases + 0.375) / (usualCases + 0.75)));
    }

    @Override
    public double stabilizedVariance(double cases, double usualCases) {
        return 1 / (cases + 0.5);
    }

    @Override
    public double stabilizedSlope(double mean, double usualCases) {
        return Math.sqrt(mean * (1 - mean));
    }
}
