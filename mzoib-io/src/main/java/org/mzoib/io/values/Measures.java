package org.mzoib.io.values;

import java.util.List;
import java.util.stream.Stream;
import org.mzoib.io.settings.ReadingSettings;
import org.mzoib.io.table.Table;
import org.mzoib.its.internal.Choices;
import org.mzoib.its.internal.Names;
import org.mzoib.its.internal.Setting;

/**
 * The settings that make the outcome: a column of values or of events, and at most one of their cases or exposure.
 *
 * @param choices those of a reading
 */
public record Measures(Choices choices) {
    public List<String> names() {
        return Stream.of(
                        ReadingSettings.OUTCOME,
                        ReadingSettings.NUMERATOR,
                        ReadingSettings.COUNT,
                        ReadingSettings.MEASUREMENT,
                        ReadingSettings.DENOMINATOR,
                        ReadingSettings.NON_EVENTS,
                        ReadingSettings.EXPOSURE)
                .flatMap(setting -> choices.find(setting).stream())
                .toList();
    }

    /** Whether a name is that of the cases or of the exposure. */
    public boolean isDenominator(String name) {
        return Stream.of(ReadingSettings.DENOMINATOR, ReadingSettings.EXPOSURE)
                .flatMap(setting -> choices.find(setting).stream())
                .anyMatch(own -> Names.key(own).equals(Names.key(name)));
    }

    boolean has(Setting<?> setting) {
        return choices.find(setting).isPresent();
    }

    /**
     * Whether a summed row may be one patient's answer. Such rows are many and alike, so few of their other cells are
     * kept to name a unit.
     */
    public boolean mayBeSingleCases() {
        return names().size() == 1
                && !has(ReadingSettings.COUNT)
                && !has(ReadingSettings.MEASUREMENT)
                && !has(ReadingSettings.RANGE);
    }

    /** The answers that count as events; none for the usual ways to write yes and no. */
    List<String> eventValues() {
        return choices.get(ReadingSettings.EVENT);
    }

    /** Whether an empty cell is no event. */
    boolean emptyIsZero() {
        return choices.get(ReadingSettings.EMPTY_IS_ZERO);
    }

    /** Whether the counts run on through the year. */
    public boolean cumulative() {
        return choices.get(ReadingSettings.CUMULATIVE);
    }

    boolean summed() {
        return choices.get(ReadingSettings.SUM);
    }

    /** What sentences call the outcome. */
    public String describe(Table table) {
        List<String> names = names().stream()
                .map(name -> name.startsWith("#") ? table.column(name).name() : name)
                .toList();
        return has(ReadingSettings.NUMERATOR)
                ? names.get(0) + " as a share of " + (has(ReadingSettings.DENOMINATOR) ? "" : names.get(0) + " and ")
                        + names.get(1)
                : names.get(0);
    }
}
