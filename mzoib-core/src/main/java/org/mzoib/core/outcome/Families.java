package org.mzoib.core.outcome;

import java.util.Arrays;
import java.util.Optional;
import org.mzoib.api.InvalidInputException;
import org.mzoib.api.Link;
import org.mzoib.api.Notice;
import org.mzoib.api.Observations;
import org.mzoib.api.OutcomeKind;
import org.mzoib.api.OutcomeScale;

/** The one place where a kind of outcome selects its family. */
public final class Families {
    private Families() {}

    public static OutcomeFamily of(OutcomeScale scale) {
        return switch (scale.kind()) {
            case PROPORTION -> Bounded.PROPORTIONS;
            case SCORE -> new Bounded(scale, OutcomeWords.SCORES);
            case COUNT -> new Events(scale, scale.hasExposure() ? OutcomeWords.RATES : OutcomeWords.COUNTS);
            case MEASUREMENT ->
                scale.link() == Link.LOG
                        ? new Positive(scale, OutcomeWords.POSITIVE)
                        : new Unbounded(scale, OutcomeWords.UNBOUNDED);
        };
    }

    /** The family of an outcome's standard values, if they are made of events. */
    public static Optional<Counting> counting(OutcomeFamily family) {
        return of(family.standardScale()) instanceof Counting counting ? Optional.of(counting) : Optional.empty();
    }

    /** Rows with their {@linkplain OutcomeFamily#standard standard} values. */
    public static Observations standardized(Observations rows) {
        OutcomeFamily family = of(rows.scale());
        return family.standardScale().equals(rows.scale())
                ? rows
                : rows.withValues(
                        family.standardScale(),
                        Arrays.stream(rows.values()).map(family::standard).toArray());
    }

    /** The scale of measurements whose link was not stated: log if every value that is known is positive. */
    public static OutcomeScale ofMeasurements(double[] values) {
        return OutcomeScale.measurement(Arrays.stream(values).anyMatch(value -> value <= 0) ? Link.IDENTITY : Link.LOG);
    }

    /**
     * A scale with another link.
     *
     * @throws InvalidInputException if its kind has no choice of link
     */
    public static OutcomeScale withLink(OutcomeScale scale, Link link) {
        if (scale.kind() != OutcomeKind.MEASUREMENT && link != scale.link()) {
            throw new InvalidInputException(Notice.of(
                            "conflicting_settings",
                            "A " + of(scale).words().value() + " always has the "
                                    + scale.link().label() + " link.")
                    .remedy("Leave out {link}, or give the outcome as a {measurement}."));
        }
        return link == scale.link() ? scale : OutcomeScale.measurement(link);
    }

    /**
     * The scale on which two series are analysed together. Measurements are on the plain scale if either is.
     *
     * @throws InvalidInputException if they are different outcomes
     */
    public static OutcomeScale shared(OutcomeScale first, OutcomeScale second) {
        if (first.equals(second)) {
            return first;
        }
        if (first.kind() == OutcomeKind.MEASUREMENT && second.kind() == OutcomeKind.MEASUREMENT) {
            return OutcomeScale.measurement(Link.IDENTITY);
        }
        throw new InvalidInputException(
                "unlike_control",
                "Series that are analysed together need one kind of outcome, but one is a " + first + " and another a "
                        + second + ".");
    }
}
