package org.mzoib.io.values;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.mzoib.api.Notice;
import org.mzoib.io.spelling.NumberSpelling;
import org.mzoib.io.table.Column;
import org.mzoib.its.internal.Names;

/** Refuses a column of bare numbers that may not be proportions. */
final class ScaleCheck {
    /**
     * With more of its values above 1 than this, a column is in percent, and its small values cannot be trusted either.
     */
    private static final double PERCENT_SUSPICION = 0.2;

    private static final Pattern RATE = Pattern.compile("(?:per|/|rate)[ _.-]*(1|10|100)[ ,._]?(?:000|k)(?!\\d)");

    private static final Pattern OF_SHARES =
            Pattern.compile("%|percent|pct|share|prop|compliance|coverage|uptake|score|performance");

    private ScaleCheck() {}

    /** A total may be a sum of shares, which says nothing of their scale. */
    static Optional<Notice> of(NumberColumn numerator, IntPredicate ordinary) {
        Column column = numerator.column;
        int bare = 0;
        int above = 0;
        int firstBare = -1;
        int firstAbove = -1;
        int firstSigned = -1;
        int signed = 0;
        boolean whole = true;
        int beyond = 0;
        for (int row = column.size() - 1; row >= 0; row--) {
            BigDecimal number = ordinary.test(row) ? numerator.peek(row) : null;
            if (number != null && NumberSpelling.isPercent(column.cell(row))) {
                signed++;
                firstSigned = row;
            } else if (number != null && number.signum() > 0) {
                bare++;
                whole &= number.stripTrailingZeros().scale() <= 0;
                beyond += number.doubleValue() > 100 ? 1 : 0;
                firstBare = row;
                if (number.compareTo(BigDecimal.ONE) > 0) {
                    above++;
                    firstAbove = row;
                }
            }
        }
        if (signed > 0 && bare > 0) {
            throw column.error(
                    signed < bare ? firstSigned : firstBare,
                    Notice.of(
                                    "ambiguous_scale",
                                    signed < bare
                                            ? "has a percent sign, though most cells do not."
                                            : "has no percent sign, though other cells do.")
                            .remedy("Say what bare numbers are with {scale percent} or {scale proportion}."));
        }
        Optional<String> rate = RATE.matcher(Names.key(column.name()))
                .results()
                .findFirst()
                .map(found -> "per-" + found.group(1) + "000");
        if (above > PERCENT_SUSPICION * bare) {
            Notice tooLarge = Notice.of("ambiguous_scale", "is above 1, like " + above + " values in this column.");
            throw column.error(
                    firstAbove,
                    rate.isPresent()
                            ? tooLarge.remedy(
                                    "If they are the rates that its name says, give {scale %s}; or name the column with {measurement}.",
                                    rate.get())
                            : whole
                                            && (beyond > 0
                                                    || !OF_SHARES
                                                            .matcher(Names.key(column.name()))
                                                            .find())
                                    ? tooLarge.remedy(
                                                    "For events out of cases, name both with {numerator} and {denominator}; for a number of events, use {count}. If they are no counts, say what they are with {scale}, or use {measurement}. For a score, give its {range}.")
                                            .about("scale")
                                    : beyond > 0
                                            ? tooLarge.remedy(
                                                            "Some are above 100, so they are no percents. Name the column with {measurement}; or for a share of cases, give its {scale}, such as per-1000.")
                                                    .about("scale")
                                            : tooLarge.remedy(
                                                            "For a score, give its {range}; for a mean wait or the like, use {measurement}; for rates there are scales such as per-1000. If they are percents, give {scale percent}.")
                                                    .about("scale"));
        }
        if (rate.isPresent() && bare > 0) {
            throw column.error(
                    firstBare,
                    Notice.of("ambiguous_scale", "could be a proportion, or the rate that the column's name says.")
                            .remedy("Give {scale %s} or {scale proportion}.", rate.get()));
        }
        if (bare > 0 && (above > 0 || Names.key(column.name()).matches(".*(%|percent|pct).*"))) {
            return Optional.of(Notice.of(
                            "scale_assumed",
                            "The column " + Names.quote(column.name()) + " was read as proportions, though "
                                    + (above > 0
                                            ? "row " + Notice.markRow(column.number(firstAbove)) + " is above 1"
                                            : "its name suggests percents")
                                    + ".")
                    .remedy("Give {scale percent} or {scale proportion} to settle it.")
                    .inColumn(column.name()));
        }
        return Optional.empty();
    }

    /** Names a lone 0.55 among the likes of 55. */
    static Optional<Notice> fractionAmongPercents(NumberColumn percents) {
        Column column = percents.column;
        int[] small = IntStream.range(0, column.size())
                .filter(row -> Optional.ofNullable(percents.peek(row))
                        .filter(number -> number.signum() > 0 && number.doubleValue() < 10)
                        .isPresent())
                .limit(2)
                .toArray();
        return small.length == 1
                        && column.size() > 5
                        && requireNonNull(percents.peek(small[0])).doubleValue() < 1
                        && !NumberSpelling.isPercent(column.cell(small[0]))
                ? Optional.of(column.error(
                                small[0],
                                "scale_assumed",
                                "was read as less than 1%, though no other value is under 10%. Correct it if it is a proportion.")
                        .notice())
                : Optional.empty();
    }
}
