package org.mzoib.its.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.mzoib.its.reference.Calculus.sum;

import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Erf;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mzoib.api.AnalysisMethod;
import org.mzoib.api.DesignFeature;
import org.mzoib.api.Estimate;
import org.mzoib.api.InferenceOptions;
import org.mzoib.api.MethodFit;
import org.mzoib.api.NotEstimableException;
import org.mzoib.api.Notice;
import org.mzoib.api.Question;
import org.mzoib.api.WeightedPeriods;
import org.mzoib.inference.Plugins;
import org.mzoib.its.BacktestScore;
import org.mzoib.its.Series;
import org.mzoib.its.Site;
import org.mzoib.its.reference.Draws;
import org.mzoib.its.reference.Panels;

class BacktestTest {
    /** A z test of the two means, for shares with a known noise. Its rates follow from the normal distribution. */
    private static final class KnownNoise implements AnalysisMethod {
        final Queue<Question> asked = new ConcurrentLinkedQueue<>();

        @Override
        public String name() {
            return "z";
        }

        @Override
        public Set<DesignFeature> serves() {
            return Set.of(DesignFeature.values());
        }

        @Override
        public MethodFit fit(Question question, InferenceOptions options) {
            asked.add(question);
            Question.Unit unit = question.units().get(0);
            double difference = sum(12, i -> unit.value(13 + i) - unit.value(1 + i)) / 12;
            return new MethodFit() {
                @Override
                public Estimate difference(WeightedPeriods periods) {
                    return new Estimate(difference, difference - 1.96 * ERROR, difference + 1.96 * ERROR);
                }

                @Override
                public double pValue() {
                    return Erf.erfc(Math.abs(difference) / ERROR / Math.sqrt(2));
                }

                @Override
                public String description() {
                    return "A z test.";
                }
            };
        }
    }

    private static final double ERROR = Math.sqrt(0.25 / 1000 * 2 / 12);

    private final KnownNoise method = new KnownNoise();
    private final Request request =
            Request.defaults().plugins(Plugins.installed().with(method));

    private static Series noise(int seed, int length) {
        return Panels.binomial(new SplittableRandom(seed), length, 1000, t -> 0.5);
    }

    private static Data units(int count, int length) {
        return Data.of(
                "uptake",
                IntStream.range(0, count).boxed().collect(Collectors.toMap(i -> "u" + i, i -> noise(i, length))));
    }

    /** The tolerances are three Monte Carlo errors. */
    @Test
    void aPluginWithKnownPropertiesGetsThem() {
        BacktestScore score = Backtest.of(request)
                .method("z")
                .periods(12, 12)
                .windows(1000)
                .run(units(500, 96))
                .scores()
                .get(0);
        assertThat(score.answered()).isEqualTo(1000);
        assertThat(score.falseAlarms().value()).isCloseTo(0.05, within(0.022));
        assertThat(score.coverage().value()).isCloseTo(1 - score.falseAlarms().value(), within(0.002));
        assertThat(score.error().value()).isCloseTo(ERROR * Math.sqrt(2 / Math.PI), within(0.06 * ERROR));
        assertThat(score.errorRatio()).isCloseTo(1, within(1e-9));
        assertThat(score.step().size().value()).isCloseTo((1.96 + 0.84) * ERROR, within(0.2 * ERROR));
        // A build over six of twelve periods averages 9.5 twelfths of its size.
        assertThat(score.build().size().value()).isCloseTo((1.96 + 0.84) * ERROR * 12 / 9.5, within(0.25 * ERROR));
    }

    @Test
    void noWindowReachesTheRealIntervention() {
        BacktestResult result = Backtest.of(request.intervention("61"))
                .method("z")
                .periods(12, 12)
                .run(Data.of("uptake", noise(1, 100)));
        assertThat(result.windows())
                .extracting(window -> Integer.valueOf(window.to()))
                .containsExactlyInAnyOrderElementsOf(
                        IntStream.rangeClosed(24, 60).boxed().toList());
        assertThat(result.windows())
                .allSatisfy(window -> assertThat(Integer.parseInt(window.at()) - Integer.parseInt(window.from()))
                        .isEqualTo(12));
        // 37 neighbouring dates, of which 4.8 are as one.
        assertThat(result.independent()).isCloseTo(37 / 4.8, within(0.5));
        assertThat(result.notices()).extracting(Notice::code).containsExactly("few_windows");
    }

    @Test
    void inAStaggeredPoolEachUnitEndsBeforeItsOwnDate() {
        List<Site> sites = IntStream.range(0, 4)
                .mapToObj(i -> Site.of("u" + i, Draws.shares(i, 70, 0.05, t -> t >= 40 + 5 * i ? 9 : 0), 40 + 5 * i))
                .toList();
        Backtest.of(request)
                .method("z")
                .windows(10)
                .direction(Backtest.Direction.FALL)
                .run(Data.pooled("uptake", sites));
        assertThat(method.asked)
                .anyMatch(question -> question.units().stream()
                                .map(Question.Unit::changePoints)
                                .distinct()
                                .count()
                        > 1);
        assertThat(method.asked.stream().flatMap(question -> question.units().stream()))
                .allSatisfy(unit -> assertThat(IntStream.rangeClosed(1, 24)
                                .mapToDouble(unit::value)
                                .filter(value -> value > 0.6))
                        .isEmpty());
    }

    @Test
    void everyInstalledMethodIsScoredUnlessOneIsNamed() {
        Request quick = request.options(InferenceOptions.defaults().withReplicates(19));
        BacktestResult result = Backtest.of(quick).periods(12, 12).windows(10).run(units(20, 24));
        assertThat(result.scores())
                .extracting(BacktestScore::method)
                .startsWith("background")
                .contains("chain", "least-squares", "z")
                .hasSize(4);
        assertThat(result.notices()).extracting(Notice::code).contains("taken_as_untouched");
    }

    @Test
    void leastSquaresRaisesManyFalseAlarmsInSeriesThatWander() {
        Data walks = Data.of(
                "uptake",
                IntStream.range(0, 100)
                        .boxed()
                        .collect(Collectors.toMap(
                                i -> "u" + i, i -> Draws.shares(i, 40, 0.03, Draws.walk(1000 + i, 0.08)))));
        List<BacktestScore> scores = Backtest.of(request)
                .method("background")
                .method("least-squares")
                .windows(60)
                .run(walks)
                .scores();
        assertThat(scores.get(0).falseAlarms().lower()).isLessThan(0.1);
        assertThat(scores.get(1).falseAlarms().lower()).isGreaterThan(0.3);
    }

    @Test
    void tooFewPeriodsForAnyWindowAreRefused() {
        assertThatThrownBy(() -> Backtest.of(request.intervention("8")).run(Data.of("uptake", noise(1, 100))))
                .isInstanceOf(NotEstimableException.class)
                .hasMessageStartingWith("These data cannot say how a method fares. That takes 8 periods");
        assertThatThrownBy(() -> Backtest.of(request).run(units(50, 7)))
                .hasMessageContaining("the longest stretch has 7");
    }

    /** The level is under a half, so changes would otherwise be planted upward. */
    @Test
    void shortDataCannotSayButRankTheRealEffectAndFollowItsDirection() {
        Random random = new Random(1);
        Data fell = Data.of(
                "uptake",
                Series.of(IntStream.rangeClosed(1, 36)
                        .mapToDouble(t -> (t < 25 ? 0.4 : 0.2) + 0.01 * random.nextGaussian())
                        .toArray()));
        Backtest backtest = Backtest.of(Request.defaults().intervention("25"))
                .method("background")
                .windows(30);
        BacktestResult result = backtest.direction(Backtest.Direction.FOUND).run(fell);
        BacktestScore score = result.scores().get(0);
        assertThat(score.conclusion(0.05)).isEqualTo(BacktestScore.Conclusion.CANNOT_SAY);
        assertThat(result.realEffects().get(0)).isCloseTo(-0.2, within(0.02));
        assertThat(List.of(score.asLargeAs(-0.2), score.asLargeAs(0))).containsExactly(0, 30);
        assertThat(List.of(result.direction(), backtest.run(fell).direction())).containsExactly(-1, 1);
    }

    @ParameterizedTest
    @CsvSource({"0.05,0.02,0.11,KEPT", "0.05,0.01,0.2,CANNOT_SAY", "0.11,0.04,0.14,CANNOT_SAY", "0.09,0.06,0.13,BROKEN"
    })
    void theConclusionRestsOnTheIntervalOfTheFalseAlarms(
            double rate, double lower, double upper, BacktestScore.Conclusion expected) {
        BacktestScore.Detection none = new BacktestScore.Detection(Estimate.UNKNOWN, new TreeMap<>());
        assertThat(new BacktestScore(
                                "z",
                                200,
                                new Estimate(rate, lower, upper),
                                Estimate.UNKNOWN,
                                Estimate.UNKNOWN,
                                1,
                                none,
                                none,
                                Optional.empty())
                        .conclusion(0.05))
                .isEqualTo(expected);
    }
}
