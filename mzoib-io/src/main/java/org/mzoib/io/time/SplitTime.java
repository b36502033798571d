package org.mzoib.io.time;

import com.google.common.collect.Lists;
import java.time.Month;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mzoib.api.InvalidInputException;
import org.mzoib.api.Notice;
import org.mzoib.io.spelling.MonthNames;
import org.mzoib.io.table.Column;
import org.mzoib.its.Cadence;
import org.mzoib.its.internal.Names;

/** Joins a year column with a month, quarter or week column, and perhaps a day column, into one spelling. */
final class SplitTime {
    private static final Pattern FISCAL = Pattern.compile("fiscal|financial|(?<![a-z])(fy|fin)(?![a-z])|fyear");

    private final Map<String, Integer> months = new HashMap<>();
    private final List<Column> parts;
    /** What stands between the year and a bare number; empty for a single column. */
    final String joint;

    /** What marks the years as fiscal; empty if they are not, or say so themselves. */
    final String prefix;

    SplitTime(List<Column> given, TimeHints hints) {
        if (given.size() > 3) {
            throw new InvalidInputException(Notice.of("conflicting_settings", "Too many columns hold the period:")
                    .remedy("{time} takes one column, or a year and a month, quarter or week; or {periodsPerYear}."));
        }
        boolean yearLast =
                given.size() > 1 && given.get(given.size() - 1).cell(0).matches("\\d{4}([-/]\\d+)?");
        parts = yearLast ? Lists.reverse(given) : given;
        boolean bare = parts.get(0).cell(0).matches("\\d{4}(\\.0)?");
        boolean fiscal =
                parts.size() == 2 && hints.periodsPerYear() == null && (!bare || isFiscal(hints.fiscalStart()));
        String kind = parts.size() == 1
                ? ""
                : parts.size() == 3
                        ? "-"
                        : hints.periodsPerYear() != null ? "-P" : joint(parts.get(1), hints.cadence());
        // Numbered months that never wrap from 12 to 1 within a year are counted from its start.
        joint = fiscal && kind.equals("-")
                ? (wraps()
                                || !(FISCAL.matcher(Names.key(parts.get(1).name()))
                                                .find()
                                        || Names.key(parts.get(1).name()).contains("period")
                                        || startsEachYear())
                        ? "-M"
                        : "-P")
                : kind;
        prefix = fiscal && bare && !kind.equals("-W") ? "FY" : "";
    }

    private boolean isFiscal(@Nullable Month start) {
        boolean monthly =
                parts.get(1).distinct().size() > 4 && parts.get(1).distinct().size() < 20;
        return start != null || FISCAL.matcher(Names.key(parts.get(0).name())).find() || (monthly && wraps());
    }

    /**
     * Whether the rows run from December straight on to January, or back, with no change of year, and change it between
     * other neighbouring months.
     */
    private boolean wraps() {
        boolean within = false;
        boolean between = false;
        for (int row = 1; row < Math.min(parts.get(0).size(), 5000); row++) {
            int step = Math.abs(month(row) - month(row - 1));
            boolean known = month(row) > 0 && month(row - 1) > 0;
            boolean sameYear = year(row).equals(year(row - 1));
            within |= known
                    && step == 11
                    && sameYear
                    && row > 1
                    && Math.abs(month(row - 1) - month(row - 2)) == 1
                    && row + 1 < parts.get(0).size()
                    && Math.abs(month(row + 1) - month(row)) == 1;
            between |= known && step == 1 && !sameYear;
        }
        return within && between;
    }

    /** Whether some year's label changes between the numbers 12 and 1. */
    private boolean startsEachYear() {
        return IntStream.range(1, Math.min(parts.get(0).size(), 5000))
                        .anyMatch(row -> Math.abs(month(row) - month(row - 1)) == 11
                                && !year(row).equals(year(row - 1)))
                && !Names.key(parts.get(1).name()).equals("month");
    }

    /** 0 if the cell is no month. */
    private int month(int row) {
        String cell = whole(parts.get(1).cell(row));
        return cell.matches("\\d\\d?")
                ? Integer.parseInt(cell)
                : months.computeIfAbsent(
                        cell, name -> MonthNames.of(name).map(Month::getValue).orElse(0));
    }

    /** An empty cell has the year above it, as merged cells are exported. */
    private String year(int row) {
        int from = row;
        while (from > 0 && row - from < 400 && parts.get(0).cell(from).isEmpty()) {
            from--;
        }
        return whole(parts.get(0).cell(from));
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
        if (name.matches(".*(half|semest).*")) {
            return "-H";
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
        if (largest == 13) {
            throw second.error(
                    0,
                    Notice.of("ambiguous_period", "is one of 13 periods in a year.")
                            .remedy("Give {periodsPerYear 13}."));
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
                            StringBuilder text = new StringBuilder(prefix + year(row));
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
