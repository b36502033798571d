package org.mzoib.its.structural.pooling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.mzoib.api.Estimate;
import org.mzoib.core.internal.Probability;
import org.mzoib.its.EventEffect;
import org.mzoib.its.Its;
import org.mzoib.its.ItsResult;
import org.mzoib.its.Series;
import org.mzoib.its.Site;
import org.mzoib.its.Stretch;
import org.mzoib.its.reference.Draws;
import org.mzoib.its.reference.Panels;

/** Pools whose units have their own dates, so that different ones stand behind each period. */
class ComingAndGoingTest {
    private static ItsResult staggered(long seed) {
        Random random = new Random(seed);
        int treated = 2 + random.nextInt(7);
        int length = 24 + random.nextInt(25);
        double spread = random.nextBoolean() ? 0.4 : 0;
        IntToDoubleFunction drift = Draws.walk(seed, 0.05 * random.nextInt(2));
        List<Site> sites = new ArrayList<>();
        for (int i = 0, units = treated + random.nextInt(4); i < units; i++) {
            int date = i < treated ? 7 + random.nextInt(length - 12) : Integer.MAX_VALUE;
            double level = 0.5 + 0.5 * random.nextGaussian();
            double effect = 0.3 + spread * random.nextGaussian();
            Series series = Panels.binomial(
                    random,
                    length,
                    30 + random.nextInt(300),
                    t -> Probability.expit(level + drift.applyAsDouble(t) + (t >= date ? effect : 0)));
            sites.add(i < treated ? Site.of("u" + i, series, date) : Site.of("u" + i, series));
        }
        return Its.pooled(sites).run();
    }

    @Property(tries = 150, seed = "1")
    void noPeriodsBandIsThreeTimesAsWideAsBothOfItsNeighbours(@ForAll long seed) {
        ItsResult result = staggered(seed);
        List<EventEffect> later =
                result.eventStudy().stream().filter(point -> point.since() >= 0).toList();
        // The width that one unit would give, so that the number of units explains nothing that is left.
        for (IntFunction<Estimate> band :
                List.<IntFunction<Estimate>>of(period -> result.effect(period).counterfactual(), result::fitted)) {
            double[] widths = later.stream()
                    .mapToDouble(point -> {
                        Estimate range = band.apply(result.changePoint() + point.since());
                        return (range.upper() - range.lower()) * Math.sqrt(point.units());
                    })
                    .toArray();
            for (int i = 1; i + 1 < widths.length; i++) {
                assertThat(widths[i])
                        .as("period %d since the change", i)
                        .isLessThan(3 * Math.max(widths[i - 1], widths[i + 1]));
            }
        }
    }

    /**
     * Every unit gains 0.7 points a month. Most have few later months, so the average lies far below the line's middle.
     */
    @Test
    void aGrowingEffectIsToldFromItsTrueStartToItsTrueEnd() {
        Random random = new Random(1);
        List<Site> sites = Stream.of(13, 14, 37, 38, 39, 40, 99, 100)
                .map(date -> Site.of(
                        "u" + date,
                        Panels.binomial(random, 48, 20_000, t -> 0.4 + 0.007 * Math.max(0, t - date + 1)),
                        date))
                .toList();
        List<Stretch> course = Its.pooled(sites).run().course();
        assertThat(course.get(0).first()).isCloseTo(0.007, within(0.015));
        assertThat(course.get(course.size() - 1).last()).isCloseTo(36 * 0.007, within(0.02));
    }

    @Property(tries = 60, seed = "1")
    void aNewUnitsIntervalHoldsTheAverages(@ForAll long seed) {
        ItsResult result = staggered(seed);
        Estimate average = result.averageEffect().difference();
        Estimate further = result.pooled().orElseThrow().difference().newUnit();
        assertThat(further.lower()).isLessThanOrEqualTo(average.lower() + 1e-12);
        assertThat(further.upper()).isGreaterThanOrEqualTo(average.upper() - 1e-12);
    }

    /** One unit gains 20 points and the other none, so the average gains 10 for as long as either is seen. */
    @Test
    void anEffectDoesNotSeemToEndWhenTheUnitThatHadItLeaves() {
        Random random = new Random(1);
        ItsResult result = Its.pooled(List.of(
                        Site.of("none", Panels.binomial(random, 48, 2000, t -> 0.5), 13),
                        Site.of("gains", Panels.binomial(random, 48, 2000, t -> t < 31 ? 0.5 : 0.7), 31),
                        Site.of("control", Panels.binomial(random, 48, 2000, t -> 0.5))))
                .run();
        assertThat(result.course()).hasSize(1);
        assertThat(result.series()
                        .mean(IntStream.range(18, 36)
                                .map(since -> result.changePoint() + since)
                                .toArray()))
                .isCloseTo(0.6, within(0.02));
    }
}
