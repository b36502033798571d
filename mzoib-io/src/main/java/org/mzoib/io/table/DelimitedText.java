package org.mzoib.io.table;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import java.util.List;
import java.util.Optional;
import org.mzoib.api.Notice;

/** CSV and its kin. The separator is the one under which the wanted columns appear. */
final class DelimitedText {

    private static final char[] SEPARATORS = {',', ';', '\t', '|', ' '};

    private DelimitedText() {}

    static Table read(Bytes source, WantedColumns layout) {
        if (layout.sheet() != null) {
            throw source.error(Notice.of("conflicting_settings", "this is a text file,")
                    .remedy("and {sheet} applies to .xlsx workbooks. Leave it out."));
        }
        // Counting line ends refuses a huge file before any of it is parsed.
        if (source.count('\n') > TableBuilder.MOST_ROWS + 2 * Header.ROWS_SEARCHED) {
            throw TableBuilder.tooManyRows(source);
        }
        Encoding encoding = Encoding.of(source, layout.encoding());
        Dialect dialect = dialect(source, encoding, layout.columns());
        char separator = dialect.separator;
        TableBuilder table = new TableBuilder(source, layout, dialect.header, true);
        int last = 0;
        try {
            for (CsvRecord record : reader(separator).allowUnclosedQuote(false).ofCsvRecord(encoding.open(source))) {
                Row row = row(record, separator);
                last = row.number();
                table.add(row);
            }
        } catch (CsvParseException broken) {
            throw source.error(Notice.of(
                            "stray_quote",
                            "a quoted cell after row " + last
                                    + " does not end with its quotation mark. Close or remove the stray mark.")
                    .inRow(last + 1));
        }
        return table.build(separator, encoding.assumed());
    }

    static List<String> header(Bytes source) {
        return dialect(source, Encoding.of(source, null), List.of()).header.names();
    }

    private record Dialect(char separator, Header header) {}

    private static Dialect dialect(Bytes source, Encoding encoding, List<String> wanted) {
        Header header = null;
        char separator = ',';
        for (char candidate : SEPARATORS) {
            Header found = header(source, encoding, candidate, wanted).orElse(null);
            // Any sentence splits into many words, so a space must find more of the wanted names to win.
            if (found != null
                    && (header == null
                            || (candidate == ' '
                                    ? found.matches() > header.matches()
                                    : Header.BETTER.compare(found, header) > 0))) {
                header = found;
                separator = candidate;
            }
            if (header != null
                    && !wanted.isEmpty()
                    && header.matches() == wanted.size()
                    && header.row().cells().size() > 1) {
                break;
            }
        }
        if (header == null) {
            throw source.error(
                    "no_data",
                    "the file is empty, or starts with a stray quotation"
                            + " mark. It needs a header row, and rows of data below it.");
        }
        if (header.row().cells().size() == 1) {
            separator = '\t'; // A file of one column keeps its decimal commas.
        }
        return new Dialect(separator, header);
    }

    private static Optional<Header> header(Bytes source, Encoding encoding, char separator, List<String> wanted) {
        try {
            return Header.find(
                    reader(separator).ofCsvRecord(encoding.open(source)).stream()
                            .limit(Header.ROWS_SEARCHED)
                            .map(record -> row(record, separator)),
                    wanted);
        } catch (CsvParseException wrongSeparator) {
            return Optional.empty();
        }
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
