package org.mzoib.its.structural.outliers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.mzoib.its.reference.Calculus.vector;

import com.google.common.base.Splitter;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.DoubleFunction;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mzoib.inference.background.OutlierRuns;
import org.mzoib.its.Covariate;
import org.mzoib.its.Fixtures;
import org.mzoib.its.Impact;
import org.mzoib.its.Its;
import org.mzoib.its.ItsResult;
import org.mzoib.its.Shift;
import org.mzoib.its.UnusualRun;
import org.mzoib.its.design.Plan;
import org.mzoib.its.design.Settings;
import org.mzoib.its.design.Span;
import org.mzoib.its.internal.DesignSettings;
import org.mzoib.its.reference.Draws;
import org.mzoib.its.reference.Panels;
import org.mzoib.its.structural.Calibration;
import org.mzoib.its.structural.model.Disturbances;
import org.mzoib.its.structural.model.Response;
import org.mzoib.its.structural.model.SeriesResponse;
import org.mzoib.its.structural.model.Specification;
import org.mzoib.its.structural.shapes.ShapeFits;

/** Which periods are set aside. */
class OutlierDetectionTest {
    private static Response spiked(int length, double spike, Calibration calibration) {
        Settings settings = new Settings(Draws.shares(1, length, 0.1, t -> t == 10 ? spike : 0));
        settings.interventions = List.of(length / 2 + 1);
        settings.design = settings.design.with(DesignSettings.IMPACT, Impact.LEVEL);
        return new SeriesResponse(new Specification(new Plan(settings), calibration));
    }

    /** The manual: a Bayes factor of 1000, times n/60 in a series of n > 60 values. */
    @ParameterizedTest
    @CsvSource({"48, 1000", "60, 1000", "120, 2000", "240, 4000"})
    void theFactorThatIsNeededGrowsWithThePlacesToLook(int length, double needed) {
        double kept = 0;
        double setAside = 3;
        for (int step = 0; step < 16; step++) {
            double spike = (kept + setAside) / 2;
            if (OutlierDetection.of(spiked(length, spike, new Calibration()))
                    .found
                    .outliers()
                    .isEmpty()) {
                kept = spike;
            } else {
                setAside = spike;
            }
        }
        ShapeFits fits = new ShapeFits(spiked(length, setAside, new Calibration()), Disturbances.NONE);
        OutlierRuns.Run clearest = new OutlierRuns(
                        fits.series,
                        fits.design.design(),
                        fits.response.assumptions(),
                        length / 2,
                        new int[0],
                        Optional.empty())
                .above((first, until) -> 100)
                .get(0);
        assertThat(clearest.first()).isEqualTo(9);
        assertThat(Math.exp(clearest.logFactor())).isCloseTo(needed, withinPercentage(1));
    }

    private static final int DATE = 31;

    /** Takes the course as stretches "first last share", on a share of 0.3. */
    private static Its shaped(int cases, String course) {
        double[] shares = vector(55, t -> 0.3);
        for (String stretch : Splitter.on(';').trimResults().split(course)) {
            List<String> parts = Splitter.on(' ').splitToList(stretch);
            Arrays.fill(
                    shares,
                    Integer.parseInt(parts.get(0)),
                    Integer.parseInt(parts.get(1)) + 1,
                    Double.parseDouble(parts.get(2)));
        }
        return Its.of(Panels.binomial(new SplittableRandom(1), 54, cases, t -> shares[t]))
                .intervention(DATE);
    }

    @ParameterizedTest
    @CsvSource({
        "2000, 19 54 0.6, 19, 54, true, 0.3",
        "2000, 28 54 0.6, 28, 54, true, 0.3",
        "2000, 10 20 0.1, 10, 20, false, -0.2",
        "2000, 45 54 0.6, 45, 54, true, 0.3",
        "2000, 44 49 0.6, 44, 49, false, 0.3",
        "2000, 52 54 0.6, 52, 54, true, 0.3",
        "500, 29 54 0.42, 29, 54, true, 0.12",
        "500, 27 54 0.42, 27, 54, true, 0.12",
        "200, 1 18 0, 19, 54, true, 0.3",
        "200, 19 54 0, 19, 54, true, -0.3",
        "30, 10 20 1, 10, 20, false, 0.7"
    })
    void aShiftAwayFromTheDateIsNamedAndIsNoEffect(
            int cases, String course, int from, int to, boolean lasting, double size) {
        ItsResult result = shaped(cases, course).run();
        assertThat(result.shifts())
                .extracting(Shift::from, Shift::to, Shift::lasting)
                .containsExactly(tuple(from, to, lasting));
        assertThat(result.shifts()).allSatisfy(shift -> assertThat(shift.size()).isCloseTo(size, within(0.08)));
        assertThat(result.verdict().established()).isFalse();
        assertThat(result.averageEffect().difference().covers(0)).isTrue();
        assertThat(result.averageEffect().difference().value()).isCloseTo(0, within(0.06));
    }

    @ParameterizedTest
    @CsvSource({
        "19 30 0.6; 31 54 0.8, 0.2, 1",
        "31 45 0.5; 46 54 0.8, 0.2, 1",
        "43 54 0.6, 0.3, 0",
        "31 32 0.6, 0.3, 0",
        "28 28 1; 31 54 0.6, 0.3, 0",
        "27 30 0.05; 31 54 0.6, 0.3, 0"
    })
    void anEffectIsMeasuredBesideThem(String course, double size, int shifts) {
        ItsResult result = shaped(2000, course).run();
        assertThat(result.verdict().established()).isTrue();
        assertThat(result.verdict().size()).isCloseTo(size, within(0.03));
        assertThat(result.shifts()).hasSize(shifts);
    }

    @ParameterizedTest
    @CsvSource({
        "2000, 1 2 0.6, 1, 2",
        "2000, 31 31 0.6, 31, 31",
        "2000, 36 36 0.6, 36, 36",
        "2000, 47 50 0.6, 47, 50",
        "2000, 29 30 0.6, 29, 30",
        "15, 1 54 0.05; 12 12 1, 12, 12"
    })
    void aShortRunThatTheSeriesComesBackFromIsSetAside(int cases, String course, int from, int to) {
        Its its = shaped(cases, course);
        assertThat(its.run().unusual()).containsExactly(new UnusualRun(from, to));
        assertThat(its.run().verdict().established()).isFalse();
        assertThat(its.keepUnusual().run().unusual()).isEmpty();
        assertThat(its.run().keepingUnusual().orElseThrow().verdict())
                .isEqualTo(its.keepUnusual().run().verdict());
    }

    @Test
    void aSearchFindsWhereZerosBegan() {
        ItsResult result = Its.of(Panels.binomial(new SplittableRandom(1), 24, 200, t -> t < 13 ? 0.27 : 0))
                .changeWindow(10, 16)
                .run();
        assertThat(result.changePoint()).isEqualTo(13);
        assertThat(result.verdict().size()).isCloseTo(-0.27, within(0.04));
    }

    /**
     * Each of three shifts is among the largest jumps only once the clearer ones are allowed for, and two slips far
     * apart are taken in one round.
     */
    @Test
    void severalDisturbancesAreAllFound() {
        ItsResult result = Its.of(Draws.shares(
                        1,
                        200,
                        0.05,
                        t -> (t >= 30 ? 1 : 0)
                                - (t >= 60 ? 0.8 : 0)
                                + (t >= 90 && t < 100 ? 0.9 : 0)
                                + (t == 10 || t == 120 ? 2 : 0)))
                .intervention(150)
                .run();
        assertThat(result.shifts().stream().flatMap(shift -> Stream.of(shift.from(), shift.to() + 1)))
                .contains(30, 60, 90, 100);
        assertThat(result.unusual()).containsExactly(new UnusualRun(10, 10), new UnusualRun(120, 120));
        assertThat(result.averageEffect().difference().value()).isCloseTo(0, within(0.01));
    }

    /**
     * A run that ends just before the date needs a factor of 40, a lasting one 1,000, and a long one that ends 2,000.
     */
    @ParameterizedTest
    @CsvSource({"23, 24, 40", "12, 48, 1000", "25, 32, 2000"})
    void eachKindOfRunNeedsItsOwnFactor(int first, int last, double needed) {
        DoubleFunction<Response> raised = size -> {
            Settings settings = new Settings(Draws.shares(1, 48, 0.1, t -> t >= first && t <= last ? size : 0));
            settings.interventions = List.of(25);
            settings.design = settings.design.with(DesignSettings.IMPACT, first == 25 ? Impact.TREND : Impact.LEVEL);
            return new SeriesResponse(new Specification(new Plan(settings), new Calibration()));
        };
        double kept = 0;
        double found = 3;
        for (int step = 0; step < 16; step++) {
            double size = (kept + found) / 2;
            if (OutlierDetection.of(raised.apply(size)).found.equals(Disturbances.NONE)) {
                kept = size;
            } else {
                found = size;
            }
        }
        ShapeFits fits = new ShapeFits(raised.apply(found), Disturbances.NONE);
        assertThat(new OutlierRuns(
                                fits.series,
                                fits.design.design(),
                                fits.response.assumptions(),
                                24,
                                new int[] {first - 1},
                                Optional.empty())
                        .above((from, until) -> 1))
                .filteredOn(run -> run.first() == first - 1 && run.until() == last)
                .singleElement()
                .satisfies(run -> assertThat(Math.exp(run.logFactor())).isCloseTo(needed, withinPercentage(1)));
    }

    @Test
    void shiftsThatBeginTogetherAreToldByTheirOwnJumps() {
        assertThat(Disturbances.NONE
                        .withShift(new Span(5, Span.LASTING))
                        .withShift(new Span(5, 11))
                        .shifts())
                .containsExactly(new Span(5, 11), new Span(12, Span.LASTING));
    }

    /** Six jumps are more than one round can try, and each round passes over those that it knows. */
    @Test
    void laterRoundsTryFurtherJumps() {

        ItsResult result = Its.of(Draws.shares(
                        1, 200, 0.02, t -> t < 90 && t % 30 >= 15 ? 1.5 - 0.15 * Math.floorDiv(t, 30) : 0))
                .intervention(170)
                .run();
        assertThat(result.shifts().stream().flatMap(shift -> Stream.of(shift.from(), shift.to() + 1)))
                .contains(15, 30, 45, 60, 75, 90);
    }

    @ParameterizedTest
    @CsvSource({"0, 0, 0", "1, 1, 0", "2, 1, 1"})
    void eachRoundTakesTheClearestRun(int rounds, int shifts, int outliers) {
        Plan plan = Fixtures.plan(
                Draws.shares(1, 60, 0.03, t -> (t >= 12 ? 3 : 0) + (t == 25 ? 0.6 : 0) - 1.5), List.of(), 41);
        Disturbances found = OutlierDetection.of(
                        new SeriesResponse(new Specification(plan, new Calibration().with("outliers.rounds", rounds))))
                .found;
        assertThat(List.of(found.shifts().size(), found.outliers().size())).containsExactly(shifts, outliers);
    }

    /** One start is tried beside the date's, and it is the largest jump for its error, near an end as in the middle. */
    @ParameterizedTest
    @ValueSource(ints = {8, 20, 56})
    void theLargestJumpIsTriedFirst(int from) {
        Plan plan = Fixtures.plan(Draws.shares(1, 60, 0.03, t -> t >= from ? 1 : 0), List.of(), 31);
        Disturbances found = OutlierDetection.of(
                        new SeriesResponse(new Specification(plan, new Calibration().with("outliers.jumpsTried", 1))))
                .found;
        assertThat(from < 31 ? found.shifts() : found.lateShifts()).containsExactly(new Span(from, Span.LASTING));
    }

    @Test
    void aBuildAndABendAreNoDisturbance() {
        for (IntToDoubleFunction effect :
                List.<IntToDoubleFunction>of(t -> 0.5 + Math.min(6, t + 1) / 6.0, t -> 0.6 + 0.05 * t)) {
            Plan plan = Fixtures.plan(
                    Draws.shares(1, 60, 0.02, t -> t < 31 ? -1 : effect.applyAsDouble(t - 31) - 1), List.of(), 31);
            assertThat(OutlierDetection.of(new SeriesResponse(new Specification(plan, new Calibration())))
                            .found
                            .shifts())
                    .isEmpty();
        }
    }

    @Test
    void aShiftLeavesFourValuesBeyondTheCoefficients() {
        IntFunction<List<Shift>> withLater = later -> Its.of(Draws.shares(1, 7 + later, 0.001, t -> t > 5 ? 2 : 0)
                        .with(Covariate.numeric("x", vector(7 + later, i -> i * i % 5)))
                        .with(Covariate.numeric("y", vector(7 + later, i -> i % 2))))
                .intervention(8)
                .run()
                .shifts();
        assertThat(withLater.apply(3)).isEmpty();
        assertThat(withLater.apply(4)).hasSize(1);
    }

    /** The second shift begins where the first ends, which is no new jump. */
    @Test
    void aShiftThatEndsAtAnotherLevelIsTwoShifts() {
        assertThat(shaped(2000, "8 19 0.66; 20 54 0.45").run().shifts())
                .extracting(Shift::from, Shift::to)
                .containsExactly(tuple(8, 19), tuple(20, 54));
    }

    /** The step has come a period before the stated date, so neither side can claim that period. */
    @Test
    void aStepOnePeriodEarlyKeepsItsWholeSize() {
        ItsResult result = shaped(1000, "30 54 0.75").run();
        assertThat(result.unusual()).containsExactly(new UnusualRun(30, 30));
        assertThat(result.shifts()).isEmpty();
        assertThat(result.verdict().size()).isCloseTo(0.45, within(0.02));
    }

    /**
     * The season rises from its trough as far as the shock does, so the values on its two sides make it look like a
     * shift.
     */
    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void aShockInASeasonsTroughIsNoShift(long seed) {
        ItsResult result = Its.of(Draws.shares(
                        seed, 60, 0.05, t -> 0.5 * Math.sin(Math.PI * (t - 1) / 6) + (t > 33 && t < 37 ? 0.5 : 0)))
                .seasonLength(12)
                .intervention(37)
                .run();
        assertThat(result.unusual()).containsExactly(new UnusualRun(34, 36));
        assertThat(result.verdict().established()).isFalse();
    }
}
