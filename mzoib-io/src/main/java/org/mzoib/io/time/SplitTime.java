package org.mzoib.io.time;

import com.google.common.collect.Lists;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mzoib.api.InvalidInputException;
import org.mzoib.api.Notice;
import org.mzoib.io.table.Column;
import org.mzoib.its.Cadence;
import org.mzoib.its.internal.Names;

/** Joins a year column with a month, quarter or week column, and perhaps a day column, into one spelling. */
final class SplitTime {
    private final List<Column> parts;
    /** What stands between the year and a bare number; empty for a single column. */
    final String joint;

    SplitTime(List<Column> given, @Nullable Cadence cadence) {
        if (given.size() > 3) {
            throw new InvalidInputException(Notice.of("conflicting_settings", "Too many columns hold the period:")
                    .remedy("{time} takes one column, or a year and a month, quarter or week."));
        }
        boolean yearLast =
                given.size() > 1 && given.get(given.size() - 1).cell(0).matches("\\d{4}");
        parts = yearLast ? Lists.reverse(given) : given;
        joint = parts.size() == 1 ? "" : parts.size() == 3 ? "-" : joint(parts.get(1), cadence);
    }

    private static String joint(Column second, @Nullable Cadence cadence) {
        String name = Names.key(second.name());
        int largest = second.distinct().stream()
                .filter(cell -> cell.matches("\\d{1,2}"))
                .mapToInt(Integer::parseInt)
                .max()
                .orElse(0);
        if (name.matches(".*(week|woche|semaine|semana).*|wk|kw")) {
            return "-W";
        }
        if (name.matches(".*(quart|qtr|trimest).*|q")) {
            return "-Q";
        }
        if (name.matches(".*(month|monat|mois).*|mon?|mes") || largest == 0 || cadence == Cadence.MONTH) {
            return "-";
        }
        if (cadence == Cadence.WEEK || (cadence == null && largest >= 52)) {
            return "-W";
        }
        if (cadence == Cadence.QUARTER || (cadence == null && largest == 4)) {
            return "-Q";
        }
        if (largest == 12) {
            return "-";
        }
        throw second.error(
                0,
                Notice.of("ambiguous_period", "could be a month, a quarter or a week.")
                        .remedy("Give {cadence month}, quarter or week."));
    }

    Column joined() {
        Column first = parts.get(0);
        if (parts.size() == 1) {
            return first;
        }
        Map<String, String> shared = new HashMap<>();
        return first.replaced(
                parts.stream().map(Column::name).collect(Collectors.joining(",")),
                IntStream.range(0, first.size())
                        .mapToObj(row -> {
                            StringBuilder text = new StringBuilder(whole(first.cell(row)));
                            for (Column part : parts.subList(1, parts.size())) {
                                String cell = whole(part.cell(row));
                                text.append(cell.matches("\\d+") ? joint : "-").append(cell);
                            }
                            return shared.computeIfAbsent(text.toString(), same -> same);
                        })
                        .toList());
    }

    private static String whole(String cell) {
        return cell.endsWith(".0") ? cell.substring(0, cell.length() - 2) : cell;
    }
}
