package org.mzoib.io.table;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mzoib.api.InvalidInputException;
import org.mzoib.api.Notice;
import org.mzoib.io.spelling.Headings;
import org.mzoib.io.spelling.NumberSpelling;
import org.mzoib.its.internal.Names;

/** One column's cells, and the means to point at one of them in a message. Rows count from 0 among the data rows. */
public final class Column {
    /** Stands for a number that is merged with the one above it, and so was counted there. */
    public static final String MERGED = "(merged)";

    private final String file;
    private final String name;
    private final List<String> cells;
    private final int[] rowNumbers;
    /** The name of the file's column that each cell came from; null if that is always this one. */
    private final @Nullable List<String> origins;

    Column(String file, String name, List<String> cells, int[] rowNumbers) {
        this(file, name, cells, rowNumbers, null);
    }

    private Column(String file, String name, List<String> cells, int[] rowNumbers, @Nullable List<String> origins) {
        this.origins = origins;
        this.file = file;
        this.name = name;
        this.cells = cells;
        this.rowNumbers = rowNumbers;
    }

    public String name() {
        return name;
    }

    /** Whether it is called as a column of wards, regions or the like is. */
    public boolean namesUnits() {
        return Headings.ofUnits(name);
    }

    public String cell(int row) {
        return cells.get(row);
    }

    public boolean isMissing(int row) {
        return NumberSpelling.isMissing(cell(row));
    }

    public int size() {
        return cells.size();
    }

    /** The row's number in the file. */
    public int number(int row) {
        return rowNumbers[row];
    }

    public List<String> cells() {
        return cells;
    }

    public List<String> distinct() {
        return Cells.distinct(cells);
    }

    /** A column in the same place with other cells. */
    public Column replaced(String name, List<String> cells) {
        return new Column(file, name, cells, rowNumbers, origins);
    }

    Column locatedBy(List<String> origins) {
        return new Column(file, name, cells, rowNumbers, origins);
    }

    /** A column whose every row is one of this one's; empty for −1. */
    public Column gathered(String name, int[] from) {
        return new Column(
                file,
                name,
                Arrays.stream(from).mapToObj(row -> row < 0 ? "" : cell(row)).toList(),
                IntStream.range(0, from.length)
                        .map(row -> rowNumbers[from[row] < 0 ? row : from[row]])
                        .toArray(),
                origins);
    }

    /** An error about a cell. The problem continues a sentence that starts with the cell's text. */
    public InvalidInputException error(int row, Notice problem) {
        String origin = origins == null ? name : origins.get(row);
        String cell = cell(row).isEmpty() ? "the empty cell" : Names.quote(cell(row));
        return new InvalidInputException(problem.prefixed(Notice.markFile(file) + ", row "
                        + Notice.markRow(rowNumbers[row]) + ", column " + Names.quote(origin) + ": " + cell + " ")
                .inRow(rowNumbers[row])
                .inColumn(origin));
    }

    public InvalidInputException error(int row, String code, String problem) {
        return error(row, Notice.of(code, problem));
    }

    /** The refusal of the first cell with this text. */
    public InvalidInputException error(String cell, Notice problem) {
        return error(cells.indexOf(cell), problem);
    }
}
