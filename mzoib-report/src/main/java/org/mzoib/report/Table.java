package org.mzoib.report;

import com.google.common.base.Strings;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mzoib.report.format.Text;

/**
 * A titled table of formatted cells, which the terminal and the report both show.
 *
 * @param title what it holds
 * @param note how to read it; may be empty
 * @param labels the number of columns, from the left, that hold words and not numbers
 * @param header the columns' names
 * @param rows the cells
 */
public record Table(String title, String note, int labels, List<String> header, List<List<String>> rows) {
    /** The table with its columns aligned, for a terminal. */
    public String toText() {
        List<List<String>> lines = Stream.concat(Stream.of(header), rows.stream())
                .map(row -> row.stream().map(Text::safe).toList())
                .toList();
        int[] widths = IntStream.range(0, header.size())
                .map(column -> lines.stream()
                        .mapToInt(row -> row.get(column).length())
                        .max()
                        .orElse(0))
                .toArray();
        StringBuilder text = new StringBuilder("\n").append(Text.safe(title)).append('\n');
        for (List<String> row : lines) {
            text.append(IntStream.range(0, widths.length)
                            .mapToObj(column -> column < labels
                                    ? Strings.padEnd(row.get(column), widths[column], ' ')
                                    : Strings.padStart(row.get(column), widths[column], ' '))
                            .collect(Collectors.joining("  ", "  ", ""))
                            .stripTrailing())
                    .append('\n');
        }
        return text.append(note.isEmpty() ? "" : Text.wrap("  ", note)).toString();
    }
}
