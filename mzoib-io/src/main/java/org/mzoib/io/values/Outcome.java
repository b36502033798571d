package org.mzoib.io.values;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mzoib.api.Notice;
import org.mzoib.io.Scale;
import org.mzoib.io.spelling.NumberSpelling;
import org.mzoib.io.table.Column;
import org.mzoib.io.table.RowNumbers;
import org.mzoib.its.internal.Names;

/** The outcome's columns. */
final class Outcome {
    /**
     * With more of its values above 1 than this, a column is in percent, and its small values cannot be trusted either.
     */
    private static final double PERCENT_SUSPICION = 0.2;

    private static final Pattern RATE = Pattern.compile("(?:per|/|rate)[ _.-]*(1|10|100)[ ,._]?(?:000|k)(?!\\d)");

    private final Measures measures;
    private final NumberColumn numerator;
    private final @Nullable NumberColumn denominator;
    private final @Nullable Scale scale;
    /** Whether each row is one case, which is an event or not. */
    private final boolean answers;

    final List<Notice> warnings = new ArrayList<>();

    /** One row's outcome. The share is NaN if it is missing, and the counts are NaN if there are none. */
    record Value(double share, double numerator, double denominator, String missingMark) {
        static Value missing(String mark) {
            return new Value(Double.NaN, Double.NaN, Double.NaN, mark);
        }

        boolean isMissing() {
            return Double.isNaN(share);
        }

        boolean isWhole() {
            return numerator % 1 == 0 && denominator % 1 == 0;
        }
    }

    Outcome(
            Measures measures,
            NumberColumn numerator,
            @Nullable NumberColumn denominator,
            @Nullable Scale scale,
            boolean summed,
            IntPredicate ordinary) {
        this.measures = measures;
        this.numerator = numerator;
        this.denominator = denominator;
        this.scale = scale;
        answers = summed && denominator == null;
        if (measures.share() != null && scale == null && !answers) {
            checkScale(ordinary);
        }
        Stream.concat(Stream.of(numerator), Stream.ofNullable(denominator))
                .forEach(numbers -> noteFlags(numbers.column));
    }

    boolean isCounted() {
        return denominator != null || answers;
    }

    boolean hasDenominators() {
        return denominator != null;
    }

    private void noteFlags(Column column) {
        RowNumbers flagged = new RowNumbers();
        IntStream.range(0, column.size())
                .filter(row ->
                        !NumberSpelling.unflagged(column.cell(row)).equals(column.cell(row)) && !column.isMissing(row))
                .forEach(row -> flagged.add(column.number(row)));
        flagged.notice(
                        "flagged_values",
                        "The value in row %s has a flag or a note, and was used as it stands. Check that it marks no break in the series.")
                .ifPresent(notice -> warnings.add(notice.inColumn(column.name())));
    }

    /** A total may be a sum of shares, which says nothing of their scale. */
    private void checkScale(IntPredicate ordinary) {
        Column column = numerator.column;
        int bare = 0;
        int above = 0;
        int firstBare = -1;
        int firstAbove = -1;
        boolean signs = false;
        for (int row = column.size() - 1; row >= 0; row--) {
            BigDecimal number = ordinary.test(row) ? numerator.peek(row) : null;
            if (number != null && NumberSpelling.isPercent(column.cell(row))) {
                signs = true;
            } else if (number != null && number.signum() > 0) {
                bare++;
                firstBare = row;
                if (number.compareTo(BigDecimal.ONE) > 0) {
                    above++;
                    firstAbove = row;
                }
            }
        }
        if (signs && bare > 0) {
            throw column.error(
                    firstBare,
                    Notice.of("ambiguous_scale", "has no percent sign, though other cells do.")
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
                            ? tooLarge.remedy("If they are the rates that its name says, give {scale %s}.", rate.get())
                            : tooLarge.remedy(
                                    "For rates there are scales such as per-1000. If they are percents, give {scale percent}."));
        }
        if (rate.isPresent() && bare > 0) {
            throw column.error(
                    firstBare,
                    Notice.of("ambiguous_scale", "could be a proportion, or the rate that the column's name says.")
                            .remedy("Give {scale %s} or {scale proportion}.", rate.get()));
        }
        if (bare > 0 && (above > 0 || Names.key(column.name()).matches(".*(%|percent|pct).*"))) {
            warnings.add(Notice.of(
                            "scale_assumed",
                            "The column " + Names.quote(column.name()) + " was read as proportions, though "
                                    + (above > 0
                                            ? "row " + column.number(firstAbove) + " is above 1"
                                            : "its name suggests percents")
                                    + ".")
                    .remedy("Give {scale percent} or {scale proportion} to settle it.")
                    .inColumn(column.name()));
        }
    }

    Value read(int row) {
        Column column = numerator.column;
        if (answers) {
            return answer(row);
        }
        if (denominator == null) {
            return new Value(share(row), Double.NaN, Double.NaN, column.cell(row));
        }
        double second = count(denominator, row);
        double events = measures.share() != null ? events(row, second) : count(numerator, row);
        double cases = measures.nonEvents() != null ? events + second : second;
        if (events > cases) {
            throw column.error(
                    row,
                    Notice.of(
                                    "above_denominator",
                                    "is larger than its denominator, " + denominator.column.cell(row) + ".")
                            .remedy(
                                    "Correct it, or check that {numerator} and {denominator} are not swapped. If the second counts the cases that are no events, name it with {nonEvents}."));
        }
        return new Value(
                events / cases,
                events,
                cases,
                cases == 0
                        ? "denominator 0"
                        : Double.isNaN(events) && !NumberSpelling.isSuppressed(denominator.column.cell(row))
                                ? column.cell(row)
                                : denominator.column.cell(row));
    }

    private Value answer(int row) {
        String cell = numerator.column.cell(row);
        Optional<Boolean> yes = NumberSpelling.answer(cell);
        if (yes.isEmpty() && !NumberSpelling.isMissing(cell)) {
            throw numerator.column.error(
                    row,
                    Notice.of("not_an_answer", "is neither yes nor no (1 or 0, true or false), so it cannot be summed.")
                            .remedy("Correct it; or if it is a share, name its cases with {denominator}."));
        }
        return yes.map(event -> new Value(event ? 1 : 0, event ? 1 : 0, 1, "")).orElse(Value.missing(cell));
    }

    private double share(int row) {
        Column column = numerator.column;
        if (NumberSpelling.answer(column.cell(row)).isPresent() && !NumberSpelling.isNumber(column.cell(row))) {
            throw column.error(
                    row,
                    Notice.of("not_a_number", "is not a number.")
                            .remedy("If each row is one case, count them with {sum} and {cadence month}."));
        }
        double share = numerator.read(row, scale == null ? 0 : scale.places());
        if (share < 0 || share > 1) {
            boolean scaled = (scale != null && scale != Scale.PROPORTION) || NumberSpelling.isPercent(column.cell(row));
            throw column.error(
                    row,
                    Notice.of("out_of_range", scaled ? "lies outside 0% to 100%." : "lies outside [0, 1].")
                            .remedy(
                                    scaled
                                            ? "Correct it, or leave the cell empty."
                                            : share > 1
                                                    ? "Correct it, or give {scale percent} if the column holds percents."
                                                    : "Correct it, or leave the cell empty if it marks a missing value."));
        }
        return share + 0.0;
    }

    /** The whole number of events that a rounded share stands for; a fraction if none would have been rounded to it. */
    private double events(int row, double cases) {
        double share = share(row);
        BigDecimal written = numerator.peek(row);
        int places = written == null
                ? 0
                : Math.max(0, written.scale())
                        + (NumberSpelling.isPercent(numerator.column.cell(row))
                                ? 2
                                : scale == null ? 0 : scale.places());
        double whole = Math.rint(share * cases);
        return Math.abs(whole / cases - share) <= Math.pow(10, -places) + 1e-12 ? whole : share * cases;
    }

    private static double count(NumberColumn counts, int row) {
        double count = counts.read(row, 0);
        if (count < 0 || (!Double.isNaN(count) && NumberSpelling.isPercent(counts.column.cell(row)))) {
            throw counts.column.error(
                    row,
                    Notice.of("not_a_count", "is not a count.")
                            .remedy(
                                    count < 0
                                            ? "Correct it, or leave the cell empty if it marks a missing value."
                                            : "For percents, use {outcome}."));
        }
        return count + 0.0;
    }
}
