package org.mzoib.its.structural;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.mzoib.core.internal.Matrices.vector;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.apache.commons.statistics.distribution.PoissonDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mzoib.api.Estimate;
import org.mzoib.api.InferenceOptions;
import org.mzoib.api.Link;
import org.mzoib.api.OutcomeScale;
import org.mzoib.its.Covariate;
import org.mzoib.its.Its;
import org.mzoib.its.ItsResult;
import org.mzoib.its.Pooled;
import org.mzoib.its.Series;
import org.mzoib.its.Site;

/** The default method on counts, measurements and scores, held to identities and to known truths. */
class OutcomeKindsTest {
    private static final int LENGTH = 36;
    private static final int DATE = 21;
    private static final int UNITS = 6;

    enum Design {
        ALONE,
        SEARCHED,
        ADJUSTED,
        CONTROLLED,
        POOLED,
        STAGGERED;

        int date(int unit) {
            return switch (this) {
                case POOLED -> DATE;
                case STAGGERED -> unit < 4 ? DATE - 3 + 2 * unit : Integer.MAX_VALUE;
                default -> unit == 0 ? DATE : Integer.MAX_VALUE;
            };
        }

        Its of(List<Series> units) {
            Its first = Its.of(units.get(0));
            return switch (this) {
                case ALONE -> first.intervention(DATE);
                case SEARCHED -> first.changeWindow(DATE - 2, DATE + 2);
                case ADJUSTED ->
                    Its.of(units.get(0).with(Covariate.numeric("staff", vector(LENGTH, i -> i * 7 % 5))))
                            .intervention(DATE);
                case CONTROLLED ->
                    IntStream.range(1, UNITS)
                            .boxed()
                            .reduce(
                                    first.intervention(DATE),
                                    (its, unit) -> its.control("u" + unit, units.get(unit)),
                                    (a, b) -> a);
                case POOLED ->
                    Its.pooled(IntStream.range(0, UNITS)
                                    .mapToObj(unit -> Site.of("u" + unit, units.get(unit)))
                                    .toList())
                            .intervention(DATE);
                case STAGGERED ->
                    Its.pooled(IntStream.range(0, UNITS)
                            .mapToObj(unit -> unit < 4
                                    ? Site.of("u" + unit, units.get(unit), date(unit))
                                    : Site.of("u" + unit, units.get(unit)))
                            .toList());
            };
        }

        /** Each unit's values, from an η with a level of the unit's own, a shared walk and a fall of 0.4. */
        List<double[]> draw(long seed, BiFunction<Double, SplittableRandom, Double> value) {
            SplittableRandom random = new SplittableRandom(seed);
            double[] walk = new double[LENGTH];
            for (int i = 1; i < LENGTH; i++) {
                walk[i] = walk[i - 1] + 0.02 * random.nextGaussian();
            }
            return IntStream.range(0, UNITS)
                    .mapToObj(unit -> vector(
                            LENGTH,
                            i -> unit == 1 && i % 11 == 7
                                    ? Double.NaN
                                    : value.apply(0.1 * unit + walk[i] - (i + 1 >= date(unit) ? 0.4 : 0), random)))
                    .toList();
        }

        ItsResult run(List<double[]> units, Function<double[], Series> series) {
            return of(units.stream().map(series).toList()).run();
        }
    }

    private static double poisson(double mean, SplittableRandom random) {
        return PoissonDistribution.of(mean).inverseCumulativeProbability(random.nextDouble());
    }

    private static double[] mapped(double[] values, double origin, double unit) {
        return vector(values.length, i -> origin + unit * values[i]);
    }

    /** The figures that readers see, with levels measured from an origin, in a unit. */
    private static double[] figures(ItsResult result, double origin, double unit) {
        List<Estimate> all = new ArrayList<>(List.of(
                result.averageEffect().difference(),
                result.headlineEffect().effect().difference(),
                result.headline().immediate(),
                result.averageEffect().counterfactual().map(level -> level - origin),
                result.fitted(DATE - 4).map(level -> level - origin)));
        result.pooled().ifPresent(pool -> {
            all.add(pool.units().get(1).own());

            all.add(result.eventStudy().get(8).difference());
        });
        return all.stream()
                .flatMapToDouble(each -> DoubleStream.of(each.value(), each.lower(), each.upper()))
                .map(figure -> figure / unit)
                .toArray();
    }

    /** Intervals are solved to a ten-thousandth of their width. */
    private static void assertAlike(ItsResult moved, double origin, double unit, ItsResult plain, double tolerance) {
        Estimate average = plain.averageEffect().difference();
        assertThat(figures(moved, origin, unit))
                .containsExactly(figures(plain, 0, 1), within(tolerance * (average.upper() - average.lower())));
        assertThat(Math.log(moved.verdict().pValue()))
                .isCloseTo(Math.log(plain.verdict().pValue()), within(10 * tolerance));
    }

    @Property(tries = 24, seed = "1")
    void aScoreIsItsShareOfTheRange(
            @ForAll Design design, @ForAll @IntRange(max = 1000) int seed, @ForAll boolean reachesTop) {
        List<double[]> shares = design.draw(
                seed,
                (link, random) -> reachesTop
                        ? BinomialDistribution.of(8, Link.LOGIT.inverse(link + 1))
                                        .inverseCumulativeProbability(random.nextDouble())
                                / 8.0
                        : Link.LOGIT.inverse(link + 0.1 * random.nextGaussian()));
        assertAlike(
                design.run(shares, values -> Series.of(OutcomeScale.score(-1, 3), mapped(values, -1, 4))),
                -1,
                4,
                design.run(shares, Series::of),
                1e-4);
    }

    @Property(tries = 24, seed = "2")
    void theUnitOfAnExposureChangesNothing(
            @ForAll Design design, @ForAll @IntRange(max = 1000) int seed, @ForAll boolean few, @ForAll boolean large) {
        List<double[]> counts = design.draw(seed, (link, random) -> poisson((few ? 1.5 : 80) * Math.exp(link), random));
        double[] exposures = vector(LENGTH, i -> 1 + i % 3 / 10.0);
        double unit = large ? 1e9 : 1e-4;
        ItsResult plain = design.run(counts, values -> Series.ofRates(values, exposures));
        ItsResult moved = design.run(counts, values -> Series.ofRates(values, mapped(exposures, 0, unit)));
        assertAlike(moved, 0, 1 / unit, plain, 1e-4);
        assertThat(moved.eventsGained().orElseThrow().lower())
                .isCloseTo(plain.eventsGained().orElseThrow().lower(), withinPercentage(0.01));
    }

    @Property(tries = 24, seed = "3")
    void theUnitAndOriginOfAMeasurementChangeNothing(
            @ForAll Design design,
            @ForAll @IntRange(max = 1000) int seed,
            @ForAll boolean plain,
            @ForAll boolean large) {
        List<double[]> units = design.draw(seed, (link, random) -> Math.exp(link + 0.1 * random.nextGaussian()));
        OutcomeScale scale = OutcomeScale.measurement(plain ? Link.IDENTITY : Link.LOG);
        double unit = large ? 1e9 : 1e-9;
        double origin = plain ? -300 * unit : 0;
        assertAlike(
                design.run(units, values -> Series.of(scale, mapped(values, origin, unit))),
                origin,
                unit,
                design.run(units, values -> Series.of(scale, values)),
                1e-4);
    }

    /** The binomial of a rare event is the Poisson, and the log odds are then a log. */
    @ParameterizedTest
    @EnumSource
    void countsAreTheLimitOfRareProportions(Design design) {
        for (double mean : new double[] {2, 80}) {
            List<double[]> counts = design.draw(7, (link, random) -> poisson(mean * Math.exp(link), random));
            double cases = 5000 * mean;
            assertAlike(
                    design.run(counts, values -> Series.ofCounts(values, vector(LENGTH, i -> cases))),
                    0,
                    1 / cases,
                    design.run(counts, Series::ofEvents),
                    0.01);
        }
    }

    /** Near 50% the log odds are all but linear in the share. */
    @ParameterizedTest
    @EnumSource
    void aPlainMeasurementIsTheLimitOfSharesNearAHalf(Design design) {
        List<double[]> units = design.draw(7, (link, random) -> link + 0.1 * random.nextGaussian());
        ItsResult plain = design.run(units, Series::ofMeasurements);
        assertAlike(design.run(units, values -> Series.of(mapped(values, 0.5, 1e-3))), 0.5, 1e-3, plain, 0.001);
        assertThat(plain.series().scale().link()).isEqualTo(Link.IDENTITY);
        assertThat(plain.averageEffect().ratio()).isEqualTo(Estimate.UNKNOWN);
    }

    /** These log-normal values have a mean that exceeds their median by a sixth. */
    @Test
    void aSkewedMeasurementIsForecastAtItsMean() {
        SplittableRandom random = new SplittableRandom(1);
        double forecast = IntStream.range(0, 100)
                .mapToDouble(each -> Its.of(Series.ofMeasurements(
                                vector(60, i -> 10 * Math.exp(0.55 * random.nextGaussian()))))
                        .intervention(49)
                        .run()
                        .averageEffect()
                        .counterfactual()
                        .value())
                .average()
                .orElseThrow();
        assertThat(forecast).isCloseTo(10 * Math.exp(0.55 * 0.55 / 2), withinPercentage(4));
    }

    @Test
    void eventsThatStopAreAllAverted() {
        double[] counts = vector(48, i -> i < 24 ? new int[] {3, 1, 4, 0, 2, 2}[i % 6] : 0);
        ItsResult result = Its.of(Series.ofEvents(counts)).intervention(25).run();
        assertThat(result.verdict().established()).isTrue();
        assertThat(result.averageEffect().ratio().value()).isZero();
        Estimate events = result.eventsGained().orElseThrow();
        assertThat(events.value()).isCloseTo(-48, withinPercentage(10));
        assertThat(events.upper()).isNegative();
        assertThat(result.fit().description())
                .contains("The log of the mean count followed", "square root scale", "bias-reduced Poisson fit");
    }

    /**
     * By the rule of three, none in 24 periods leaves at least 3 in the next 24 possible, as it does among very many
     * cases.
     */
    @Test
    void noEventsAtAllBoundTheChangeWhateverTheExposure() {
        double ofCases = Its.of(Series.ofCounts(new double[48], vector(48, i -> 1e4)))
                .intervention(25)
                .run()
                .eventsGained()
                .orElseThrow()
                .lower();
        for (double exposure : new double[] {0.01, 1e6}) {
            ItsResult result = Its.of(Series.ofRates(new double[48], vector(48, i -> exposure)))
                    .intervention(25)
                    .run();
            assertThat(result.verdict().established()).isFalse();
            assertThat(result.averageEffect().counterfactual().lower()).isZero();
            assertThat(result.eventsGained().orElseThrow().lower())
                    .isLessThan(-3)
                    .isCloseTo(ofCases, withinPercentage(1));
        }
    }

    @Test
    void sparseCountsKeepTheirFalseAlarmsAndCoverage() {
        SplittableRandom random = new SplittableRandom(1);
        List<ItsResult> results = IntStream.range(0, 200)
                .mapToObj(i -> Its.of(Series.ofEvents(vector(LENGTH, t -> poisson(i % 2 == 0 ? 0.3 : 3, random))))
                        .intervention(DATE)
                        .run())
                .toList();
        assertThat(results.stream().filter(result -> result.verdict().established()))
                .hasSizeLessThanOrEqualTo(10);
        assertThat(results.stream()
                        .filter(result -> result.averageEffect().difference().covers(0)))
                .hasSizeGreaterThanOrEqualTo(188);
    }

    /** Units from 1 to 1,000 times the smallest, each down by a fifth from its own date. The largest ends first. */
    private static List<Site> unequalUnits() {
        SplittableRandom random = new SplittableRandom(1);
        return IntStream.range(0, 6)
                .mapToObj(unit -> {
                    int date = unit < 4 ? 10 + 6 * unit : 99;
                    return Site.of(
                            "u" + unit,
                            Series.ofMeasurements(vector(
                                    LENGTH,
                                    i -> Math.pow(10, unit % 4)
                                            * (i + 1 >= date ? 0.8 : 1)
                                            * Math.exp(0.02 * random.nextGaussian()))),
                            date);
                })
                .toList();
    }

    @Test
    void whoIsAveragedIsNoPartOfTheCourse() {
        ItsResult result = Its.pooled(unequalUnits()).run();
        double level = (1 + 10 + 100 + 1000) / 4.0;
        assertThat(result.series().value(1)).isCloseTo(level, withinPercentage(6));
        assertThat(result.series().value(result.series().length())).isCloseTo(0.8 * level, withinPercentage(6));
        assertThat(result.course())
                .allSatisfy(stretch -> assertThat(stretch.effect().difference().value())
                        .isCloseTo(-0.2 * level, withinPercentage(15)));
        assertThat(result.pooled().orElseThrow().units())
                .allSatisfy(unit -> assertThat(unit.shrunken().value())
                        .isCloseTo(-0.2 * Math.pow(10, unit.name().charAt(1) - '0'), withinPercentage(15)));
        assertThat(result.pooled().orElseThrow().difference().newUnit().upper()).isNegative();
    }

    @Test
    void aLargeUnitCountsFullyHoweverNoisyItsValues() {
        assertThat(Its.pooled(unequalUnits())
                        .link(Link.IDENTITY)
                        .run()
                        .pooled()
                        .orElseThrow()
                        .units())
                .extracting(Pooled.Unit::weight)
                .containsOnly(0.25);
    }

    @Test
    void aControlsPlaceboEffectIsAtTheTreatedLevel() {
        List<double[]> units =
                Design.CONTROLLED.draw(1, (link, random) -> Math.exp(link + 0.1 * random.nextGaussian()));
        List<double[]> larger = IntStream.range(0, UNITS)
                .mapToObj(unit -> mapped(units.get(unit), 0, unit == 2 ? 1000 : 1))
                .toList();
        assertThat(Design.CONTROLLED
                        .run(larger, Series::ofMeasurements)
                        .controlEffects()
                        .get("u2"))
                .isCloseTo(
                        Design.CONTROLLED
                                .run(units, Series::ofMeasurements)
                                .controlEffects()
                                .get("u2"),
                        withinPercentage(1e-4));
    }

    /** One month has a hundredth of the exposure, and by chance five times the rate. */
    @ParameterizedTest
    @ValueSource(strings = {"background", "chain", "least-squares"})
    void aRateIsEventsOverExposure(String method) {
        SplittableRandom random = new SplittableRandom(1);
        double[] exposures = vector(LENGTH, i -> i == 30 ? 30 : 3000);
        double[] counts = vector(LENGTH, i -> i == 30 ? 1 : poisson(i + 1 < DATE ? 30 : 18, random));
        ItsResult result = Its.of(Series.ofRates(counts, exposures))
                .intervention(DATE)
                .method(method)
                .options(InferenceOptions.defaults().withReplicates(49))
                .run();
        double exposure = Arrays.stream(exposures, DATE - 1, LENGTH).sum();
        assertThat(result.observedAverage())
                .isCloseTo(Arrays.stream(counts, DATE - 1, LENGTH).sum() / exposure, withinPercentage(1e-9));
        Estimate events = result.eventsGained().orElseThrow();
        Estimate rate = result.averageEffect().difference();
        assertThat(new double[] {events.value(), events.lower(), events.upper()})
                .containsExactly(
                        new double[] {exposure * rate.value(), exposure * rate.lower(), exposure * rate.upper()},
                        within(0.01));
    }

    @Test
    void aMarginThatNoEffectRestsOnSaysSo() {
        assertThat(Its.of(Series.ofEvents(vector(LENGTH, i -> 5 + i * 7 % 5)))
                        .intervention(DATE)
                        .marginFamily("poisson")
                        .run()
                        .warnings())
                .anyMatch(warning -> warning.endsWith(
                        "only describes the data. For a regression with this margin, add 'method = chain'."));
    }

    @Test
    void measurementsShareOneLink() {
        Series positive = Series.ofMeasurements(vector(LENGTH, i -> 5 + i * 7 % 5));
        Series withZero = Series.ofMeasurements(vector(LENGTH, i -> i * 3 % 7));
        Its its = Its.of(positive).intervention(DATE);
        assertThat(its.run().series().scale().link()).isEqualTo(Link.LOG);
        assertThat(its.link(Link.IDENTITY).run().series().scale().link()).isEqualTo(Link.IDENTITY);
        assertThat(its.control("other", withZero).run().series().scale().link()).isEqualTo(Link.IDENTITY);
        assertThatThrownBy(its.control("other", withZero).link(Link.LOG)::run)
                .hasMessage("The value in 1 is 0.0, but only positive values have a log. Give 'link = identity'.");
        assertThatThrownBy(its.control("other", Series.ofEvents(withZero.values()))::run)
                .hasMessageContaining("one is a measurement on the log scale and another a count");
        assertThatThrownBy(Its.of(Series.ofEvents(withZero.values()))
                        .intervention(DATE)
                        .link(Link.IDENTITY)::run)
                .hasMessageStartingWith("A count always has the log link.");
    }

    @Test
    void impossibleCountsAreRefused() {
        assertThatThrownBy(() -> Series.ofEvents(2, -1))
                .hasMessage("Period 2 has -1.0 events, but a count is a whole number of at least 0.");
        assertThatThrownBy(() -> Series.ofEvents(2.5)).hasMessageContaining("whole number");
        assertThatThrownBy(() -> Series.ofRates(new double[] {2, 1}, new double[] {0.5, 0}))
                .hasMessageStartingWith("Period 2 has 1.0 events in an exposure of 0.0");
        assertThat(Series.ofRates(new double[] {2, 0}, new double[] {0.5, 0}).values())
                .containsExactly(4, Double.NaN);
        assertThatThrownBy(() -> Series.of(OutcomeScale.score(1, 5), 0.5))
                .hasMessage("Period 1 has the value 0.5, but a score lies between 1 and 5.");
    }
}
