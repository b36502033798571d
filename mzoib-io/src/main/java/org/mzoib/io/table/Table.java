package org.mzoib.io.table;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.mzoib.api.Notice;

/**
 * The wanted columns of a file, as text.
 *
 * @param source the file
 * @param size the number of data rows
 * @param columns by the names that they were asked for under
 * @param separator a hint to the decimal mark; a comma for a workbook
 * @param warnings what the analyst should know about how it was read
 */
public record Table(Bytes source, int size, Map<String, Column> columns, char separator, List<Notice> warnings) {
    public static Table read(Bytes source, WantedColumns layout) {
        return isWorkbook(source) ? Workbook.read(source, layout) : DelimitedText.read(source, layout);
    }

    /** Each sheet's likeliest header. A text file is one sheet without a name. */
    public static Map<String, List<String>> headers(Bytes source) {
        return isWorkbook(source) ? Workbook.headers(source) : Map.of("", DelimitedText.header(source));
    }

    /** Tells the format from the first bytes, whatever the file is named. */
    private static boolean isWorkbook(Bytes source) {
        if (source.startsWith(0xD0, 0xCF, 0x11, 0xE0)
                || source.startsWith(0x09, 0x08)
                || (source.name().toLowerCase(Locale.ROOT).endsWith(".xls") && source.startsWith('<'))) {
            throw source.error(
                    "unsupported_format",
                    "this is an old .xls workbook, or one with a password. Save it as .xlsx or CSV: in"
                            + " Excel with File > Save As, or with 'soffice --headless --convert-to xlsx FILE'.");
        }
        if (source.startsWith(0x1F, 0x8B)) {
            throw source.error("unsupported_format", "the file is compressed. Unpack it first, as with 'gzip -d'.");
        }
        return source.startsWith('P', 'K', 3, 4);
    }

    public String file() {
        return source.name();
    }

    public Column column(String name) {
        return requireNonNull(columns.get(name));
    }
}
