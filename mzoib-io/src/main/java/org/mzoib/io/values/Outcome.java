package org.mzoib.io.values;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mzoib.api.InvalidInputException;
import org.mzoib.api.Notice;
import org.mzoib.io.Scale;
import org.mzoib.io.spelling.CountPair;
import org.mzoib.io.spelling.Headings;
import org.mzoib.io.spelling.NumberSpelling;
import org.mzoib.io.table.Column;
import org.mzoib.io.table.RowNumbers;
import org.mzoib.its.internal.Names;

/** The outcome's columns. */
final class Outcome {
    private static final int SMALL_COUNT = 10;

    private final Measures measures;
    private final NumberColumn numerator;
    private final @Nullable NumberColumn denominator;
    private final @Nullable Scale scale;
    /** Null unless each row is one case. */
    private final @Nullable Answers answers;

    /** Whether rows will be summed that share a merged count, and so mean something only together. */
    private final boolean shared;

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
        answers = summed && denominator == null ? new Answers(numerator.column, measures) : null;
        shared = summed
                && denominator != null
                && measures.share() == null
                && Stream.of(numerator, denominator)
                        .anyMatch(counts -> counts.column.distinct().contains(Column.MERGED));
        requireSuited();
        if (answers != null) {
            warnings.addAll(answers.warnings);
        } else if (measures.share() != null && scale == null) {
            ScaleCheck.of(numerator, ordinary).ifPresent(warnings::add);
        } else if (measures.share() != null && scale == Scale.PERCENT) {
            ScaleCheck.fractionAmongPercents(numerator).ifPresent(warnings::add);
        } else if (denominator != null && measures.share() == null && !measures.emptyIsZero()) {
            noteAbsentZeros(denominator);
        }
        Stream.concat(Stream.of(numerator), Stream.ofNullable(denominator)).forEach(numbers -> {
            noteFlags(numbers.column);
            numbers.codesWarning().filter(notice -> answers == null).ifPresent(warnings::add);
        });
    }

    private void requireSuited() {
        String problem = !measures.eventValues().isEmpty() && answers == null
                ? "{event} is for rows that are single cases. Give it with {outcome} and {sum}, and without a {denominator}."
                : measures.cumulative() && denominator == null
                        ? "{cumulative} needs the cases too: give {numerator} and {denominator}."
                        : measures.emptyIsZero() && !isCounted()
                                ? "{emptyIsZero} needs a {denominator}, or single cases under {sum}."
                                : "";
        if (!problem.isEmpty()) {
            throw new InvalidInputException(
                    Notice.of("conflicting_settings", "").remedy(problem));
        }
    }

    /** Small counts that are never 0, but sometimes absent, come from a program that stores no zeros. */
    private void noteAbsentZeros(NumberColumn cases) {
        Column column = numerator.column;
        RowNumbers absent = new RowNumbers();
        double least = Double.POSITIVE_INFINITY;
        for (int row = 0;
                row < column.size()
                        && least > 0
                        && (row > 0 || column.distinct().stream().anyMatch(Outcome::isBlank));
                row++) {
            BigDecimal events = numerator.peek(row);
            BigDecimal all = isBlank(column.cell(row)) ? cases.peek(row) : null;
            least = events == null ? least : Math.min(least, events.doubleValue());
            if (all != null && all.signum() > 0) {
                absent.add(cases.column.number(row));
            }
        }
        if (least > 0 && least <= SMALL_COUNT) {
            absent.notice(
                            "absent_zeros",
                            "There are cases but no count of events in row %s, and no count is 0. Those periods were taken as missing, which overstates the share if they had no events.")
                    .ifPresent(notice -> warnings.add(notice.remedy("If they had none, give {emptyIsZero}.")
                            .inColumn(column.name())));
        }
    }

    /** Many number formats show 0 as a dash, and a CSV file then holds that. */
    private static boolean isBlank(String cell) {
        return cell.isEmpty() || cell.equals("-") || cell.equals("\u2013");
    }

    boolean isCounted() {
        return denominator != null || answers != null;
    }

    boolean isCumulative() {
        return measures.cumulative();
    }

    /** Refuses a row whose number also covers the next one. */
    void requireUnmerged(int row) {
        for (NumberColumn numbers : denominator == null ? List.of(numerator) : List.of(numerator, denominator)) {
            if (row + 1 < numbers.column.size()
                    && numbers.column.cell(row + 1).equals(Column.MERGED)
                    && numbers.column.number(row + 1) != numbers.column.number(row)) {
                throw numbers.column.error(
                        row,
                        Notice.of("merged_number", "is merged with the cell below, and is not this row's alone.")
                                .remedy("Add up those rows of counts with {sum}, or give each its own number."));
            }
        }
    }

    /** An error about a row's events. */
    InvalidInputException error(int row, Notice problem) {
        return numerator.column.error(row, problem);
    }

    /** That of the events, shares or answers. */
    Column column() {
        return numerator.column;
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

    Value read(int row) {
        Column column = numerator.column;
        if (answers != null) {
            return answers.read(row)
                    .map(event -> new Value(event ? 1 : 0, event ? 1 : 0, 1, ""))
                    .orElse(Value.missing(column.cell(row)));
        }
        if (!shared) {
            requireUnmerged(row);
        }
        if (denominator == null) {
            return new Value(share(row), Double.NaN, Double.NaN, column.cell(row));
        }
        double second = count(denominator, row);
        double events = measures.emptyIsZero() && isBlank(column.cell(row)) && !Double.isNaN(second)
                ? 0
                : measures.share() != null ? events(row, second) : count(numerator, row);
        double cases = measures.nonEvents() != null ? events + second : second;
        if (shared && events + cases > 0) {
            return new Value(0, events, cases, "");
        }
        if (events > cases) {
            throw column.error(row, aboveCases(denominator.column, row));
        }
        return new Value(
                events / cases,
                events,
                cases,
                cases == 0
                        ? "denominator 0"
                        : Double.isNaN(events) && !Gaps.isSuppressed(denominator.column.cell(row))
                                ? column.cell(row)
                                : denominator.column.cell(row));
    }

    /** Only names can show that two columns are the wrong ones. Advice without that would turn a rate into a share. */
    private Notice aboveCases(Column cases, int row) {
        Notice problem = Notice.of(
                "above_denominator",
                "is larger than its denominator, " + cases.cell(row)
                        + ". More events than cases is no proportion: each case must count at most once.");
        CountPair named = CountPair.of(numerator.column.name(), cases.name());
        if (named == CountPair.OPPOSITES || named == CountPair.UNCLEAR) {
            return problem.remedy(
                    "If %s counts the cases that are no events, name it with {nonEvents}.", Names.quote(cases.name()));
        }
        return Headings.ofCases(numerator.column.name()) && !Headings.ofCases(cases.name())
                ? problem.remedy("Check that {numerator} and {denominator} are not swapped.")
                : problem.remedy("Correct it, or count the cases that had any event.");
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

    private double count(NumberColumn counts, int row) {
        double count = shared && counts.column.cell(row).equals(Column.MERGED) ? 0 : counts.read(row, 0);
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
