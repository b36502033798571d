package org.mzoib.io;

import java.time.Month;
import java.time.ZoneId;
import java.util.List;
import org.mzoib.api.InvalidInputException;
import org.mzoib.api.Link;
import org.mzoib.api.Notice;
import org.mzoib.api.OutcomeScale;
import org.mzoib.io.settings.ReadingSettings;
import org.mzoib.io.settings.ScoreRange;
import org.mzoib.its.Cadence;
import org.mzoib.its.analysis.Data;
import org.mzoib.its.analysis.Rows;
import org.mzoib.its.internal.Choices;
import org.mzoib.its.internal.DesignSettings;

/** Which columns and rows of a file to read, and how. It is immutable: each setting returns a new instance. */
public final class Reading {
    private final Choices choices;

    private Reading(Choices choices) {
        this.choices = choices;
    }

    /**
     * Starts with the column of proportions; or, for rows that are {@linkplain #sum() summed}, of yes and no. Any
     * column may be named by its position, as {@code #3}.
     */
    public static Reading shares(String outcome) {
        return new Reading(Choices.of(ReadingSettings.ALL).with(ReadingSettings.OUTCOME, outcome));
    }

    /** Starts with the columns of events and of cases. A denominator of 0 is a missing period. */
    public static Reading counts(String numerator, String denominator) {
        return new Reading(Choices.of(ReadingSettings.ALL)
                .with(ReadingSettings.NUMERATOR, numerator)
                .with(ReadingSettings.DENOMINATOR, denominator));
    }

    /** Starts with the columns of proportions and of the cases behind them. */
    public static Reading shares(String outcome, String denominator) {
        return new Reading(Choices.of(ReadingSettings.ALL)
                .with(ReadingSettings.OUTCOME, outcome)
                .with(ReadingSettings.DENOMINATOR, denominator));
    }

    /** Starts with the columns of events and of the cases that are none. */
    public static Reading eventsAndNonEvents(String events, String nonEvents) {
        return new Reading(Choices.of(ReadingSettings.ALL)
                .with(ReadingSettings.NUMERATOR, events)
                .with(ReadingSettings.NON_EVENTS, nonEvents));
    }

    /**
     * Starts with the column of numbers of events.
     *
     * @since 0.4
     */
    public static Reading events(String count) {
        return new Reading(Choices.of(ReadingSettings.ALL).with(ReadingSettings.COUNT, count));
    }

    /**
     * Starts with the columns of numbers of events and of their exposure, which need not be whole. No events in an
     * exposure of 0 are a missing period.
     *
     * @since 0.4
     */
    public static Reading rates(String count, String exposure) {
        return new Reading(events(count).choices.with(ReadingSettings.EXPOSURE, exposure));
    }

    /**
     * Starts with the column of a continuous value, such as a mean wait.
     *
     * @since 0.4
     */
    public static Reading measurements(String column) {
        return new Reading(Choices.of(ReadingSettings.ALL).with(ReadingSettings.MEASUREMENT, column));
    }

    /**
     * Starts with the column of a score, and its lowest and highest possible values.
     *
     * @since 0.4
     */
    public static Reading scores(String column, double lowest, double highest) {
        return new Reading(shares(column)
                .choices
                .with(ReadingSettings.RANGE, ScoreRange.text(OutcomeScale.score(lowest, highest))));
    }

    /**
     * Puts measurements on the scale of this link. Under the log, one that is not above 0 is then refused by its row.
     * Other outcomes have no choice of link.
     *
     * @since 0.4
     */
    public Reading link(Link link) {
        return new Reading(choices.with(DesignSettings.LINK, link));
    }

    /**
     * Says how the exposures of {@linkplain #sum() summed} rows add up. By default, a column that is named like a
     * population is one; any other is each row's own, and is refused if the rows of a period repeat it.
     *
     * @since 0.4
     */
    public Reading exposureIs(ExposureKind kind) {
        return new Reading(choices.with(ReadingSettings.EXPOSURE_IS, kind));
    }

    /** Names the column of dates, periods or whole numbers; or a year and a month, quarter or week. */
    public Reading time(String... columns) {
        return new Reading(choices.plus(ReadingSettings.TIME, List.of(columns)));
    }

    /** Splits the rows into a unit for each combination of these columns' values. */
    public Reading by(String... columns) {
        return new Reading(choices.plus(ReadingSettings.BY, List.of(columns)));
    }

    /** Takes the rows with this value in a column as the treated series, and each other value as a control. */
    public Reading group(String column, String treated) {
        return new Reading(choices.with(ReadingSettings.GROUP, column).with(ReadingSettings.TREATED, treated));
    }

    /** Names the column of the units whose effects are pooled into one. */
    public Reading pool(String column) {
        return new Reading(choices.with(ReadingSettings.POOL, column));
    }

    /**
     * Lets each unit of a {@link #pool} count by its mean in this column, such as its population or its cases.
     *
     * @since 0.4
     */
    public Reading weight(String column) {
        return new Reading(choices.with(ReadingSettings.WEIGHT, column));
    }

    /**
     * Names a column whose values are subgroups, such as sexes or regions. The analysis is then of all their rows
     * together, and also gives each one's effect and the differences between them.
     *
     * @since 0.4
     */
    public Reading subgroup(String column) {
        return new Reading(choices.with(ReadingSettings.SUBGROUP, column));
    }

    /** Names a column that gives each unit its own date. In a pool, a unit without one never changes. */
    public Reading interventionColumn(String column) {
        return new Reading(choices.with(ReadingSettings.INTERVENTION_COLUMN, column));
    }

    /** Uses only the rows with this value. Several values for one column are alternatives. */
    public Reading where(String column, String value) {
        return new Reading(choices.plus(ReadingSettings.WHERE, List.of(new ReadingSettings.Pair(column, value, true))));
    }

    /** Leaves out the rows with this value. */
    public Reading whereNot(String column, String value) {
        return new Reading(
                choices.plus(ReadingSettings.WHERE, List.of(new ReadingSettings.Pair(column, value, false))));
    }

    /**
     * Adds up the rows that share a period; with a {@link #cadence}, into longer periods. Measurements and scores are
     * averaged. Equal rows are kept once, so that memory follows the periods.
     */
    public Reading sum() {
        return new Reading(choices.with(ReadingSettings.SUM, true));
    }

    /**
     * Takes the periods from the header, across the columns. The outcome's name is then only what to call it, and no
     * time column is needed.
     */
    public Reading wide() {
        return new Reading(choices.with(ReadingSettings.WIDE, true));
    }

    /**
     * Names a value of the outcome that counts as an event, in {@linkplain #sum() summed} rows for single cases. Call
     * it again for another. Every other value that is not missing is then no event.
     *
     * @since 0.3
     */
    public Reading event(String value) {
        return new Reading(choices.plus(ReadingSettings.EVENT, List.of(value)));
    }

    /**
     * Takes an empty or absent count, or numerator beside a denominator, as 0, and an empty answer as no event.
     *
     * @since 0.3
     */
    public Reading emptyIsZero() {
        return new Reading(choices.with(ReadingSettings.EMPTY_IS_ZERO, true));
    }

    /**
     * Takes the counts to run on from the start of each year, or fiscal year, and uses each period's own.
     *
     * @since 0.3
     */
    public Reading cumulative() {
        return new Reading(choices.with(ReadingSettings.CUMULATIVE, true));
    }

    /**
     * Leaves out the rows that a workbook hides, as a filter does.
     *
     * @since 0.3
     */
    public Reading visibleRows() {
        return new Reading(choices.with(ReadingSettings.VISIBLE_ROWS, true));
    }

    /** Names a column that says what each row holds. The outcome's names are then values of it, and not columns. */
    public Reading measure(String column) {
        return new Reading(choices.with(ReadingSettings.MEASURE, column));
    }

    /** Names the column of the numbers that {@link #measure} labels. A wide table needs none. */
    public Reading value(String column) {
        return new Reading(choices.with(ReadingSettings.VALUE, column));
    }

    /** Starts the series at this period. */
    public Reading from(String when) {
        return new Reading(choices.with(ReadingSettings.FROM, when));
    }

    /** Ends the series with this period; or for {@code complete}, with the last that is not part filled. */
    public Reading to(String when) {
        return new Reading(choices.with(ReadingSettings.TO, when));
    }

    /** Leaves out a period, or a range such as {@code 2020-03..2020-06}. Call it again for another. */
    public Reading exclude(String when) {
        return new Reading(choices.plus(ReadingSettings.EXCLUDE, List.of(when)));
    }

    /** Says in which month the years of the time column start. */
    public Reading fiscalYearStarts(Month month) {
        return new Reading(choices.with(ReadingSettings.FISCAL_YEAR_STARTS, month));
    }

    /** Says which calendar year a fiscal year that is written as one number is named after. */
    public Reading fiscalYearName(YearName name) {
        return new Reading(choices.with(ReadingSettings.FISCAL_YEAR_NAME, name));
    }

    /** Says into how many numbered periods the years are divided. */
    public Reading periodsPerYear(int periods) {
        return new Reading(choices.with(ReadingSettings.PERIODS_PER_YEAR, periods));
    }

    /** Takes timestamps that have a zone for their dates in this one. */
    public Reading timeZone(ZoneId zone) {
        return new Reading(choices.with(ReadingSettings.TIME_ZONE, zone));
    }

    /**
     * Says which day of its week a date is. The default is the first, unless the column's name says that weeks end
     * there.
     */
    public Reading datesMark(DateMark mark) {
        return new Reading(choices.with(ReadingSettings.DATES_MARK, mark));
    }

    /** Adds columns for the mean to adjust for. */
    public Reading covariate(String... columns) {
        return new Reading(choices.plus(ReadingSettings.COVARIATE, List.of(columns)));
    }

    /** Treats these covariates' numbers as categories. */
    public Reading categorical(String... columns) {
        return new Reading(choices.plus(ReadingSettings.CATEGORICAL, List.of(columns)));
    }

    /** Sets a categorical covariate's reference. The default is the first in sorted order. */
    public Reading reference(String column, String value) {
        return new Reading(
                choices.plus(ReadingSettings.REFERENCE, List.of(new ReadingSettings.Pair(column, value, true))));
    }

    /** Says what the outcome's bare numbers are. */
    public Reading scale(Scale scale) {
        return new Reading(choices.with(ReadingSettings.SCALE, scale));
    }

    /** Names the worksheet. The default is the one that has the columns. */
    public Reading sheet(String name) {
        return new Reading(choices.with(ReadingSettings.SHEET, name));
    }

    /** Gives the decimal mark, where the file leaves it open. */
    public Reading decimal(DecimalMark mark) {
        return new Reading(choices.with(ReadingSettings.DECIMAL, mark));
    }

    /** Gives the order of day and month, where the column leaves it open. */
    public Reading dateOrder(DateOrder order) {
        return new Reading(choices.with(ReadingSettings.DATE_ORDER, order));
    }

    /** Gives the unit of time. The default is inferred. */
    public Reading cadence(Cadence cadence) {
        return new Reading(choices.with(ReadingSettings.CADENCE, cadence));
    }

    /** Says how weeks are numbered. The default is inferred from the 53rd weeks, and is otherwise ISO. */
    public Reading weeks(WeekNumbering numbering) {
        return new Reading(choices.with(ReadingSettings.WEEKS, numbering));
    }

    /** Names the character set of a file that is not Unicode. The default is windows-1252. */
    public Reading encoding(String name) {
        return new Reading(choices.with(ReadingSettings.ENCODING, name));
    }

    /**
     * Reads the series of an interrupted time series analysis. A fault in one unit's cells shows when that unit is
     * analysed.
     *
     * @throws InvalidInputException naming the row, the column and the remedy, if the file as a whole cannot be read so
     */
    public Data read(Source source) {
        if (choices.get(ReadingSettings.TIME).isEmpty() && !choices.get(ReadingSettings.WIDE)) {
            throw new InvalidInputException(Notice.of("missing_setting", "Name the column of dates or periods")
                    .remedy("with {time COL}."));
        }
        return choices.find(ReadingSettings.SUBGROUP).isPresent()
                ? new SubgroupReading(source.bytes, choices).data()
                : new OpenedFile(source.bytes, choices, choices.get(ReadingSettings.COVARIATE)).data();
    }

    /**
     * Reads the complete rows of a general regression: in order of time, if there is a time column.
     *
     * @param variables the columns that its terms use
     * @throws InvalidInputException naming the row, the column and the remedy
     */
    public Rows readRows(Source source, List<String> variables) {
        return new OpenedFile(source.bytes, choices, variables).rows();
    }

    @Override
    public String toString() {
        return "Reading" + choices;
    }
}
