package org.mzoib.its.structural;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;
import static org.mzoib.its.Fixtures.draw;
import static org.mzoib.its.Fixtures.gaussian;
import static org.mzoib.its.Fixtures.quick;
import static org.mzoib.its.Fixtures.sharp;

import java.time.YearMonth;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.mzoib.api.Contrast;
import org.mzoib.api.Estimate;
import org.mzoib.api.Execution;
import org.mzoib.api.InferenceOptions;
import org.mzoib.api.InvalidInputException;
import org.mzoib.api.NotEstimableException;
import org.mzoib.api.Notice;
import org.mzoib.api.Part;
import org.mzoib.api.Term;
import org.mzoib.core.Margin;
import org.mzoib.inference.Background;
import org.mzoib.inference.Inference;
import org.mzoib.inference.Trend;
import org.mzoib.its.Effect;
import org.mzoib.its.Its;
import org.mzoib.its.ItsResult;
import org.mzoib.its.SearchPoint;
import org.mzoib.its.Series;
import org.mzoib.its.Timeline;
import org.mzoib.its.study.Scenario;
import org.mzoib.its.study.Study;
import org.mzoib.its.study.StudyResult;

/**
 * The default analysis. Rates come from 200 or 300 series, so their errors are 1 to 3 points, and each bound is far
 * from both sides.
 */
class StructuralMethodTest {
    private static final Timeline MONTHS = Timeline.monthly(YearMonth.of(2010, 1));

    private static double rate(int series, IntPredicate finds) {
        return Execution.allCores().map("series", series, finds::test).stream()
                        .filter(found -> found)
                        .count()
                / (double) series;
    }

    @Test
    @Tag("simulation")
    void aDriftIsNotTakenForAChange() {
        Study study = Study.of(Scenario.of(48, gaussian(0)).precision(400).drift(0.15))
                .series(300);
        StudyResult drifting = study.run();
        StudyResult steady =
                study.analysis(its -> its.background(Background.steady())).run();
        // The walk's steps are half as large again as the noise, which is the prior's worst case. docs/validation.md
        // has the rates.
        assertThat(drifting.performance("level_change").rejectionRate().value()).isLessThan(0.08);
        assertThat(drifting.performance("any").rejectionRate().value())
                .isLessThan(0.6 * steady.performance("any").rejectionRate().value());
        assertThat(drifting.performance("trend_change").rejectionRate().value())
                .isLessThan(steady.performance("trend_change").rejectionRate().value());
    }

    @Test
    void aSeasonIsAllowedForUnasked() {
        Series seasonal = draw(Scenario.of(48, gaussian(0)).precision(2000).season(0.5));
        Estimate dated = Its.of(seasonal.on(MONTHS))
                .intervention(25)
                .run()
                .levelChanges()
                .get(0)
                .estimate();
        Estimate undated =
                Its.of(seasonal).intervention(25).run().levelChanges().get(0).estimate();
        assertThat(dated.covers(0)).isTrue();
        assertThat(dated.upper() - dated.lower()).isLessThan((undated.upper() - undated.lower()) / 3);
    }

    @Test
    @Tag("simulation")
    void aSearchIsAllowedFor() {
        Scenario scenario = Scenario.of(48, gaussian(0.5));
        List<double[]> p = Execution.allCores().map("series", 200, i -> {
            Its its = Its.of(scenario.simulate(1, i).get(0));
            ItsResult searched = its.changeWindow(19, 31).run();
            return new double[] {
                searched.levelTest().orElseThrow().pValue(),
                its.intervention(searched.changePoint())
                        .run()
                        .levelTest()
                        .orElseThrow()
                        .pValue()
            };
        });
        assertThat(p.stream().filter(both -> both[0] < 0.05).count()).isLessThan(18);
        assertThat(p.stream().filter(both -> both[1] < 0.05).count()).isGreaterThan(30);
    }

    @Test
    @Tag("simulation")
    void aNoisierSideIsAllowedFor() {
        Scenario scenario =
                Scenario.of(48, gaussian(0)).precision(160).changePoint(37).logPrecisionChange(-Math.log(8));
        assertThat(rate(
                        300,
                        i -> Its.of(scenario.simulate(1, i).get(0))
                                        .intervention(37)
                                        .run()
                                        .levelTest()
                                        .orElseThrow()
                                        .pValue()
                                < 0.05))
                .isLessThan(0.11);
    }

    @Test
    @Tag("simulation")
    void eachSeriesHasItsOwnDependence() {
        Scenario treated = Scenario.of(48, gaussian(0.7));
        Scenario control = Scenario.of(48, gaussian(0));
        IntFunction<Its> study = i -> quick(treated.simulate(1, i).get(0))
                .control("a", control.simulate(2, i).get(0))
                .control("b", control.simulate(3, i).get(0))
                .intervention(25);
        assertThat(rate(300, i -> study.apply(i).run().anyChangeTest().pValue() < 0.05))
                .isLessThan(0.09);
        assertThat(rate(
                        20,
                        i -> study.apply(i)
                                .variance("bootstrap-t")
                                .run()
                                .notices()
                                .toString()
                                .contains("unequal_dependence")))
                .isGreaterThan(0.5);
    }

    @Test
    void aControlThatTracksWeighsMoreAndOneAtABoundNothing() {
        IntFunction<ItsResult> study = i -> {
            List<Series> together = Scenario.of(48, gaussian(0).withSharedShocks(0.95))
                    .levelChange(0.5)
                    .controls(1, 0.7)
                    .simulate(1, i);
            return Its.of(together.get(0))
                    .control("tracks", together.get(1))
                    .control(
                            "apart",
                            Scenario.of(48, gaussian(0))
                                    .levelChange(0.7)
                                    .simulate(2, i)
                                    .get(0))
                    .control("none", Series.of(new double[48]))
                    .intervention(25)
                    .run();
        };
        ItsResult result = study.apply(0);
        assertThat(IntStream.range(0, 20)
                        .mapToDouble(i -> study.apply(i).controlWeights().get("tracks"))
                        .average()
                        .orElseThrow())
                .isGreaterThan(0.6);
        assertThat(result.controlWeights()).containsEntry("none", 0.0);
        assertThat(result.levelChanges().get(0).estimate().covers(0.5)).isTrue();
        assertThat(result.warnings()).anyMatch(warning -> warning.contains("'none' gets no weight"));
    }

    @Test
    void theChainWarnsOfADrift() {
        Its its = quick(draw(Scenario.of(120, gaussian(0)).precision(400).drift(0.15)))
                .intervention(61);
        assertThat(its.variance("hac").run().notices()).extracting(Notice::code).contains("drift_ignored");
        assertThat(its.run().notices()).extracting(Notice::code).doesNotContain("drift_ignored");
        assertThatThrownBy(() ->
                        its.variance("hac").background(Background.steady()).run())
                .isInstanceOf(InvalidInputException.class);
    }

    @Test
    void theReleasedCallsAnswerAndAgreeWithTheResult() {
        ItsResult result = Its.of(
                        draw(Scenario.of(48, gaussian(0.3)).levelChange(1).binomial(20, 20)))
                .changeWindow(24, 26)
                .run();
        Inference inference = result.inference();
        assertThat(inference.estimate(Contrast.of(Term.mean("level_change"))))
                .isEqualTo(result.levelChanges().get(0).estimate());
        assertThat(inference.chain().regression().candidates()).hasSize(3);
        assertThat(inference.marginal().distributions().get(0).variance())
                .isCloseTo(inference.marginal().margins().get(0).variance(), within(1e-9));
        assertThat(inference.correctedDependence().orElseThrow().parameters()[0])
                .isGreaterThan(inference.chain().copula().dependence().parameters()[0]);
        assertThat(result.search().stream().mapToDouble(SearchPoint::winShare).sum())
                .isCloseTo(1, within(1e-9));
        assertThat(result.headline().immediate().covers(0))
                .isEqualTo(result.levelChanges().get(0).estimate().covers(0));
    }

    @Test
    void theDescribingChainIsTheGaussianOneAndOutlivesACancellation() {
        Its its = Its.of(draw(Scenario.of(48, gaussian(0.5)).binomial(20, 20))).intervention(25);
        AtomicBoolean stop = new AtomicBoolean();
        ItsResult result = its.options(InferenceOptions.defaults()
                        .withExecution(Execution.threads(1).withCancellation(stop::get)))
                .run();
        stop.set(true);
        ItsResult chain = its.margin(Margin.BETA_BINOMIAL).variance("hac").run();
        assertThat(result.inference().chain().copula().dependence().parameters())
                .isEqualTo(chain.inference().chain().copula().dependence().parameters());

        assertThat(result.diagnostics().boundaryCounts())
                .hasSize(4)
                .isEqualTo(chain.diagnostics().boundaryCounts());
    }

    @Test
    void aMarginThatWasAskedForCanBeCancelled() {
        AtomicInteger checksLeft = new AtomicInteger(1000);
        Its its = Its.of(draw(Scenario.of(48, gaussian(0.5)).binomial(20, 20)))
                .intervention(25)
                .options(InferenceOptions.defaults()
                        .withExecution(Execution.threads(1).withCancellation(() -> checksLeft.getAndDecrement() <= 0)));
        its.run();
        checksLeft.set(1000 - checksLeft.get());
        assertThatThrownBy(() -> its.margin(Margin.BETA_BINOMIAL).run()).isInstanceOf(CancellationException.class);
    }

    @Test
    void theStageAloneGivesTheSameAsTheBuilderWithAFullLine() {
        Its its = Its.of(draw(Scenario.of(48, gaussian(0.3)).levelChange(1)))
                .seasonLength(12)
                .season(1)
                .intervention(25);
        Term level = Term.mean("level_change");
        assertThat(its.regression()
                        .withBackground(
                                Background.drifting().withSeason(12).withVarianceChange(level),
                                InferenceOptions.defaults())
                        .coefficient(level))
                // The builder sums the same products in another order, from the pass that its shapes share.
                .usingRecursiveComparison()
                .withEqualsForType((a, b) -> Math.abs(a - b) < 1e-13, Double.class)
                .isEqualTo(
                        its.trend(Trend.LINE).keepUnusual().run().levelChanges().get(0));
    }

    @Test
    void blankPeriodsAtTheEndChangeNoAverage() {
        Series series = draw(Scenario.of(48, gaussian(0)).levelChange(0.5).trendChange(0.03));
        assertThat(List.<UnaryOperator<Its>>of(its -> its, its -> its.variance("hac")))
                .allSatisfy(method -> assertThat(method.apply(Its.of(series.padded(66)))
                                .intervention(25)
                                .run()
                                .averageEffect())
                        .isEqualTo(method.apply(Its.of(series))
                                .intervention(25)
                                .run()
                                .averageEffect()));
    }

    @Test
    void anInterventionOutsideTheWindowIsFittedToo() {
        assertThat(Its.of(draw(sharp(72).changePoint(25).secondChange(49, 1, 0)))
                        .changeWindow(22, 28)
                        .intervention(49)
                        .run()
                        .changePoints())
                .containsExactly(25, 49);
    }

    @Test
    void threePeriodsGetNoPrecisionOfTheirOwnUnlessThePaperIsFollowed() {
        Its its = quick(draw(Scenario.of(48, gaussian(0)))).intervention(4);
        Term step = new Term(Part.PRECISION, "level_change");
        assertThat(its.variance("bootstrap-t").run().inference().terms()).doesNotContain(step);
        assertThat(its.paperPreset().run().inference().terms()).contains(step);
    }

    @Property(seed = "1", tries = 250)
    @net.jqwik.api.Tag("simulation")
    void anySeriesGetsFiniteMirroredEffectsOrATrueReason(
            @ForAll long seed, @ForAll @IntRange(min = 2, max = 70) int length, @ForAll boolean counted) {
        RandomGenerator random = new SplittableRandom(seed + length);
        int change = 1 + random.nextInt(length);
        int largest = new int[] {1, 2, 5, 30, 3000}[random.nextInt(5)];
        double[] chances = random.ints(2, 0, 7)
                .mapToDouble(i -> new double[] {0, 0.01, 0.1, 0.5, 0.8, 0.99, 1}[i])
                .toArray();
        double gaps = random.nextInt(3) * 0.2;
        double[] cases = IntStream.range(0, length)
                .mapToDouble(t -> random.nextDouble() < gaps ? 0 : 1 + random.nextInt(largest))
                .toArray();
        double[] events = IntStream.range(0, length)
                .mapToDouble(t -> random.doubles((long) cases[t])
                        .filter(u -> u < chances[t + 1 >= change ? 1 : 0])
                        .count())
                .toArray();
        Function<double[], ItsResult> analyse = counts -> {
            Series series = Series.ofCounts(counts, cases);
            return Its.of((counted ? series : Series.of(series.values())).on(MONTHS))
                    .intervention(change)
                    .run();
        };
        double[] shares = Series.ofCounts(events, cases).values();
        boolean shortSide = Stream.of(Arrays.stream(shares, 0, change - 1), Arrays.stream(shares, change - 1, length))
                .anyMatch(side -> side.filter(Double::isFinite).count() < 3);
        if (shortSide
                || (!counted
                        && Arrays.stream(shares)
                                        .filter(Double::isFinite)
                                        .distinct()
                                        .count()
                                == 1)) {
            assertThat(catchThrowableOfType(NotEstimableException.class, () -> analyse.apply(events))
                            .notice()
                            .code())
                    .isEqualTo(shortSide ? "too_few_observations" : "constant_outcome");
            return;
        }
        ItsResult result = analyse.apply(events);
        ItsResult mirrored = analyse.apply(IntStream.range(0, length)
                .mapToDouble(t -> cases[t] - events[t])
                .toArray());
        assertThat(Stream.concat(Stream.of(result.averageEffect()), result.effects().values().stream())
                        .map(Effect::difference))
                .allSatisfy(each -> assertThat(new double[] {-1, each.lower(), each.value(), each.upper(), 1})
                        .isSorted());
        Estimate difference = result.averageEffect().difference();
        Estimate opposite = mirrored.averageEffect().difference();
        assertThat(new double[] {-opposite.upper(), -opposite.value(), -opposite.lower()})
                .containsExactly(
                        new double[] {difference.lower(), difference.value(), difference.upper()}, within(1e-4));
        assertThat(result.verdict().pValue())
                .isBetween(0.0, 1.0)
                .isCloseTo(mirrored.verdict().pValue(), within(1e-3));
        double p = result.levelTest().orElseThrow().pValue();
        if (Math.abs(p - 0.05) > 1e-3) {
            assertThat(result.headline().immediate().covers(0)).isEqualTo(p > 0.05);
        }
        assertThat(result.beforeAfter().meanAfter()).isBetween(0.0, 1.0);
        assertThat(result.diagnostics().marginal().values()).hasSize(length);
        assertThat(result.notices()).doesNotContainNull();
    }
}
