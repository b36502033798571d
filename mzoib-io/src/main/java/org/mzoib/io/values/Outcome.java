package org.mzoib.io.values;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mzoib.api.Notice;
import org.mzoib.io.Scale;
import org.mzoib.io.table.Column;
import org.mzoib.its.internal.Names;

/** The outcome's column, or its two columns of counts. */
final class Outcome {
    /**
     * With more of its values above 1 than this, a column is in percent, and its small values cannot be trusted either.
     */
    private static final double PERCENT_SUSPICION = 0.2;

    private final NumberColumn numerator;
    private final @Nullable NumberColumn denominator;
    private final @Nullable Scale scale;
    final List<Notice> warnings = new ArrayList<>();

    /** One row's outcome. The share is NaN if it is missing, and the counts are NaN if there are none. */
    record Value(double share, double numerator, double denominator, String missingMark) {
        boolean isMissing() {
            return Double.isNaN(share);
        }

        boolean isWhole() {
            return numerator % 1 == 0 && denominator % 1 == 0;
        }
    }

    Outcome(NumberColumn numerator, @Nullable NumberColumn denominator, @Nullable Scale scale) {
        this.numerator = numerator;
        this.denominator = denominator;
        this.scale = scale;
        if (denominator == null && scale == null) {
            checkScale();
        }
    }

    boolean isCounted() {
        return denominator != null;
    }

    private void checkScale() {
        Column column = numerator.column;
        int bare = 0;
        int above = 0;
        int firstBare = -1;
        int firstAbove = -1;
        boolean signs = false;
        for (int row = column.size() - 1; row >= 0; row--) {
            BigDecimal number = numerator.peek(row);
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
        if (above > PERCENT_SUSPICION * bare) {
            throw column.error(
                    firstAbove,
                    Notice.of("ambiguous_scale", "is above 1, like " + above + " values in this column.")
                            .remedy("If they are percents, give {scale percent}."));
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
        if (denominator == null) {
            double share = numerator.read(row, scale == Scale.PERCENT);
            if (share < 0 || share > 1) {
                boolean percent = scale == Scale.PERCENT || NumberSpelling.isPercent(column.cell(row));
                throw column.error(
                        row,
                        Notice.of("out_of_range", percent ? "lies outside 0% to 100%." : "lies outside [0, 1].")
                                .remedy(
                                        percent
                                                ? "Correct it, or leave the cell empty."
                                                : share > 1
                                                        ? "Correct it, or give {scale percent} if the column holds percents."
                                                        : "Correct it, or leave the cell empty if it marks a missing value."));
            }
            return new Value(share + 0.0, Double.NaN, Double.NaN, column.cell(row));
        }
        double events = count(numerator, row);
        double cases = count(denominator, row);
        if (events > cases) {
            throw column.error(
                    row,
                    Notice.of(
                                    "above_denominator",
                                    "is larger than its denominator, " + denominator.column.cell(row) + ".")
                            .remedy("Correct it, or check that {numerator} and {denominator} are not swapped."));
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

    private static double count(NumberColumn counts, int row) {
        double count = counts.read(row, false);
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
