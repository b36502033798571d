package org.mzoib.cli.options;

import static java.util.Objects.requireNonNull;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.Month;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mzoib.cli.terminal.Terminal;
import org.mzoib.io.DateMark;
import org.mzoib.io.DateOrder;
import org.mzoib.io.DecimalMark;
import org.mzoib.io.Reading;
import org.mzoib.io.Scale;
import org.mzoib.io.Source;
import org.mzoib.io.WeekNumbering;
import org.mzoib.io.YearName;
import org.mzoib.its.Cadence;
import org.mzoib.its.internal.Names;
import picocli.CommandLine.Option;

/** Which columns and rows of a file to read, and how. */
public final class DataOptions {
    @Option(
            names = "--time",
            paramLabel = "COL",
            description = "Dates, periods or whole numbers; or YEAR,COL for a year and a month, quarter or week.")
    List<String> time = new ArrayList<>();

    @Option(
            names = "--outcome",
            paramLabel = "COL",
            description = "The proportion; with --sum, yes or no. Any COL may be a position, such as '#3'.")
    @Nullable
    String outcome;

    @Option(names = "--numerator", paramLabel = "COL", description = "With --denominator: the proportion as counts.")
    @Nullable
    String numerator;

    @Option(
            names = "--denominator",
            paramLabel = "COL",
            description = "The cases, beside --numerator or --outcome. 0 is a missing period.")
    @Nullable
    String denominator;

    @Option(names = "--non-events", paramLabel = "COL", description = "With --numerator, in place of --denominator.")
    @Nullable
    String nonEvents;

    @Option(names = "--sum", description = "Add up the rows that share a period; with --cadence, into longer periods.")
    boolean sum;

    @Option(
            names = "--event",
            paramLabel = "VALUE",
            description = "With --sum: the value of --outcome that counts as an event. Repeatable.")
    List<String> events = new ArrayList<>();

    @Option(
            names = "--empty-is-zero",
            description = "An empty or absent numerator beside a denominator is 0, and an empty answer is no event.")
    boolean emptyIsZero;

    @Option(names = "--cumulative", description = "The counts run on from the start of each year, or fiscal year.")
    boolean cumulative;

    @Option(names = "--visible-rows", description = "Leave out the rows that a workbook hides or filters out.")
    boolean visibleRows;

    @Option(names = "--wide", description = "The periods run across the columns.")
    boolean wide;

    @Option(
            names = "--measure",
            paramLabel = "COL",
            description = "The column whose values --numerator and --denominator name, if those are rows.")
    @Nullable
    String measure;

    @Option(names = "--value", paramLabel = "COL", description = "The column of those rows' numbers.")
    @Nullable
    String value;

    @Option(names = "--from", paramLabel = "WHEN", description = "The first period to use.")
    @Nullable
    String from;

    @Option(names = "--to", paramLabel = "WHEN", description = "The last period to use.")
    @Nullable
    String to;

    @Option(names = "--exclude", paramLabel = "WHEN[..WHEN]", description = "Leave out these periods. Repeatable.")
    List<String> excluded = new ArrayList<>();

    @Option(
            names = "--scale",
            paramLabel = "SCALE",
            description = "What bare outcomes are: proportion, percent, per-1000, per-10000 or per-100000.")
    @Nullable
    Scale scale;

    @Option(
            names = "--where",
            paramLabel = "COL=VALUE",
            description =
                    "Use only these rows, or with COL!=VALUE all others. Repeat it for more columns, or for more values of one.")
    List<String> where = new ArrayList<>();

    @Option(
            names = "--categorical",
            paramLabel = "COL",
            description = "Treat a covariate's numbers as categories. Repeatable.")
    List<String> categorical = new ArrayList<>();

    @Option(
            names = "--reference",
            paramLabel = "COL=VALUE",
            description = "A categorical covariate's reference. Default: the first in sorted order.")
    List<String> references = new ArrayList<>();

    @Option(
            names = "--sheet",
            paramLabel = "NAME",
            description = "The worksheet. Default: the one that has the columns.")
    @Nullable
    String sheet;

    @Option(
            names = "--decimal",
            paramLabel = "point|comma",
            description = "The decimal mark, where the file leaves it open.")
    @Nullable
    DecimalMark decimal;

    @Option(
            names = "--date-order",
            paramLabel = "dmy|mdy",
            description = "For dates like 01/02/2020, where the column leaves it open.")
    @Nullable
    DateOrder dateOrder;

    @Option(
            names = "--cadence",
            paramLabel = "UNIT",
            description = "day, week, fortnight, month, quarter, year or number. Default: inferred.")
    @Nullable
    Cadence cadence;

    @Option(
            names = "--weeks",
            paramLabel = "iso|mmwr",
            description = "How weeks are numbered. Default: inferred from the 53rd weeks, else iso.")
    @Nullable
    WeekNumbering weeks;

    @Option(
            names = "--fiscal-year-starts",
            paramLabel = "MONTH",
            description = "The first month of the time column's years, such as April or 4.")
    @Nullable
    String fiscalStart;

    @Option(
            names = "--fiscal-year-name",
            paramLabel = "opening|closing",
            description = "The calendar year that a fiscal year is named after.")
    @Nullable
    YearName fiscalName;

    @Option(
            names = "--periods-per-year",
            paramLabel = "N",
            description = "For --time YEAR,COL, where COL counts, say, 13 four-week periods.")
    @Nullable
    Integer periodsPerYear;

    @Option(
            names = "--dates-mark",
            paramLabel = "start|end",
            description = "Which day of its week a date is. Default: by the column's name, else start.")
    @Nullable
    DateMark mark;

    @Option(
            names = "--time-zone",
            paramLabel = "ZONE",
            description = "The zone whose dates timestamps count for, such as Europe/London.")
    @Nullable
    String zone;

    @Option(
            names = "--encoding",
            paramLabel = "NAME",
            description = "The character set of a file that is not Unicode. Default: windows-1252.")
    @Nullable
    String encoding;

    public Reading reading() {
        return new Given<>(measures())
                .each(columns(time), Reading::time)
                .set(scale, Reading::scale)
                .each(pairs("where", where), DataOptions::where)
                .when(sum, Reading::sum)
                .when(wide, Reading::wide)
                .each(events, Reading::event)
                .when(emptyIsZero, Reading::emptyIsZero)
                .when(cumulative, Reading::cumulative)
                .when(visibleRows, Reading::visibleRows)
                .set(measure, Reading::measure)
                .set(value, Reading::value)
                .set(from, Reading::from)
                .set(to, Reading::to)
                .each(excluded, Reading::exclude)
                .set(fiscalStart, (reading, text) -> reading.fiscalYearStarts(month(text)))
                .set(fiscalName, Reading::fiscalYearName)
                .set(periodsPerYear, Reading::periodsPerYear)
                .set(mark, Reading::datesMark)
                .set(zone, (reading, text) -> reading.timeZone(zone(text)))
                .each(columns(categorical), Reading::categorical)
                .each(pairs("reference", references), (reading, pair) -> reading.reference(pair.get(0), pair.get(1)))
                .set(sheet, Reading::sheet)
                .set(decimal, Reading::decimal)
                .set(dateOrder, Reading::dateOrder)
                .set(cadence, Reading::cadence)
                .set(weeks, Reading::weeks)
                .set(encoding, Reading::encoding)
                .built();
    }

    /** A file, or standard input for {@code -}. */
    public static Source source(Path file, Terminal terminal) {
        return file.toString().equals("-") ? Source.of("standard input", terminal.in()) : Source.of(file);
    }

    /** Splits lists of columns at their commas. Back quotes hold a name that has a comma in it. */
    public static List<String> columns(List<String> lists) {
        return lists.stream()
                .flatMap(list -> Splitter.onPattern(",(?=([^`]*`[^`]*`)*[^`]*$)")
                        .trimResults(CharMatcher.anyOf(" `"))
                        .omitEmptyStrings()
                        .splitToStream(list))
                .toList();
    }

    /** Whether the options name too few columns to read anything by. */
    public boolean lacksColumns() {
        return !wide && (time.isEmpty() || (outcome == null && numerator == null));
    }

    private Reading measures() {
        if (numerator == null && nonEvents == null && (outcome != null || wide)) {
            String name = Objects.requireNonNullElse(outcome, "the proportion");
            return denominator == null ? Reading.shares(name) : Reading.shares(name, denominator);
        }
        if (outcome != null || numerator == null || (denominator == null) == (nonEvents == null)) {
            throw Usage.refusal(
                    "Give either {outcome COL}, or {numerator COL} with one of {denominator COL} and {nonEvents COL}.");
        }
        return denominator != null
                ? Reading.counts(numerator, denominator)
                : Reading.eventsAndNonEvents(numerator, requireNonNull(nonEvents));
    }

    private static Reading where(Reading reading, List<String> pair) {
        String column = pair.get(0);
        return column.endsWith("!")
                ? reading.whereNot(column.substring(0, column.length() - 1), pair.get(1))
                : reading.where(column, pair.get(1));
    }

    private static Month month(String text) {
        return Stream.of(Month.values())
                .filter(month -> text.matches("0?" + month.getValue())
                        || (text.length() >= 3 && month.name().startsWith(text.toUpperCase(Locale.ROOT))))
                .findFirst()
                .orElseThrow(() -> Usage.refusal(
                        "{fiscalYearStarts} takes a month such as April or 4, not %s.", Names.quote(text)));
    }

    private static ZoneId zone(String text) {
        try {
            return ZoneId.of(text);
        } catch (DateTimeException unknown) {
            throw Usage.refusal("{timeZone} takes a zone such as Europe/London or +01:00, not %s.", Names.quote(text));
        }
    }

    private static List<List<String>> pairs(String setting, List<String> given) {
        given.stream().filter(pair -> pair.indexOf('=') < 1).findFirst().ifPresent(pair -> {
            throw Usage.refusal("{" + setting + "} %s needs the form COLUMN=VALUE.", Names.quote(pair));
        });
        return given.stream().map(Splitter.on('=').limit(2)::splitToList).toList();
    }
}
