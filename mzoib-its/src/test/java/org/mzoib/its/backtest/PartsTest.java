package org.mzoib.its.backtest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.mzoib.its.reference.Calculus.assertClose;
import static org.mzoib.its.reference.Calculus.sum;
import static org.mzoib.its.reference.Calculus.vector;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mzoib.api.Estimate;
import org.mzoib.its.BacktestScore;
import org.mzoib.its.Series;
import org.mzoib.its.Site;
import org.mzoib.its.reference.Panels;

/** A backtest's arithmetic. */
class PartsTest {
    private static final Series SERIES = Panels.binomial(new SplittableRandom(1), 400, 1000, t -> 0.3);

    private static Window window(String unit, int from) {
        return new Window(
                new Untouched(unit, Map.of("", SERIES), Map.of(), Untouched.Kind.SERIES),
                from,
                40,
                21,
                List.of(Site.of("", SERIES.between(from, from + 39), 21)),
                Map.of());
    }

    @ParameterizedTest
    @CsvSource({"1, false", "-1, false", "1, true"})
    void aPlantedChangeHasItsSizeAndLeavesTheEarlierPeriods(int direction, boolean builds) {
        Window window = window("", 1);
        Series planted = new Planting(window, direction, new SplittableRandom(1))
                .planted(0.12, builds)
                .treated()
                .get(0)
                .series();
        double[] changes = vector(40, i -> direction * (planted.value(i + 1) - SERIES.value(i + 1)));
        assertThat(Arrays.copyOf(changes, 20)).containsExactly(new double[20], within(0.0));
        assertThat(sum(15, i -> changes[25 + i] / 15)).isCloseTo(0.12, within(0.01));
        assertThat(changes[20] + changes[21]).isCloseTo(builds ? 0.02 + 0.04 : 0.24, within(0.04));
        assertThat(planted.denominator(30)).isEqualTo(1000);
    }

    @Test
    void windowsAreWorthLessTheMoreTheyOverlap() {
        assertThat(Overlap.independent(List.of(window("a", 1), window("a", 41), window("a", 81))))
                .isEqualTo(3);
        assertThat(Overlap.independent(List.of(window("a", 1), window("a", 1), window("a", 1))))
                .isEqualTo(1);
        // Dates a tenth of a window apart are correlated by a half.
        assertThat(Overlap.independent(List.of(window("a", 1), window("a", 5)))).isCloseTo(4 / 3.0, within(1e-12));
        // Two units that move as one are worth no more than one.
        List<Window> twins = IntStream.range(0, 18)
                .mapToObj(i -> window(i % 2 == 0 ? "a" : "b", 1 + 40 * (i / 2)))
                .toList();
        assertThat(Overlap.independent(twins)).isCloseTo(9, within(1.0));
    }

    @Property(seed = "1", tries = 50)
    void theSearchBracketsTheLeastSizeThatIsFound(@ForAll @DoubleRange(min = 0.01, max = 0.9) double least) {
        DetectionThreshold found = DetectionThreshold.of(size -> size >= least, 0.1, 0.6);
        if (least > 0.6) {
            assertThat(found.chance(1)).isZero();
        } else {
            assertThat(least).isBetween(found.missed(), found.found());
            assertThat(found.found()).isLessThan(Math.max(0.016, 1.61 * least));
        }
    }

    @Test
    void scoresAreRatesWithWilsonsInterval() {
        List<WindowResult> attempts = IntStream.range(0, 20)
                .mapToObj(i -> new WindowResult(
                        i < 4,
                        i < 5 ? new Estimate(-0.03, -0.05, -0.01) : new Estimate(0.01, -0.01, 0.03),
                        -0.02,
                        new DetectionThreshold(0.01 * i, 0.01 * (i + 1)),
                        i < 15 ? new DetectionThreshold(0, 0.1) : DetectionThreshold.NEVER,
                        Optional.empty()))
                .toList();
        BacktestScore score = new OperatingCharacteristics(attempts, 10, 0.05, 1).of("any");
        // Wilson's interval for 2 of 10.
        assertClose(score.falseAlarms(), new Estimate(0.2, 0.0567, 0.5098), 1e-4);
        assertThat(score.coverage().value()).isEqualTo(0.75);
        assertThat(score.error().value()).isCloseTo(0.015, within(1e-12));
        assertThat(score.errorRatio()).isCloseTo(0.75, within(1e-12));
        assertThat(score.step().size().value()).isCloseTo(0.16, within(1e-9));
        assertThat(score.build().size().value()).isInfinite();
    }

    /**
     * Of 20 windows, 5 miss by 0.03 and 15 by 0.01: a mean of 0.015 and a standard deviation of 0.00866. Their
     * thresholds are uniform on 0 to 0.2. The ends are worked by hand, from tables of t with one degree of freedom
     * fewer than the effective number of windows.
     */
    @ParameterizedTest
    @CsvSource({"5, 2.04803, 0.089878, Infinity", "16, 1.36022, 0.120801, 0.199199", "100, 1.31024, 0.144320, 0.175680"
    })
    void intervalsWidenAsTheWindowsOverlap(double independent, double factor, double least, double most) {
        List<WindowResult> attempts = IntStream.range(0, 20)
                .mapToObj(i -> new WindowResult(
                        false,
                        new Estimate(i < 5 ? -0.03 : 0.01, -1, 1),
                        -0.02,
                        new DetectionThreshold(0.01 * i, 0.01 * (i + 1)),
                        DetectionThreshold.NEVER,
                        Optional.empty()))
                .toList();
        BacktestScore score = new OperatingCharacteristics(attempts, independent, 0.05, 1).of("any");
        assertClose(score.error(), new Estimate(0.015, 0.015 / factor, 0.015 * factor), 1e-6);
        assertThat(score.step().size().lower()).isCloseTo(least, within(1e-6));
        assertThat(score.step().size().upper()).isCloseTo(most, within(1e-6));
    }
}
