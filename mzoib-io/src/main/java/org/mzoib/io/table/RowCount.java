package org.mzoib.io.table;

import java.util.Arrays;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.mzoib.its.analysis.Ledger;

/**
 * Counts the file's rows that some of a table's stand for.
 *
 * @param read the data rows that were seen
 * @param setAside those that never entered the table
 * @param repeats for each row of the table, how many equal ones it stands for
 * @param across how many of the table's rows come from each of the file's
 * @param partner for each, another that was put beside it, or −1
 */
public record RowCount(
        long read, Map<Ledger.Reason, Long> setAside, IntUnaryOperator repeats, int across, IntUnaryOperator partner) {
    public long of(int[] rows) {
        IntStream all = IntStream.concat(
                Arrays.stream(rows), Arrays.stream(rows).map(partner).filter(row -> row >= 0));
        return across == 1
                ? all.map(repeats).asLongStream().sum()
                : all.map(row -> row / across).distinct().count();
    }

    RowCount paired(IntUnaryOperator others) {
        return new RowCount(read, setAside, repeats, across, others);
    }

    RowCount spread(int periods) {
        return new RowCount(read, setAside, row -> 1, periods, partner);
    }
}
