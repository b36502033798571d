package org.mzoib.its.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.mzoib.api.Estimate;
import org.mzoib.api.Notice;
import org.mzoib.its.Series;
import org.mzoib.its.Site;
import org.mzoib.its.reference.Draws;
import org.mzoib.its.reference.Panels;

/** Effects in subgroups, and their differences. Each expected figure is the one that the data were made with. */
class SubgroupsTest {
    private static final Request REQUEST = Request.defaults().intervention("25");
    private static final IntToDoubleFunction SHOCKS = Draws.walk(3, 0.03);

    private static Subgroups of(Request request, Series a, Series b) {
        return request.analyse(Data.subgroups("y", a, Map.of("a", a, "b", b)))
                .subgroups()
                .orElseThrow();
    }

    private static Series shares(int seed, double level, double step) {
        return Panels.binomial(
                new Random(seed), 40, 20_000, t -> level + SHOCKS.applyAsDouble(t) + (t < 25 ? 0 : step));
    }

    private static double width(Estimate estimate) {
        return estimate.upper() - estimate.lower();
    }

    @Test
    void sharedShocksCancelFromADifference() {
        Subgroups found = of(REQUEST, shares(1, 0.5, 0.04), shares(2, 0.5, 0));
        Estimate difference = found.differences().get(0).estimate();
        Estimate first = found.groups().get(0).effect().difference();
        assertThat(difference.value())
                .isCloseTo(
                        first.value()
                                - found.groups().get(1).effect().difference().value(),
                        within(1e-12));
        assertThat(0.04).isBetween(difference.lower(), difference.upper());
        assertThat(width(difference)).isLessThan(width(first) / 5);
        assertThat(found.pValue()).isLessThan(0.001);
    }

    @Test
    void theSameStepIsNoDifference() {
        assertThat(of(REQUEST, shares(1, 0.5, 0.1), shares(2, 0.5, 0.1)).pValue())
                .isGreaterThan(0.05);
    }

    /** Odds that double take 50% to 66.7%, and 90% to 94.7%. */
    @Test
    void norIsTheSameOddsRatioAtAnotherLevel() {
        IntFunction<Series> at = odds -> Draws.shares(odds, 40, 0.03, t -> Math.log(odds * (t < 25 ? 1 : 2)));
        Subgroups found = of(REQUEST, at.apply(1), at.apply(9));
        assertThat(found.differences().get(0).estimate().value()).isCloseTo(0.1667 - 0.0474, within(0.01));
        assertThat(found.pValue()).isGreaterThan(0.05);
    }

    @Test
    void countsAreComparedByTheirRatios() {
        Random random = new Random(1);
        BiFunction<Double, Double, Series> counts = (level, ratio) -> Series.ofEvents(IntStream.rangeClosed(1, 40)
                .mapToDouble(t -> level * (t < 25 ? 1 : ratio))
                .map(mean -> Math.rint(mean + Math.sqrt(mean) * random.nextGaussian()))
                .toArray());
        Subgroups found = of(REQUEST, counts.apply(5000.0, 0.8), counts.apply(1000.0, 0.5));
        assertThat(found.relative()).isTrue();
        Estimate ratio = found.differences().get(0).estimate();
        assertThat(1.6).isBetween(ratio.lower(), ratio.upper());
        assertThat(width(ratio)).isLessThan(0.3);
    }

    @Test
    void fixedPeriodsAreTheOnesCompared() {
        Series passing = Panels.binomial(new Random(1), 40, 20_000, t -> t >= 25 && t < 33 ? 0.6 : 0.5);
        Series flat = Panels.binomial(new Random(2), 40, 20_000, t -> 0.5);
        assertThat(of(REQUEST.effectOver("+1", "+8"), passing, flat)
                        .differences()
                        .get(0)
                        .estimate()
                        .value())
                .isCloseTo(0.1, within(0.01));
    }

    private static Site site(int index, String group, int date, double step) {
        Series series = Panels.binomial(
                new Random(index), 40, 5000, t -> 0.5 + SHOCKS.applyAsDouble(t) / 2 + (t < date ? 0 : step));
        return (date > 40 ? Site.of("u" + index, series) : Site.of("u" + index, series, date)).in(group);
    }

    @Test
    void everyUnchangedUnitIsAControlForEachSubgroup() {
        List<Site> sites = IntStream.range(0, 10)
                .mapToObj(i -> i < 8
                        ? site(i, i % 2 == 0 ? "north" : "south", 15 + i, i % 2 == 0 ? 0.1 : 0.02)
                        : site(i, "elsewhere", 99, 0))
                .toList();
        Subgroups found =
                Request.defaults().analyse(Data.pooled("y", sites)).subgroups().orElseThrow();
        assertThat(found.groups()).extracting(Subgroups.Group::name).containsExactly("north", "south");
        assertThat(found.groups().get(0).effect().difference().value()).isCloseTo(0.1, within(0.01));
        assertThat(found.groups().get(1).effect().difference().value()).isCloseTo(0.02, within(0.01));
        assertThat(found.pValue()).isLessThan(0.01);
    }

    /** The groups' mean steps are 3 points apart, and the units' own range over 20. */
    @Test
    void subgroupsMustDifferByMoreThanTheirUnitsDo() {
        List<Site> sites = IntStream.range(0, 8)
                .mapToObj(i -> site(i, i % 2 == 0 ? "even" : "odd", 25, 0.03 * i))
                .toList();
        assertThat(Request.defaults()
                        .analyse(Data.pooled("y", sites))
                        .subgroups()
                        .orElseThrow()
                        .pValue())
                .isGreaterThan(0.3);
    }

    @Test
    void aSubgroupThatCannotBeEstimatedSaysWhyAndStopsNoOther() {
        List<Site> sites = IntStream.range(0, 5)
                .mapToObj(i -> site(i, "g" + i / 2, 25, 0.1))
                .toList();
        Analysis analysis = Request.defaults().analyse(Data.pooled("y", sites));
        assertThat(analysis.subgroups().orElseThrow().differences()).hasSize(1);
        assertThat(analysis.notices())
                .extracting(Notice::message)
                .anyMatch(message ->
                        message.startsWith("The subgroup 'g2' has no estimate. Pooling needs at least two units"));
    }

    /** Each ward's own step is up to 25 points, and in each the women's is 4 more than the men's. */
    @Test
    void whatAUnitDidForBothSubgroupsCancels() {
        Function<Double, UnitSeries> pool = extra -> Data.pooled(
                        "y",
                        IntStream.range(0, 6)
                                .mapToObj(i -> Site.of(
                                        "u" + i,
                                        Panels.binomial(
                                                new Random(i + Math.round(1000 * extra)),
                                                40,
                                                5000,
                                                t -> 0.4 + (t < 25 ? 0 : 0.05 * i + extra))))
                                .toList())
                .units()
                .get(0)
                .series()
                .get();
        UnitSeries both =
                pool.apply(0.02).withSubgroups(new TreeMap<>(Map.of("F", pool.apply(0.04), "M", pool.apply(0.0))));
        Data data = new Data("y", List.of(new Data.Unit("", () -> both)), List.of(), Provenance.inMemory());
        Estimate difference = REQUEST.analyse(data)
                .subgroups()
                .orElseThrow()
                .differences()
                .get(0)
                .estimate();
        assertThat(0.04).isBetween(difference.lower(), difference.upper());
        assertThat(difference.lower()).isPositive();
    }

    /** Both gain a point a month, and one ends after six. */
    @Test
    void unequalFollowUpIsComparedOverTheTimeThatBothHave() {
        IntFunction<Series> growing =
                seed -> Panels.binomial(new Random(seed), 44, 20_000, t -> 0.4 + 0.01 * Math.max(0, t - 24));
        Subgroups.Difference found = of(
                        REQUEST, growing.apply(1), growing.apply(2).head(30))
                .differences()
                .get(0);
        assertThat(found.overAllPeriods()).isFalse();
        assertThat(found.estimate().value()).isCloseTo(0, within(0.01));
    }

    @Test
    void aSubgroupsAbsenceIsNoChangeInTheWhole() {
        Series low = Panels.binomial(new Random(1), 40, 1000, t -> 0.2);
        Series high = Panels.during(Panels.binomial(new Random(2), 40, 1000, t -> 0.8), 1, 30);
        Series all = Panels.binomial(new Random(3), 40, 2000, t -> t <= 30 ? 0.5 : 0.2);
        Analysis analysis = REQUEST.analyse(Data.subgroups("y", all, Map.of("low", low, "high", high)));
        assertThat(analysis.result().averageEffect().difference().value()).isCloseTo(0, within(0.02));
        assertThat(analysis.notices()).extracting(Notice::code).contains("subgroup_absent");
    }

    /** As R's p.adjust gives them. */
    @Test
    void pValuesAreAdjustedByHolmsMethod() {
        assertThat(SubgroupRun.holm(new double[] {0.04, 0.01, 0.03, 0.6}))
                .containsExactly(new double[] {0.09, 0.04, 0.09, 0.6}, within(1e-12));
    }

    @Test
    void aSearchedDateAndALoneSubgroupAreRefused() {
        Series series = shares(1, 0.5, 0.1);
        assertThatThrownBy(() -> of(Request.defaults().changeWindow("20", "28"), series, series))
                .hasMessageStartingWith("Subgroups are compared at a known date.");
        assertThatThrownBy(() -> REQUEST.analyse(Data.subgroups("y", series, Map.of("a", series))))
                .hasMessageContaining("there is only 'a'");
    }
}
