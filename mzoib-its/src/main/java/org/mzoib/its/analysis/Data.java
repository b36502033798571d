package org.mzoib.its.analysis;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.mzoib.api.InvalidInputException;
import org.mzoib.api.Notice;
import org.mzoib.its.Series;

/**
 * The series that a request analyses, from a file or from memory.
 *
 * @param outcome what sentences call the proportion
 * @param units each unit, in the order of the results; one without a name if the data are not split
 * @param notices what the analyst should know about the data as a whole
 * @param provenance where they came from, and how they were read
 */
public record Data(String outcome, List<Unit> units, List<Notice> notices, Provenance provenance) {
    /** Copies the lists. */
    public Data {
        units = List.copyOf(units);
        notices = List.copyOf(notices);
    }

    /** One series. A request names its periods by their labels on its timeline. */
    public static Data of(String outcome, Series series) {
        return of(outcome, Map.of("", series));
    }

    /** A series for each unit. They are analysed in the order of their names. */
    public static Data of(String outcome, Map<String, Series> byUnit) {
        return new Data(
                outcome,
                new TreeMap<>(byUnit)
                        .entrySet().stream()
                                .map(unit -> new Unit(unit.getKey(), () -> UnitSeries.of(unit.getValue())))
                                .toList(),
                List.of(),
                Provenance.of("series in memory", () -> ""));
    }

    /**
     * One ward, practice or other unit.
     *
     * @param name what it is called
     * @param series reads its series, from any thread; a fault in it throws {@link InvalidInputException}, and spoils
     *     no other unit
     */
    public record Unit(String name, Supplier<UnitSeries> series) {}
}
