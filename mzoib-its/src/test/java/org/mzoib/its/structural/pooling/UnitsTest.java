package org.mzoib.its.structural.pooling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.mzoib.its.reference.Calculus.assertClose;
import static org.mzoib.its.reference.Calculus.vector;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.mzoib.api.Estimate;
import org.mzoib.api.InvalidInputException;
import org.mzoib.api.NotEstimableException;
import org.mzoib.core.Margin;
import org.mzoib.inference.background.NoiseKind;
import org.mzoib.its.Impact;
import org.mzoib.its.Its;
import org.mzoib.its.ItsResult;
import org.mzoib.its.Pooled;
import org.mzoib.its.Series;
import org.mzoib.its.Site;
import org.mzoib.its.TimeScale;
import org.mzoib.its.reference.Draws;
import org.mzoib.its.structural.Calibration;
import org.mzoib.its.structural.StructuralMethod;

/** Which units are pooled, and what may not depend on how they are given. */
class UnitsTest {
    private static final int LENGTH = 24;
    private static final String CONSTANT =
            "The outcome is constant: every value is 0.0, so there is no variation to model.";
    private static final Series FLAT = Series.of(new double[LENGTH]);
    private static final List<Site> COMMON = List.of(Site.of("a", draw(1, 13)), Site.of("b", draw(2, 13)));
    private static final List<Site> DATED = List.of(Site.of("a", draw(1, 9), 9), Site.of("b", draw(2, 15), 15));

    private static Series draw(long seed, int change) {
        return Draws.shares(
                seed, LENGTH, 0.15, t -> 0.3 * Math.sin(t / 3.0) + Draws.effect(t, change, 0.3 * (seed % 4), 0));
    }

    private static Its pool(List<Site> sites, Site... more) {
        return Its.pooled(Stream.concat(sites.stream(), Stream.of(more)).toList());
    }

    @Test
    void aUnitIsPooledOrShowsTheBackgroundOrIsNamed() {
        ItsResult result = pool(
                        DATED,
                        Site.of("just in time", draw(3, 22), 22),
                        Site.of("two later periods", draw(4, 23), 23),
                        Site.of("at the end", draw(5, 24), 24),
                        Site.of("after the end", draw(6, 25), 25),
                        Site.of("never", draw(7, 99)),
                        Site.of("four periods", draw(8, 99).head(4)),
                        Site.of("two periods", draw(9, 99).head(2)),
                        Site.of("one period", draw(9, 99).head(1)),
                        Site.of("one earlier period", draw(13, 2), 2),
                        Site.of("before the start", draw(10, 0), 0),
                        Site.of("at the start", draw(11, 1), 1),
                        Site.of("flat", FLAT),
                        Site.of("flat, at the end", FLAT, 24),
                        Site.of("empty", Series.of(vector(LENGTH, i -> Double.NaN))),
                        Site.of("a gap at the end", Draws.without(draw(12, 22), 24), 22))
                .run();
        Pooled pool = result.pooled().orElseThrow();
        assertThat(pool.staggered()).isTrue();
        assertThat(pool.units())
                .extracting(Pooled.Unit::name)
                .containsExactly(
                        "a",
                        "b",
                        "just in time",
                        "two later periods",
                        "at the end",
                        "one earlier period",
                        "a gap at the end");
        assertThat(pool.unchanged()).containsExactly("after the end", "never", "four periods", "two periods");
        assertThat(pool.leftOut().entrySet())
                .map(entry -> entry.getKey() + ": " + entry.getValue().message())
                .containsExactly(
                        "one period: It has a single value, which shows no change.",
                        "before the start: It has no value before its change.",
                        "at the start: It has no value before its change.",
                        "flat: " + CONSTANT,
                        "flat, at the end: " + CONSTANT,
                        "empty: It has no observed values.");
        assertThat(result.warnings())
                .anyMatch(warning -> warning.startsWith("6 unit(s) could not be used")
                        && warning.contains("The first: It has a single value"));
    }

    @Test
    void aUnitThatIsLeftOutChangesNothing() {
        ItsResult result = pool(COMMON, Site.of("flat", FLAT)).intervention(13).run();
        assertClose(result.averageEffect(), pool(COMMON).intervention(13).run().averageEffect(), 1e-15);
        assertThat(result.warnings())
                .anyMatch(
                        warning -> warning.startsWith("1 unit(s) could not be used") && !warning.contains("The first"));
    }

    @Test
    void tooFewUnitsAreCountedAndTheFirstReasonIsGiven() {
        assertThatThrownBy(() -> pool(COMMON.subList(0, 1), Site.of("flat", FLAT))
                        .intervention(13)
                        .run())
                .isInstanceOf(NotEstimableException.class)
                .hasMessageContaining("there is only one. 'flat': The outcome is constant");
        assertThatThrownBy(() -> pool(List.of(Site.of("a", draw(1, 99), 25), Site.of("b", draw(2, 99))))
                        .run())
                .isInstanceOf(NotEstimableException.class)
                .hasMessageEndingWith("there is none.");
    }

    @Test
    void settingsThatAPoolCannotFollowAreRefused() {
        assertThat(List.<UnaryOperator<Its>>of(its -> its.margin(Margin.ZOIB), its -> its.control("c", draw(3, 99))))
                .allSatisfy(setting -> assertRefused(setting.apply(pool(COMMON).intervention(13)), "the units share"));
        assertThat(List.<UnaryOperator<Its>>of(
                        its -> its.intervention(13), its -> its.changeWindow(12, 14), Its::searchedPlateau))
                .allSatisfy(setting -> assertRefused(setting.apply(pool(DATED)), "cannot also have a common date"));
        assertRefused(pool(COMMON).intervention(13).variance("hac"), "The chain method does not serve a pool of units");
        assertRefused(pool(DATED).timeScale(TimeScale.LOG), "log time");
        assertRefused(
                pool(List.of(Site.of("a", FLAT), Site.of("b", FLAT)))
                        .intervention(13)
                        .season(1),
                "no natural season");
    }

    private static void assertRefused(Its its, String reason) {
        assertThatThrownBy(its::run).isInstanceOf(InvalidInputException.class).hasMessageContaining(reason);
    }

    @Test
    void equalOwnDatesAreACommonDate() {
        ItsResult own = pool(COMMON.stream()
                        .map(site -> Site.of(site.name(), site.series(), 13))
                        .toList())
                .timeScale(TimeScale.LOG)
                .run();
        assertThat(own.pooled().orElseThrow().staggered()).isFalse();
        assertThat(own.series().timeline().label(own.changePoint())).isEqualTo("13");
        assertClose(
                own.averageEffect(),
                pool(COMMON).intervention(13).timeScale(TimeScale.LOG).run().averageEffect(),
                1e-15);
    }

    /** A service that starts from nothing: all that it does later is its effect. */
    @Test
    void unitsMayBeAtZeroBeforeTheirChange() {
        List<Site> sites = DATED.stream()
                .map(site -> {
                    int change = site.intervention().orElseThrow();
                    Series shares = Series.of(vector(
                            LENGTH, i -> i + 1 < change ? 0 : site.series().value(i + 1)));
                    return Site.of(site.name(), Draws.counts(shares, t -> 50), change);
                })
                .toList();
        ItsResult result = pool(sites).run();
        assertThat(result.series().timeline().label(result.changePoint())).isEqualTo("0");
        double later = sites.stream()
                .mapToDouble(site -> IntStream.rangeClosed(site.intervention().orElseThrow(), LENGTH)
                        .mapToDouble(site.series()::value)
                        .average()
                        .orElseThrow())
                .average()
                .orElseThrow();
        assertThat(result.averageEffect().difference().value()).isCloseTo(later, within(0.005));
        assertThat(result.verdict().established()).isTrue();
    }

    @Test
    void withoutALevelChangeThereIsNoSpreadOfIt() {
        Pooled pool = pool(COMMON)
                .intervention(13)
                .impact(Impact.TREND)
                .run()
                .pooled()
                .orElseThrow();
        assertThat(pool.levelChange()).isEqualTo(new Pooled.Spread(Double.NaN, Estimate.UNKNOWN));
    }

    /** Nothing differs between copies, and their mean has the cases of all. Only a pool's prior is its own. */
    @Test
    void copiesOfOneUnitAreThatUnitWithAllTheirCases() {
        Series one = Draws.counts(draw(3, 13), t -> 40 + t);
        Calibration same = new Calibration().with("prior.driftOdds", 1.0);
        for (String table : List.of("structures", "varianceRatios", "seasonSizes", "trendVariances")) {
            for (NoiseKind kind : NoiseKind.values()) {
                same = same.with(kind.weightsName(table), same.value(NoiseKind.POOLED.weightsName(table)));
            }
        }
        ItsResult pooled = pool(List.of(Site.of("a", one), Site.of("b", one), Site.of("c", one)))
                .intervention(13)
                .method(new StructuralMethod(same))
                .run();
        ItsResult summed = Its.of(Draws.counts(one, t -> 3 * (40 + t)))
                .intervention(13)
                .method(new StructuralMethod(same))
                .run();
        assertClose(pooled.averageEffect(), summed.averageEffect(), 1e-9);
        assertClose(pooled.eventsGained().orElseThrow(), summed.eventsGained().orElseThrow(), 1e-6);
        assertThat(pooled.pooled().orElseThrow().levelChange().standardDeviation())
                .isZero();
    }

    @Test
    void eventsNeedEveryUnitsCounts() {
        assertThat(pool(COMMON, Site.of("counted", Draws.counts(draw(3, 13), t -> 40)))
                        .intervention(13)
                        .run()
                        .eventsGained())
                .isEmpty();
    }

    private static List<Site> staggered(long seed) {
        return IntStream.range(0, 4)
                .mapToObj(i -> Site.of("u" + i, Draws.without(draw(seed + i, 8 + 3 * i), 3 + 5 * i), 8 + 3 * i))
                .toList();
    }

    /** The tolerance is that of the search over an ellipse, which starts from another side. */
    @Property(seed = "1", tries = 6)
    void countingTheOtherOutcomeMirrorsEveryDifference(@ForAll long seed) {
        ItsResult result = pool(staggered(seed)).run();
        ItsResult mirrored = pool(staggered(seed).stream()
                        .map(site -> new Site(
                                site.name(),
                                Series.of(vector(LENGTH, i -> 1 - site.series().value(i + 1))),
                                site.intervention()))
                        .toList())
                .run();
        UnaryOperator<Estimate> negated = each -> new Estimate(-each.value(), -each.upper(), -each.lower());
        assertClose(
                mirrored.averageEffect().difference(),
                negated.apply(result.averageEffect().difference()),
                1e-6);
        assertClose(
                mirrored.pooled().orElseThrow().difference().newUnit(),
                negated.apply(result.pooled().orElseThrow().difference().newUnit()),
                1e-6);
    }

    @Test
    void theLastUnitToChangeMayStartLate() {
        Site late = DATED.get(1);
        Estimate whole = pool(DATED).run().averageEffect().difference();
        Estimate found = pool(DATED.subList(0, 1), new Site("b", Draws.without(late.series(), 1), late.intervention()))
                .run()
                .averageEffect()
                .difference();
        assertThat(found.value()).isBetween(whole.lower(), whole.upper());
        // Near 50%, the steps of 0.3 and 0.6 in log odds are 7 and 14 points.
        assertThat(0.105).isBetween(found.lower(), found.upper());
    }
}
