package org.mzoib.its.analysis;

import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * What a file seems to hold, before any column is chosen.
 *
 * @param input its name
 * @param sheets each sheet that holds anything; one without a name for a text file
 * @param suggestion settings that would probably analyse it, by name; empty if no periods or no proportion were found
 */
public record Inspection(String input, List<Sheet> sheets, Map<String, Object> suggestion) {
    /** What a column seems to hold. */
    public enum Kind {
        /** Dates or periods. */
        PERIOD,
        /** Numbers from 0 to 1. */
        PROPORTION,
        /** Percents, by their signs or by the column's name. */
        PERCENT,
        /** Whole numbers that are not negative. */
        COUNT,
        /** Other numbers. */
        NUMBER,
        /** Yes and no, true and false, or 1 and 0. */
        YES_OR_NO,
        /** Words. */
        TEXT,
        /** Nothing. */
        EMPTY;

        /** The name in lower case, as outputs print it. */
        public String label() {
            return name().toLowerCase(Locale.ROOT).replace('_', ' ');
        }
    }

    /**
     * A worksheet, or a text file.
     *
     * @param name the worksheet's name
     * @param headerRow the number of the row that names the columns
     * @param columns the columns, from the left
     */
    public record Sheet(String name, int headerRow, List<Column> columns) {}

    /**
     * A column, as its first few thousand rows show it.
     *
     * @param name what to call it in a setting
     * @param kind what it seems to hold
     * @param first its first cells
     */
    public record Column(String name, Kind kind, List<String> first) {}
}
