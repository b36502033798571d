package org.mzoib.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.offset;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Iterables;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.mzoib.api.Link;
import org.mzoib.api.NotEstimableException;
import org.mzoib.api.OutcomeScale;
import org.mzoib.its.Impact;
import org.mzoib.its.Series;
import org.mzoib.its.Site;
import org.mzoib.its.analysis.Analysis;
import org.mzoib.its.analysis.Data;
import org.mzoib.its.analysis.Request;
import org.opentest4j.TestAbortedException;

/** Sets an opening's sentences, its figures and its data against one another, as they stand in the JSON. */
class ConsistencyTest {
    private static final double ROUNDING = 1e-9;
    private static final int DATE = 25;

    @Property(seed = "1", tries = 250, shrinking = ShrinkingMode.OFF)
    void noCourseCountsOrDesignGivesAContradiction(@ForAll long seed) throws IOException {
        SplittableRandom random = new SplittableRandom(seed);
        int length = DATE + random.nextInt(4, 30);
        int cases = List.of(4, 30, 300, 10_000).get(random.nextInt(4));
        double level = random.nextDouble(-5, 5);
        check(new ObjectMapper()
                .readTree(report(
                                random,
                                length,
                                logOdds -> counts(random, length, cases, t -> level + logOdds.applyAsDouble(t)))
                        .json()));
    }

    @Property(seed = "1", tries = 100, shrinking = ShrinkingMode.OFF)
    void norDoesAnyOtherKindOfOutcomeWhichNeverGetsTheWordsOfProportions(@ForAll long seed) throws IOException {
        SplittableRandom random = new SplittableRandom(seed);
        int length = DATE + random.nextInt(4, 30);
        int kind = random.nextInt(5);
        double size = Math.pow(10, random.nextInt(-6, 13));
        double events = Math.exp(random.nextDouble(-1, 6));
        Report report = report(random, length, course -> {
            double[] links = IntStream.rangeClosed(1, length)
                    .mapToDouble(t -> course.applyAsDouble(t) / 2 + 0.1 * random.nextGaussian())
                    .toArray();
            return ofKind(kind, links, size, link -> poisson(random, events * Math.exp(link)))
                    .on(Examples.MONTHS);
        });
        check(new ObjectMapper().readTree(report.json()));
        OutcomeKindsTest.assertSpeaksOfNoProportion(report.text() + report.svg());
    }

    private static Series ofKind(int kind, double[] links, double size, DoubleUnaryOperator count) {
        Function<DoubleUnaryOperator, double[]> values =
                ofLink -> Arrays.stream(links).map(ofLink).toArray();
        return switch (kind) {
            case 0 -> Series.ofEvents(values.apply(count));
            case 1 -> Series.ofRates(values.apply(count), values.apply(link -> size));
            case 2 -> Series.ofMeasurements(values.apply(link -> size * Math.exp(link)));
            case 3 -> Series.of(OutcomeScale.measurement(Link.IDENTITY), values.apply(link -> size * link));
            default -> Series.of(OutcomeScale.score(-3, 7), values.apply(link -> -3 + 10 / (1 + Math.exp(-link))));
        };
    }

    /** The arrivals of a process of rate 1 within a time. */
    private static double poisson(SplittableRandom random, double mean) {
        return (double) DoubleStream.iterate(
                        random.nextExponential(), time -> time < mean, time -> time + random.nextExponential())
                .count();
    }

    /** Under a random design. Takes what makes a series of a course on the scale of the link. */
    private static Report report(SplittableRandom random, int length, Function<IntToDoubleFunction, Series> series) {
        double[] shared = course(random, length, 1, 0.5);
        double[] effect = course(random, length, DATE, 2);
        Supplier<Series> untreated = () -> series.apply(t -> shared[t]);
        Supplier<Series> treated = () -> series.apply(t -> shared[t] + effect[t]);
        Data one = Data.of("uptake", treated.get());
        Request dated = Examples.UNDATED.intervention("2022-01");
        Analysis analysis;
        try {
            analysis = switch (random.nextInt(10)) {
                case 0 ->
                    dated.analyse(Examples.controlled(
                            treated.get(), ImmutableMap.of("a", untreated.get(), "b", untreated.get())));
                case 1 ->
                    dated.analyse(Examples.pooled(List.of(
                            Site.of("a", treated.get()),
                            Site.of("b", treated.get().head(length - 1)),
                            Site.of("c", treated.get()))));
                case 2 ->
                    Examples.UNDATED.analyse(Examples.pooled(List.of(
                            Site.of("a", treated.get(), DATE),
                            Site.of("b", treated.get(), DATE - 2),
                            Site.of("c", untreated.get()))));
                case 3 -> Examples.UNDATED.changeWindow("2021-11", "2022-02").analyse(one);
                case 4 -> dated.intervention("2021-03").analyse(one);
                case 5 ->
                    dated.impact(List.of(Impact.values()).get(random.nextInt(3)))
                            .phaseIn(random.nextInt(2))
                            .analyse(one);
                case 6 -> dated.finalPeriod("2025-12").analyse(one);
                default -> dated.analyse(one);
            };
        } catch (NotEstimableException refused) {
            throw new TestAbortedException(refused.getMessage(), refused);
        }
        return Report.of(analysis);
    }

    /** Checks the lines that {@code mzoib its --by … --format json} wrote to the file that {@code -Dopenings} names. */
    @Test
    @EnabledIfSystemProperty(named = "openings", matches = ".+")
    void norDoesAnyUnitOfAFile() throws IOException {
        for (String line : Files.readAllLines(Path.of(System.getProperty("openings")))) {
            JsonNode result = new ObjectMapper().readTree(line);
            if (result.get("status").asText().equals("ok")) {
                check(result);
            }
        }
    }

    /** Log odds by period: up to three jumps or bends from a first period on, of about some size. */
    private static double[] course(SplittableRandom random, int length, int first, double size) {
        double[] course = new double[length + 1];
        for (int change = random.nextInt(4); change > 0; change--) {
            int from = random.nextBoolean() ? first : random.nextInt(first, length + 1);
            double jump = size * random.nextGaussian();
            int builds = random.nextBoolean() ? 1 : random.nextInt(1, 20);
            IntStream.rangeClosed(from, length)
                    .forEach(t -> course[t] += jump * Math.min(1, (t - from + 1.0) / builds));
        }
        return course;
    }

    /** With a gap or a slip now and then. */
    private static Series counts(SplittableRandom random, int length, int cases, IntToDoubleFunction logOdds) {
        double[] events = IntStream.rangeClosed(1, length)
                .mapToDouble(t -> {
                    double share = 1
                            / (1
                                    + Math.exp(-logOdds.applyAsDouble(t)
                                            - (random.nextInt(60) == 0 ? 3 : 0.1) * random.nextGaussian()));
                    return random.nextInt(40) == 0
                            ? Double.NaN
                            : (double) random.doubles(cases)
                                    .filter(draw -> draw < share)
                                    .count();
                })
                .toArray();
        return Series.ofCounts(events, Arrays.stream(events).map(each -> cases).toArray())
                .on(Examples.MONTHS);
    }

    private static void check(JsonNode result) {
        String finding = result.get("finding").asText();
        String title = result.get("headline").asText();
        JsonNode headline = result.get("headlineEffect");
        double size = headline.at("/difference/estimate").asDouble();
        boolean established = result.at("/verdict/established").asBoolean();
        assertThat(finding).doesNotContain("NaN", "n/a", "Infinity", "null");
        assertThat(title.matches("(Interim result: t|T)he data cannot .*"))
                .as(finding)
                .isNotEqualTo(established);
        assertThat(isClear(headline)).as(finding).isEqualTo(established);
        assertThat(result.at("/verdict/size").asDouble()).isEqualTo(size);
        double observed = headline.get("observed").asDouble();
        double lowest = result.at("/outcomeScale/lower").asDouble(Double.NEGATIVE_INFINITY);
        double highest = result.at("/outcomeScale/upper").asDouble(Double.POSITIVE_INFINITY);
        assertThat(headline.at("/difference/lower").asDouble())
                .as(finding)
                .isBetween(observed - highest - rounding(result), size);
        assertThat(headline.at("/difference/upper").asDouble())
                .as(finding)
                .isBetween(size, observed - lowest + rounding(result));
        JsonNode average = result.get("averageEffect");
        if (!established || (result.get("course").size() == 1 && !finding.contains("for these very units"))) {
            assertThat(average.get("difference")).as(finding).isEqualTo(headline.get("difference"));
        }
        checkCourse(result, finding, highest - lowest);
        if (established) {
            assertThat(result.at("/verdict/direction").asText()).isEqualTo(size > 0 ? "rise" : "fall");
            assertThat(title)
                    .containsPattern(
                            size > 0
                                    ? "higher than expected|about the same as"
                                    : "lower than expected|about the same as");
            checkStory(result, title, size);
            checkQuoted(title, result.at("/outcomeScale/per").asDouble() * size);
        } else {
            assertThat(title).doesNotContain("points", " per 1");
            assertThat(result.get("detectableChange").asDouble())
                    .as(finding)
                    .isBetween(Math.abs(size), highest - lowest);
            assertThat(finding).containsPattern("rule out any large change|It is early|would help");
        }
    }

    /**
     * The stretches cover the later periods, and the headline's size is the mean of the differences in the periods that
     * it names.
     */
    private static void checkCourse(JsonNode result, String finding, double span) {
        List<JsonNode> later = result.get("effects").valueStream().toList();
        assertThat(result.get("course").valueStream().flatMap(each -> during(later, each).stream()))
                .containsExactlyElementsOf(later);
        result.get("course")
                .forEach(each -> assertThat(List.of(
                                each.get("first").asDouble(), each.get("last").asDouble()))
                        .as(finding)
                        .allMatch(effect -> Math.abs(effect) <= span));
        if (result.get("pooled").isNull()) {
            assertThat(during(later, result.get("headlineEffect")).stream()
                            .filter(each -> !each.get("cumulative").isNull())
                            .mapToDouble(each -> each.get("observed").asDouble()
                                    - each.get("counterfactual").asDouble())
                            .average()
                            .orElseThrow())
                    .as(finding)
                    .isCloseTo(result.at("/headlineEffect/difference/estimate").asDouble(), offset(rounding(result)));
        }
    }

    private static void checkStory(JsonNode result, String title, double size) {
        if (result.get("changePoints").size() > 1) {
            return;
        }
        JsonNode last = Iterables.getLast(result.get("course"));
        double left = last.get("last").asDouble() / size;
        boolean reverses = title.matches(".*(fell below|rose above|back for a time).*");
        assertThat(reverses)
                .as(title)
                .isEqualTo(title.contains("back for a time")
                        || (reverses
                                && result.get("course")
                                        .valueStream()
                                        .anyMatch(each -> isClear(each)
                                                && each.at("/difference/estimate")
                                                                        .asDouble()
                                                                * size
                                                        < 0)));
        if (!reverses) {
            assertThat(title).doesNotContainPattern(size > 0 ? " fell| ran below" : " rose| ran above");
        }
        assertThat(!title.matches(".*(and stayed|still growing).*") || (isClear(last) && left >= 0.75))
                .as(title)
                .isTrue();
        assertThat(!title.matches(".*(did not last|that faded).*") || left < 0.6)
                .as(title)
                .isTrue();
        if (title.matches(".* (rose|fell)\\b.*")
                && !reverses
                && result.get("controls").isEmpty()
                && result.get("shifts").isEmpty()) {
            List<JsonNode> periods = result.get("periods").valueStream().toList();
            int change = periods.size() - result.get("effects").size();
            DoubleSummaryStatistics before = periods.subList(0, change).stream()
                    .filter(each -> each.get("observed").isNumber())
                    .mapToDouble(
                            each -> Math.signum(size) * each.get("observed").asDouble())
                    .summaryStatistics();
            assertThat(Math.signum(size) * result.at("/headlineEffect/observed").asDouble())
                    .as(title)
                    .isGreaterThan(before.getMin());
        }
    }

    /** The figure in the first sentence is the headline's, to within a quarter of it. */
    private static void checkQuoted(String title, double shown) {
        Matcher figure = Pattern.compile("it was (?:on average )?([\\d,.]+)[^(;:]* (higher|lower) than expected")
                .matcher(title);
        assertThat(figure.find() || title.contains("about the same as"))
                .as(title)
                .isTrue();
        if (!title.contains("about the same as")) {
            double quoted = Double.parseDouble(figure.group(1).replace(",", ""));
            assertThat(figure.group(2).equals("lower") ? -quoted : quoted)
                    .as(title)
                    .isCloseTo(shown, withinPercentage(25));
        }
    }

    /** It is in proportion to the levels that were subtracted, except that a proportion's are at most 1. */
    private static double rounding(JsonNode result) {
        return ROUNDING
                * (result.get("outcomeKind").asText().equals("proportion")
                        ? 1
                        : Math.abs(result.at("/headlineEffect/observed").asDouble())
                                + Math.abs(result.at("/headlineEffect/counterfactual")
                                        .asDouble()));
    }

    private static boolean isClear(JsonNode stretch) {
        return stretch.at("/difference/lower").asDouble() > 0
                || stretch.at("/difference/upper").asDouble() < 0;
    }

    private static List<JsonNode> during(List<JsonNode> periods, JsonNode stretch) {
        List<String> labels =
                periods.stream().map(each -> each.get("at").asText()).toList();
        return periods.subList(
                labels.indexOf(stretch.get("from").asText()),
                labels.indexOf(stretch.get("to").asText()) + 1);
    }
}
