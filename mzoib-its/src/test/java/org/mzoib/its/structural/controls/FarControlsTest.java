package org.mzoib.its.structural.controls;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mzoib.api.Notice;
import org.mzoib.its.Its;
import org.mzoib.its.ItsResult;
import org.mzoib.its.Series;
import org.mzoib.its.Site;
import org.mzoib.its.reference.Draws;
import org.mzoib.its.reference.Panels;

/** Controls whose movements would be magnified on their way to the treated series. */
class FarControlsTest {
    private static final Series TREATED = Panels.binomial(new Random(1), 36, 200, t -> t < 19 ? 0.5 : 0.8);

    private static Series slipping(int seed, double before, double after) {
        return Panels.binomial(new Random(seed), 36, 400, t -> t < 19 ? before : after);
    }

    @ParameterizedTest
    @CsvSource({"0.996, 0.99, top", "0.01, 0.004, bottom"})
    void aControlAtABoundCannotDoubleTheEffect(double before, double after, String end) {
        ItsResult result = Its.of(TREATED)
                .intervention(19)
                .control("c", slipping(2, before, after))
                .run();
        assertThat(result.averageEffect().difference().value()).isCloseTo(0.3, within(0.03));
        assertThat(result.warnings())
                .anyMatch(warning -> warning.startsWith("The control 'c' gets no weight. It lies so near the " + end));
    }

    /** The first control's four points would be 46 at the treated series' level, and the second's two would be 15. */
    @ParameterizedTest
    @CsvSource({"0.96, 0.999", "0.955, 0.975"})
    void norMakeOneOutOfAFewPointsOfItsOwn(double before, double after) {
        ItsResult result = Its.of(Panels.binomial(new Random(1), 36, 2000, t -> 0.5))
                .intervention(19)
                .control("c", Panels.binomial(new Random(2), 36, 20_000, t -> t < 19 ? before : after))
                .run();
        assertThat(result.verdict().established()).isFalse();
        assertThat(result.notices()).extracting(Notice::code).containsAnyOf("control_near_bound", "controls_magnified");
    }

    @Test
    void norCanACountNearZero() {
        IntFunction<Series> counts = usual -> Series.ofEvents(IntStream.rangeClosed(1, 36)
                .mapToDouble(
                        t -> usual > 1 ? usual + Math.rint(7 * Math.sin(t * t)) : t < 19 ? t % 3 : t % 9 == 8 ? 1 : 0)
                .toArray());
        ItsResult result = Its.of(counts.apply(50))
                .intervention(19)
                .control("c", counts.apply(1))
                .run();
        assertThat(result.averageEffect().ratio().value()).isCloseTo(1, within(0.1));
    }

    @Test
    void norCanItInAPool() {
        ItsResult result = Its.pooled(List.of(
                        Site.of("a", TREATED, 19),
                        Site.of("b", Panels.binomial(new Random(3), 36, 200, t -> t < 19 ? 0.5 : 0.8), 19),
                        Site.of("c", slipping(2, 0.996, 0.99))))
                .run();
        assertThat(result.averageEffect().difference().value()).isCloseTo(0.3, within(0.03));
        assertThat(result.pooled().orElseThrow().leftOut().get("c").code()).isEqualTo("control_near_bound");
    }

    /** Both have the same noise in log odds. The slopes at 50% and at 90% are 0.25 and 0.09. */
    @Test
    void aFarControlCountsForLessThanANearOne() {
        Map<String, Double> weights = Its.of(Draws.shares(1, 36, 0.1, t -> 0))
                .intervention(19)
                .control("near", Draws.shares(2, 36, 0.1, t -> 0))
                .control("far", Draws.shares(2, 36, 0.1, t -> Math.log(9)))
                .run()
                .controlWeights();
        assertThat(weights.get("near") / weights.get("far")).isCloseTo(0.25 / 0.09, withinPercentage(5));
    }

    @Test
    void aRareOutcomeThatTrackedTheSeriesStaysAControl() {
        IntToDoubleFunction shared = t -> 0.4 * Math.sin(t * t) - (t >= 19 ? 0.7 : 0);
        ItsResult result = Its.of(Draws.shares(1, 36, 0.03, shared))
                .intervention(19)
                .control("rare", Draws.shares(2, 36, 0.03, t -> shared.applyAsDouble(t) - 5))
                .run();
        assertThat(result.controlWeights()).containsEntry("rare", 1.0);
        assertThat(result.averageEffect().difference().value()).isCloseTo(0, within(0.01));
    }
}
