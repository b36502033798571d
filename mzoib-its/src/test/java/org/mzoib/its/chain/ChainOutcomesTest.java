package org.mzoib.its.chain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.mzoib.core.internal.Matrices.vector;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mzoib.api.Estimate;
import org.mzoib.api.InferenceOptions;
import org.mzoib.api.InvalidInputException;
import org.mzoib.api.Link;
import org.mzoib.api.NotEstimableException;
import org.mzoib.api.Notice;
import org.mzoib.api.OutcomeScale;
import org.mzoib.core.Margin;
import org.mzoib.its.BoundaryCount;
import org.mzoib.its.Impact;
import org.mzoib.its.Its;
import org.mzoib.its.ItsResult;
import org.mzoib.its.Series;
import org.mzoib.its.analysis.Analysis;
import org.mzoib.its.analysis.Comparison;

/** The chain, for scores, counts and measurements. */
class ChainOutcomesTest {
    private static final int LENGTH = 40;
    private static final int CHANGE = 21;
    private static final double[] NOISE =
            new SplittableRandom(1).doubles(2 * LENGTH).toArray();
    private static final double[] EXPOSURE = vector(LENGTH, t -> 2.5 + t % 3);
    private static final double[] COUNTS = vector(LENGTH, t -> Math.floor(NOISE[t] * EXPOSURE[t] * (t < 20 ? 9 : 4)));
    private static final double[] WAITS = vector(LENGTH, t -> (t < 20 ? 30 : 20) * (0.8 + 0.4 * NOISE[t]));

    private static Its its(Series series) {
        return Its.of(series)
                .intervention(CHANGE)
                .options(InferenceOptions.defaults().withReplicates(39));
    }

    private static void assertRescaled(Estimate score, double origin, Estimate share) {
        assertThat(new double[] {score.value(), score.lower(), score.upper()})
                .containsExactly(
                        new double[] {origin + 4 * share.value(), origin + 4 * share.lower(), origin + 4 * share.upper()
                        },
                        within(1e-7));
    }

    /** Shares in 64ths come back from the score's scale without rounding. */
    @Test
    void aScoreGivesItsSharesResultsOnItsOwnScale() {
        double[] shares = vector(LENGTH, t -> t % 13 == 5 ? t % 2 : Math.rint((t < 20 ? 12 : 24) + 25 * NOISE[t]) / 64);
        Stream.<UnaryOperator<Its>>of(
                        Its::paperPreset, its -> its.margin(Margin.LINKED).copula("clayton"))
                .forEach(method -> {
                    ItsResult share = method.apply(its(Series.of(shares))).run();
                    ItsResult score = method.apply(its(Series.of(
                                    OutcomeScale.score(1, 5), vector(LENGTH, t -> 1 + 4 * shares[t]))))
                            .run();
                    assertThat(score.inference().coefficients())
                            .isEqualTo(share.inference().coefficients());
                    assertRescaled(score.fitted(30), 1, share.fitted(30));
                    assertRescaled(
                            score.averageEffect().counterfactual(),
                            1,
                            share.averageEffect().counterfactual());
                    assertRescaled(
                            score.averageEffect().difference(),
                            0,
                            share.averageEffect().difference());
                    assertThat(score.beforeAfter().standardDeviationAfter())
                            .isCloseTo(4 * share.beforeAfter().standardDeviationAfter(), within(1e-9));
                    assertThat(score.diagnostics().boundaryCounts())
                            .isEqualTo(share.diagnostics().boundaryCounts());
                    assertThat(score.notices().stream().map(Notice::code))
                            .containsExactlyElementsOf(
                                    share.notices().stream().map(Notice::code).toList());
                    assertThat(score.fit().description()).contains("exactly 1 or 5");
                });
    }

    /** A Poisson regression's score equations make each side's fitted events its observed ones. */
    @Test
    void ratesGiveARateRatioAndEventsAverted() {
        ItsResult result = its(Series.ofRates(COUNTS, EXPOSURE))
                .marginFamily("poisson")
                .variance("hac")
                .impact(Impact.LEVEL)
                .run();
        Estimate ratio = result.levelChanges().get(0).estimate().map(Math::exp);
        double events = Arrays.stream(COUNTS, CHANGE - 1, LENGTH).sum();
        assertThat(result.averageEffect().ratio().value()).isCloseTo(ratio.value(), within(1e-9));
        assertThat(result.averageEffect().ratio().upper()).isCloseTo(ratio.upper(), within(1e-9));
        assertThat(result.eventsGained().orElseThrow().value())
                .isCloseTo(events - events / ratio.value(), within(1e-6));
        assertThat(result.diagnostics().boundaryCounts())
                .extracting(BoundaryCount::value)
                .containsExactly(0, 0);
        assertThat(result.fit().description())
                .contains("The log of the rate followed", "exposure was an offset")
                .doesNotContain("odds", "precision", "beta");
    }

    @ParameterizedTest
    @ValueSource(strings = {"hac", "bootstrap", "bootstrap-t"})
    void countsServeControlsAndSearches(String estimator) {
        ItsResult result = its(Series.ofEvents(vector(LENGTH, t -> Math.floor((t < 20 ? 90 : 30) * (0.7 + NOISE[t])))))
                .control("other", Series.ofEvents(vector(LENGTH, t -> Math.floor(50 * (0.7 + NOISE[LENGTH + t])))))
                .changeWindow(CHANGE - 1, CHANGE + 1)
                .impact(Impact.LEVEL)
                .variance(estimator)
                .run();
        assertThat(result.inference().marginal().marginName()).isEqualTo("negative-binomial");
        assertThat(result.changePoint()).isEqualTo(CHANGE);
        Estimate ratio = result.averageEffect().ratio();
        assertThat(1 / 3.0).isBetween(ratio.lower(), ratio.upper());
        assertThat(ratio.upper()).isLessThan(1);
    }

    @Test
    void theNormalMarginImpliesTheIdentityLink() {
        Its waits = its(Series.ofMeasurements(WAITS)).variance("hac");
        assertThat(waits.run().inference().marginal().marginName()).isEqualTo("gamma");
        ItsResult plain = waits.marginFamily("normal").run();
        assertThat(plain.series().scale().link()).isEqualTo(Link.IDENTITY);
        // Each side has its own line, so the weights of the two precisions leave least squares as it is.
        assertThat(plain.headline().average().value())
                .isCloseTo(plain.leastSquares().average().value(), withinPercentage(1e-6));
        assertThat(plain.diagnostics().boundaryCounts()).isEmpty();
        assertThat(its(Series.ofMeasurements(vector(LENGTH, t -> WAITS[t] - 25)))
                        .variance("hac")
                        .run()
                        .averageEffect()
                        .ratio())
                .isEqualTo(Estimate.UNKNOWN);
    }

    private static void assertRefused(Its its, String... words) {
        assertThatThrownBy(its::run).isInstanceOf(InvalidInputException.class).hasMessageContainingAll(words);
    }

    @Test
    void aMarginThatDoesNotSuitNamesThoseThatDo() {
        Its waits = its(Series.ofMeasurements(WAITS));
        assertRefused(its(Series.ofEvents(COUNTS)).paperPreset(), "published procedure", "negative-binomial");
        assertRefused(waits.marginFamily("poisson"), "describes counts, but the outcome is a measurement", "gamma");
        assertRefused(its(Series.of(Arrays.copyOf(NOISE, LENGTH))).marginFamily("normal"), "zoib", "linked");
        assertRefused(waits.link(Link.LOG).marginFamily("normal"), "has the identity link, not the log", "gamma");
        assertRefused(
                its(Series.ofMeasurements(vector(LENGTH, t -> WAITS[t] - 25))).marginFamily("gamma"),
                "gamma margin needs positive values",
                "normal");
    }

    @Test
    void aSideOfOnlyZerosIsLeftToTheDefault() {
        Its its = its(Series.ofEvents(vector(LENGTH, t -> t < 20 ? COUNTS[t] : 0)));
        assertThatThrownBy(its.method("chain")::run)
                .isInstanceOf(NotEstimableException.class)
                .hasMessageContainingAll("all 20 are exactly 0,", "The default analysis can");
        assertThat(its.run().inference().marginFailure()).map(Notice::code).hasValue("separation");
    }

    @Test
    void theDefaultDoesWithoutAMarginWhereCountsAreNotWhole() {
        ItsResult result = its(Series.of(OutcomeScale.count(), WAITS)).run();
        assertThat(result.inference().marginFailure()).map(Notice::code).hasValue("margin_unsuited");
    }

    @Test
    void comparisonsLeaveOutThePublishedProcedure() {
        assertThat(Analysis.of("falls", its(Series.ofEvents(COUNTS)).run()).comparisons())
                .allSatisfy(row -> assertThat(row.failure()).isEmpty())
                .extracting(Comparison::name)
                .containsExactly("drifting", "steady", "chain", "least-squares");
    }
}
