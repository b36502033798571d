package org.mzoib.io.table;

import com.google.common.base.CharMatcher;
import java.util.List;

/** One row of a file, with its number as an editor or a spreadsheet shows it and its cells trimmed. */
record Row(int number, List<String> cells) {
    private static final CharMatcher BLANK = CharMatcher.whitespace()
            .or(CharMatcher.anyOf("\uFEFF\u200B\u001A\0"))
            .precomputed();

    static Row of(long number, List<String> raw) {
        return new Row((int) number, raw.stream().map(BLANK::trimFrom).toList());
    }

    String cell(int index) {
        return index < cells.size() ? cells.get(index) : "";
    }

    /** The number of cells up to the last that holds something. */
    int width() {
        int width = cells.size();
        while (width > 0 && cells.get(width - 1).isEmpty()) {
            width--;
        }
        return width;
    }
}
