package org.mzoib.core.outcome;

import org.mzoib.api.Link;

/**
 * How an outcome's figures are written. {@link Notations} chooses it.
 *
 * @param per what every figure is multiplied by: 100 for percents, 1,000 for a rate per 1,000, and otherwise 1
 * @param level the unit of a value
 * @param difference the unit of a difference
 * @param brief the unit of a difference, where there is little room
 * @param total the unit of differences that were added up over periods
 * @param events what the events are called
 * @param range as in "on a scale of 1 to 5"; empty if the unit says enough
 */
public record Notation(
        double per, Digits digits, Unit level, Unit difference, Unit brief, Unit total, String events, String range) {

    /** How numbers are rounded. */
    public enum Digits {
        /** To at least one decimal place, which suits numbers of a known size such as percents. */
        DECIMAL,
        /** To any place, with the thousands grouped. */
        SIGNIFICANT
    }

    /** The unit of the mean's coefficients; empty if it has none. */
    public String linkUnit(OutcomeFamily family) {
        return family.scale().link() == Link.IDENTITY
                ? difference.name()
                : family.words().linkUnits();
    }
}
