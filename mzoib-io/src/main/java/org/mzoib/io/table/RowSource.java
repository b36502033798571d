package org.mzoib.io.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.Predicate;

/** A worksheet, or the whole of a text file, as rows of text. */
public interface RowSource {
    /** The worksheet's name; empty for a text file. */
    String name();

    /** Hands over the rows in order, for as long as the receiver returns true. */
    void scan(Predicate<Row> receiver);

    /** Hands on each row in turn. The columns at these positions hold the outcome, which no merged cell may repeat. */
    default void scan(Predicate<Row> receiver, IntPredicate measures) {
        scan(receiver);
    }

    /** The first rows. */
    default List<Row> first(int count) {
        List<Row> rows = new ArrayList<>();
        scan(row -> rows.add(row) && rows.size() < count);
        return rows;
    }

    /** What stands between the cells of a text file; empty for a worksheet. */
    default Optional<Character> separator() {
        return Optional.empty();
    }

    /** Whether the character set had to be assumed. */
    default boolean encodingAssumed() {
        return false;
    }

    /** At least as many as the rows, if that is quick to tell; otherwise 0. */
    default long lines() {
        return 0;
    }
}
