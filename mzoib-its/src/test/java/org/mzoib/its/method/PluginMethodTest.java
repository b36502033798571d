package org.mzoib.its.method;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.time.YearMonth;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.mzoib.api.AnalysisMethod;
import org.mzoib.api.Dependence;
import org.mzoib.api.DesignFeature;
import org.mzoib.api.Estimate;
import org.mzoib.api.InferenceOptions;
import org.mzoib.api.InvalidInputException;
import org.mzoib.api.Notice;
import org.mzoib.api.Question;
import org.mzoib.api.TestResult;
import org.mzoib.api.WeightedPeriods;
import org.mzoib.inference.Plugins;
import org.mzoib.its.Covariate;
import org.mzoib.its.Effect;
import org.mzoib.its.Impact;
import org.mzoib.its.Its;
import org.mzoib.its.ItsResult;
import org.mzoib.its.Pooled;
import org.mzoib.its.Series;
import org.mzoib.its.Site;
import org.mzoib.its.TimeScale;
import org.mzoib.its.Timeline;
import org.mzoib.its.analysis.Comparison;
import org.mzoib.its.analysis.Data;
import org.mzoib.its.analysis.Request;
import org.mzoib.its.study.Scenario;
import org.mzoib.its.study.Study;
import org.mzoib.its.study.StudyResult;

/** What a plugin's method is asked, and what is made of its answers. Expected values are worked out by hand. */
class PluginMethodTest {
    /** 20% on average in four periods, then 30, 40, 50 and 60%. */
    static final Series RISING = Series.ofCounts(
            new double[] {10, 30, 15, 25, 30, 40, 50, 120}, new double[] {100, 100, 100, 100, 100, 100, 100, 200});

    static final Series FLAT = Series.of(0.5, 0.6, 0.5, 0.6, 0.5, 0.6, 0.5, 0.6);
    static final Its AT_FIVE = Its.of(RISING).intervention(5);

    private static void assertIs(Estimate actual, double value, double lower, double upper) {
        assertThat(new double[] {actual.value(), actual.lower(), actual.upper()})
                .containsExactly(new double[] {value, lower, upper}, within(1e-12));
    }

    private static double[] values(Question question, Question.Unit unit) {
        return IntStream.rangeClosed(1, question.periods())
                .mapToDouble(unit::value)
                .toArray();
    }

    @Test
    void threeAnswersMakeAWholeResult() {
        ItsResult result = AT_FIVE.method(new Means()).run();
        Effect average = result.averageEffect();
        assertIs(average.difference(), 0.25, 0.24, 0.26);
        assertIs(average.counterfactual(), 0.2, 0.19, 0.21);
        assertThat(average.ratio().value()).isCloseTo(0.45 / 0.2, within(1e-12));
        assertIs(result.effect(7).difference(), 0.3, 0.29, 0.31);
        assertIs(result.headline().immediate(), 0.1, 0.09, 0.11);
        // 240 events in 500 cases, where 20% would be 100.
        assertIs(result.eventsGained().orElseThrow(), 140, 135, 145);
        assertThat(result.observedAverage()).isCloseTo(0.45, within(1e-12));
        assertThat(result.anyChangeTest().pValue()).isEqualTo(0.03);
        assertThat(result.fit().description()).isEqualTo("We compared means.");
    }

    @Test
    void whatTheMethodDidNotSayStaysUnknown() {
        ItsResult result = AT_FIVE.method(new Means()).run();
        assertThat(List.of(result.levelTest(), result.trendTest(), result.model(), result.steady()))
                .containsOnly(Optional.empty());
        assertThat(result.levelChanges()).isEmpty();
        assertThat(List.of(
                        result.fitted(2).value(),
                        result.effect(4).difference().value(),
                        result.averageEffect().fitted().lower(),
                        result.averageEffect().ratio().lower(),
                        result.diagnostics().ljungBox().pValue()))
                .containsOnly(NaN);
        assertThatThrownBy(result::inference)
                .hasMessage("The means method has no regression of the log odds of the mean.");
    }

    @Test
    void whatItAddsIsPassedOn() {
        ItsResult result = AT_FIVE.method(new Means(question -> new Means.Answers(question) {
                    @Override
                    public Optional<Estimate> fitted(WeightedPeriods periods) {
                        return Optional.of(new Estimate(0.5, 0.4, 0.6));
                    }

                    @Override
                    public Optional<TestResult> levelTest() {
                        return Optional.of(new TestResult(4, 1, 0.04));
                    }

                    @Override
                    public List<Notice> notices() {
                        return List.of(Notice.of("mine", "Mind the gap."));
                    }
                }))
                .run();
        assertIs(result.fitted(2), 0.5, 0.4, 0.6);
        assertThat(result.averageEffect().counterfactual().value()).isCloseTo(0.25, within(1e-12));
        assertThat(result.averageEffect().counterfactual().lower()).isNaN();
        assertThat(result.headline().levelP()).isEqualTo(0.04);
        assertThat(result.warnings()).contains("Mind the gap.");
    }

    @Test
    void theQuestionHoldsTheDesign() {
        Covariate ward = Covariate.categorical("ward", List.of("A", "B", "A", "B", "A", "B", "B", "B"));
        Covariate dose = Covariate.numeric("dose", 1, 2, 4, 8, 5, 6, 3, 9);
        Timeline months = Timeline.monthly(YearMonth.of(2020, 1));
        Means method = new Means(DesignFeature.values());
        ItsResult result = Its.of(RISING.on(months).with(ward).with(dose))
                .treated("north")
                .control("south", FLAT.on(months).with(ward).with(dose))
                .intervention(5)
                .phaseIn(1)
                .method(method)
                .run();
        Question question = method.asked.remove();
        assertThat(question.features())
                .containsExactlyInAnyOrder(DesignFeature.CONTROLS, DesignFeature.PHASE_IN, DesignFeature.COVARIATES);
        assertThat(values(question, question.treated())).containsExactly(0.1, 0.3, 0.15, 0.25, NaN, 0.4, 0.5, 0.6);
        assertThat(values(question, question.controls().get(0)))
                .containsExactly(0.5, 0.6, 0.5, 0.6, NaN, 0.6, 0.5, 0.6);
        assertThat(List.of(question.treated().name(), question.controls().get(0).name(), question.label(5)))
                .containsExactly("north", "south", "2020-05");
        assertThat(question.covariates()).containsExactly("ward[B]", "dose");
        assertThat(List.of(
                        question.treated().covariate("ward[B]", 2),
                        question.treated().covariate("dose", 4),
                        question.treated().denominator(8),
                        question.seasonLength()))
                .containsExactly(1.0, 8.0, 200.0, 12.0);
        assertIs(result.headline().immediate(), 0.2, 0.19, 0.21);
    }

    @Test
    void eachUnitOfAStaggeredPoolCountsEqually() {
        Means method = new Means(DesignFeature.POOL, DesignFeature.OWN_DATES, DesignFeature.CONTROLS);
        ItsResult result = Its.pooled(List.of(
                        Site.of("a", RISING, 5),
                        Site.of("b", Series.of(0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 0.4, 0.2), 7),
                        Site.of("never", FLAT),
                        Site.of("always", FLAT, 1)))
                .method(method)
                .run();
        Pooled pool = result.pooled().orElseThrow();
        assertIs(result.averageEffect().difference(), 0.025, 0.015, 0.035);
        assertIs(pool.units().get(0).own(), 0.25, 0.24, 0.26);
        assertIs(pool.units().get(1).own(), -0.2, -0.21, -0.19);
        // In their first periods a gained 10 points and b lost as many.
        assertIs(result.effect(result.changePoint()).difference(), 0, -0.01, 0.01);
        assertThat(pool.units()).extracting(Pooled.Unit::changePoint).containsExactly("5", "7");
        assertThat(pool.unchanged()).containsExactly("never");
        assertThat(pool.leftOut()).containsOnlyKeys("always");
        assertThat(result.eventsGained()).isEmpty();
    }

    @Test
    void aSearchEndsWhereTheMethodSays() {
        Its search = Its.of(RISING).changeWindow(4, 6);
        Means method = new Means(
                question -> new Means.Answers(question) {
                    @Override
                    public OptionalInt changePoint() {
                        return OptionalInt.of(6);
                    }
                },
                DesignFeature.CHANGE_WINDOW);
        ItsResult result = search.method(method).run();
        assertThat(method.asked.remove().candidates()).containsExactly(4, 5, 6);
        assertThat(result.changePoint()).isEqualTo(6);
        assertIs(result.averageEffect().difference(), 0.28, 0.27, 0.29);
        assertThatThrownBy(search.method(new Means(DesignFeature.CHANGE_WINDOW))::run)
                .hasMessageStartingWith("The means method chose none of the candidates");
    }

    @Test
    void eachPhaseHasItsOwnAverage() {
        ItsResult result = Its.of(0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.2, 0.3, 0.1)
                .intervention(4)
                .intervention(7)
                .method(new Means(DesignFeature.SEVERAL_INTERVENTIONS))
                .run();
        assertIs(result.phases().get(0).effect().difference(), 0.3, 0.29, 0.31);
        assertIs(result.phases().get(1).effect().difference(), 0, -0.01, 0.01);
    }

    static Stream<Arguments> designs() {
        return Stream.of(
                arguments(AT_FIVE.control("c", FLAT), "control series"),
                arguments(
                        Its.pooled(List.of(Site.of("a", RISING), Site.of("b", FLAT)))
                                .intervention(5),
                        "a pool of units"),
                arguments(AT_FIVE.intervention(7), "several interventions"),
                arguments(Its.of(RISING).changeWindow(4, 6), "a search for the date"),
                arguments(AT_FIVE.phaseIn(1), "a phase-in"),
                arguments(AT_FIVE.plateau(2), "an effect that levels off"),
                arguments(AT_FIVE.searchedPlateau(), "a search for the plateau"),
                arguments(AT_FIVE.impact(Impact.LEVEL), "a change in the level alone"),
                arguments(AT_FIVE.impact(Impact.TREND), "a change in the trend alone"),
                arguments(AT_FIVE.seasonLength(4), "a stated season"),
                arguments(AT_FIVE.timeScale(TimeScale.LOG), "a trend in log time"),
                arguments(
                        Its.of(RISING.with(Covariate.numeric("x", FLAT.values())))
                                .intervention(5),
                        "covariates"));
    }

    @ParameterizedTest
    @MethodSource("designs")
    void aDesignThatItDoesNotServeIsRefusedUnasked(Its design, String words) {
        Means method = new Means();
        assertThatThrownBy(design.method(method)::run)
                .isInstanceOf(InvalidInputException.class)
                .hasMessageStartingWith("The means method does not serve " + words + ".")
                .hasMessageEndingWith("leave out 'method'.");
        assertThat(method.asked).isEmpty();
    }

    static Stream<Arguments> faults() {
        Function<Estimate, Means> finding = effect -> new Means(question -> new Means.Answers(question) {
            @Override
            public Estimate difference(WeightedPeriods periods) {
                return effect;
            }
        });
        return Stream.of(
                arguments(new Means(question -> null), "it returned null"),
                arguments(
                        new Means(question -> {
                            throw new ArithmeticException("oops");
                        }),
                        "failed: java.lang.ArithmeticException: oops"),
                arguments(finding.apply(null), "it returned null"),
                arguments(finding.apply(new Estimate(25, 24, 26)), "but proportions differ by 1 at most"),
                arguments(
                        finding.apply(new Estimate(0.1, 0.2, 0.3)),
                        "gave a difference of 0.1 with the interval 0.2 to 0.3"),
                arguments(
                        new Means(question -> new Means.Answers(question) {
                            @Override
                            public double pValue() {
                                return 5;
                            }
                        }),
                        "gave a p-value of 5.0"));
    }

    @ParameterizedTest
    @MethodSource("faults")
    void aBrokenMethodIsNamed(Means method, String fault) {
        assertThatThrownBy(AT_FIVE.method(method)::run)
                .isInstanceOf(InvalidInputException.class)
                .hasMessageStartingWith("The means method ")
                .hasMessageContainingAll(fault, "Tell its author");
    }

    @Test
    void aMethodMayHandItsQuestionToABundledOne() {
        AnalysisMethod background = Plugins.installed().method("background");
        ItsResult through = AT_FIVE.method(new Means(question -> background.fit(question, InferenceOptions.defaults())))
                .run();
        ItsResult direct = AT_FIVE.effectAfterChange(1, 4).run();
        Estimate expected = direct.headlineEffect().effect().difference();
        assertIs(through.averageEffect().difference(), expected.value(), expected.lower(), expected.upper());
        assertThat(through.anyChangeTest().pValue())
                .isEqualTo(direct.anyChangeTest().pValue());
    }

    @Test
    void comparisonsHaveARowForItOrItsReason() {
        Request request = Request.defaults()
                .plugins(Plugins.installed().with(new Means()))
                .options(InferenceOptions.defaults().withReplicates(39))
                .intervention("5");
        List<Comparison> rows = request.analyse(Data.of("uptake", RISING)).comparisons();
        assertThat(rows)
                .extracting(Comparison::name)
                .containsExactly("drifting", "steady", "chain", "paper", "least-squares", "means");
        assertIs(rows.get(5).headline().orElseThrow().average(), 0.25, 0.24, 0.26);
        assertThat(request.phaseIn(1)
                        .analyse(Data.of("uptake", RISING))
                        .comparisons()
                        .get(5)
                        .failure()
                        .orElseThrow()
                        .message())
                .startsWith("The means method does not serve a phase-in.");
    }

    @Test
    void aStudyMeasuresItsTest() {
        Means method = new Means();
        StudyResult result = Study.of(
                        Scenario.of(24, Dependence.of(Plugins.installed().copula("gaussian"), 0.3)))
                .series(7)
                .analysis(its -> its.method(method))
                .run();
        assertThat(method.asked).hasSize(7);
        assertThat(result.performance("any").rejectionRate().value()).isEqualTo(1);
    }

    @Test
    void anEndlessIntervalEndsWhereProportionsDo() {
        Means vague = new Means(question -> new Means.Answers(question) {
            @Override
            public Estimate difference(WeightedPeriods periods) {
                return new Estimate(0.1, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
            }
        });
        assertIs(AT_FIVE.method(vague).run().averageEffect().difference(), 0.1, -1, 1);
    }
}
