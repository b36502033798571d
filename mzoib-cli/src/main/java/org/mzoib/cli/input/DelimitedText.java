package org.mzoib.cli.input;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import java.util.ArrayList;
import java.util.List;

/** CSV and its kin. The separator is the one under which the wanted columns appear. */
final class DelimitedText {
    /** A semicolon comes first so that a file of one column keeps its decimal commas. */
    private static final char[] SEPARATORS = {';', ',', '\t', '|', ' '};

    private DelimitedText() {}

    static Table read(Source source, Layout layout) {
        if (layout.sheet() != null) {
            throw source.error("--sheet applies to .xlsx workbooks, but this is a text file. Leave it out.");
        }
        Encoding encoding = Encoding.of(source, layout.encoding());
        Header header = null;
        char separator = ',';
        for (char candidate : SEPARATORS) {
            Header found = Header.find(opening(source, encoding, candidate), layout.columns())
                    .orElse(null);
            // Any sentence splits into many words, so a space must find more of the wanted names to win.
            if (found != null
                    && (header == null
                            || (candidate == ' '
                                    ? found.matches() > header.matches()
                                    : Header.BETTER.compare(found, header) > 0))) {
                header = found;
                separator = candidate;
            }
        }
        if (header == null) {
            throw source.error("the file is empty. It needs a header row, and rows of data below it.");
        }
        TableBuilder table = new TableBuilder(source, layout, header, true);
        int last = 0;
        try {
            for (CsvRecord record : reader(separator).allowUnclosedQuote(false).ofCsvRecord(encoding.open(source))) {
                Row row = row(record, separator);
                last = row.number();
                table.add(row);
            }
        } catch (CsvParseException broken) {
            throw source.error("a quoted cell after row " + last
                    + " does not end with its quotation mark. Close or remove the stray mark.");
        }
        return table.build(separator, encoding.assumed());
    }

    private static List<Row> opening(Source source, Encoding encoding, char separator) {
        List<Row> rows = new ArrayList<>();
        try {
            reader(separator).ofCsvRecord(encoding.open(source)).stream()
                    .limit(Header.ROWS_SEARCHED)
                    .forEach(record -> rows.add(row(record, separator)));
        } catch (CsvParseException wrongSeparator) {
            return rows;
        }
        return rows;
    }

    private static CsvReader.CsvReaderBuilder reader(char separator) {
        return CsvReader.builder()
                .fieldSeparator(separator)
                .skipEmptyLines(false)
                .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
                .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
                .trimWhitespacesAroundQuotes(separator == ',' || separator == ';');
    }

    private static Row row(CsvRecord record, char separator) {
        return Row.of(
                record.getStartingLineNumber(),
                separator == ' '
                        ? record.getFields().stream()
                                .filter(cell -> !cell.isEmpty())
                                .toList()
                        : record.getFields());
    }
}
