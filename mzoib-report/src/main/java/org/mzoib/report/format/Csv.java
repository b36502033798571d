package org.mzoib.report.format;

import com.fasterxml.jackson.core.io.NumberOutput;
import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes CSV in which text stays text when a spreadsheet opens it. */
public final class Csv {
    private static final Pattern FORMULA = Pattern.compile("\\s*[=+\\-@].*");
    private static final Pattern NEGATIVE_NUMBER = Pattern.compile("-\\d+(\\.\\d+)?");

    private Csv() {}

    /** The first row's names as a header, and then every row. */
    public static String table(List<Fields> rows) {
        return header(rows.get(0)) + rows(rows);
    }

    public static String header(Fields row) {
        return lines(Stream.of(row.names()));
    }

    public static String rows(List<Fields> rows) {
        return lines(rows.stream()
                .map(row -> row.values.values().stream().map(Csv::cell).toList()));
    }

    private static String lines(Stream<List<String>> rows) {
        StringWriter text = new StringWriter();
        try (CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(text)) {
            rows.forEach(csv::writeRecord);
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        return text.toString();
    }

    private static String cell(@Nullable Object value) {
        if (value instanceof String raw) {
            String text = Text.safe(raw);
            return FORMULA.matcher(text).matches()
                            && !NEGATIVE_NUMBER.matcher(text).matches()
                    ? "'" + text
                    : text;
        }
        return value == null
                ? ""
                : value instanceof Double number ? NumberOutput.toString(number, true) : value.toString();
    }
}
