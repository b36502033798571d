package org.mzoib.its.backtest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.mzoib.its.reference.Calculus.vector;

import com.google.common.collect.ImmutableMap;
import com.google.common.math.Stats;
import java.util.Arrays;
import java.util.Collections;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mzoib.api.Estimate;
import org.mzoib.its.BacktestScore;
import org.mzoib.its.SearchPoint;
import org.mzoib.its.Series;
import org.mzoib.its.Site;
import org.mzoib.its.reference.Draws;

/** How windows are drawn, planted and counted. Expected values are worked by hand from the manual's rules. */
class WindowsTest {
    private static Series noise(int length) {
        return Draws.shares(length, length, 0.1, t -> 0);
    }

    private static Untouched alone(Series series) {
        return new Untouched("a", Map.of("", series), Map.of(), Untouched.Kind.SERIES);
    }

    private static Untouched staggered(Series one, Series other) {
        return new Untouched("a", ImmutableMap.of("x", one, "y", other), Map.of(), Untouched.Kind.STAGGERED);
    }

    private static List<Window> drawn(List<Untouched> sources, int before, int after) {
        return new Windows(sources, before, after).draw(2000, new SplittableRandom(1));
    }

    private static Window whole(Series series, int date, Map<String, Series> controls) {
        return new Window(alone(series), 1, series.length(), date, List.of(Site.of("", series, date)), controls);
    }

    @ParameterizedTest
    @CsvSource({"200, 1, 24, 60", "60, 1, 20, 30", "36, 1, 12, 18", "15, 3, 12, 15"})
    void windowsAreAsLongAsTheDataAllow(int length, int units, int shortest, int longest) {
        List<Window> windows = drawn(Collections.nCopies(units, alone(noise(length))), 0, 0);
        IntSummaryStatistics lengths = windows.stream().mapToInt(Window::length).summaryStatistics();
        assertThat(List.of(lengths.getMin(), lengths.getMax())).containsExactly(shortest, longest);
        assertThat(windows)
                .allMatch(window ->
                        window.date() > (int) (0.4 * window.length()) && window.date() <= 1 + 0.75 * window.length())
                .anyMatch(window -> window.date() == 1 + (int) (0.75 * window.length()));
    }

    @Test
    void theDataMustHoldTwoStatedWindowsOrElseEightPeriods() {
        assertThat(drawn(List.of(alone(noise(48))), 14, 10)).hasSize(25).allMatch(window -> window.date() == 15);
        assertThatThrownBy(() -> drawn(List.of(alone(noise(47))), 14, 10))
                .hasMessageContaining(
                        "48 periods from before any intervention, in stretches of at least 24, and there are 47. Shorten");
        assertThatThrownBy(() -> drawn(List.of(alone(noise(23)), alone(noise(20)), alone(noise(23))), 14, 10))
                .hasMessageContaining("the longest stretch has 23.");
        assertThat(drawn(List.of(alone(noise(8))), 0, 0)).map(Window::date).containsExactlyInAnyOrder(4, 5, 6);
        assertThatThrownBy(() -> drawn(List.of(alone(noise(7))), 0, 0))
                .hasMessageContaining(
                        "8 periods from before any intervention in a row, and there are 7. Add earlier periods");
    }

    @Test
    void aStaggeredPoolCountsEveryUnitAndGivesEachItsDate() {
        List<Window> windows = drawn(List.of(staggered(noise(20), noise(20))), 0, 0);
        IntSummaryStatistics dates = windows.stream()
                .filter(window -> window.length() == 20)
                .flatMap(window -> window.treated().stream())
                .mapToInt(site -> site.intervention().orElseThrow())
                .summaryStatistics();
        assertThat(List.of(dates.getMin(), dates.getMax())).containsExactly(7, 17);
    }

    /**
     * Period 40 is the only one that is missing, and 9 values of 10 are just enough. Without 41 too, a window has 8.
     */
    @Test
    void aWindowNeedsValuesOnEachSideThatVary() {
        assertThat(drawn(List.of(alone(Draws.without(noise(80), 40))), 3, 7))
                .extracting(Window::from)
                .contains(37, 31, 41)
                .doesNotContain(38, 39, 40);
        assertThat(drawn(List.of(alone(Draws.without(noise(80), 40))), 7, 3))
                .extracting(Window::from)
                .contains(30, 34)
                .doesNotContain(31, 32, 33);
        assertThat(drawn(List.of(alone(Draws.without(noise(80), 40, 41))), 5, 5))
                .extracting(Window::from)
                .contains(31, 41)
                .doesNotContain(32, 36, 40);
        assertThatThrownBy(() -> drawn(List.of(alone(Draws.shares(1, 80, 0, t -> 0))), 5, 5))
                .hasMessageStartingWith("No stretch of 10 untouched periods has values that vary");
    }

    @Test
    void controlsAreCutToTheWindow() {
        Untouched source = new Untouched("a", Map.of("", noise(48)), Map.of("c", noise(50)), Untouched.Kind.SERIES);
        assertThat(drawn(List.of(source), 12, 12))
                .allMatch(window ->
                        window.controls().get("c").value(1) == noise(50).value(window.from()));
    }

    /** The treated series rises by 0.2 from the last twelve earlier values, and its control by 0.05. */
    @Test
    void theRuleOfThumbIsADifferenceOfDifferences() {
        Series treated = Series.of(vector(20, i -> i < 3 ? 0.9 : i < 15 ? 0.3 : 0.5));
        Series control = Series.of(vector(20, i -> i < 15 ? 0.1 : 0.15));
        assertThat(whole(treated, 16, Map.of("c", control)).ruleOfThumb()).isCloseTo(0.15, within(1e-12));
    }

    @ParameterizedTest
    @CsvSource({"5, 13, 17", "4, 14, 17"})
    void aSearchSurroundsThePretendedDate(int searched, int first, int last) {
        assertThat(whole(noise(30), 15, Map.of()).its(searched).run().search())
                .extracting(SearchPoint::changePoint)
                .containsExactlyElementsOf(
                        IntStream.rangeClosed(first, last).boxed().toList());
    }

    /** Shares alternate between 0.2 and 0.4. A rise of 0.35 is half their room, and a fall of 0.15 half theirs. */
    @ParameterizedTest
    @CsvSource({"1, 0.7, 0.35, 0.6, 0.7", "-1, 0.3, 0.15, 0.1, 0.2"})
    void bareSharesMoveInProportionToTheirRoom(int direction, double room, double size, double first, double second) {
        Planting planting = new Planting(
                whole(Series.of(vector(12, i -> i % 2 == 0 ? 0.2 : 0.4)), 7, Map.of()),
                direction,
                new SplittableRandom(1));
        assertThat(planting.largest()).isCloseTo(room, within(1e-12));
        assertThat(planting.noise()).isCloseTo(0.2 / Math.sqrt(2), within(1e-12));
        assertThat(Arrays.copyOfRange(
                        planting.planted(size, false).treated().get(0).series().values(), 5, 8))
                .containsExactly(new double[] {0.4, first, second}, within(1e-12));
    }

    /** Turning each of m cases with a chance of one half has a variance of m/4. */
    @ParameterizedTest
    @ValueSource(ints = {40, 4000})
    void turnedCasesAreBinomial(int cases) {
        Series none = Series.ofCounts(new double[2001], vector(2001, i -> cases));
        Series planted = new Planting(whole(none, 2, Map.of()), 1, new SplittableRandom(1))
                .planted(0.5, false)
                .treated()
                .get(0)
                .series();
        Stats turned = Stats.of(vector(2000, i -> cases * planted.value(i + 2)));
        assertThat(turned.mean()).isCloseTo(cases / 2.0, withinPercentage(1.5));
        assertThat(turned.sampleVariance()).isCloseTo(cases / 4.0, withinPercentage(12));
    }

    /** Two series of 30 periods hold six halves of a window of 20. */
    @Test
    void staggeredWindowsCountForNoMoreThanTheirUnitsHold() {
        Untouched source = staggered(noise(30), noise(30));
        Series rising = Series.of(vector(20, i -> 0.01 * i));
        List<Window> windows = IntStream.rangeClosed(1, 10)
                .mapToObj(from -> new Window(source, from, 20, 10, List.of(Site.of("x", rising, 10)), Map.of()))
                .toList();
        assertThat(Overlap.independent(windows)).isCloseTo(6, within(1e-12));
    }

    /** Two pairs share a date each, one rising and one falling, so each pair counts as one: 4²/(4 + 2 + 2). */
    @Test
    void unitsThatMoveTogetherAtOneDateCountOnce() {
        List<Window> windows = IntStream.range(0, 4)
                .mapToObj(i -> {
                    Series series = Series.of(vector(20, t -> 0.5 + (i < 2 ? 0.01 : -0.01) * t));
                    return new Window(
                            new Untouched("u" + i, Map.of("", series), Map.of(), Untouched.Kind.SERIES),
                            i < 2 ? 1 : 101,
                            20,
                            10,
                            List.of(Site.of("", series, 10)),
                            Map.of());
                })
                .toList();
        assertThat(Overlap.independent(windows)).isCloseTo(2, within(1e-12));
    }

    /** Thresholds that are uniform on 0 to 0.1 give 80% power at 0.08, and the curve goes twice as far. */
    @Test
    void thePowerCurveFollowsTheThresholds() {
        WindowResult answered = new WindowResult(
                false,
                new Estimate(0.01, -1, 1),
                0.02,
                new DetectionThreshold(0, 0.1),
                DetectionThreshold.NEVER,
                Optional.empty());
        BacktestScore score = new OperatingCharacteristics(List.of(answered, answered), 2, 0.05, 1).of("any");
        assertThat(score.step().curve())
                .hasSize(40)
                .allSatisfy((size, power) -> assertThat(power).isCloseTo(Math.min(1, size / 0.1), within(1e-9)));
        assertThat(score.step().curve().firstKey()).isCloseTo(0.004, within(1e-9));
        assertThat(score.step().curve().lastKey()).isCloseTo(0.16, within(1e-9));
        assertThat(score.build().curve()).isEmpty();
    }
}
