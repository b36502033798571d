package org.mzoib.io.time;

import com.google.common.base.Strings;
import java.time.DateTimeException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.mzoib.io.spelling.Moment;
import org.mzoib.io.spelling.TimeSpelling;
import org.mzoib.io.table.Column;
import org.mzoib.its.Cadence;

/** Years with a fraction: decimal years, or a quarter, a half, a month or a week after the point. */
final class DottedYears {
    private static final Pattern FORM = Pattern.compile("([12]\\d{3})(?:[.,](\\d+))?");

    private DottedYears() {}

    static Optional<Convention> of(Column column, List<String> cells, TimeHints hints) {
        if (!cells.stream().allMatch(cell -> FORM.matcher(cell).matches())) {
            return Optional.empty();
        }
        Set<String> fractions = cells.stream()
                .map(cell -> cell.length() > 4 ? cell.substring(5) : "0")
                .collect(Collectors.toSet());
        if (fractions.stream().allMatch(fraction -> fraction.matches("0+"))) {
            return Optional.empty();
        }
        Cadence given = hints.cadence();
        boolean counted =
                fractions.stream().allMatch(fraction -> fraction.matches("\\d\\d?") && Integer.parseInt(fraction) > 0);
        int largest =
                counted ? fractions.stream().mapToInt(Integer::parseInt).max().orElseThrow() : 0;
        if (!counted || (largest > 12 && fractions.size() <= 12 && given != Cadence.WEEK)) {
            return Optional.of(decimal(column, fractions));
        }
        // A spreadsheet drops the zero from October's 2018.10, and keeps that of January's 2018.01.
        boolean padded = fractions.stream().anyMatch(fraction -> fraction.startsWith("0"));
        ToIntFunction<String> number =
                fraction -> Integer.parseInt(padded ? Strings.padEnd(fraction, 2, '0') : fraction);
        if (!padded && largest == 12 && !fractions.contains("10")) {
            throw column.error(
                    0,
                    "ambiguous_period",
                    "is a year and a month, but January and October are both written .1 in this column. Write the months like 2018-10.");
        }
        BiFunction<Integer, Integer, Moment> reader = largest > 12 || given == Cadence.WEEK
                ? Moment.Week::new
                : padded || largest > 4 || given == Cadence.MONTH
                        ? TimeSpelling::month
                        : largest == 2 && given == null
                                ? (year, half) -> TimeSpelling.month(year, 6 * half - 5)
                                : TimeSpelling::quarter;
        return Optional.of(reading((year, fraction) -> reader.apply(year, number.applyAsInt(fraction))));
    }

    /** The coarsest division of the year at whose starts, or middles, every fraction lies to within its digits. */
    private static Convention decimal(Column column, Set<String> fractions) {
        double tolerance = 0.51
                * Math.pow(
                        10,
                        -Math.max(
                                2,
                                Math.min(
                                        3,
                                        fractions.stream()
                                                .mapToInt(String::length)
                                                .max()
                                                .orElseThrow())));
        for (double offset : new double[] {0, 0.5}) {
            for (int parts : new int[] {2, 4, 12}) {
                ToDoubleFunction<String> place = fraction -> Double.parseDouble("0." + fraction) * parts - offset;
                if (fractions.stream()
                        .mapToDouble(place)
                        .allMatch(at -> Math.abs(at - Math.rint(at)) <= parts * tolerance)) {
                    return reading((year, fraction) -> {
                        int part = (int) Math.floor(place.applyAsDouble(fraction) + offset + parts * tolerance);
                        return parts == 4
                                ? TimeSpelling.quarter(year, part + 1)
                                : TimeSpelling.month(year, part * 12 / parts + 1);
                    });
                }
            }
        }
        throw column.error(
                0,
                "ambiguous_period",
                "is a decimal year, but the column's fractions are no halves, quarters or months. Write dates like 2018-10-31, or number the periods.");
    }

    private static Convention reading(BiFunction<Integer, String, Moment> reader) {
        return text -> {
            Matcher found = FORM.matcher(text);
            try {
                return found.matches()
                        ? Optional.of(reader.apply(
                                Integer.parseInt(found.group(1)), Objects.requireNonNullElse(found.group(2), "0")))
                        : TimeSpelling.read(text);
            } catch (DateTimeException | NumberFormatException noSuchPeriod) {
                return Optional.empty();
            }
        };
    }
}
