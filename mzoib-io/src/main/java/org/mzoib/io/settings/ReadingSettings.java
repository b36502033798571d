package org.mzoib.io.settings;

import java.time.Month;
import java.time.ZoneId;
import java.util.List;
import org.mzoib.io.DateMark;
import org.mzoib.io.DateOrder;
import org.mzoib.io.DecimalMark;
import org.mzoib.io.ExposureKind;
import org.mzoib.io.Scale;
import org.mzoib.io.WeekNumbering;
import org.mzoib.io.YearName;
import org.mzoib.its.Cadence;
import org.mzoib.its.internal.Setting;

/** The settings of a reading, by the names that provenance and remedies give them. */
public final class ReadingSettings {
    public static final Setting.Group ALL = new Setting.Group();

    public static final Setting<List<String>> TIME = ALL.repeatable(
            "time", "COL", "Dates, periods or whole numbers; or YEAR,COL for a year and a month, quarter or week.");
    public static final Setting<String> OUTCOME = ALL.text(
            "outcome",
            "COL",
            "The proportion, or a score on a {range}; with {sum}, yes or no. Any COL may be a position, such as '#3'.");
    public static final Setting<String> NUMERATOR =
            ALL.text("numerator", "COL", "With {denominator}: the proportion as counts.");
    public static final Setting<String> DENOMINATOR =
            ALL.text("denominator", "COL", "The cases, beside {numerator} or {outcome}. 0 is a missing period.");
    public static final Setting<String> COUNT = ALL.text("count", "COL", "The outcome is a number of events.");
    public static final Setting<String> EXPOSURE =
            ALL.text("exposure", "COL", "The population or person-time of a {count}. It need not be whole.");
    public static final Setting<String> MEASUREMENT =
            ALL.text("measurement", "COL", "The outcome is a continuous value, such as a mean wait.");
    public static final Setting<String> RANGE =
            ALL.text("range", "LOW..HIGH", "The {outcome} is a score on this bounded scale, such as 1..5.");
    public static final Setting<Scale> SCALE = ALL.optional(
            "scale",
            Scale.class,
            "SCALE",
            "What bare outcomes are: proportion, percent, per-1000, per-10000 or per-100000.");
    public static final Setting<List<Pair>> WHERE = ALL.repeatable(
            "where",
            "COL=VALUE",
            "Use only these rows, or with COL!=VALUE all others. Repeat it for more columns, or for more values of one.");
    public static final Setting<List<String>> CATEGORICAL =
            ALL.repeatable("categorical", "COL", "Treat a covariate's numbers as categories. Repeatable.");
    public static final Setting<List<Pair>> REFERENCE = ALL.repeatable(
            "reference", "COL=VALUE", "A categorical covariate's reference. Default: the first in sorted order.");
    public static final Setting<String> SHEET =
            ALL.text("sheet", "NAME", "The worksheet. Default: the one that has the columns.");
    public static final Setting<DecimalMark> DECIMAL = ALL.optional(
            "decimal", DecimalMark.class, "point|comma", "The decimal mark, where the file leaves it open.");
    public static final Setting<DateOrder> DATE_ORDER = ALL.optional(
            "dateOrder", DateOrder.class, "dmy|mdy", "For dates like 01/02/2020, where the column leaves it open.");
    public static final Setting<Cadence> CADENCE = ALL.optional(
            "cadence",
            Cadence.class,
            "UNIT",
            "day, week, fortnight, month, quarter, year or number. Default: inferred.");
    public static final Setting<WeekNumbering> WEEKS = ALL.optional(
            "weeks",
            WeekNumbering.class,
            "iso|mmwr",
            "How weeks are numbered. Default: inferred from the 53rd weeks, else iso.");
    public static final Setting<String> ENCODING =
            ALL.text("encoding", "NAME", "The character set of a file that is not Unicode. Default: windows-1252.");
    public static final Setting<String> INTERVENTION_COLUMN =
            ALL.text("interventionColumn", "COL", "A column that gives each unit its own date.");
    public static final Setting<List<String>> COVARIATE =
            ALL.repeatable("covariate", "COL", "Adjust the mean for a numeric or categorical column. Repeatable.");
    public static final Setting<String> GROUP =
            ALL.text("group", "COL", "The column that tells the treated series from its controls.");
    public static final Setting<String> TREATED =
            ALL.text("treated", "VALUE", "The treated series; the other values of {group} are controls.");
    public static final Setting<String> POOL = ALL.text("pool", "COL", "One result for all the units in this column.");
    public static final Setting<String> WEIGHT = ALL.text(
            "weight",
            "COL",
            "With {pool}: units count by their mean in this column, such as a population or the cases.");
    public static final Setting<String> SUBGROUP = ALL.text(
            "subgroup", "COL", "Also give the effect for each value of this column, and test whether they differ.");
    public static final Setting<List<String>> BY = ALL.repeatable("by", "COL[,COL]", "One analysis for each unit.");

    public static final Setting<String> NON_EVENTS =
            ALL.text("nonEvents", "COL", "With {numerator}, in place of {denominator}.");
    public static final Setting<String> MEASURE = ALL.text(
            "measure", "COL", "The column whose values {numerator}, {count} and the like name, if those are rows.");
    public static final Setting<String> VALUE = ALL.text("value", "COL", "The column of those rows' numbers.");
    public static final Setting<String> FROM = ALL.text("from", "WHEN", "The first period to use.");
    public static final Setting<String> TO =
            ALL.text("to", "WHEN", "The last period to use; or complete, for the last that is not part filled.");

    public static final Setting<List<String>> EXCLUDE =
            ALL.repeatable("exclude", "WHEN[..WHEN]", "Leave out these periods. Repeatable.");
    public static final Setting<Month> FISCAL_YEAR_STARTS = ALL.optional(
            "fiscalYearStarts",
            Month.class,
            "MONTH",
            "The first month of the time column's years, such as April or 4.");
    public static final Setting<YearName> FISCAL_YEAR_NAME = ALL.optional(
            "fiscalYearName",
            YearName.class,
            "opening|closing",
            "The calendar year that a fiscal year is named after.");
    public static final Setting<Integer> PERIODS_PER_YEAR = ALL.optional(
            "periodsPerYear", Integer.class, "N", "For {time YEAR,COL}, where COL counts, say, 13 four-week periods.");
    public static final Setting<ZoneId> TIME_ZONE = ALL.optional(
            "timeZone", ZoneId.class, "ZONE", "The zone whose dates timestamps count for, such as Europe/London.");
    public static final Setting<DateMark> DATES_MARK = ALL.optional(
            "datesMark",
            DateMark.class,
            "start|end",
            "Which day of its week a date is. Default: by the column's name, else start.");
    public static final Setting<Boolean> SUM = ALL.flag(
            "sum",
            "Add up the rows that share a period, or average measurements and scores; with {cadence}, in longer periods.");
    public static final Setting<ExposureKind> EXPOSURE_IS = ALL.optional(
            "exposureIs",
            ExposureKind.class,
            "KIND",
            "With {sum}: own adds every row's exposure, shared counts a repeated one once for each date, and population once for each period.");
    public static final Setting<Boolean> WIDE = ALL.flag("wide", "The periods run across the columns.");

    public static final Setting<List<String>> EVENT =
            ALL.repeatable("event", "VALUE", "With {sum}: the value of {outcome} that counts as an event. Repeatable.");
    public static final Setting<Boolean> EMPTY_IS_ZERO = ALL.flag(
            "emptyIsZero",
            "An empty or absent count, or numerator beside a denominator, is 0, and an empty answer is no event.");
    public static final Setting<Boolean> CUMULATIVE = ALL.flag(
            "cumulative", "The counts are running totals, which may start again with each year or fiscal year.");
    public static final Setting<Boolean> VISIBLE_ROWS =
            ALL.flag("visibleRows", "Leave out the rows that a workbook hides or filters out.");

    public record Pair(String column, String value, boolean equal) {
        @Override
        public String toString() {
            return column + (equal ? "=" : "!=") + value;
        }
    }

    /** The settings that say which columns make the outcome, and of what kind it is. */
    public static final List<Setting<String>> OF_OUTCOME =
            List.of(OUTCOME, NUMERATOR, DENOMINATOR, NON_EVENTS, COUNT, EXPOSURE, MEASUREMENT, RANGE);

    private ReadingSettings() {}
}
