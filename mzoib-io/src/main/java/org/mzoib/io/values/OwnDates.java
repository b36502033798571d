package org.mzoib.io.values;

import com.google.common.collect.LinkedHashMultiset;
import com.google.common.collect.Multiset;
import com.google.common.primitives.Longs;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import org.mzoib.api.InvalidInputException;
import org.mzoib.api.Notice;
import org.mzoib.io.spelling.NumberSpelling;
import org.mzoib.io.table.Column;
import org.mzoib.io.time.Schedule;
import org.mzoib.its.Cadence;
import org.mzoib.its.internal.Names;

/** A column that says when each unit changed: by a date, or by a mark that is 0 before the change and 1 from it on. */
final class OwnDates {
    private static final Map<String, Boolean> SIDES =
            Map.of("pre", false, "before", false, "post", true, "after", true);

    /** What other packages, and people, write for a unit that never changes. */
    private static final Pattern NEVER = Pattern.compile(
            "(?i)(never|no|not|none)([ _-]\\D*)?|untreated|control|comparison|usual care|pending|planned|awaiting\\D*|waiting\\D*|tb[acd]|\\+?inf(inity)?|\u221e|0(\\.0+)?|-(1|9+)|9{3,}(-\\d\\d){0,2}|.*[/.]9999|10{3,}");

    private final Column column;
    private final boolean marks;

    OwnDates(Column column) {
        this.column = column;
        marks = column.distinct().stream()
                .filter(cell -> !NumberSpelling.isMissing(cell))
                .allMatch(cell -> isAfter(cell).isPresent());
    }

    private static Optional<Boolean> isAfter(String cell) {
        return NumberSpelling.answer(cell).or(() -> Optional.ofNullable(SIDES.get(Names.key(cell))));
    }

    /** Empty if the unit never changes. A date may stand in every row of a unit, or in only some. */
    OptionalInt of(int[] rows, Schedule calendar, Consumer<Notice> notices) {
        int[] filled = Arrays.stream(rows).filter(row -> !column.isMissing(row)).toArray();
        if (marks) {
            return firstMarked(filled, calendar);
        }
        if (Arrays.stream(filled).allMatch(row -> isNever(column.cell(row), calendar))) {
            return OptionalInt.empty();
        }
        Multiset<String> dates = LinkedHashMultiset.create(
                Arrays.stream(filled).mapToObj(column::cell).toList());
        String date = Collections.max(dates.elementSet(), Comparator.comparingInt(dates::count));
        Arrays.stream(filled)
                .filter(row -> !column.cell(row).equals(date))
                .findFirst()
                .ifPresent(row -> {
                    throw column.error(
                            row,
                            "conflicting_dates",
                            "differs from the series' other date, " + Names.quote(date)
                                    + ". The column must give each series one date.");
                });
        try {
            return OptionalInt.of(calendar.first("interventionColumn", date, notices));
        } catch (InvalidInputException unreadable) {
            throw column.error(
                    filled[0],
                    "unknown_period",
                    "is not a period of this series. Write it like "
                            + calendar.timeline().label(1) + ", or leave it empty if the series never changed.");
        }
    }

    /** Where periods are numbered, a code that names one of them after the first is that period. */
    private static boolean isNever(String cell, Schedule calendar) {
        if (!NEVER.matcher(cell).matches()) {
            return false;
        }
        Long number = Longs.tryParse(cell);
        if (number == null || calendar.timeline().cadence() != Cadence.NUMBER) {
            return true;
        }
        return calendar.timeline().periodOf(number) <= 1;
    }

    private OptionalInt firstMarked(int[] rows, Schedule calendar) {
        IntPredicate after = row -> isAfter(column.cell(row)).orElseThrow();
        OptionalInt first =
                Arrays.stream(rows).filter(after).map(calendar::periodOfRow).min();
        first.ifPresent(period -> Arrays.stream(rows)
                .filter(after.negate())
                .filter(row -> calendar.periodOfRow(row) > period)
                .findFirst()
                .ifPresent(row -> {
                    throw column.error(
                            row,
                            Notice.of(
                                            "conflicting_dates",
                                            "marks a period as before the change, though "
                                                    + calendar.timeline().label(period) + " is marked as after it.")
                                    .remedy(
                                            "Correct it; or if the intervention was withdrawn, give each date with {intervention} instead."));
                }));
        return first;
    }

    String name() {
        return column.name();
    }

    InvalidInputException none(int row) {
        boolean others = column.distinct().stream()
                .anyMatch(cell ->
                        !NumberSpelling.isMissing(cell) && !NEVER.matcher(cell).matches());
        return column.error(
                row,
                others
                        ? Notice.of(
                                        "empty_cell",
                                        "says that this series never changed, so it has no effect of its own.")
                                .remedy("To let it serve as a control, give {pool COL}.")
                        : Notice.of("empty_cell", "gives no intervention date, and no other row does. Fill one in."));
    }
}
