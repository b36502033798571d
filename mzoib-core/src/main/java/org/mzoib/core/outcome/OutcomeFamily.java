package org.mzoib.core.outcome;

import org.mzoib.api.Estimate;
import org.mzoib.api.OutcomeScale;

/**
 * An outcome's family, in the sense of a generalized linear model: how its mean μ relates to a linear predictor η, and
 * how its noise depends on μ. Values and means are in the outcome's own units.
 *
 * <p>A value's <i>size</i> is what its variance is inverse to: the cases behind a proportion, or the exposure behind a
 * rate.
 */
public interface OutcomeFamily {
    OutcomeScale scale();

    OutcomeWords words();

    /** η. */
    default double link(double mean) {
        return scale().link().apply(mean);
    }

    /** μ. */
    default double mean(double link) {
        return scale().link().inverse(link);
    }

    /** dμ/dη. */
    default double slope(double mean) {
        return scale().link().slope(mean);
    }

    /** The slope of μ between two values of η. */
    double secant(double first, double second);

    /** The slope of log(dμ/dη) in η. Noise of variance ω² in η moves the mean of η by −ω²/2 times this. */
    double bend(double mean);

    /** The variance function: the variance of a value of size 1. */
    double variance(double mean);

    /** The variance of η for a value of size 1. */
    default double linkVariance(double mean) {
        return variance(mean) / slope(mean) / slope(mean);
    }

    /** One over {@link #linkVariance}, from η, so that no digits are lost near an end of the range. */
    default double information(double link) {
        return 1;
    }

    /** {@link #slope} from η, so that no digits are lost near an end of the range. */
    default double slopeAt(double link) {
        return slope(mean(link));
    }

    /** A value's own η, with half an event where events are counted. */
    default double empiricalLink(double value, double size) {
        return link(withHalfEvent(value, size));
    }

    /**
     * The distance in η over which the link is nearly straight. Beyond it a forecast runs toward a bound, or explodes.
     */
    default double straightReach() {
        return 1;
    }

    /** How far the mean with this η lies below the upper end of the range, without the rounding of a subtraction. */
    default double toUpper(double link) {
        return Double.POSITIVE_INFINITY;
    }

    /** η, from a mean and its distance from the upper end, which keeps the digits of an average near that end. */
    default double link(double mean, double toUpper) {
        return link(mean);
    }

    /** Half the second derivative of the variance function, by which noise in a value biases its own variance. */
    default double varianceCurvature() {
        return 0;
    }

    /**
     * The nearest η at which an equation in the mean can still be solved. A mean at an end of the range is taken to lie
     * there.
     */
    double solvable(double link);

    /** The nearest mean that has a finite η. */
    double inside(double mean);

    /** The nearest η whose mean can still be told from the ends of the range. */
    double bounded(double link);

    /** The nearest value in the range. */
    default double clamped(double value) {
        return Math.max(scale().lower(), Math.min(scale().upper(), value));
    }

    /** The difference nearest to one that would leave a level in the range when added to it. */
    default double clampedChange(double level, double change) {
        return Math.max(scale().lower() - level, Math.min(scale().upper() - level, change));
    }

    /** The effect nearest to one that leaves a counterfactual in the range when taken from an observed level. */
    default double clampedEffect(double observed, double effect) {
        return Math.max(observed - scale().upper(), Math.min(observed - scale().lower(), effect));
    }

    /** The width of the range, which no difference exceeds. */
    default double span() {
        return scale().upper() - scale().lower();
    }

    default boolean isAtBound(double value) {
        return value == scale().lower() || value == scale().upper();
    }

    default double nearerBound(double value) {
        return value - scale().lower() <= scale().upper() - value ? scale().lower() : scale().upper();
    }

    /** The distance to the nearer end of the range; infinite if it has none. */
    default double toNearerBound(double value) {
        return Math.min(value - scale().lower(), scale().upper() - value);
    }

    /** The events of the rarer sort that a value of size 1 stands for; infinite where nothing is counted. */
    default double rarerEvents(double value) {
        return Double.POSITIVE_INFINITY;
    }

    /** A value of some size, moved off the ends of the range by half an event. */
    default double withHalfEvent(double value, double size) {
        return value;
    }

    /**
     * The size by which a unit of a pool is judged to be small, from the parts of its noise, each one over a size.
     * Noise beyond that of counting is no sign of a small unit, unless it is a share's: it comes with a high level too.
     */
    default double sizeOfUnit(double counting, double excess) {
        return counting > 0 ? 1 / counting : 1;
    }

    /** What the effects of series at different levels are divided by, to be compared. */
    default double effectUnit(double level) {
        return 1;
    }

    /** The least size that a value can have. */
    default double leastSize() {
        return 0;
    }

    /** What counts as large among some values, so that no tolerance depends on their units. */
    Magnitudes magnitudes(double[] values);

    /** A value as the margins and the noise of counting take it, which for a score is its share of the range. */
    default double standard(double value) {
        return value;
    }

    /** The value whose {@link #standard} this is. */
    default double fromStandard(double standard) {
        return standard;
    }

    /** The size in the outcome's units of a difference of 1 between {@link #standard} values. */
    default double standardUnit() {
        return 1;
    }

    /** The scale of the {@link #standard} values. */
    default OutcomeScale standardScale() {
        return scale();
    }

    /**
     * A known value over a forecast. A forecast that could be 0 leaves the ratio no upper end; it gets an enormous one,
     * which every format can hold. Values that could be negative have no ratio.
     */
    default Estimate ratio(double seen, Estimate expected) {
        if (seen < 0 || expected.lower() < 0) {
            return Estimate.UNKNOWN;
        }
        return new Estimate(
                seen / expected.value(),
                seen / expected.upper(),
                expected.lower() == 0 && seen == 0 ? 1 : seen / Math.max(inside(expected.lower()), 1e-15 * seen));
    }

    /**
     * What counts as large.
     *
     * @param link a change in η
     * @param value a change in the outcome's units
     * @param noise one over a size
     */
    record Magnitudes(double link, double value, double noise) {}
}
