package org.mzoib.io.values;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.mzoib.api.Notice;
import org.mzoib.io.spelling.NumberSpelling;
import org.mzoib.io.table.Column;
import org.mzoib.its.internal.Names;

/** A column in which each row is one case, which is an event or not. */
final class Answers {
    final List<Notice> warnings = new ArrayList<>();
    private final Column column;
    private final boolean emptyIsNo;

    /** As {@link #key} gives them; none for the usual ways to write yes and no. */
    private final Set<String> events;

    Answers(Column column, Measures measures) {
        this.column = column;
        emptyIsNo = measures.emptyIsZero();
        events = measures.eventValues().stream().map(Answers::key).collect(Collectors.toSet());
        List<String> cells = column.distinct();
        for (String value : measures.eventValues()) {
            if (cells.stream().map(Answers::key).noneMatch(key(value)::equals)) {
                throw column.error(
                        0,
                        Notice.of(
                                        "unknown_value",
                                        "and the other answers hold no " + Names.quote(value) + ". "
                                                + Names.suggest(cells, value))
                                .about("event"));
            }
        }
        List<String> others = cells.stream()
                .filter(cell -> !cell.isEmpty() && of(cell).equals(Optional.of(false)))
                .toList();
        if (others.isEmpty()
                && !emptyIsNo
                && cells.contains("")
                && cells.stream().anyMatch(cell -> of(cell).isPresent())
                && cells.stream().allMatch(cell -> of(cell).isPresent() || isLacking(cell))) {
            throw column.error(
                    "",
                    Notice.of("empty_answers", "may mean no, since every answer that is filled in is an event.")
                            .remedy("If it does, give {emptyIsZero}."));
        }
        if (!events.isEmpty() && others.stream().map(Answers::key).distinct().count() > 1) {
            warnings.add(Notice.of(
                            "several_non_events",
                            "In the column " + Names.quote(column.name()) + ", these answers count as no event: "
                                    + Names.list(
                                            others.stream().map(Names::quote).toList(), 8) + ".")
                    .remedy("Leave out any that mean unknown with {where COLUMN!=VALUE}.")
                    .inColumn(column.name()));
        }
    }

    /** Y is short for yes, and N for no. */
    private static String key(String answer) {
        String key = Names.key(answer);
        return key.equals("y") ? "yes" : key.equals("n") ? "no" : key;
    }

    private static boolean isLacking(String cell) {
        return NumberSpelling.isMissing(cell) || NumberSpelling.isUnknown(cell);
    }

    private Optional<Boolean> of(String cell) {
        if (cell.isEmpty()) {
            return emptyIsNo ? Optional.of(false) : Optional.empty();
        }
        if (events.isEmpty()) {
            return NumberSpelling.answer(cell);
        }
        // Where events are named, a cross, a minus, a "<5" or a "none" is an answer.
        boolean event = events.contains(key(cell));
        boolean missing = (NumberSpelling.isMissing(cell)
                        && !cell.matches("(?i)x|none|[-\u2013\u2212]|[<\u2264].*|(under|less|fewer).*"))
                || cell.startsWith("=")
                || cell.equals(Column.MERGED);
        return event || !missing ? Optional.of(event) : Optional.empty();
    }

    /** Empty if it is missing. */
    Optional<Boolean> read(int row) {
        String cell = column.cell(row);
        Optional<Boolean> yes = of(cell);
        if (yes.isEmpty() && (cell.equalsIgnoreCase("x") || !isLacking(cell))) {
            throw column.error(
                    row,
                    Notice.of("not_an_answer", "is neither yes nor no (1 or 0, true or false), so it cannot be summed.")
                            .remedy(
                                    column.distinct().stream()
                                                                    .map(NumberSpelling::answer)
                                                                    .flatMap(Optional::stream)
                                                                    .distinct()
                                                                    .count()
                                                            == 2
                                                    && !NumberSpelling.isNumber(cell)
                                            ? "Correct it, or leave the cell empty if the answer is not known. To count it as no, name the answers that are events with {event VALUE}."
                                            : "If each row is one case, name the answers that are events with {event VALUE}. If it is a share or a count, name its cases with {denominator}. To add up events alone, use {count}; to average values, use {measurement} or give their {range}."));
        }
        return yes;
    }
}
