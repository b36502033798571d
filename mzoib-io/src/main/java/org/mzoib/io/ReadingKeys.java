package org.mzoib.io;

import java.time.Month;
import java.time.ZoneId;
import java.util.List;
import org.mzoib.its.Cadence;
import org.mzoib.its.internal.Choices;

/** The settings of a reading, by the names that provenance and remedies give them. */
final class ReadingKeys {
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

    static final Choices.Key<String> NON_EVENTS = Choices.Key.optional("nonEvents");
    static final Choices.Key<String> MEASURE = Choices.Key.optional("measure");
    static final Choices.Key<String> VALUE = Choices.Key.optional("value");
    static final Choices.Key<String> FROM = Choices.Key.optional("from");
    static final Choices.Key<String> TO = Choices.Key.optional("to");
    static final Choices.Key<List<String>> EXCLUDE = Choices.Key.repeatable("exclude");
    static final Choices.Key<Month> FISCAL_YEAR_STARTS = Choices.Key.optional("fiscalYearStarts");
    static final Choices.Key<YearName> FISCAL_YEAR_NAME = Choices.Key.optional("fiscalYearName");
    static final Choices.Key<Integer> PERIODS_PER_YEAR = Choices.Key.optional("periodsPerYear");
    static final Choices.Key<ZoneId> TIME_ZONE = Choices.Key.optional("timeZone");
    static final Choices.Key<DateMark> DATES_MARK = Choices.Key.optional("datesMark");
    static final Choices.Key<Boolean> SUM = new Choices.Key<>("sum", false);
    static final Choices.Key<Boolean> WIDE = new Choices.Key<>("wide", false);

    static final Choices.Key<List<String>> EVENT = Choices.Key.repeatable("event");
    static final Choices.Key<Boolean> EMPTY_IS_ZERO = new Choices.Key<>("emptyIsZero", false);
    static final Choices.Key<Boolean> CUMULATIVE = new Choices.Key<>("cumulative", false);
    static final Choices.Key<Boolean> VISIBLE_ROWS = new Choices.Key<>("visibleRows", false);

    record Pair(String column, String value, boolean equal) {
        @Override
        public String toString() {
            return column + (equal ? "=" : "!=") + value;
        }
    }

    private ReadingKeys() {}

    /** Every setting at its default. */
    static Choices none() {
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
                BY,
                NON_EVENTS,
                MEASURE,
                VALUE,
                FROM,
                TO,
                EXCLUDE,
                FISCAL_YEAR_STARTS,
                FISCAL_YEAR_NAME,
                PERIODS_PER_YEAR,
                TIME_ZONE,
                DATES_MARK,
                SUM,
                WIDE,
                EVENT,
                EMPTY_IS_ZERO,
                CUMULATIVE,
                VISIBLE_ROWS);
    }
}
