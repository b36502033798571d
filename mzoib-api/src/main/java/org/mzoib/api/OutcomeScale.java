package org.mzoib.api;

import java.math.BigDecimal;
import java.util.Objects;

/**
 * An outcome's kind, with the range of its values and the link of its mean. Values and effects are in the outcome's own
 * units: proportions, points of a score, events for each unit of exposure, or those of a measurement.
 *
 * @since 0.4
 */
public final class OutcomeScale {
    /** Beyond this size, the squares of values would overflow in a sum. */
    private static final double LARGEST = 1e50;

    private static final OutcomeScale PROPORTION = new OutcomeScale(OutcomeKind.PROPORTION, Link.LOGIT, 0, 1, false);

    private final OutcomeKind kind;
    private final Link link;
    private final double lower;
    private final double upper;
    private final boolean hasExposure;

    private OutcomeScale(OutcomeKind kind, Link link, double lower, double upper, boolean hasExposure) {
        this.kind = kind;
        this.link = link;
        this.lower = lower;
        this.upper = upper;
        this.hasExposure = hasExposure;
    }

    /** Shares from 0 to 1. */
    public static OutcomeScale proportion() {
        return PROPORTION;
    }

    /** Scores from the lowest that is possible to the highest. */
    public static OutcomeScale score(double lowest, double highest) {
        if (!(lowest < highest && highest - lowest < LARGEST)) {
            throw new InvalidInputException(Notice.of(
                            "out_of_range",
                            "A score's range runs from its lowest possible value to its highest, as in 1..5, not from "
                                    + plain(lowest) + " to " + plain(highest) + ".")
                    .about("range"));
        }
        return new OutcomeScale(OutcomeKind.SCORE, Link.LOGIT, lowest, highest, false);
    }

    /** Numbers of events. Each period counts as one unit of exposure. */
    public static OutcomeScale count() {
        return new OutcomeScale(OutcomeKind.COUNT, Link.LOG, 0, Double.POSITIVE_INFINITY, false);
    }

    /** Events for each unit of an exposure. */
    public static OutcomeScale rate() {
        return new OutcomeScale(OutcomeKind.COUNT, Link.LOG, 0, Double.POSITIVE_INFINITY, true);
    }

    /** Measurements: positive ones under {@link Link#LOG}, and any under {@link Link#IDENTITY}. */
    public static OutcomeScale measurement(Link link) {
        if (link == Link.LOGIT) {
            throw new InvalidInputException(Notice.of("out_of_range", "A measurement's link is log or identity.")
                    .remedy("For values between two bounds, give their {range}.")
                    .about("link"));
        }
        return new OutcomeScale(
                OutcomeKind.MEASUREMENT,
                link,
                link == Link.LOG ? 0 : Double.NEGATIVE_INFINITY,
                Double.POSITIVE_INFINITY,
                false);
    }

    /** The kind of outcome. */
    public OutcomeKind kind() {
        return kind;
    }

    /** The link of the mean. For a score it applies to the mean's share of the range. */
    public Link link() {
        return link;
    }

    /** The lower end of the range; negative infinity if there is none. */
    public double lower() {
        return lower;
    }

    /** The upper end of the range; infinity if there is none. */
    public double upper() {
        return upper;
    }

    /** Whether the values are rates, whose denominators are an exposure that was given. */
    public boolean hasExposure() {
        return hasExposure;
    }

    /** Whether a value is possible. A measurement on the log scale cannot be 0. */
    public boolean holds(double value) {
        return value >= lower
                && value <= upper
                && Math.abs(value) < LARGEST
                && (kind != OutcomeKind.MEASUREMENT || value > lower);
    }

    /** What {@link #holds} asks, as a clause such as "a proportion lies between 0 and 1". */
    public String requirement() {
        return switch (kind) {
            case PROPORTION, SCORE -> "a " + kind.label() + " lies between " + plain(lower) + " and " + plain(upper);
            case COUNT -> "a " + (hasExposure ? "rate" : "count") + " is at least 0, and below 1e50";
            case MEASUREMENT ->
                link == Link.LOG
                        ? "a measurement on the log scale is above 0, and below 1e50"
                        : "a measurement lies between -1e50 and 1e50";
        };
    }

    private static String plain(double value) {
        return Double.isFinite(value)
                ? BigDecimal.valueOf(value).stripTrailingZeros().toPlainString()
                : String.valueOf(value);
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof OutcomeScale that
                && kind == that.kind
                && link == that.link
                && lower == that.lower
                && upper == that.upper
                && hasExposure == that.hasExposure;
    }

    @Override
    public int hashCode() {
        // Adding 0 makes the two zeros, which are equal, hash alike.
        return Objects.hash(kind, link, lower + 0.0, upper + 0.0, hasExposure);
    }

    @Override
    public String toString() {
        return switch (kind) {
            case PROPORTION -> "proportion";
            case SCORE -> "score from " + plain(lower) + " to " + plain(upper);
            case COUNT -> hasExposure ? "rate" : "count";
            case MEASUREMENT -> "measurement on the " + (link == Link.LOG ? "log" : "plain") + " scale";
        };
    }
}
