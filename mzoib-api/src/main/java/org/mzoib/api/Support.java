package org.mzoib.api;

/**
 * The values that a margin can take. They settle the kind of outcome that it serves, the link of its mean, and its
 * atoms: the single values that have a probability. Later releases may add more.
 *
 * @since 0.4
 */
public enum Support {
    /** A density between 0 and 1, and no atoms. Like the next three, it serves proportions and scores. */
    UNIT_INTERVAL(OutcomeScale.proportion()),
    /** A density between 0 and 1, and an atom at 0. */
    UNIT_INTERVAL_WITH_ZERO(OutcomeScale.proportion()),
    /** A density between 0 and 1, and an atom at 1. */
    UNIT_INTERVAL_WITH_ONE(OutcomeScale.proportion()),
    /** A density between 0 and 1, and atoms at both ends. */
    UNIT_INTERVAL_WITH_BOTH(OutcomeScale.proportion()),
    /** Atoms at 0, 1, 2 and so on. It serves counts, whose mean is a rate times any exposure. */
    COUNTS(OutcomeScale.count()),
    /** A density above 0. It serves measurements under the log link. */
    POSITIVE(OutcomeScale.measurement(Link.LOG)),
    /** A density on the whole line. It serves measurements under the identity link. */
    REAL(OutcomeScale.measurement(Link.IDENTITY));

    @SuppressWarnings("ImmutableEnumChecker") // A scale is immutable.
    private final OutcomeScale scale;

    Support(OutcomeScale scale) {
        this.scale = scale;
    }

    /** The kind of outcome, the ends of its range, and the link of the mean. */
    public OutcomeScale scale() {
        return scale;
    }

    /** Whether a value has a probability, in place of a density. */
    public boolean isAtom(double y) {
        return switch (this) {
            case UNIT_INTERVAL_WITH_ZERO -> y == 0;
            case UNIT_INTERVAL_WITH_ONE -> y == 1;
            case UNIT_INTERVAL_WITH_BOTH -> y == 0 || y == 1;
            case COUNTS -> y >= 0 && y % 1 == 0;
            case UNIT_INTERVAL, POSITIVE, REAL -> false;
        };
    }

    /** Whether a value has a probability or a density. */
    public boolean holds(double y) {
        return isAtom(y) || (this != COUNTS && y > scale.lower() && y < scale.upper());
    }
}
