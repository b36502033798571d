package org.mzoib.io;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.ImmutableMap;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.time.YearMonth;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.mzoib.its.analysis.Missing;

/** A random series is read back, however it is written. */
class RoundTripTest {
    private static String pick(Random random, String... choices) {
        return choices[random.nextInt(choices.length)];
    }

    private static YearMonth firstMonth(Random random) {
        return YearMonth.of(1960, 1).plusMonths(random.nextInt(900));
    }

    @Property(seed = "1", tries = 150)
    void sharesSurviveAnySpelling(
            @ForAll long seed,
            @ForAll @IntRange(min = 14, max = 60) int length,
            @ForAll DecimalMark mark,
            @ForAll boolean percent) {
        Random random = new Random(seed);
        YearMonth first = firstMonth(random);
        DateTimeFormatter months = DateTimeFormatter.ofPattern(
                pick(random, "yyyy-MM", "MMM yyyy", "MMM-yy", "yyyy'm'M", "yyyyMM", "'01'/MM/yyyy", "MM/'01'/yyyy"),
                Locale.US);
        String separator = pick(random, ",", ";", "\t", "|");
        List<Period> periods = new ArrayList<>();
        List<Missing> missing = new ArrayList<>();
        List<String> lines = new ArrayList<>();
        for (int t = 0; t < length; t++) {
            YearMonth month = first.plusMonths(t);
            int digits = random.nextInt(10_001);
            String cell = BigDecimal.valueOf(digits, percent ? 2 : 4).toPlainString() + (percent ? "%" : "");
            cell = mark == DecimalMark.COMMA ? cell.replace('.', ',') : cell;
            if (random.nextInt(10) == 0) {
                cell = pick(random, "NA", "null", "..", "?", "[x]", ".b", "#N/A", "[c]");
                missing.add(new Missing(month.toString(), cell));
                periods.add(Period.missing(month));
            } else {
                periods.add(Period.ofShare(month, digits / 10_000.0));
            }
            lines.add(month.format(months) + separator + (cell.contains(separator) ? '"' + cell + '"' : cell));
        }
        Collections.shuffle(lines, random);
        lines.add(0, "month" + separator + "share");
        byte[] bytes = String.join(pick(random, "\n", "\r\n", "\r"), lines)
                .getBytes(Charset.forName(pick(random, "UTF-8", "UTF-16", "UTF-16LE")));
        Read read = Read.of(Sample.SHARES, Source.of("audit.csv", bytes));
        assertThat(read.periods()).isEqualTo(periods);
        assertThat(read.unit().missing()).isEqualTo(missing);
    }

    private record Count(YearMonth month, int events, int cases) {}

    @Property(seed = "1", tries = 30)
    void countsSurviveAnyLayout(@ForAll long seed, @ForAll @IntRange(min = 8, max = 40) int length) {
        Random random = new Random(seed);
        YearMonth first = firstMonth(random);
        List<Count> counts = new ArrayList<>();
        for (int t = 0; t < length; t++) {
            int cases = 1 + random.nextInt(5000);
            counts.add(new Count(first.plusMonths(t), random.nextInt(cases + 1), cases));
        }
        Map<Reading, String> layouts = ImmutableMap.of(
                Sample.COUNTS,
                "month,k,n" + each(counts, count -> "\n" + count.month + "," + count.events + "," + count.cases),
                Reading.eventsAndNonEvents("k", "rest").time("month"),
                "month,k,rest"
                        + each(
                                counts,
                                count -> "\n" + count.month + "," + count.events + "," + (count.cases - count.events)),
                Reading.shares("share", "n").time("month"),
                "month,share,n"
                        + each(
                                counts,
                                count -> String.format(
                                        Locale.ROOT,
                                        "\n%s,%.4f,%d",
                                        count.month,
                                        (double) count.events / count.cases,
                                        count.cases)),
                Sample.COUNTS.measure("kind").value("number"),
                "month,kind,number" + each(counts, count -> "\n" + count.month + ",n," + count.cases)
                        + each(counts, count -> "\n" + count.month + ",k," + count.events),
                Reading.counts("k", "n").measure("kind").wide(),
                "kind" + each(counts, count -> "," + count.month) + "\nk" + each(counts, count -> "," + count.events)
                        + "\nn" + each(counts, count -> "," + count.cases));
        List<Period> periods = counts.stream()
                .map(count -> Period.ofCounts(count.month, count.events, count.cases))
                .toList();
        assertThat(layouts)
                .allSatisfy((reading, file) ->
                        assertThat(Read.of(reading, file).periods()).isEqualTo(periods));
    }

    private static String each(List<Count> counts, Function<Count, String> text) {
        return counts.stream().map(text).collect(Collectors.joining());
    }
}
