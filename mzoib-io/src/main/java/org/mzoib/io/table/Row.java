package org.mzoib.io.table;

import com.google.common.base.CharMatcher;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** One row of a file, with its number as an editor or a spreadsheet shows it and its cells trimmed. */
public record Row(int number, List<String> cells) {
    private static final CharMatcher BLANK = CharMatcher.whitespace()
            .or(CharMatcher.anyOf("\uFEFF\u200B\u001A\0"))
            .precomputed();

    static Row of(long number, List<String> raw) {
        String[] cells = new String[raw.size()];
        Arrays.setAll(cells, i -> BLANK.trimFrom(raw.get(i)));
        return new Row((int) number, Arrays.asList(cells));
    }

    public String cell(int index) {
        return index < cells.size() ? cells.get(index) : "";
    }

    Row with(int index, String cell) {
        return new Row(
                number,
                IntStream.range(0, Math.max(cells.size(), index + 1))
                        .mapToObj(i -> i == index ? cell : cell(i))
                        .toList());
    }

    /** The number of cells up to the last that holds something. */
    public int width() {
        int width = cells.size();
        while (width > 0 && cells.get(width - 1).isEmpty()) {
            width--;
        }
        return width;
    }
}
