package org.mzoib.io.table;

import com.google.common.base.CharMatcher;
import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mzoib.api.Notice;
import org.mzoib.io.spelling.NumberSpelling;
import org.mzoib.io.spelling.TimeSpelling;
import org.mzoib.its.internal.Names;

/**
 * The row that names the columns: the first that has the most of the wanted names. It may take part of its names from
 * the row above it.
 *
 * @param row its cells, each filled from above if it is empty
 * @param whole the same with the upper row's words in front
 * @param matches how many of the wanted names it has
 */
public record Header(Row row, List<String> whole, int matches) {
    /** Titles and notes may fill this many rows above it. */
    static final int ROWS_SEARCHED = 200;

    static final Comparator<Header> BETTER =
            Comparator.comparingInt(Header::matches).thenComparingLong(Header::namelike);

    /** No printed command could hold a name with one of these. */
    private static final CharMatcher UNTYPEABLE =
            CharMatcher.javaIsoControl().and(CharMatcher.whitespace().negate());

    /** A column may be named by its position, from 1. */
    private static final Pattern POSITION = Pattern.compile("#([1-9]\\d{0,4})");

    static List<String> named(List<String> wanted) {
        return wanted.stream().filter(name -> !POSITION.matcher(name).matches()).toList();
    }

    /** With no names to look for, it is the row that has the most cells that look like names. */
    public static Optional<Header> find(RowSource sheet, List<String> wanted) {
        List<String> named = named(wanted);
        List<Row> rows = sheet.first(ROWS_SEARCHED).stream()
                .filter(row -> row.width() > 0)
                .toList();
        Optional<Header> absent = named.isEmpty() ? absent(rows) : Optional.empty();
        if (absent.isPresent()) {
            return absent;
        }
        Header best = null;
        for (int i = 0; i < rows.size() && (best == null || named.isEmpty() || best.matches < named.size()); i++) {
            Row row = rows.get(i);
            best = better(best, of(row, row.cells(), named));
            if (i > 0 && continues(rows.get(i - 1), row)) {
                best = better(best, stacked(rows.get(i - 1), row, named));
            }
            if (named.isEmpty() && best.namelike() > 1 && row.width() >= best.row.width() && holdsData(row)) {
                break;
            }
        }
        return Optional.ofNullable(best);
    }

    /** Positions in place of names, where the first row of several cells is already like the data that follow it. */
    private static Optional<Header> absent(List<Row> rows) {
        List<Row> two = rows.stream().filter(row -> row.width() > 1).limit(2).toList();
        if (two.size() < 2 || new Header(two.get(0), List.of(), 0).periodPositions().length > 5) {
            return Optional.empty();
        }
        Row first = two.get(0);
        boolean dated = IntStream.range(0, first.width())
                        .anyMatch(i -> two.stream().allMatch(row -> TimeSpelling.isDate(row.cell(i))))
                && first.filled().stream()
                        .anyMatch(cell -> NumberSpelling.isNumber(cell)
                                || NumberSpelling.answer(cell).isPresent()
                                || NumberSpelling.isMissing(cell))
                && first.width() >= two.get(1).width() - 1;
        // Programs name columns 0, 1, 2, and people by years.
        List<String> undated = IntStream.range(0, first.width())
                .filter(i -> !TimeSpelling.isDate(two.get(1).cell(i)))
                .mapToObj(first::cell)
                .toList();
        boolean numbers = undated.stream().allMatch(NumberSpelling::isNumber)
                && !undated.stream().allMatch(TimeSpelling::isDate)
                && !IntStream.range(0, first.width())
                        .allMatch(i -> first.cell(i).equals(Integer.toString(i)));
        List<String> positions = IntStream.rangeClosed(
                        1, Math.max(first.size(), two.get(1).size()))
                .mapToObj(i -> "#" + i)
                .toList();
        return dated || numbers
                ? Optional.of(new Header(Row.of(first.number() - 1L, positions), positions, 0))
                : Optional.empty();
    }

    /** Whether the file has none, so that this one only numbers the columns. */
    public boolean isAbsent() {
        return row.filled().stream().allMatch(cell -> POSITION.matcher(cell).matches());
    }

    private static Header better(@Nullable Header best, Header next) {
        return best == null || BETTER.compare(next, best) > 0 ? next : best;
    }

    /** Whether a row may be the lower half of a header. */
    private static boolean continues(Row upper, Row lower) {
        return lower.number() == upper.number() + 1 && upper.width() > 1 && !holdsData(lower) && !holdsData(upper);
    }

    private static boolean holdsData(Row row) {
        return row.filled().stream().anyMatch(cell -> NumberSpelling.isNumber(cell) && !cell.matches("[12]\\d{3}"));
    }

    /** An upper cell also covers the empty ones to its right, as a merged one does. */
    private static Header stacked(Row upper, Row lower, List<String> named) {
        List<String> own = new ArrayList<>();
        List<String> whole = new ArrayList<>();
        String above = "";
        for (int i = 0; i < Math.max(upper.size(), lower.size()); i++) {
            above = upper.cell(i).isEmpty() ? above : upper.cell(i);
            own.add(lower.cell(i).isEmpty() ? upper.cell(i) : lower.cell(i));
            whole.add(lower.cell(i).isEmpty() ? upper.cell(i) : (above + " " + lower.cell(i)).strip());
        }
        return of(Row.of(lower.number(), own), whole, named);
    }

    private static Header of(Row row, List<String> whole, List<String> named) {
        Set<String> keys = Stream.concat(
                        row.filled().stream(),
                        whole.stream().filter(name -> !name.isEmpty()).distinct())
                .map(Names::key)
                .collect(Collectors.toSet());
        return new Header(row, whole, (int)
                named.stream().map(Names::key).filter(keys::contains).count());
    }

    /** Periods count as names where they are most of a row, as in a wide table. */
    private long namelike() {
        if (isAbsent()) {
            return row.width();
        }
        long periods = periodPositions().length;
        return row.filled().stream()
                        .filter(cell -> cell.length() < 40
                                && !Character.isDigit(cell.charAt(0))
                                && CharMatcher.forPredicate(Character::isLetter).matchesAnyOf(cell))
                        .count()
                + (periods > 5 ? periods : 0);
    }

    /** The positions of the columns that are named by a period. */
    public int[] periodPositions() {
        return row.width() < 6
                ? new int[0]
                : IntStream.range(0, row.filled().size())
                        .map(row::position)
                        .filter(i -> TimeSpelling.isDate(withoutPrefix(row.cell(i))))
                        .toArray();
    }

    /** R puts an X before a name that starts with a digit. */
    static String withoutPrefix(String name) {
        return name.replaceFirst("^X(?=\\d{4})", "");
    }

    /**
     * What to call each column: by its name if that is its own, by both rows if they are, and otherwise by its
     * position.
     */
    public List<String> names() {
        Predicate<String> isOwn = isUniqueIn(row.filled());
        Predicate<String> isWhole = isUniqueIn(whole);
        return IntStream.range(0, row.width())
                .mapToObj(i -> isOwn.test(row.cell(i))
                        ? row.cell(i)
                        : isWhole.test(whole.get(i)) ? whole.get(i) : "#" + (i + 1))
                .toList();
    }

    private static Predicate<String> isUniqueIn(List<String> names) {
        Multiset<String> counts = HashMultiset.create(names);
        return name -> !name.isEmpty() && counts.count(name) == 1 && UNTYPEABLE.matchesNoneOf(name);
    }

    int position(Bytes source, String name) {
        int[] found = Names.find(row.cells(), name);
        found = found.length == 0 ? Names.find(whole, name) : found;
        Matcher position = POSITION.matcher(name.matches("\\d{1,3}") ? "#" + name : name);
        if (found.length == 0 && position.matches() && Integer.parseInt(position.group(1)) <= row.size()) {
            return Integer.parseInt(position.group(1)) - 1;
        }
        if (found.length == 0) {
            Notice absent = Notice.of(
                            "unknown_column",
                            "the header, row " + Notice.markRow(row.number()) + ", has no column " + Names.quote(name)
                                    + ". " + Names.suggest(names(), name))
                    .inRow(row.number())
                    .inColumn(name);
            throw source.error(
                    periodPositions().length > 5
                            ? absent.remedy("If the periods run across the columns, give {wide}.")
                            : absent);
        }
        if (found.length > 1) {
            throw source.error(Notice.of(
                            "repeated_column",
                            "in row " + Notice.markRow(row.number()) + ", columns " + (found[0] + 1) + " and "
                                    + (found[1] + 1)
                                    + " are both named " + Names.quote(name)
                                    + ". Choose one of the repeated columns as " + Names.quote(names().get(found[0]))
                                    + " or " + Names.quote(names().get(found[1])) + ".")
                    .inRow(row.number())
                    .inColumn(name));
        }
        return found[0];
    }
}
