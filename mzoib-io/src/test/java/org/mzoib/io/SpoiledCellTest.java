package org.mzoib.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mzoib.io.SpoiledCellTest.Content.ANSWER;
import static org.mzoib.io.SpoiledCellTest.Content.CASES;
import static org.mzoib.io.SpoiledCellTest.Content.DAY;
import static org.mzoib.io.SpoiledCellTest.Content.EVENTS;
import static org.mzoib.io.SpoiledCellTest.Content.MONTH;
import static org.mzoib.io.SpoiledCellTest.Content.PERCENT;
import static org.mzoib.io.SpoiledCellTest.Content.SHARE;
import static org.mzoib.io.SpoiledCellTest.Content.SIGNED;
import static org.mzoib.io.SpoiledCellTest.Content.UNIT;
import static org.mzoib.io.SpoiledCellTest.Content.UNUSED;

import com.google.common.base.Splitter;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.BinaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.mzoib.api.Notice;
import org.mzoib.its.analysis.Inspection;

/**
 * One cell of a well-read file is spoiled as people do it. The guess stays the same, and that cell is the one named.
 */
class SpoiledCellTest {
    /** What a column holds, and the ways to spoil it, given the cell and the one above. */
    enum Content {
        MONTH(List.of(
                (cell, above) -> above,
                (cell, above) -> cell.replace("20", "22"),
                (cell, above) -> YearMonth.parse(cell).plusYears(5).toString(),
                (cell, above) -> cell.substring(0, 5) + "13",
                (cell, above) -> cell.substring(0, 4),
                (cell, above) -> "same",
                (cell, above) -> "")),
        DAY(List.of((cell, above) -> "31/02/2020", (cell, above) -> cell.replace("/20", "/22"), (cell, above) -> "?")),
        EVENTS(List.of(
                (cell, above) -> cell + "0",
                (cell, above) -> cell + "o",
                (cell, above) -> "-" + cell,
                (cell, above) -> cell + "%",
                (cell, above) -> cell + "/" + above,
                (cell, above) -> "-999",
                (cell, above) -> "9999",
                (cell, above) -> "tbc",
                (cell, above) -> "no audit")),
        CASES(List.of(
                (cell, above) -> "l" + cell,
                (cell, above) -> "c. " + cell,
                (cell, above) -> "Unknown",
                (cell, above) -> "9999",
                (cell, above) -> "-" + cell)),
        SHARE(List.of(
                (cell, above) -> cell.substring(2),
                (cell, above) -> cell.replace(".", ".."),
                (cell, above) -> cell.substring(2) + "%",
                (cell, above) -> "-" + cell)),
        PERCENT(List.of(
                (cell, above) -> "1" + cell,
                (cell, above) -> "0." + cell,
                (cell, above) -> cell + "x",
                (cell, above) -> "999")),
        SIGNED(List.of(
                (cell, above) -> "1" + cell, (cell, above) -> cell.replace("%", ""), (cell, above) -> cell + "%")),
        ANSWER(List.of(
                (cell, above) -> "Unknown",
                (cell, above) -> "Yse",
                (cell, above) -> "2",
                (cell, above) -> "not recorded",
                (cell, above) -> "Y/N")),
        UNIT(List.of((cell, above) -> cell + "1", (cell, above) -> "")),
        UNUSED(List.of());

        @SuppressWarnings("ImmutableEnumChecker")
        final List<BinaryOperator<String>> slips;

        Content(List<BinaryOperator<String>> slips) {
            this.slips = slips;
        }
    }

    private record Layout(String header, int units, List<Content> columns) {}

    private static final List<Layout> LAYOUTS = List.of(
            new Layout("month,passed,audited", 1, List.of(MONTH, EVENTS, CASES)),
            new Layout("month,admissions,VTE assessed", 1, List.of(MONTH, CASES, EVENTS)),
            new Layout("month,a,b", 1, List.of(MONTH, EVENTS, CASES)),
            new Layout("month,passed,failed,audited", 1, List.of(MONTH, EVENTS, UNUSED, CASES)),
            new Layout("month,share", 1, List.of(MONTH, SHARE)),
            new Layout("month,% compliance", 1, List.of(MONTH, PERCENT)),
            new Layout("month,uptake", 1, List.of(MONTH, SIGNED)),
            new Layout("ward,month,screened,patients", 3, List.of(UNIT, MONTH, EVENTS, CASES)),
            new Layout("date,screened", 1, List.of(DAY, ANSWER)));

    private static List<List<String>> rows(Layout layout, Random random) {
        int periods = layout.columns.contains(DAY) ? 400 : 12 + random.nextInt(30);
        return IntStream.range(0, layout.units * periods)
                .mapToObj(row -> {
                    int cases = 40 + random.nextInt(20);
                    int events = 15 + random.nextInt(20);
                    return layout.columns.stream()
                            .map(content -> switch (content) {
                                case MONTH ->
                                    YearMonth.of(2015, 1)
                                            .plusMonths(row % periods)
                                            .toString();
                                case DAY ->
                                    LocalDate.of(2019, 1, 1)
                                            .plusDays(row * 3L / 4)
                                            .format(DateTimeFormatter.ofPattern("dd/MM/yyyy"));
                                case EVENTS -> Integer.toString(events);
                                case CASES -> Integer.toString(cases);
                                case UNUSED -> Integer.toString(cases - events);
                                case SHARE -> "0." + 100 * events / cases;
                                case PERCENT -> Integer.toString(100 * events / cases);
                                case SIGNED -> 100 * events / cases + "%";
                                case ANSWER -> List.of("Yes", "Y", "No").get(events % 3);
                                case UNIT -> Integer.toString(1 + row / periods);
                            })
                            .collect(Collectors.<String, List<String>>toCollection(ArrayList::new));
                })
                .toList();
    }

    private static Inspection inspect(Layout layout, List<List<String>> rows) {
        return Read.text(rows.stream()
                        .map(row -> String.join(",", row))
                        .collect(Collectors.joining("\n", layout.header + "\n", "\n")))
                .inspect();
    }

    @Property(tries = 600, seed = "1", shrinking = ShrinkingMode.OFF)
    void theGuessStaysAndTheCellIsNamed(@ForAll long seed) {
        Random random = new Random(seed);
        Layout layout = LAYOUTS.get(random.nextInt(LAYOUTS.size()));
        List<List<String>> rows = rows(layout, random);
        Inspection clean = inspect(layout, rows);
        int[] used = IntStream.range(0, layout.columns.size())
                .filter(i -> layout.columns.get(i) != UNUSED)
                .toArray();
        int column = used[random.nextInt(used.length)];
        int row = random.nextInt(rows.size());
        List<BinaryOperator<String>> slips = layout.columns.get(column).slips;
        rows.get(row)
                .set(
                        column,
                        slips.get(random.nextInt(slips.size()))
                                .apply(
                                        rows.get(row).get(column),
                                        rows.get(row > 0 ? row - 1 : 1).get(column)));

        Inspection spoiled = inspect(layout, rows);
        List<Notice> said = Stream.concat(
                        spoiled.refused().map(Inspection.Refused::reason).stream(),
                        spoiled.readings().stream().flatMap(read -> read.notices().stream()))
                .toList();
        String what =
                layout.header + ", row " + (row + 2) + " of " + (rows.size() + 1) + ": " + rows.get(row) + " " + said;
        assertThat(clean.readings()).as(what).hasSize(1);
        assertThat(spoiled.suggestion()).as(what).isEqualTo(clean.suggestion());
        String heading = Splitter.on(',').splitToList(layout.header).get(column);
        assertThat(said)
                .as(what)
                .anyMatch(notice -> notice.column().equals(Optional.of(heading))
                        && notice.message().matches(".*row " + (row + 2) + "\\b.*"));
    }
}
