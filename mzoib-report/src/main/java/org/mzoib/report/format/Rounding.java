package org.mzoib.report.format;

import java.util.OptionalInt;
import org.mzoib.core.outcome.Notation.Digits;

/**
 * The last place that numbers are written to.
 *
 * @param places the decimal places of every number, negative for tens and beyond; empty for as many as each needs
 */
record Rounding(Digits digits, OptionalInt places) {
    private static final int MOST_DECIMALS = 6;

    /** A number that has no interval to go by keeps this many significant digits. */
    private static final int SIGNIFICANT = 3;

    /** A level that needs more places than this beyond the others' is as good as 0. */
    private static final int MOST_ADDED = 3;

    /** Below this size it keeps all its whole digits too. */
    private static final double WHOLE = 1e6;

    /** So that an interval of this width spans several units of the last place. */
    Rounding forWidth(double width) {
        double needed = Math.ceil(Math.log10((digits == Digits.DECIMAL ? 8 : 20) / width));
        return new Rounding(
                digits,
                switch (digits) {
                    case DECIMAL ->
                        OptionalInt.of(
                                Double.isFinite(needed) ? (int) Math.max(1, Math.min(MOST_DECIMALS, needed)) : 1);
                    case SIGNIFICANT -> Double.isFinite(needed) ? OptionalInt.of((int) needed) : OptionalInt.empty();
                });
    }

    /** With no whole digit rounded away. */
    Rounding keepingWholeDigits() {
        return new Rounding(
                digits, places.stream().map(last -> Math.max(0, last)).findFirst());
    }

    /** With up to {@link #MOST_ADDED} further places, if those give a number of this size two digits. */
    Rounding showing(double size) {
        double needed = 1 - Math.floor(Math.log10(size));
        return new Rounding(
                digits,
                places.stream()
                        .map(last -> needed > last && needed <= Math.max(0, last) + MOST_ADDED ? (int) needed : last)
                        .findFirst());
    }

    /** Writes a value times a factor. */
    String write(double value, double factor) {
        double shown = value * factor;
        return switch (digits) {
            case DECIMAL ->
                places.isPresent() ? Text.fixed(shown, places.getAsInt()) : Text.points(value * (factor / 100));
            case SIGNIFICANT -> Text.grouped(shown, places.orElseGet(() -> needed(Math.abs(shown))));
        };
    }

    private static int needed(double size) {
        int places = size > 0 && Double.isFinite(size) ? SIGNIFICANT - 1 - (int) Math.floor(Math.log10(size)) : 0;
        return size < WHOLE ? Math.max(0, places) : places;
    }
}
