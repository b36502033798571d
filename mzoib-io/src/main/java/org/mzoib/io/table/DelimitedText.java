package org.mzoib.io.table;

import com.google.common.base.Throwables;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.mzoib.api.InvalidInputException;
import org.mzoib.api.Notice;

/** CSV and its kin. The separator is the one under which the wanted columns appear. */
final class DelimitedText implements RowSource {
    private static final char[] SEPARATORS = {',', ';', '\t', '|', ' '};

    private final Bytes source;
    private final Encoding encoding;
    private final char separator;
    /**
     * Whether a quotation mark that never closes is refused. It is no fault under a separator that is only being tried.
     */
    private final boolean strict;

    private DelimitedText(Bytes source, Encoding encoding, char separator, boolean strict) {
        this.source = source;
        this.encoding = encoding;
        this.separator = separator;
        this.strict = strict;
    }

    static RowSource of(Bytes source, Encoding encoding, List<String> wanted) {
        List<String> named = Header.named(wanted);
        Header header = null;
        char separator = ',';
        for (char candidate : SEPARATORS) {
            Header found = Header.find(new DelimitedText(source, encoding, candidate, false), wanted)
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
            if (header != null
                    && !named.isEmpty()
                    && header.matches() == named.size()
                    && header.row().size() > 1) {
                break;
            }
        }
        if (header == null) {
            throw source.error(
                    "no_data",
                    "the file is empty, or starts with a stray quotation mark. It needs a header row, and rows of data below it.");
        }
        // A file of one column keeps its decimal commas.
        return new DelimitedText(source, encoding, header.row().size() == 1 ? '\t' : separator, true);
    }

    @Override
    public String name() {
        return "";
    }

    @Override
    public Optional<Character> separator() {
        return Optional.of(separator);
    }

    @Override
    public boolean encodingAssumed() {
        return encoding.assumed();
    }

    @Override
    public long lines() {
        return source.lines();
    }

    @Override
    public List<Row> first(int count) {
        return strict
                ? new DelimitedText(source, encoding, separator, false).first(count)
                : RowSource.super.first(count);
    }

    @Override
    public void scan(Predicate<Row> receiver) {
        source.read(content -> {
            int last = 0;
            try {
                for (CsvRecord record : CsvReader.builder()
                        .fieldSeparator(separator)
                        .skipEmptyLines(false)
                        .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
                        .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
                        .trimWhitespacesAroundQuotes(separator == ',' || separator == ';')
                        .allowUnclosedQuote(!strict)
                        .ofCsvRecord(encoding.decode(content))) {
                    Row row = Row.of(
                            record.getStartingLineNumber(),
                            separator == ' '
                                    ? record.getFields().stream()
                                            .filter(cell -> !cell.isEmpty())
                                            .toList()
                                    : record.getFields());
                    last = row.number();
                    if (!receiver.test(row)) {
                        break;
                    }
                }
            } catch (CsvParseException broken) {
                if (broken.getCause() instanceof InvalidInputException refused) {
                    throw refused;
                }
                if (broken.getCause() instanceof Error failed) {
                    throw failed;
                }
                if (separator != ' '
                        && Throwables.getRootCause(broken).toString().contains(Row.MOST_COLUMNS + " fields")) {
                    throw source.error(Notice.of(
                                    "too_large",
                                    "row " + Notice.markRow(last + 1) + " has more than " + Row.MOST_COLUMNS
                                            + " cells. Drop the columns that are not needed, or put the periods in rows.")
                            .inRow(last + 1));
                }
                if (strict) {
                    throw source.error(Notice.of(
                                    "stray_quote",
                                    "a quoted cell after row " + Notice.markRow(last)
                                            + " does not end with its quotation mark. Close or remove the stray mark.")
                            .inRow(last + 1));
                }
            }
            return last;
        });
    }
}
