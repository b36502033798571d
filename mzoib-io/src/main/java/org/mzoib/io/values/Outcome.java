package org.mzoib.io.values;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.mzoib.api.InvalidInputException;
import org.mzoib.api.Notice;
import org.mzoib.api.Observations;
import org.mzoib.core.outcome.OutcomeFamily;
import org.mzoib.io.spelling.NumberSpelling;
import org.mzoib.io.table.Column;
import org.mzoib.io.table.RowNumbers;
import org.mzoib.its.Series;
import org.mzoib.its.internal.Names;

/** The outcome's columns, and how a row of them is read. */
abstract class Outcome {
    /** A column of counts whose least is no more than this would be expected to hold zeros too. */
    static final int SMALL_COUNT = 10;

    final Measures measures;
    final List<Notice> warnings = new ArrayList<>();

    /** That of the values or events, and then any of their cases or exposure. */
    private final List<Column> columns;

    /**
     * The outcome of a row or a period.
     *
     * @param mean the proportion, rate, count, score or measurement; NaN if it is missing
     * @param numerator what adds up over rows; NaN if nothing does
     * @param denominator what the numerator is divided by
     */
    record Value(double mean, double numerator, double denominator, String missingMark) {
        static Value missing(String mark) {
            return new Value(Double.NaN, Double.NaN, Double.NaN, mark);
        }

        static Value ratio(double numerator, double denominator) {
            return new Value(numerator / denominator, numerator, denominator, "");
        }

        boolean isMissing() {
            return Double.isNaN(mean);
        }

        boolean isWhole() {
            return numerator % 1 == 0 && denominator % 1 == 0;
        }
    }

    /** Settles how a column's numbers are spelled. */
    interface Numbers extends BiFunction<Column, NumberColumn.Role, NumberColumn> {}

    Outcome(Measures measures, List<Column> columns) {
        this.measures = measures;
        this.columns = columns;
    }

    static InvalidInputException conflict(String remedy) {
        return new InvalidInputException(Notice.of("conflicting_settings", "").remedy(remedy));
    }

    abstract Value read(int row);

    /** The series of some periods' values. */
    abstract Series series(List<Value> values);

    /** The rows of a regression, from values of which none is missing. */
    abstract Observations observations(List<Value> values);

    /** For a measurement, that of the plain scale. */
    abstract OutcomeFamily family();

    /** Whether rows hold counts, which a total or a running total could have added up. */
    abstract boolean isAdditive();

    /** What the analyst should know about some periods' values. */
    Optional<Notice> warning(List<Value> values) {
        return Optional.empty();
    }

    /** The value of a period that has no row, and was not left out by name. */
    Value absent() {
        return Value.missing(Gaps.NO_ROW);
    }

    /** Refuses the value of a period if the settings rule it out. Takes one of its rows. */
    void requireUsable(Value value, int row) {}

    /** The denominators of summed periods. By default each row brings its own. */
    Denominators denominators(SummedRows rows, Consumer<Notice> notices) {
        return new Denominators(rows.added(), true);
    }

    /** Whether the denominators are cases, of which the events are a part. */
    boolean isOutOfCases() {
        return false;
    }

    /** How much a row holds, for telling a total, a copy or a unit that matters. */
    final double bulk(double numerator, double denominator) {
        return isAdditive() && !isOutOfCases() ? numerator : denominator;
    }

    /** That of the events, values or answers. */
    final Column column() {
        return columns.get(0);
    }

    /** An error about a row's events or value. */
    final InvalidInputException error(int row, Notice problem) {
        return column().error(row, problem);
    }

    /** Whether rows will be summed that share a merged number, and so mean something only together. */
    final boolean sumsMergedCells() {
        return measures.summed()
                && columns.stream().anyMatch(column -> column.distinct().contains(Column.MERGED));
    }

    /** Refuses a row whose number also covers the next one. */
    final void requireUnmerged(int row) {
        for (Column column : columns) {
            if (row + 1 < column.size()
                    && column.cell(row + 1).equals(Column.MERGED)
                    && column.number(row + 1) != column.number(row)) {
                throw column.error(
                        row,
                        Notice.of("merged_number", "is merged with the cell below, and is not this row's alone.")
                                .remedy("Add up those rows of counts with {sum}, or give each its own number."));
            }
        }
    }

    /** Warns of the cells that were not read as they stand. */
    final void noteFlagsAndCodes(NumberColumn numbers) {
        noteFlags(numbers.column);
        numbers.codesWarning().ifPresent(warnings::add);
    }

    final void noteFlags(Column column) {
        if (column.distinct().stream().anyMatch(cell -> cell.endsWith(NumberSpelling.IN_DAYS))) {
            warnings.add(Notice.of(
                            "times_in_days",
                            "The workbook shows the column " + Names.quote(column.name())
                                    + " as times. They were read in days, as it stores them, so that 6 hours is 0.25.")
                    .remedy("For minutes, multiply them by 1440 in a column of plain numbers.")
                    .inColumn(column.name()));
            return;
        }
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

    /** Many number formats show 0 as a dash, and a CSV file then holds that. */
    static boolean isBlank(String cell) {
        return cell.isEmpty() || cell.equals("-") || cell.equals("\u2013");
    }

    /** NaN for a value that is missing. */
    static double[] numbers(List<Value> values, ToDoubleFunction<Value> number) {
        return values.stream()
                .mapToDouble(value -> value.isMissing() ? Double.NaN : number.applyAsDouble(value))
                .toArray();
    }
}
