package org.mzoib.its.analysis;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.mzoib.api.Notice;
import org.mzoib.api.OutcomeScale;

/**
 * What a file seems to hold, before any column is chosen.
 *
 * @param input its name
 * @param sheets each sheet that holds anything; one without a name for a text file
 * @param suggestion the settings of the likeliest reading that works, or that would but for a few faulty cells or an
 *     unstated scale; empty if there is none
 * @param readings the plausible ways to read it, the likeliest first. Each was run
 * @param refused the likeliest one that was refused for a bad cell; or for any reason, where none works
 */
public record Inspection(
        String input,
        List<Sheet> sheets,
        Map<String, Object> suggestion,
        List<Trial> readings,
        Optional<Refused> refused) {
    /** Without any reading that was run. */
    public Inspection(String input, List<Sheet> sheets, Map<String, Object> suggestion) {
        this(input, sheets, suggestion, List.of(), Optional.empty());
    }

    /**
     * A way to read the file, and what it gave.
     *
     * @param settings by name. Where the file does not say when the change came, {@code intervention} is "WHEN"
     * @param outcome what the outcome is called
     * @param from the first period
     * @param to the last
     * @param periods the number of periods in the longest series
     * @param units the number of series
     * @param lowest the least value
     * @param highest the greatest
     * @param notices what the analyst should know of this reading
     * @param scale what the values are. Since 0.4
     * @since 0.3
     */
    public record Trial(
            Map<String, Object> settings,
            String outcome,
            String from,
            String to,
            int periods,
            int units,
            double lowest,
            double highest,
            List<Notice> notices,
            OutcomeScale scale) {
        /** One of proportions. */
        public Trial(
                Map<String, Object> settings,
                String outcome,
                String from,
                String to,
                int periods,
                int units,
                double lowest,
                double highest,
                List<Notice> notices) {
            this(settings, outcome, from, to, periods, units, lowest, highest, notices, OutcomeScale.proportion());
        }
    }

    /**
     * A reading that needs a correction or a further setting.
     *
     * @param settings by name
     * @param reason why it was refused
     * @since 0.3
     */
    public record Refused(Map<String, Object> settings, Notice reason) {}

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
     * @param heading what the header calls it, which other columns may share
     */
    public record Column(String name, Kind kind, List<String> first, String heading) {
        /** One whose heading is its name. */
        public Column(String name, Kind kind, List<String> first) {
            this(name, kind, first, name);
        }
    }
}
