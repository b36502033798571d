package org.mzoib.its;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.mzoib.its.Fixtures.draw;
import static org.mzoib.its.Fixtures.expit;
import static org.mzoib.its.Fixtures.quick;
import static org.mzoib.its.Fixtures.sharp;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.mzoib.api.Design;
import org.mzoib.api.InvalidInputException;
import org.mzoib.api.NotEstimableException;
import org.mzoib.api.Part;
import org.mzoib.api.Term;
import org.mzoib.its.study.Scenario;

/** Each design recovers the truth from nearly noiseless data. */
class DesignTest {
    private static void assertChanges(ItsResult result, int index, double level, double trend) {
        assertThat(result.levelChanges().get(index).estimate().value()).isCloseTo(level, within(2e-3));
        assertThat(result.trendChanges().get(index).estimate().value()).isCloseTo(trend, within(2e-3));
    }

    @ParameterizedTest
    @EnumSource(TimeScale.class)
    void theRampIsZeroAtTheChangePointAndGapsKeepTheirDistance(TimeScale scale) {
        DoubleUnaryOperator time = scale == TimeScale.LOG ? Math::log : t -> t;
        double[] values = IntStream.rangeClosed(1, 40)
                .mapToDouble(t -> t <= 2 || t % 7 == 0
                        ? Double.NaN
                        : expit(0.2
                                + 0.01 * time.applyAsDouble(t)
                                + (t >= 20 ? 0.6 - 0.05 * (time.applyAsDouble(t) - time.applyAsDouble(20)) : 0)
                                + 1e-4 * Math.sin(t * t)))
                .toArray();
        ItsResult result =
                quick(Series.of(values)).timeScale(scale).intervention(20).run();
        assertChanges(result, 0, 0.6, -0.05);
        assertThat(result.inference().marginal().estimate(Term.mean("intercept")))
                .isCloseTo(0.2, within(1e-3));
    }

    @Test
    void seasonAndTwoInterventions() {
        ItsResult result = quick(draw(
                        sharp(72).changePoint(25).secondChange(49, -0.3, 0.03).season(0.4)))
                .intervention(49)
                .intervention(25)
                .seasonLength(12)
                .season(6)
                .run();
        assertChanges(result, 0, 0.5, -0.02);
        assertChanges(result, 1, -0.3, 0.03);
        assertThat(result.inference().marginal().estimate(Term.mean("season_sin_1")))
                .isCloseTo(0.4, within(2e-3));
        assertThat(result.levelTest().orElseThrow().degreesOfFreedom()).isEqualTo(2);
    }

    @Test
    void searchesFindTheChangePointAndThePlateau() {
        ItsResult result = quick(draw(sharp(50).plateau(9)))
                .changeWindow(24, 28)
                .searchedPlateau()
                .variance("hac")
                .run();
        assertThat(result.changePoint()).isEqualTo(26);
        assertThat(result.plateau()).hasValue(9);
        assertChanges(result, 0, 0.5, -0.02);
        assertThat(result.search()).filteredOn(SearchPoint::chosen).hasSize(1);
    }

    @Test
    void aPhaseInIsLeftOutAndTheLevelIsTakenAtItsEnd() {
        double[] values = draw(sharp(60)).values();
        Arrays.fill(values, 30, 34, 0.01);
        ItsResult result = quick(Series.of(values)).intervention(31).phaseIn(4).run();
        assertThat(result.inference().marginal().observations().size()).isEqualTo(56);
        assertChanges(result, 0, 0.5 - 4 * 0.02, -0.02);
        assertThat(result.effect(34).difference().value()).isNaN();
    }

    @Test
    void anImpactDropsTheOtherChange() {
        ItsResult level = quick(draw(sharp(60).trendChange(0)))
                .intervention(31)
                .impact(Impact.LEVEL)
                .run();
        assertThat(level.trendTest()).isEmpty();
        assertThat(level.levelTest().orElseThrow().degreesOfFreedom())
                .isEqualTo(level.anyChangeTest().degreesOfFreedom())
                .isOne();
        ItsResult trend = quick(draw(sharp(60).levelChange(0)))
                .intervention(31)
                .impact(Impact.TREND)
                .run();
        assertThat(trend.levelChanges()).isEmpty();
        assertThat(trend.trendChanges().get(0).estimate().value()).isCloseTo(-0.02, within(1e-3));
    }

    @Test
    void controlsTakeUpTheChangeThatTheyShare() {
        Scenario scenario = sharp(60).controls(2, 0.8);
        List<Series> drawn = scenario.simulate(1, 0);
        ItsResult result = quick(drawn.get(0))
                .control("a", drawn.get(1))
                .control("b", drawn.get(2).head(50))
                .intervention(31)
                .run();
        assertChanges(result, 0, 0.5, -0.02);
        assertThat(result.effect(31).counterfactual().value())
                .isCloseTo(expit(Math.log(1.5) + 0.004 * 31 + 0.8), within(1e-3));
        assertThat(result.averageEffect().difference().value()).isCloseTo(scenario.averageDifference(), within(1e-3));
        assertThat(result.earlierTrendsTest()).isPresent();
    }

    @Test
    void covariatesOfBothKinds() {
        double[] dose = IntStream.range(0, 60)
                .mapToDouble(t -> t == 40 ? Double.NaN : 1e6 + 1e4 * Math.cos(t * t))
                .toArray();
        List<String> ward =
                IntStream.range(0, 60).mapToObj(t -> t % 3 == 0 ? "b" : "a").toList();
        double[] values = draw(sharp(60)).values();
        Arrays.setAll(
                values,
                t -> expit(Math.log(values[t] / (1 - values[t]))
                        + (t == 40 ? 5 : 2e-5 * (dose[t] - 1e6))
                        + (t % 3 == 0 ? 0.3 : 0)));
        ItsResult result = quick(Series.of(values)
                        .with(Covariate.numeric("dose", dose))
                        .with(Covariate.categorical("ward", ward)))
                .intervention(31)
                .run();
        assertChanges(result, 0, 0.5, -0.02);
        assertThat(result.inference().marginal().estimate(Term.mean("ward[b]"))).isCloseTo(0.3, within(1e-3));
        assertThat(result.warnings()).anyMatch(warning -> warning.contains("1 observed period(s) lack a covariate"));
    }

    @Test
    void formulasCodeCategoriesAndInteractions() {
        List<Covariate> covariates =
                List.of(Covariate.numeric("a dose", 1, 2, 3), Covariate.categorical("ward", List.of("10", "2", "9")));
        Function<String, Design> design =
                text -> Formula.parse(text).addTo(Design.intercepts(3), Part.MEAN, covariates);
        assertThat(design.apply("a dose * ward").terms(Part.MEAN))
                .extracting(Term::name)
                .containsExactly("intercept", "a dose", "ward[9]", "ward[10]", "a dose:ward[9]", "a dose:ward[10]");
        assertThat(design.apply("1 + `a dose`:ward").column(Term.mean("a dose:ward[2]")))
                .containsExactly(0, 2, 0);
        assertThatThrownBy(() -> Formula.parse("a + + b")).isInstanceOf(InvalidInputException.class);
        assertThatThrownBy(() -> Formula.parse("a +")).isInstanceOf(InvalidInputException.class);
    }

    @Test
    void impossibleDesignsAreRefusedWithTheirReason() {
        Its its = quick(draw(sharp(20)));
        assertThatThrownBy(() -> its.intervention(21).run())
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("outside the series");
        assertThatThrownBy(() -> its.intervention(19).run())
                .isInstanceOf(NotEstimableException.class)
                .hasMessageContaining("only 2 observations from 19 on");
        assertThatThrownBy(() -> its.changeWindow(8, 12).phaseIn(1).run()).hasMessageContaining("cannot be combined");
        assertThatThrownBy(() -> its.intervention(10).season(1).run()).hasMessageContaining("no natural season");
        assertThatThrownBy(() -> Its.of(0.2, 0.4, 0.3, 1, 1, 1)
                        .intervention(4)
                        .variance("hac")
                        .run())
                .hasMessageContaining("No value from 4 on lies strictly between 0 and 1");
        assertThatThrownBy(() -> Its.of(0.2, 0.4, 0.3, 0.25, 0.3, 0, 0, 0, 0, 0)
                        .intervention(5)
                        .variance("hac")
                        .run())
                .hasMessageContaining("separated");
    }
}
