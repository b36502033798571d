package org.mzoib.io.table;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a command needs from a file.
 *
 * @param time the columns that hold the period; none if the rows have no order
 * @param measures the columns that hold the outcome
 * @param others any further columns
 * @param sheet the worksheet, if one was named
 * @param encoding the character set, if one was named
 */
public record WantedColumns(
        List<String> time,
        List<String> measures,
        List<String> others,
        @Nullable String sheet,
        @Nullable String encoding) {
    List<String> columns() {
        return Stream.of(time, measures, others)
                .flatMap(List::stream)
                .distinct()
                .toList();
    }
}
