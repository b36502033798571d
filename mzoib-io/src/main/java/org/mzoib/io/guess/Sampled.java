package org.mzoib.io.guess;

import java.math.BigDecimal;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mzoib.io.DecimalMark;
import org.mzoib.io.spelling.NumberSpelling;
import org.mzoib.io.spelling.TimeSpelling;
import org.mzoib.its.analysis.Inspection;
import org.mzoib.its.internal.Names;

/**
 * A column's first cells, and what they seem to be.
 *
 * @param name what a setting calls it
 * @param heading what the header does
 * @param numbers good enough for a guess; NaN where a cell is none
 */
public record Sampled(String name, String heading, Inspection.Kind kind, List<String> cells, List<Double> numbers) {
    private static final Pattern OF_TIME =
            Pattern.compile("date|month|year|week|quarter|period|day|time|^t$|^fy$|jahr|ann[e\u00E9]e");

    /** Bed days and person-years are counts, though they may look like a spreadsheet's dates. */
    private static final Pattern DURATION =
            Pattern.compile("days|weeks|(person|patient|bed|line|catheter).?(day|week|month|year)");

    public static Sampled of(String name, String heading, List<String> cells) {
        return new Sampled(
                name,
                heading,
                kind(Names.key(heading), cells),
                cells,
                cells.stream().map(Sampled::number).toList());
    }

    private static Inspection.Kind kind(String name, List<String> cells) {
        List<String> present = cells.stream()
                .filter(cell -> !NumberSpelling.isMissing(cell) && !NumberSpelling.isSmallRange(cell))
                .toList();
        Predicate<Predicate<String>> mostly =
                test -> present.stream().filter(test).count() >= 0.9 * present.size();
        if (present.isEmpty()) {
            return cells.stream().anyMatch(NumberSpelling::isSmallRange) ? Inspection.Kind.TEXT : Inspection.Kind.EMPTY;
        }
        if (mostly.test(cell -> NumberSpelling.answer(cell).isPresent())) {
            return Inspection.Kind.YES_OR_NO;
        }
        boolean numbers = mostly.test(NumberSpelling::isNumber);
        if (numbers
                ? OF_TIME.matcher(name).find()
                        && !DURATION.matcher(name).find()
                        && mostly.test(cell -> cell.matches("[12]\\d{3}([.,]\\d+|\\d\\d|\\d{4})?|[2-6]\\d{4}"))
                : mostly.test(TimeSpelling::isDate)) {
            return Inspection.Kind.PERIOD;
        }
        if (!numbers) {
            return Inspection.Kind.TEXT;
        }
        DoubleSummaryStatistics range = present.stream()
                .mapToDouble(Sampled::number)
                .filter(Double::isFinite)
                .summaryStatistics();
        if (mostly.test(NumberSpelling::isPercent)
                || (name.matches("(?s).*(%|percent(?!ile)|pct).*") && range.getMax() > 1 && range.getMax() <= 100)) {
            return Inspection.Kind.PERCENT;
        }
        if (range.getMin() >= 0 && range.getMax() <= 1) {
            return Inspection.Kind.PROPORTION;
        }
        return range.getMin() >= 0 && mostly.test(cell -> number(cell) % 1 == 0)
                ? Inspection.Kind.COUNT
                : Inspection.Kind.NUMBER;
    }

    private static double number(String cell) {
        return Stream.of(DecimalMark.POINT, DecimalMark.COMMA)
                .flatMap(mark -> Stream.ofNullable(NumberSpelling.read(cell, mark)))
                .mapToDouble(BigDecimal::doubleValue)
                .findFirst()
                .orElse(Double.NaN);
    }

    /** An empty cell may be merged with one above it. */
    String atOrAbove(int row) {
        int filled = row;
        while (filled > 0 && cells.get(filled).isEmpty()) {
            filled--;
        }
        return cells.get(filled);
    }

    boolean is(Inspection.Kind... kinds) {
        return List.of(kinds).contains(kind);
    }

    boolean isNamed(String pattern) {
        return Pattern.compile(pattern).matcher(Names.key(heading)).find();
    }

    /** The distinct cells that are not missing. */
    List<String> values() {
        return cells.stream()
                .filter(cell -> !NumberSpelling.isMissing(cell))
                .map(Names::key)
                .distinct()
                .toList();
    }

    double largest() {
        return numbers.stream()
                .filter(Double::isFinite)
                .mapToDouble(number -> number)
                .max()
                .orElse(Double.NaN);
    }

    /** The share of the rows with both numbers in which its own is no larger. */
    double shareWithin(Sampled other) {
        return IntStream.range(0, cells.size())
                .filter(row -> !Double.isNaN(numbers.get(row) + other.numbers.get(row)))
                .map(row -> numbers.get(row) <= other.numbers.get(row) ? 1 : 0)
                .average()
                .orElse(0);
    }
}
