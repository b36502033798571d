package org.mzoib.io.values;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mzoib.api.Notice;
import org.mzoib.api.Observations;
import org.mzoib.api.OutcomeScale;
import org.mzoib.core.outcome.Families;
import org.mzoib.core.outcome.OutcomeFamily;
import org.mzoib.io.Scale;
import org.mzoib.io.settings.ReadingSettings;
import org.mzoib.io.spelling.CountPair;
import org.mzoib.io.spelling.Headings;
import org.mzoib.io.spelling.NumberSpelling;
import org.mzoib.io.table.Column;
import org.mzoib.io.table.RowNumbers;
import org.mzoib.its.Series;
import org.mzoib.its.internal.Names;

/** Shares, events out of cases, or an answer for each case. */
final class Proportions extends Outcome {
    private final NumberColumn numerator;
    private final @Nullable NumberColumn denominator;
    private final @Nullable Scale scale;
    /** Null unless each row is one case. */
    private final @Nullable Answers answers;

    /** Whether rows will be summed that share a merged count, and so mean something only together. */
    private final boolean shared;

    /** Whether the first column holds shares, and not their events. */
    private final boolean asShares;

    Proportions(Measures measures, List<Column> columns, Numbers numbers, IntPredicate ordinary) {
        super(measures, columns);
        asShares = measures.has(ReadingSettings.OUTCOME);
        numerator = numbers.apply(column(), asShares ? NumberColumn.Role.SHARE : NumberColumn.Role.COUNT);
        denominator = columns.size() > 1 ? numbers.apply(columns.get(1), NumberColumn.Role.COUNT) : null;
        scale = measures.choices().find(ReadingSettings.SCALE).orElse(null);
        answers = measures.summed() && denominator == null ? new Answers(numerator.column, measures) : null;
        shared = denominator != null && !asShares && sumsMergedCells();
        requireSuited();
        if (answers != null) {
            warnings.addAll(answers.warnings);
            noteFlags(column());
            return;
        }
        if (asShares && scale == null) {
            ScaleCheck.of(numerator, ordinary).ifPresent(warnings::add);
        } else if (asShares && scale == Scale.PERCENT) {
            ScaleCheck.fractionAmongPercents(numerator).ifPresent(warnings::add);
        } else if (denominator != null && !asShares && !measures.emptyIsZero()) {
            noteAbsentZeros(denominator);
        }
        Stream.concat(Stream.of(numerator), Stream.ofNullable(denominator)).forEach(this::noteFlagsAndCodes);
    }

    private void requireSuited() {
        String problem = !measures.eventValues().isEmpty() && answers == null
                ? "{event} is for rows that are single cases. Give it with {outcome} and {sum}, and without a {denominator}."
                : measures.cumulative() && denominator == null
                        ? "{cumulative} needs the cases too: give {numerator} and {denominator}. For events alone, give {count}."
                        : measures.emptyIsZero() && !isCounted()
                                ? "{emptyIsZero} needs a {denominator}, single cases under {sum}, or a {count}."
                                : "";
        if (!problem.isEmpty()) {
            throw conflict(problem);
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

    private boolean isCounted() {
        return denominator != null || answers != null;
    }

    @Override
    boolean isAdditive() {
        return denominator != null;
    }

    @Override
    boolean isOutOfCases() {
        return true;
    }

    @Override
    OutcomeFamily family() {
        return Families.of(OutcomeScale.proportion());
    }

    private boolean hasCounts(List<Value> values) {
        return isCounted() && values.stream().allMatch(value -> value.isMissing() || value.isWhole());
    }

    @Override
    Series series(List<Value> values) {
        return hasCounts(values)
                ? Series.ofCounts(numbers(values, Value::numerator), numbers(values, Value::denominator))
                : Series.of(numbers(values, Value::mean));
    }

    @Override
    Observations observations(List<Value> values) {
        Observations shares = Observations.of(numbers(values, Value::mean));
        return hasCounts(values) ? shares.withDenominators(numbers(values, Value::denominator)) : shares;
    }

    @Override
    Optional<Notice> warning(List<Value> values) {
        if (!isCounted() || hasCounts(values)) {
            return Optional.empty();
        }
        Notice fractions = Notice.of(
                "fractional_counts",
                "The numerators or denominators are not whole numbers, so only their ratios were used.");
        return Optional.of(
                values.stream().anyMatch(value -> !value.isMissing() && value.numerator() % 1 > 0)
                        ? fractions
                        : fractions.remedy("For events in a person-time, give {count} and {exposure}."));
    }

    @Override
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
                : asShares ? events(row, second) : count(numerator, row);
        double cases = measures.has(ReadingSettings.NON_EVENTS) ? events + second : second;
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
                    "If %s counts the cases that are no events, name it with {nonEvents}. For a rate, give {count} and {exposure}.",
                    Names.quote(cases.name()));
        }
        return Headings.ofCases(numerator.column.name()) && !Headings.ofCases(cases.name())
                ? problem.remedy(
                        "Check that {numerator} and {denominator} are not swapped. For a rate, give {count} and {exposure}.")
                : problem.remedy(
                        "Correct it, or count the cases that had any event. For a rate, give {count} and {exposure}.");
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
                                            ? "Correct it, or leave the cell empty. If the values have no such bounds, name the column with {measurement}."
                                            : share > 1
                                                    ? "Correct it, or give {scale percent} if the column holds percents. For a score, give its {range}."
                                                    : "Correct it, or leave the cell empty if it marks a missing value. If negative values are possible, give their {range}, or name the column with {measurement}."));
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
