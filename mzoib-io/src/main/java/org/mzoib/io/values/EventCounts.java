package org.mzoib.io.values;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mzoib.api.InvalidInputException;
import org.mzoib.api.Notice;
import org.mzoib.api.Observations;
import org.mzoib.api.OutcomeScale;
import org.mzoib.core.internal.Matrices;
import org.mzoib.core.outcome.Families;
import org.mzoib.core.outcome.OutcomeFamily;
import org.mzoib.io.ExposureKind;
import org.mzoib.io.settings.ReadingSettings;
import org.mzoib.io.spelling.NumberSpelling;
import org.mzoib.io.table.Column;
import org.mzoib.its.Series;
import org.mzoib.its.internal.Names;

/** Numbers of events, perhaps beside their exposure. Without one, each period has a denominator of 1. */
final class EventCounts extends Outcome {
    /** Beyond this, a double no longer holds every whole number. */
    private static final double LARGEST = 1e15;

    private final NumberColumn counts;
    private final @Nullable NumberColumn exposures;

    /** Null unless each row says whether it is one event. */
    private final @Nullable Answers answers;

    private final boolean merged;

    EventCounts(Measures measures, List<Column> columns, Numbers numbers) {
        super(measures, columns);
        boolean named = !measures.eventValues().isEmpty();
        if (measures.has(ReadingSettings.SCALE)) {
            throw conflict("Counts have no {scale}. To print a rate for each 1,000 of an {exposure}, give {per 1000}.");
        }
        if (named && (!measures.summed() || measures.cumulative())) {
            throw conflict("{event} is for rows that are single events. Give it with {sum}, and without {cumulative}.");
        }
        counts = numbers.apply(column(), NumberColumn.Role.COUNT);
        exposures = columns.size() > 1 ? numbers.apply(columns.get(1), NumberColumn.Role.EXPOSURE) : null;
        answers = named || (measures.summed() && holdsAnswers(column())) ? new Answers(column(), measures) : null;
        merged = sumsMergedCells();
        if (answers != null) {
            warnings.addAll(answers.warnings);
        }
        Stream.of(answers == null ? counts : null, exposures)
                .flatMap(Stream::ofNullable)
                .forEach(this::noteFlagsAndCodes);
    }

    private static boolean holdsAnswers(Column column) {
        return column.distinct().stream().noneMatch(NumberSpelling::isNumber)
                && column.distinct().stream()
                        .anyMatch(cell -> NumberSpelling.answer(cell).isPresent());
    }

    @Override
    Value read(int row) {
        if (!merged) {
            requireUnmerged(row);
        }
        double events = events(row);
        if (exposures == null) {
            return new Value(events, events, 1, column().cell(row));
        }
        String cell = exposures.column.cell(row);
        if (merged && cell.equals(Column.MERGED)) {
            return new Value(0 * events, events, 0, column().cell(row));
        }
        double exposure = exposure(exposures, row);
        if (events > 0 && (exposure == 0 || isBlank(cell))) {
            throw noExposure(exposures.column, row);
        }
        return new Value(
                events / exposure,
                events,
                exposure,
                exposure == 0 ? "exposure 0" : Double.isNaN(events) ? column().cell(row) : cell);
    }

    private double events(int row) {
        if (answers != null) {
            return answers.read(row).map(event -> event ? 1.0 : 0.0).orElse(Double.NaN);
        }
        String cell = column().cell(row);
        if ((measures.emptyIsZero() && isBlank(cell)) || (merged && cell.equals(Column.MERGED))) {
            return 0;
        }
        double count = counts.read(row, 0);
        if (count < 0) {
            throw error(
                    row,
                    Notice.of("not_a_count", "is negative, and so is no count of events.")
                            .remedy(
                                    "Correct it, or leave the cell empty if it marks a missing value. For a balance or a change, name the column with {measurement}."));
        }
        if (count >= 0 && NumberSpelling.isPercent(cell)) {
            throw error(
                    row,
                    Notice.of("not_a_count", "is a percent, and so is no count of events.")
                            .remedy("Name a column of percents with {outcome}."));
        }
        if (count % 1 > 0 || count > LARGEST) {
            throw error(
                    row,
                    Notice.of(
                                    "not_a_count",
                                    count > LARGEST
                                            ? "is too large to be a count of events."
                                            : "is not a whole number, and so is no count of events.")
                            .remedy(
                                    "Correct it. If the column holds rates, averages or estimates, name it with {measurement}."));
        }
        return count + 0.0;
    }

    private static double exposure(NumberColumn exposures, int row) {
        double exposure = exposures.read(row, 0);
        if (exposure < 0
                || exposure > LARGEST
                || (exposure > 0 && (exposure < 1 / LARGEST || NumberSpelling.isPercent(exposures.column.cell(row))))) {
            throw exposures.column.error(
                    row,
                    Notice.of(
                                    "not_an_exposure",
                                    (exposure < 0 ? "is negative, and so is" : "is")
                                            + " no exposure, such as a population or a person-time.")
                            .remedy("Correct it, or write NA to leave this row out."));
        }
        return exposure + 0.0;
    }

    private InvalidInputException noExposure(Column exposure, int row) {
        return exposure.error(
                row,
                Notice.of(
                                "no_exposure",
                                "gives no exposure to the " + column().cell(row) + " in " + Names.quote(column().name())
                                        + ", so there is no rate.")
                        .remedy(
                                exposure.distinct().size() == 1
                                        ? "No row has one: leave out {exposure} to analyse the counts alone."
                                        : "Fill in the exposure, or write NA there to leave this row out."));
    }

    @Override
    Value absent() {
        return exposures == null && measures.emptyIsZero() && !measures.cumulative()
                ? Value.ratio(0, 1)
                : super.absent();
    }

    /** Small counts that are never 0, but sometimes absent, come from a program that stores no zeros. */
    @Override
    Optional<Notice> warning(List<Value> values) {
        long absent = values.stream()
                .filter(value -> value.isMissing()
                        && ((exposures == null && value.missingMark().equals(Gaps.NO_ROW))
                                || isBlank(value.missingMark())))
                .count();
        double least = values.stream()
                .filter(value -> !value.isMissing())
                .mapToDouble(Value::numerator)
                .min()
                .orElse(0);
        return absent > 0 && least > 0 && least <= SMALL_COUNT && !measures.emptyIsZero()
                ? Optional.of(Notice.of(
                                "absent_zeros",
                                absent + " period(s) have no count, and no count is 0. They were taken as missing,"
                                        + " which overstates the level if they had no events.")
                        .remedy("If they had none, give {emptyIsZero}.")
                        .inColumn(column().name()))
                : Optional.empty();
    }

    @Override
    Denominators denominators(SummedRows rows, Consumer<Notice> notices) {
        Optional<ExposureKind> stated = measures.choices().find(ReadingSettings.EXPOSURE_IS);
        if (exposures != null) {
            return new SummedExposure(rows, exposures.column).denominators(stated, notices);
        }
        rows.unevenDates().ifPresent(notices);
        double[] added = rows.added();
        return new Denominators(Matrices.vector(added.length, at -> Math.signum(added[at])), false);
    }

    @Override
    Series series(List<Value> values) {
        double[] events = numbers(values, Value::numerator);
        return exposures == null
                ? Series.ofEvents(events)
                : Series.ofRates(events, numbers(values, Value::denominator));
    }

    @Override
    Observations observations(List<Value> values) {
        return Observations.of(family().scale(), numbers(values, Value::mean))
                .withDenominators(numbers(values, Value::denominator));
    }

    @Override
    OutcomeFamily family() {
        return Families.of(exposures == null ? OutcomeScale.count() : OutcomeScale.rate());
    }

    @Override
    boolean isAdditive() {
        return answers == null;
    }
}
