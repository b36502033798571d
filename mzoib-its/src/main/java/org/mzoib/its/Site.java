package org.mzoib.its;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.mzoib.api.InvalidInputException;
import org.mzoib.api.Notice;
import org.mzoib.its.internal.Names;

/**
 * One of the wards, practices or other units that are pooled.
 *
 * @param name what it is called
 * @param series its series, on the same timeline as the others'
 * @param intervention its own change point. Empty if the date is common to all; beside units that have one, if it never
 *     changes
 * @param weight what it counts for in the average, such as its population. Either every unit has one, or none has and
 *     they count equally. Since 0.4
 * @param subgroup the region or other subgroup that it belongs to, if their effects are to be compared. Since 0.4
 * @since 0.2
 */
public record Site(
        String name, Series series, OptionalInt intervention, OptionalDouble weight, Optional<String> subgroup) {
    /** Refuses a weight that is negative or no number. */
    public Site {
        if (weight.isPresent() && !(weight.getAsDouble() >= 0 && Double.isFinite(weight.getAsDouble()))) {
            throw new InvalidInputException(Notice.of(
                            "out_of_range",
                            "The weight of " + Names.quote(name) + " must be 0 or more, not " + weight.getAsDouble()
                                    + ".")
                    .about("weight"));
        }
    }

    /** A unit without a weight or a subgroup. */
    public Site(String name, Series series, OptionalInt intervention) {
        this(name, series, intervention, OptionalDouble.empty(), Optional.empty());
    }

    /** A unit without a date of its own. */
    public static Site of(String name, Series series) {
        return new Site(name, series, OptionalInt.empty());
    }

    /** A unit that changes in this period. */
    public static Site of(String name, Series series, int intervention) {
        return new Site(name, series, OptionalInt.of(intervention));
    }

    /**
     * This unit, counting for so much. One with a weight of 0 is left out.
     *
     * @since 0.4
     */
    public Site weighted(double amount) {
        return new Site(name, series, intervention, OptionalDouble.of(amount), subgroup);
    }

    /**
     * This unit, as one of a subgroup. A {@link org.mzoib.its.analysis.Request} then compares the subgroups.
     *
     * @since 0.4
     */
    public Site in(String group) {
        return new Site(name, series, intervention, weight, Optional.of(group));
    }
}
