package org.mzoib.its.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.YearMonth;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mzoib.api.InferenceOptions;
import org.mzoib.its.Its;
import org.mzoib.its.ItsResult;
import org.mzoib.its.Look;
import org.mzoib.its.Series;
import org.mzoib.its.Side;
import org.mzoib.its.Timeline;
import org.mzoib.its.Verdict;
import org.mzoib.its.checks.SideLines;

/** Studies that are looked at as their data arrive, and the figures that describe each side of a change. */
class SequentialBoundaryTest {
    private static Series series(int length, IntToDoubleFunction share) {
        return Series.of(IntStream.rangeClosed(1, length).mapToDouble(share).toArray())
                .on(Timeline.monthly(YearMonth.of(2020, 1)));
    }

    private static Its stepped(int length, double step) {
        return Its.of(series(length, t -> 0.4 + 0.02 * Math.sin(t * t) + (t > 24 ? step : 0)))
                .intervention(25);
    }

    /** The manual's formula, worked by hand: 0.05 x 22^-0.4 x sqrt(k / 24), and 0.03 at the end. */
    @ParameterizedTest
    @CsvSource({
        "27, 48, true, 0.005134",
        "36, 48, true, 0.010268",
        "47, 48, true, 0.014215",
        "48, 48, false, 0.03",
        "27, 27, false, 0.05",
        "28, 28, false, 0.037893"
    })
    void eachLookHasItsThreshold(int length, int end, boolean interim, double threshold) {
        Look look = stepped(length, 0).finalPeriod(end).run().look().orElseThrow();
        assertThat(look.interim()).isEqualTo(interim);
        assertThat(look.threshold()).isCloseTo(threshold, within(1e-6));
    }

    /** A phase-in of 4 leaves 8 of 20 periods seen: 0.05 x 18^-0.4 x sqrt(8 / 20). */
    @Test
    void theLooksStartAfterAPhaseIn() {
        assertThat(stepped(36, 0)
                        .phaseIn(4)
                        .finalPeriod(48)
                        .run()
                        .look()
                        .orElseThrow()
                        .threshold())
                .isCloseTo(0.009952, within(1e-6));
    }

    @Test
    void theThresholdDecidesAndThePValueStays() {
        Set<String> met = new HashSet<>();
        for (double step = 0; step < 0.13; step += 0.005) {
            Verdict once = stepped(30, step).run().verdict();
            ItsResult interim = stepped(30, step).finalPeriod(48).run();
            assertThat(interim.verdict().pValue()).isEqualTo(once.pValue());
            assertThat(interim.verdict().established()).isEqualTo(once.pValue() < 0.00726);
            assertThat(interim.steady().orElseThrow().threshold()).isEqualTo(interim.threshold());
            met.add(once.established() + " " + interim.verdict().established());
        }
        assertThat(met).containsExactlyInAnyOrder("false false", "true false", "true true");
    }

    @Test
    void emptyRowsForLaterMonthsAreNoData() {
        ItsResult result = Its.of(series(60, t -> t > 36 ? Double.NaN : 0.4 + 0.02 * Math.sin(t * t)))
                .intervention(25)
                .finalPeriod(48)
                .run();
        assertThat(result.look()).isEqualTo(stepped(36, 0).finalPeriod(48).run().look());
        assertThat(result.placebo(13).look()).isEmpty();
    }

    @Test
    void tooFewReplicatesForALookAreNamed() {
        assertThat(stepped(30, 0.2)
                        .finalPeriod(48)
                        .variance("bootstrap-t")
                        .options(InferenceOptions.defaults().withReplicates(39))
                        .run()
                        .warnings())
                .anyMatch(
                        warning -> warning.startsWith("With so few replicates no change, however large, can be found"));
    }

    @Test
    void aChangeOfTheDetectableSizeIsFoundAndAThirdOfItIsNot() {
        double size = stepped(48, 0).run().detectableChange();
        assertThat(stepped(48, size).run().verdict().established()).isTrue();
        assertThat(stepped(48, size / 3).run().verdict().established()).isFalse();
    }

    @Property(tries = 20, seed = "1")
    void slopesAreThoseOfTheLinesWhateverTheSeasonsPhase(
            @ForAll @IntRange(min = 4, max = 20) int later, @ForAll @IntRange(max = 11) int phase) {
        List<Side> sides = SideLines.of(
                series(
                        30 + later,
                        t -> 0.05 * Math.sin((t + phase) * Math.PI / 6)
                                + (t <= 30 ? 0.3 + 0.001 * t : 0.7 - 0.002 * t)),
                List.of(31),
                t -> t != 5,
                12);
        assertThat(sides).extracting(Side::observations).containsExactly(29, later);
        assertThat(sides.get(0).slope()).isCloseTo(0.001, within(1e-9));
        assertThat(sides.get(1).slope()).isCloseTo(-0.002, within(1e-9));
    }
}
