package org.mzoib.io.table;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What is needed from a file.
 *
 * @param time the columns that hold the period; none if the rows have no order
 * @param measures the columns that hold the outcome
 * @param others any further columns
 * @param sheet the worksheet, if one was named
 * @param encoding the character set, if one was named
 * @param wide whether the periods run across the columns, so that the time and the measure name no column of the file
 * @param summed whether rows will be added up, so that equal ones need only be counted
 * @param cases whether each row is one case
 * @param visibleOnly whether a workbook's hidden rows are left out
 * @param passedOver the numbers of rows that are as if absent
 * @param mostRows the most rows that can make sense
 */
public record WantedColumns(
        List<String> time,
        List<String> measures,
        List<String> others,
        @Nullable String sheet,
        @Nullable String encoding,
        boolean wide,
        boolean summed,
        boolean cases,
        boolean visibleOnly,
        Set<Integer> passedOver,
        int mostRows) {
    public static final int MOST_ROWS = 10_000_000;

    List<String> columns() {
        return Stream.of(time, measures, others)
                .flatMap(List::stream)
                .distinct()
                .toList();
    }

    /** Those that the file's header must have. */
    List<String> inHeader() {
        return wide ? others.stream().distinct().toList() : columns();
    }
}
