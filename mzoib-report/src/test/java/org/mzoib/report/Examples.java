package org.mzoib.report;

import com.google.common.base.Splitter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.YearMonth;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mzoib.api.InferenceOptions;
import org.mzoib.api.OutcomeScale;
import org.mzoib.its.Series;
import org.mzoib.its.Site;
import org.mzoib.its.Timeline;
import org.mzoib.its.analysis.Analysis;
import org.mzoib.its.analysis.Backtest;
import org.mzoib.its.analysis.BacktestResult;
import org.mzoib.its.analysis.Data;
import org.mzoib.its.analysis.Request;

/**
 * Binomial series from January 2020, which change in January 2021 unless noted. Their true means:
 *
 * <ul>
 *   <li>rise, fall, flat: 30% to 45%, 70% to 55%, and 50%
 *   <li>withdrawn: 30%, but 50% from 2020-09 to 2021-04
 *   <li>bend-up, bend-down: from 30% and 70%, by 3 points a month
 *   <li>rise-and-bend: 20% to 40%, and then up by 3 points a month
 *   <li>levelling: from 30%, by 6 points a month for five months
 *   <li>small: 30% to 70% of four cases
 *   <li>north, south, west: shared shocks, and rises of 20, 5 and 5 points
 *   <li>common-a to d: rises of 5, 10, 15 and 20 points
 *   <li>staggered-a to d: falls of 12 points in 2020-10, 2021-01 and 2021-04, and none
 * </ul>
 */
final class Examples {
    static final Timeline MONTHS = Timeline.monthly(YearMonth.of(2020, 1));
    static final Request UNDATED =
            Request.defaults().options(InferenceOptions.defaults().withReplicates(39));
    static final Request JANUARY = UNDATED.intervention("2021-01");

    private Examples() {}

    static Series series(String name) {
        try (Stream<String> lines = Files.lines(Path.of("src/test/resources/series.txt"))) {
            double[] numbers = lines.filter(line -> line.startsWith(name + " "))
                    .flatMap(line -> Splitter.on(' ').splitToStream(line).skip(1))
                    .mapToDouble(Double::parseDouble)
                    .toArray();
            double[] cases = new double[numbers.length - 1];
            Arrays.fill(cases, numbers[0]);
            return Series.ofCounts(Arrays.copyOfRange(numbers, 1, numbers.length), cases)
                    .on(MONTHS);
        } catch (IOException absent) {
            throw new UncheckedIOException(absent);
        }
    }

    /** The numerators of a series, as plain counts. */
    static Series events(String name) {
        return Series.ofEvents(numerators(series(name))).on(MONTHS);
    }

    /** The same in an exposure that grows from 30,000.5 by 100 a month. */
    static Series rates(String name) {
        return Series.ofRates(
                        numerators(series(name)),
                        IntStream.range(0, 24)
                                .mapToDouble(t -> 30_000.5 + 100 * t)
                                .toArray())
                .on(MONTHS);
    }

    private static double[] numerators(Series series) {
        return IntStream.rangeClosed(1, series.length())
                .mapToDouble(t -> Math.rint(series.value(t) * series.denominator(t)))
                .toArray();
    }

    static Series measurements(String name, DoubleUnaryOperator ofShare) {
        return Series.ofMeasurements(
                        Arrays.stream(series(name).values()).map(ofShare).toArray())
                .on(MONTHS);
    }

    /** The shares of a series, stretched to run from 1 to 5. */
    static Series scores(String name) {
        return Series.of(
                        OutcomeScale.score(1, 5),
                        Arrays.stream(series(name).values())
                                .map(share -> 1 + 4 * share)
                                .toArray())
                .on(MONTHS);
    }

    static Data one(String name) {
        return Data.of("uptake", series(name));
    }

    static Analysis inJanuary(String name) {
        return JANUARY.analyse(one(name));
    }

    static Data units(String... names) {
        return Data.of("uptake", Stream.of(names).collect(Collectors.toMap(name -> name, Examples::series)));
    }

    static Data controlled() {
        Map<String, Series> controls = new LinkedHashMap<>();
        Stream.of("south", "west").forEach(name -> controls.put(name, series(name)));
        return controlled(series("north"), controls);
    }

    static Data controlled(Series north, Map<String, Series> controls) {
        Map<String, Series> all = new LinkedHashMap<>(controls);
        all.put("north", north);
        return Data.controlled("uptake", all, "north");
    }

    static Data common() {
        return pooled(Stream.of("a", "b", "c", "d")
                .map(name -> Site.of(name, series("common-" + name)))
                .toList());
    }

    static Data staggered() {
        return pooled(List.of(
                Site.of("a", series("staggered-a"), 10),
                Site.of("b", series("staggered-b"), 13),
                Site.of("c", series("staggered-c"), 16),
                Site.of("d", series("staggered-d"))));
    }

    /** The real changes in these series pass for false alarms. */
    static BacktestResult backtest() {
        return Backtest.of(UNDATED)
                .method("background")
                .method("least-squares")
                .windows(20)
                .run(units("flat", "south", "west", "common-a", "staggered-d"));
    }

    static Data pooled(List<Site> sites) {
        return Data.pooled("uptake", sites);
    }
}
