package org.mzoib.io.table;

import com.google.common.base.Joiner;
import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.mzoib.api.Notice;

/** The rows that one warning concerns: the first few, and how many there are. */
public final class RowNumbers {
    private static final int SHOWN = 5;

    private final List<Integer> first = new ArrayList<>();
    private long count;
    private int last;

    public RowNumbers() {}

    public void add(int number) {
        if (number != last && !first.contains(number) && count++ < SHOWN) {
            first.add(number);
        }
        last = number;
    }

    /** The text with the rows in place of its %s; empty if there are none. */
    public Optional<Notice> notice(String code, String text) {
        String rows = Joiner.on(", ").join(Lists.transform(first, Notice::markRow))
                + (count > SHOWN ? " and " + (count - SHOWN) + " more" : "");
        return first.stream()
                .findFirst()
                .map(row -> Notice.of(code, text.replace("%s", rows)).inRow(row));
    }
}
