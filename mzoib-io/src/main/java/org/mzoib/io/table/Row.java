package org.mzoib.io.table;

import com.google.common.base.CharMatcher;
import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * One row of a file, with its number as an editor or a spreadsheet shows it. It keeps only the cells that hold
 * something, trimmed, so that one far to the right costs no more than any other.
 */
public final class Row {
    /** As many as a spreadsheet has. */
    static final int MOST_COLUMNS = 16_384;

    private static final CharMatcher BLANK = CharMatcher.whitespace()
            .or(CharMatcher.anyOf("\uFEFF\u200B\u001A\0"))
            .precomputed();

    private final int number;
    private final int size;
    private final int[] positions;
    private final List<String> filled;
    private final boolean hidden;

    private Row(int number, int size, int[] positions, List<String> filled, boolean hidden) {
        this.number = number;
        this.size = size;
        this.positions = positions;
        this.filled = filled;
        this.hidden = hidden;
    }

    static Row of(long number, List<String> cells) {
        int[] positions = new int[cells.size()];
        List<String> filled = new ArrayList<>(cells.size());
        for (int i = 0; i < positions.length; i++) {
            String cell = BLANK.trimFrom(cells.get(i));
            if (!cell.isEmpty()) {
                positions[filled.size()] = i;
                filled.add(cell);
            }
        }
        return new Row((int) number, cells.size(), positions, filled, false);
    }

    /** Takes the cells by their positions from 0. */
    static Row of(int number, SortedMap<Integer, String> cells, boolean hidden) {
        int[] given = Ints.toArray(cells.keySet());
        Row packed = of(number, List.copyOf(cells.values()));
        int[] positions = Arrays.stream(packed.positions, 0, packed.filled.size())
                .map(i -> given[i])
                .toArray();
        return new Row(number, given.length == 0 ? 0 : given[given.length - 1] + 1, positions, packed.filled, hidden);
    }

    public int number() {
        return number;
    }

    /** Whether a filter, or its author, has hidden it in a workbook. */
    boolean isHidden() {
        return hidden;
    }

    public String cell(int index) {
        int found = index < filled.size() && positions[index] == index
                ? index
                : Arrays.binarySearch(positions, 0, filled.size(), index);
        return found < 0 ? "" : filled.get(found);
    }

    /** With the empty ones. */
    public List<String> cells() {
        return IntStream.range(0, size).mapToObj(this::cell).toList();
    }

    int size() {
        return size;
    }

    /** The cells that hold something, in order. */
    public List<String> filled() {
        return filled;
    }

    /** The position of one of those. */
    int position(int index) {
        return positions[index];
    }

    /** This row with some cells replaced. */
    Row with(Map<Integer, String> cells) {
        SortedMap<Integer, String> all = new TreeMap<>(cells);
        IntStream.range(0, filled.size()).forEach(i -> all.putIfAbsent(positions[i], filled.get(i)));
        return of(number, all, hidden);
    }

    /** The number of cells up to the last that holds something. */
    public int width() {
        return filled.isEmpty() ? 0 : positions[filled.size() - 1] + 1;
    }
}
