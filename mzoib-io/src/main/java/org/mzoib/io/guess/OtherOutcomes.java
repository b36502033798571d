package org.mzoib.io.guess;

import com.google.common.collect.ImmutableMap;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.mzoib.api.OutcomeScale;
import org.mzoib.io.settings.ScoreRange;
import org.mzoib.io.spelling.Headings;
import org.mzoib.io.spelling.Headings.Words;
import org.mzoib.its.analysis.Inspection.Kind;

/**
 * The rates, counts, measurements and scores in a table that shows no proportion, as settings. Where only the analyst
 * can know which kind a column is, each is offered.
 */
final class OtherOutcomes {
    private static final Words COUNTED =
            Words.of("counts?|number|num|crimes|crashes|accidents|notifications|dispensings|" + Headings.EVENT_NOUNS);
    private static final Words MEASURED = Words.of(
            "mean|average|avg|median|minutes|mins|hours|wait|delay|duration|length of stay|los|costs?|price|spend|[\u00A3$\u20AC]"
                    + "|temp(erature)?|weight|concentration|kg|mg|per ?(capita|head)");
    private static final Words SCORES = Words.of("scores?|ratings?|satisfaction|stars|likert");

    /** The narrowest first. */
    private static final List<OutcomeScale> USUAL_RANGES =
            List.of(OutcomeScale.score(1, 5), OutcomeScale.score(0, 10), OutcomeScale.score(0, 100));

    private final List<Sampled> numbers;
    private final List<Sampled> varying;

    /** Takes the columns that could be an outcome or an exposure, and those of them that could be an outcome. */
    OtherOutcomes(List<Sampled> numbers, List<Sampled> varying) {
        this.numbers = numbers;
        this.varying = varying;
    }

    /** Whether a column's name says that it holds no percents. */
    static boolean isNamedOtherwise(Sampled column) {
        return isCounted(column) || column.has(MEASURED);
    }

    private static boolean isCounted(Sampled column) {
        return column.is(Kind.COUNT)
                && !column.has(MEASURED)
                && (column.has(COUNTED) || Headings.ofCases(column.heading()));
    }

    /** The likeliest first. */
    List<Map<String, Object>> candidates() {
        List<Map<String, Object>> rates = rates();
        return !rates.isEmpty()
                ? rates
                : varying.stream()
                        .sorted(Comparator.comparing((Sampled column) -> !column.has(MEASURED) && !column.has(SCORES))
                                .thenComparing(column -> !column.has(COUNTED)))
                        .flatMap(OtherOutcomes::alone)
                        .toList();
    }

    /**
     * Counts beside a column that is named as their exposure or their cases, or that makes one of the file's own rates
     * with them.
     */
    List<Map<String, Object>> rates() {
        return varying.stream()
                .filter(events ->
                        events.is(Kind.COUNT) && !events.has(MEASURED) && !Headings.ofExposure(events.heading()))
                .flatMap(events -> numbers.stream()
                        .filter(exposure -> !exposure.equals(events)
                                && ((Headings.ofExposure(exposure.heading()) && !exposure.has(MEASURED))
                                        || (Headings.ofEvents(events.heading()) && Headings.ofCases(exposure.heading()))
                                        || makeARate(events, exposure)))
                        .map(exposure -> new Counts.Pair(events, exposure, false).asRate()))
                .toList();
    }

    /** Events over a rate give the exposure too, so the rate must be the one that is named as such. */
    private boolean makeARate(Sampled events, Sampled exposure) {
        return varying.stream()
                .anyMatch(rate -> rate.isNamed("rate|per|incidence")
                        && !exposure.isNamed("rate|(^|[^a-z])per[^a-z]|incidence")
                        && new Counts.Pair(events, exposure, false).makes(rate));
    }

    /** The kinds that a column could be by itself. */
    static Stream<Map<String, Object>> alone(Sampled column) {
        Map<String, Object> count = Map.of("count", column.name());
        Map<String, Object> measurement = Map.of("measurement", column.name());
        if (column.has(SCORES)) {
            return Stream.concat(
                    USUAL_RANGES.stream()
                            .filter(range -> column.mostly(range::holds))
                            .limit(1)
                            .<Map<String, Object>>map(range ->
                                    ImmutableMap.of("outcome", column.name(), "range", ScoreRange.text(range))),
                    Stream.of(measurement));
        }
        if (!column.is(Kind.COUNT) || column.has(MEASURED)) {
            return Stream.of(measurement);
        }
        return isCounted(column) ? Stream.of(count) : Stream.of(count, measurement);
    }
}
