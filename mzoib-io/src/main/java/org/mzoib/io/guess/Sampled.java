package org.mzoib.io.guess;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.DoublePredicate;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mzoib.io.DecimalMark;
import org.mzoib.io.spelling.Headings.Words;
import org.mzoib.io.spelling.MissingCodes;
import org.mzoib.io.spelling.NumberSpelling;
import org.mzoib.io.spelling.TimeSpelling;
import org.mzoib.its.analysis.Inspection.Kind;
import org.mzoib.its.internal.Names;

/** A column's first cells, and what they seem to be. No single cell decides that. */
public final class Sampled {
    private static final Pattern OF_TIME =
            Pattern.compile("date|month|year|week|quarter|period|day|time|^t$|^fy$|jahr|ann[e\u00E9]e|^$");

    /** Bed days and person-years are counts, though they may look like a spreadsheet's dates. */
    private static final Pattern DURATION = Pattern.compile(
            "days|weeks|(person|patient|bed|line|catheter).?(day|week|month|year)|on.?time|(full|part).?time|same.?day");

    private static final Pattern MONEY = Pattern.compile("-?\\p{Sc} ?-?[\\d., ]+|-?[\\d., ]+\\p{Sc}");

    static final Words PERCENT = Words.of("%|percent(age)?s?|per cent|pct|pc");

    private final String name;
    private final String heading;
    private final List<String> cells;

    /** Good enough for a guess; NaN where a cell is none. */
    private final double[] numbers;

    private final List<String> values;
    private final Kind kind;

    /** Takes what a setting calls it, and what the header does. */
    public Sampled(String name, String heading, List<String> cells) {
        this.name = name;
        this.heading = heading;
        this.cells = cells;
        Set<String> codes = MissingCodes.among(
                cells, Sampled::number, cell -> Collections.frequency(cells, cell) > 1, MissingCodes.Among.OUTCOMES);
        numbers = cells.stream()
                .mapToDouble(cell -> codes.contains(cell) ? Double.NaN : number(cell))
                .toArray();
        List<String> present = cells.stream()
                .filter(cell ->
                        !NumberSpelling.isMissing(cell) && !NumberSpelling.isUnknown(cell) && !codes.contains(cell))
                .toList();
        values = present.stream().map(Names::key).distinct().toList();
        List<String> telling = present.stream()
                .filter(cell -> !NumberSpelling.isSmallRange(cell))
                .toList();
        kind = !telling.isEmpty() ? kindOf(telling) : present.isEmpty() ? Kind.EMPTY : Kind.TEXT;
    }

    private Kind kindOf(List<String> present) {
        Predicate<Predicate<String>> mostly =
                test -> isMost(present.stream().filter(test).count(), present.size());
        if (mostly.test(cell -> NumberSpelling.answer(cell).isPresent())) {
            return Kind.YES_OR_NO;
        }
        if (!mostly.test(NumberSpelling::isNumber)) {
            return mostly.test(TimeSpelling::isDate) ? Kind.PERIOD : Kind.TEXT;
        }
        String key = Names.key(heading);
        if (OF_TIME.matcher(key).find()
                && !DURATION.matcher(key).find()
                && mostly.test(
                        key.isEmpty()
                                ? TimeSpelling::isDate
                                : cell -> cell.matches("[12]\\d{3}([.,]\\d+|\\d\\d|\\d{4})?|[2-6]\\d{4}"))) {
            return Kind.PERIOD;
        }
        if (mostly.test(NumberSpelling::isPercent) || (has(PERCENT) && fitsPercents())) {
            return Kind.PERCENT;
        }
        return mostly(number -> number >= 0 && number <= 1)
                ? Kind.PROPORTION
                : mostly(number -> number >= 0 && number % 1 == 0) ? Kind.COUNT : Kind.NUMBER;
    }

    /** Nine in ten, or all but one of five or more. */
    static boolean isMost(long some, long all) {
        return some >= 0.9 * all || (all >= 5 && some == all - 1);
    }

    private static double number(String cell) {
        return Stream.of(DecimalMark.POINT, DecimalMark.COMMA)
                .flatMap(mark -> Stream.ofNullable(NumberSpelling.read(cell, mark)))
                .mapToDouble(BigDecimal::doubleValue)
                .findFirst()
                .orElse(Double.NaN);
    }

    public String name() {
        return name;
    }

    public String heading() {
        return heading;
    }

    public Kind kind() {
        return kind;
    }

    public List<String> cells() {
        return cells;
    }

    /** NaN if the row has none. */
    double number(int row) {
        return numbers[row];
    }

    /** The distinct cells that are not missing. */
    List<String> values() {
        return values;
    }

    /** An empty cell may be merged with one above it. */
    String atOrAbove(int row) {
        int filled = row;
        while (filled > 0 && cells.get(filled).isEmpty()) {
            filled--;
        }
        return cells.get(filled);
    }

    boolean is(Kind... kinds) {
        return List.of(kinds).contains(kind);
    }

    boolean has(Words words) {
        return words.isIn(heading);
    }

    boolean isNamed(String pattern) {
        return Pattern.compile(pattern).matcher(Names.key(heading)).find();
    }

    boolean varies() {
        return values.size() > 1;
    }

    private long count(DoublePredicate test) {
        return Arrays.stream(numbers).filter(Double::isFinite).filter(test).count();
    }

    boolean mostly(DoublePredicate test) {
        return isMost(count(test), count(number -> true));
    }

    /** Whether most of its cells are numbers. */
    boolean isNumeric() {
        return 2 * count(number -> true)
                > cells.stream().filter(cell -> !NumberSpelling.isMissing(cell)).count();
    }

    /** Whether most of its cells are amounts with a currency sign. */
    boolean isMoney() {
        return is(Kind.TEXT)
                && isMost(values.stream().filter(MONEY.asMatchPredicate()).count(), values.size());
    }

    /** Whether its numbers are too large for proportions, and not for percents. */
    boolean fitsPercents() {
        return count(number -> number > 1) > 1 && mostly(number -> number >= 0 && number <= 100);
    }

    /** Whether it numbers the rows. */
    boolean isIndex() {
        return numbers.length > 3
                && numbers[0] <= 2
                && isMost(
                        IntStream.range(1, numbers.length)
                                .filter(row -> numbers[row] == numbers[row - 1] + 1)
                                .count(),
                        numbers.length - 1L);
    }

    /** Whether its values come in long runs, as those of a column that the file was sorted by do. */
    boolean isInBlocks() {
        return 5
                        * IntStream.range(1, cells.size())
                                .filter(row -> !atOrAbove(row).equals(atOrAbove(row - 1)))
                                .count()
                < cells.size();
    }
}
