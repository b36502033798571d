package org.mzoib.cli.options;

import com.google.common.base.Splitter;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.Month;
import java.time.ZoneId;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.mzoib.cli.terminal.Terminal;
import org.mzoib.io.Reading;
import org.mzoib.io.Source;
import org.mzoib.io.settings.ReadingSettings;
import org.mzoib.its.internal.Names;
import org.mzoib.its.internal.Setting;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;

/** Which columns and rows of a file to read, and how. */
public final class DataOptions {
    private final Declared<Reading> declared = new Declared<Reading>()
            .columns(ReadingSettings.TIME, Reading::time)
            .with(ReadingSettings.OF_OUTCOME.toArray(Setting<?>[]::new))
            .when(ReadingSettings.SUM, Reading::sum)
            .set(ReadingSettings.EXPOSURE_IS, Reading::exposureIs)
            .each(ReadingSettings.EVENT, String.class, Reading::event)
            .when(ReadingSettings.EMPTY_IS_ZERO, Reading::emptyIsZero)
            .when(ReadingSettings.CUMULATIVE, Reading::cumulative)
            .when(ReadingSettings.VISIBLE_ROWS, Reading::visibleRows)
            .when(ReadingSettings.WIDE, Reading::wide)
            .set(ReadingSettings.MEASURE, Reading::measure)
            .set(ReadingSettings.VALUE, Reading::value)
            .set(ReadingSettings.FROM, Reading::from)
            .set(ReadingSettings.TO, Reading::to)
            .each(ReadingSettings.EXCLUDE, String.class, Reading::exclude)
            .set(ReadingSettings.SCALE, Reading::scale)
            .each(ReadingSettings.WHERE, String.class, DataOptions::where)
            .columns(ReadingSettings.CATEGORICAL, Reading::categorical)
            .each(ReadingSettings.REFERENCE, String.class, DataOptions::reference)
            .set(ReadingSettings.SHEET, Reading::sheet)
            .set(ReadingSettings.DECIMAL, Reading::decimal)
            .set(ReadingSettings.DATE_ORDER, Reading::dateOrder)
            .set(ReadingSettings.CADENCE, Reading::cadence)
            .set(ReadingSettings.WEEKS, Reading::weeks)
            .each(
                    ReadingSettings.FISCAL_YEAR_STARTS,
                    String.class,
                    (reading, text) -> reading.fiscalYearStarts(month(text)))
            .set(ReadingSettings.FISCAL_YEAR_NAME, Reading::fiscalYearName)
            .set(ReadingSettings.PERIODS_PER_YEAR, Reading::periodsPerYear)
            .set(ReadingSettings.DATES_MARK, Reading::datesMark)
            .each(ReadingSettings.TIME_ZONE, String.class, (reading, text) -> reading.timeZone(zone(text)))
            .set(ReadingSettings.ENCODING, Reading::encoding);

    @Mixin
    CommandSpec options = declared.options;

    public Reading reading() {
        return declared.applyTo(new OutcomeColumns(declared).reading());
    }

    Optional<String> range() {
        return declared.find(ReadingSettings.RANGE);
    }

    /** A file, or standard input for {@code -}. */
    public static Source source(Path file, Terminal terminal) {
        return file.toString().equals("-") ? Source.of("standard input", terminal.in()) : Source.of(file);
    }

    /** Whether the options name too few columns to read anything by. */
    public boolean lacksColumns() {
        return new OutcomeColumns(declared).areLacking();
    }

    private static Reading where(Reading reading, String text) {
        List<String> pair = pair("where", text);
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

    private static Reading reference(Reading reading, String text) {
        List<String> pair = pair("reference", text);
        return reading.reference(pair.get(0), pair.get(1));
    }

    private static List<String> pair(String setting, String text) {
        if (text.indexOf('=') < 1) {
            throw Usage.refusal("{" + setting + "} %s needs the form COLUMN=VALUE.", Names.quote(text));
        }
        return Splitter.on('=').limit(2).splitToList(text);
    }
}
