package org.mzoib.io;

import java.util.List;
import org.mzoib.api.InvalidInputException;
import org.mzoib.api.Notice;
import org.mzoib.its.Cadence;
import org.mzoib.its.analysis.Data;
import org.mzoib.its.analysis.Rows;
import org.mzoib.its.internal.Choices;

/** Which columns and rows of a file to read, and how. It is immutable: each setting returns a new instance. */
public final class Reading {
    static final Choices.Key<List<String>> TIME = Choices.Key.repeatable("time");
    static final Choices.Key<String> OUTCOME = Choices.Key.optional("outcome");
    static final Choices.Key<String> NUMERATOR = Choices.Key.optional("numerator");
    static final Choices.Key<String> DENOMINATOR = Choices.Key.optional("denominator");
    static final Choices.Key<Scale> SCALE = Choices.Key.optional("scale");
    static final Choices.Key<List<Pair>> WHERE = Choices.Key.repeatable("where");
    static final Choices.Key<List<String>> CATEGORICAL = Choices.Key.repeatable("categorical");
    static final Choices.Key<List<Pair>> REFERENCE = Choices.Key.repeatable("reference");
    static final Choices.Key<String> SHEET = Choices.Key.optional("sheet");
    static final Choices.Key<DecimalMark> DECIMAL = Choices.Key.optional("decimal");
    static final Choices.Key<DateOrder> DATE_ORDER = Choices.Key.optional("dateOrder");
    static final Choices.Key<Cadence> CADENCE = Choices.Key.optional("cadence");
    static final Choices.Key<WeekNumbering> WEEKS = Choices.Key.optional("weeks");
    static final Choices.Key<String> ENCODING = Choices.Key.optional("encoding");
    static final Choices.Key<String> INTERVENTION_COLUMN = Choices.Key.optional("interventionColumn");
    static final Choices.Key<List<String>> COVARIATE = Choices.Key.repeatable("covariate");
    static final Choices.Key<String> GROUP = Choices.Key.optional("group");
    static final Choices.Key<String> TREATED = Choices.Key.optional("treated");
    static final Choices.Key<String> POOL = Choices.Key.optional("pool");
    static final Choices.Key<List<String>> BY = Choices.Key.repeatable("by");

    private final Choices choices;

    record Pair(String column, String value) {
        @Override
        public String toString() {
            return column + "=" + value;
        }
    }

    private Reading(Choices choices) {
        this.choices = choices;
    }

    /** Starts with the column of proportions. */
    public static Reading shares(String outcome) {
        return new Reading(nothing().with(OUTCOME, outcome));
    }

    /** Starts with the columns of events and of cases. A denominator of 0 is a missing period. */
    public static Reading counts(String numerator, String denominator) {
        return new Reading(nothing().with(NUMERATOR, numerator).with(DENOMINATOR, denominator));
    }

    private static Choices nothing() {
        return Choices.of(
                TIME,
                OUTCOME,
                NUMERATOR,
                DENOMINATOR,
                SCALE,
                WHERE,
                CATEGORICAL,
                REFERENCE,
                SHEET,
                DECIMAL,
                DATE_ORDER,
                CADENCE,
                WEEKS,
                ENCODING,
                INTERVENTION_COLUMN,
                COVARIATE,
                GROUP,
                TREATED,
                POOL,
                BY);
    }

    /** Names the column of dates, periods or whole numbers; or a year and a month, quarter or week. */
    public Reading time(String... columns) {
        return new Reading(choices.plus(TIME, List.of(columns)));
    }

    /** Splits the rows into a unit for each combination of these columns' values. */
    public Reading by(String... columns) {
        return new Reading(choices.plus(BY, List.of(columns)));
    }

    /** Takes the rows with this value in a column as the treated series, and each other value as a control. */
    public Reading group(String column, String treated) {
        return new Reading(choices.with(GROUP, column).with(TREATED, treated));
    }

    /** Names the column of the units whose effects are pooled into one. */
    public Reading pool(String column) {
        return new Reading(choices.with(POOL, column));
    }

    /** Names a column that gives each unit its own date. In a pool, a unit without one never changes. */
    public Reading interventionColumn(String column) {
        return new Reading(choices.with(INTERVENTION_COLUMN, column));
    }

    /** Uses only the rows with this value. Several values for one column are alternatives. */
    public Reading where(String column, String value) {
        return new Reading(choices.plus(WHERE, List.of(new Pair(column, value))));
    }

    /** Adds columns for the mean to adjust for. */
    public Reading covariate(String... columns) {
        return new Reading(choices.plus(COVARIATE, List.of(columns)));
    }

    /** Treats these covariates' numbers as categories. */
    public Reading categorical(String... columns) {
        return new Reading(choices.plus(CATEGORICAL, List.of(columns)));
    }

    /** Sets a categorical covariate's reference. The default is the first in sorted order. */
    public Reading reference(String column, String value) {
        return new Reading(choices.plus(REFERENCE, List.of(new Pair(column, value))));
    }

    /** Says what the outcome's bare numbers are. */
    public Reading scale(Scale scale) {
        return new Reading(choices.with(SCALE, scale));
    }

    /** Names the worksheet. The default is the one that has the columns. */
    public Reading sheet(String name) {
        return new Reading(choices.with(SHEET, name));
    }

    /** Gives the decimal mark, where the file leaves it open. */
    public Reading decimal(DecimalMark mark) {
        return new Reading(choices.with(DECIMAL, mark));
    }

    /** Gives the order of day and month, where the column leaves it open. */
    public Reading dateOrder(DateOrder order) {
        return new Reading(choices.with(DATE_ORDER, order));
    }

    /** Gives the unit of time. The default is inferred. */
    public Reading cadence(Cadence cadence) {
        return new Reading(choices.with(CADENCE, cadence));
    }

    /** Says how weeks are numbered. The default is inferred from the 53rd weeks, and is otherwise ISO. */
    public Reading weeks(WeekNumbering numbering) {
        return new Reading(choices.with(WEEKS, numbering));
    }

    /** Names the character set of a file that is not Unicode. The default is windows-1252. */
    public Reading encoding(String name) {
        return new Reading(choices.with(ENCODING, name));
    }

    /**
     * Reads the series of an interrupted time series analysis. A fault in one unit's cells shows when that unit is
     * analysed.
     *
     * @throws InvalidInputException naming the row, the column and the remedy, if the file as a whole cannot be read so
     */
    public Data read(Source source) {
        if (choices.get(TIME).isEmpty()) {
            throw new InvalidInputException(Notice.of("missing_setting", "Name the column of dates or periods")
                    .remedy("with {time COL}."));
        }
        return new OpenedFile(source.bytes, choices, choices.get(COVARIATE)).data();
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
