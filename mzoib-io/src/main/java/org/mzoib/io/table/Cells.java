package org.mzoib.io.table;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.RandomAccess;

/** A column's cells in little memory: the first distinct ones are shared, and any others are packed end to end. */
final class Cells extends AbstractList<String> implements RandomAccess {
    private static final int MOST_SHARED = 100_000;
    private static final int BLOCK = 1 << 12;

    private final List<String> shared = new ArrayList<>();
    private final Map<String, Integer> codes = new HashMap<>();
    private final StringBuilder packed = new StringBuilder();
    /** A shared cell's position; or for a packed one, the complement of where its length stands. */
    private final List<int[]> blocks = new ArrayList<>();

    private int size;

    @Override
    public boolean add(String cell) {
        Integer code = codes.get(cell);
        if (code == null && (shared.size() < MOST_SHARED || cell.length() > 255)) {
            code = shared.size();
            shared.add(cell);
            codes.put(cell, code);
        } else if (code == null) {
            code = ~packed.length();
            packed.append((char) cell.length()).append(cell);
        }
        if (size % BLOCK == 0) {
            blocks.add(new int[BLOCK]);
        }
        blocks.get(size / BLOCK)[size % BLOCK] = code;
        size++;
        return true;
    }

    @Override
    public String get(int row) {
        int code = blocks.get(Objects.checkIndex(row, size) / BLOCK)[row % BLOCK];
        return code >= 0 ? shared.get(code) : packed.substring(~code + 1, ~code + 1 + packed.charAt(~code));
    }

    /** In the order in which they first came. */
    static List<String> distinct(List<String> cells) {
        return cells instanceof Cells own && own.packed.isEmpty()
                ? Collections.unmodifiableList(own.shared)
                : cells.stream().distinct().toList();
    }

    @Override
    public int size() {
        return size;
    }
}
