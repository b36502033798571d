package org.mzoib.its.structural.pooling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mzoib.its.reference.Calculus.expit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.mzoib.api.Estimate;
import org.mzoib.api.NotEstimableException;
import org.mzoib.its.EventEffect;
import org.mzoib.its.Its;
import org.mzoib.its.ItsResult;
import org.mzoib.its.Pooled;
import org.mzoib.its.Series;
import org.mzoib.its.Site;
import org.mzoib.its.reference.Draws;
import org.mzoib.its.reference.Panels;

/** Panels with any pattern of gaps, dates, sizes and levels. */
class AnyPanelTest {
    private record Drawn(List<Site> sites, OptionalInt common) {
        ItsResult run() {
            return (common.isPresent() ? Its.pooled(sites).intervention(common.getAsInt()) : Its.pooled(sites)).run();
        }

        int date(Site site) {
            return common.orElse(site.intervention().orElse(Integer.MAX_VALUE));
        }

        static long count(Site site, int from, int to) {
            return IntStream.rangeClosed(from, Math.min(to, site.series().length()))
                    .filter(site.series()::isObserved)
                    .count();
        }

        long before(Site site) {
            return count(site, 1, date(site) - 1);
        }

        long after(Site site) {
            return count(site, date(site), Integer.MAX_VALUE);
        }

        static boolean isConstant(Site site) {
            return count(site, 1, Integer.MAX_VALUE) >= 6
                    && Arrays.stream(site.series().values())
                                    .filter(Double::isFinite)
                                    .distinct()
                                    .count()
                            == 1;
        }

        List<Site> usable() {
            return sites.stream()
                    .filter(site -> before(site) > 0 && after(site) > 0 && !isConstant(site))
                    .toList();
        }
    }

    private static Drawn draw(long seed) {
        RandomGenerator random = new SplittableRandom(seed);
        int length = random.nextInt(6, 40);
        boolean counts = random.nextInt(4) > 0;
        boolean common = random.nextInt(3) == 0;
        double gaps = new double[] {0, 0.1, 0.6}[random.nextInt(3)];
        double spread = new double[] {0.3, 2, 6}[random.nextInt(3)];
        int date = random.nextInt(3, length - 1);
        List<Site> sites = IntStream.range(0, random.nextInt(2, 12))
                .mapToObj(i -> {
                    int own = common ? date : random.nextInt(length + 6);
                    double level = spread * random.nextGaussian();
                    double effect = spread * random.nextGaussian();
                    Series series = Panels.binomial(
                            random,
                            length,
                            (int) Math.exp(random.nextDouble(9)),
                            t -> expit(level + (t >= own ? effect : 0)));
                    int from = random.nextBoolean() ? 1 : random.nextInt(1, length);
                    series = Draws.without(
                            Panels.during(
                                    series, from, random.nextBoolean() ? length : random.nextInt(from, length + 1)),
                            IntStream.rangeClosed(1, length)
                                    .filter(t -> random.nextDouble() < gaps)
                                    .toArray());
                    series = counts ? series : Series.of(series.values());
                    return common || (i > 0 && own > length + 2)
                            ? Site.of("u" + i, series)
                            : Site.of("u" + i, series, own);
                })
                .toList();
        return new Drawn(sites, common ? OptionalInt.of(date) : OptionalInt.empty());
    }

    private static List<Estimate> figures(ItsResult result) {
        Pooled pool = result.pooled().orElseThrow();
        return Stream.of(
                        Stream.of(
                                result.averageEffect().difference(),
                                pool.difference().newUnit()),
                        result.averageOverCases().stream(),
                        result.eventStudy().stream().map(EventEffect::difference),
                        pool.units().stream()
                                .filter(unit -> unit.weight() > 0)
                                .sorted(Comparator.comparing(Pooled.Unit::name))
                                .flatMap(unit -> Stream.of(unit.own(), unit.shrunken())))
                .flatMap(each -> each)
                .toList();
    }

    @Property(seed = "1", tries = 300, shrinking = ShrinkingMode.OFF)
    void eachGetsFiniteFiguresOrATrueReasonInAnyOrder(@ForAll long seed) {
        Drawn panel = draw(seed);
        List<Site> usable = panel.usable();
        boolean enough = usable.size() >= 2
                && usable.stream().anyMatch(site -> panel.before(site) >= 3)
                && usable.stream().anyMatch(site -> panel.after(site) >= 3);
        if (!enough) {
            assertThatThrownBy(panel::run)
                    .isInstanceOf(NotEstimableException.class)
                    .hasMessageContaining(usable.size() < 2 ? "at least two units" : "No unit has three values");
            return;
        }
        ItsResult result = panel.run();
        assertThat(result.pooled().orElseThrow().units())
                .extracting(Pooled.Unit::name)
                .isEqualTo(usable.stream().map(Site::name).toList());
        assertThat(result.verdict().pValue()).isBetween(0.0, 1.0);
        assertThat(figures(result))
                .allSatisfy(figure -> assertThat(List.of(-1.0, figure.lower(), figure.value(), figure.upper(), 1.0))
                        .isSorted());

        List<Site> shuffled = new ArrayList<>(panel.sites);
        Collections.shuffle(shuffled, new Random(seed));
        ItsResult again = new Drawn(shuffled, panel.common).run();
        assertThat(again.verdict()).isEqualTo(result.verdict());
        assertThat(figures(again)).isEqualTo(figures(result));
    }
}
