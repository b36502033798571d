package org.mzoib.its;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Suppliers;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mzoib.api.AnalysisMethod;
import org.mzoib.api.Estimate;
import org.mzoib.api.InferenceOptions;
import org.mzoib.api.InvalidInputException;
import org.mzoib.api.MethodFit;
import org.mzoib.api.NotEstimableException;
import org.mzoib.api.Notice;
import org.mzoib.api.Observations;
import org.mzoib.api.TestResult;
import org.mzoib.core.internal.Probability;
import org.mzoib.inference.Coefficient;
import org.mzoib.inference.Criterion;
import org.mzoib.inference.Inference;
import org.mzoib.its.checks.Checks;
import org.mzoib.its.checks.DesignCautions;
import org.mzoib.its.checks.SideLines;
import org.mzoib.its.design.Plan;
import org.mzoib.its.design.SequentialBoundary;
import org.mzoib.its.design.Settings;
import org.mzoib.its.method.Fit;
import org.mzoib.its.method.FixedEffect;
import org.mzoib.its.method.MethodChoice;
import org.mzoib.its.method.MethodDispatcher;

/** A finished analysis. Effects and diagnostics are worked out when asked for, the same each time. */
public final class ItsResult {
    /**
     * The verdict looks for more than a step, and so needs one this much larger than a test of the step alone. Measured
     * on real series.
     */
    private static final double LOST_TO_SHAPES = 1.1;

    private final Settings asked;
    private final AnalysisMethod method;
    private final Fit fit;
    private final Plan plan;
    private final Optional<Look> look;
    private final double threshold;
    private final Supplier<HeadlineEffect> headlineEffect;
    private final Supplier<List<Side>> sides = Suppliers.memoize(this::describeSides);
    private final Supplier<IntPredicate> counted;
    private final Supplier<Optional<ItsResult>> steady;
    private final Supplier<Optional<ItsResult>> keepingUnusual;

    ItsResult(Settings asked, AnalysisMethod method, Fit fit) {
        this.asked = asked;
        this.method = method;
        this.fit = fit;
        plan = fit.plan();
        look = SequentialBoundary.of(asked);
        threshold = SequentialBoundary.threshold(asked);
        counted = Suppliers.memoize(fit::counted);
        headlineEffect = Suppliers.memoize(() -> FixedEffect.orHeadline(fit, asked));
        if (asked.effectPeriods != null) {
            // Periods that have no effect are refused at once.
            requireNonNull(headlineEffect.get());
        }
        keepingUnusual = Suppliers.memoize(() -> fit.keepingUnusual()
                .map(all -> new ItsResult(new Its(asked).keepUnusual().settings(), method, all)));
        steady = Suppliers.memoize(() -> fit.steady().map(twin -> new ItsResult(asked, method, twin)));
    }

    /**
     * The method that ran.
     *
     * @since 0.3
     */
    public AnalysisMethod method() {
        return method;
    }

    /**
     * What it found, which also gives the effect over any periods, and its sentences for a methods section.
     *
     * @since 0.3
     */
    public MethodFit fit() {
        return fit;
    }

    /**
     * The options that it ran with.
     *
     * @since 0.3
     */
    public InferenceOptions options() {
        return asked.options;
    }

    /**
     * The settings that were not left at their default, named as a request names them.
     *
     * @since 0.3
     */
    public Map<String, Object> settings() {
        return asked.given();
    }

    /**
     * Whether the series changed, which way and how.
     *
     * @since 0.3
     */
    public Verdict verdict() {
        return fit.verdict().at(threshold());
    }

    /**
     * The one figure to quote. Its periods are those that were fixed in advance. Otherwise they are the weightiest
     * stretch of an established change under the background method, and else all the later periods.
     *
     * @since 0.4
     */
    public HeadlineEffect headlineEffect() {
        return headlineEffect.get();
    }

    /**
     * What happened, as stretches that cover every period from the first change on.
     *
     * @since 0.4
     */
    public List<Stretch> course() {
        return fit.course();
    }

    /**
     * The lasting or long changes that are not put down to an intervention, in order. Only the background method looks
     * for them.
     *
     * @since 0.4
     */
    public List<Shift> shifts() {
        return fit.shifts();
    }

    /**
     * Which look this is; empty unless the study has a {@linkplain Its#finalPeriod final period}.
     *
     * @since 0.3
     */
    public Optional<Look> look() {
        return look;
    }

    /**
     * The p-value below which the verdict is established: the look's, or else one minus the confidence level.
     *
     * @since 0.3
     */
    public double threshold() {
        return threshold;
    }

    /**
     * About the size of a sudden change, in the outcome's units, that the verdict would find four times in five; NaN
     * without an interval to tell it from.
     *
     * @since 0.3
     */
    public double detectableChange() {
        Estimate sudden = fit.immediate();
        Estimate known = Double.isFinite(sudden.upper() - sudden.lower())
                ? sudden
                : averageEffect().difference();
        double error = (known.upper() - known.lower())
                / (-2 * Probability.normalQuantile(options().alpha() / 2));
        return fit.detectable(LOST_TO_SHAPES
                * error
                * (Probability.normalQuantile(0.8) - Probability.normalQuantile(threshold() / 2)));
    }

    /**
     * The values before the first change, and after each change.
     *
     * @since 0.3
     */
    public List<Side> sides() {
        return sides.get();
    }

    private List<Side> describeSides() {
        return SideLines.of(series(), changePoints(), this::counts, plan.settings.seasonLength).stream()
                .map(side -> side.from() < changePoint()
                        ? side
                        : new Side(
                                side.from(),
                                side.to(),
                                side.observations(),
                                fit.observed(side.from(), side.to() + 1),
                                side.slope()))
                .toList();
    }

    /**
     * The periods that were set aside, in order. They count in no test and in no average.
     *
     * @since 0.3
     */
    public List<UnusualRun> unusual() {
        return fit.unusual();
    }

    /**
     * This analysis with the unusual periods kept; empty if there are none.
     *
     * @since 0.3
     */
    public Optional<ItsResult> keepingUnusual() {
        return keepingUnusual.get();
    }

    /**
     * For each period that {@link #averageEffect()} covers, the sum of the differences up to it. Only the background
     * method gives this.
     *
     * @since 0.3
     */
    public SortedMap<Integer, Estimate> cumulativeEffects() {
        return Collections.unmodifiableSortedMap(fit.cumulative(period -> true));
    }

    /**
     * One of the {@link #cumulativeEffects()}; unknown for any other period.
     *
     * @since 0.3
     */
    public Estimate cumulativeEffect(int period) {
        return fit.cumulative(each -> each == period).getOrDefault(period, Estimate.UNKNOWN);
    }

    /**
     * After an analysis that allows for drift, this analysis under a steady background. A change that only this one
     * finds is not established, since series that wander produce such changes by themselves.
     *
     * @since 0.2
     */
    public Optional<ItsResult> steady() {
        return steady.get();
    }

    /**
     * After a pooled analysis, how its units differ. The series and every other figure are then those of their weighted
     * average, which is standardized to all the units where some were not observed.
     *
     * @since 0.2
     */
    public Optional<Pooled> pooled() {
        return fit.pooled();
    }

    /**
     * This design under other assumptions. After pooling, a method that does not serve the pool is fitted to the units'
     * average as one series.
     *
     * @throws InvalidInputException if they do not suit it
     * @throws NotEstimableException if the data cannot answer under them
     * @since 0.2
     */
    public ItsResult under(UnaryOperator<Its> method) {
        Its whole = method.apply(new Its(Reanalysis.afresh(asked)));
        return (MethodDispatcher.serves(whole.settings())
                        ? whole
                        : method.apply(new Its(Reanalysis.afresh(fit.asOneSeries()))))
                .run();
    }

    /**
     * This design fitted by ordinary least squares on the values, with Newey-West errors. It raises many false alarms,
     * and serves only for comparison with other work.
     *
     * @since 0.2
     */
    public Headline leastSquares() {
        return leastSquares(fit.asOneSeries().harmonics());
    }

    /**
     * {@link #leastSquares()} with a season of so many harmonics.
     *
     * @since 0.4
     */
    public Headline leastSquares(int harmonics) {
        return new Its(Reanalysis.asFound(fit.asOneSeries(), fit.timing()))
                .season(harmonics)
                .method(MethodChoice.LEAST_SQUARES)
                .run()
                .headline();
    }

    /**
     * The figures by which analyses are compared.
     *
     * @since 0.2
     */
    public Headline headline() {
        return new Headline(
                fit.immediate(),
                averageEffect().difference(),
                levelTest().map(TestResult::pValue).orElse(Double.NaN),
                trendTest().map(TestResult::pValue).orElse(Double.NaN),
                anyChangeTest().pValue());
    }

    /**
     * With a background, each control's weight by its name. They sum to 1 unless no control could be used. Empty under
     * a chain.
     *
     * @since 0.2
     */
    public Map<String, Double> controlWeights() {
        return fit.controlWeights();
    }

    /**
     * With a background and several controls, the average difference that each control with a weight gets when it is
     * pretended to be treated and is set against the others, by its name. Under the log link it is scaled to the
     * treated series' level. NaN for one that is too short.
     *
     * @since 0.3
     */
    public Map<String, Double> controlEffects() {
        return fit.controlEffects();
    }

    /**
     * What those analyses of the controls did to the intervals and the verdict; empty with fewer than three of them,
     * and under any method but the default.
     *
     * @since 0.4
     */
    public Optional<PlaceboCheck> placeboCheck() {
        return fit.placeboCheck();
    }

    /**
     * The values that were fitted, the controls' included.
     *
     * @since 0.2
     */
    public Observations observations() {
        return plan.panel.observations;
    }

    /**
     * Whether a period has a value that was neither set aside nor left out as a phase-in.
     *
     * @since 0.3
     */
    public boolean counts(int period) {
        return counted.get().test(period);
    }

    /** The treated series. */
    public Series series() {
        return plan.panel.treated();
    }

    /** The control series by name, in the order that they were added. */
    public Map<String, Series> controls() {
        Map<String, Series> controls = new LinkedHashMap<>();
        for (int i = 0; i < plan.settings.controlNames.size(); i++) {
            controls.put(plan.settings.controlNames.get(i), plan.panel.series.get(i + 1));
        }
        return Collections.unmodifiableMap(controls);
    }

    /**
     * The regression on the scale of the link that the method rests on: its coefficients, their covariance and any
     * contrast, and through it the chain and the marginal fit. Empty under least squares and under a plugin's method.
     *
     * @since 0.3
     */
    public Optional<Inference> model() {
        return fit.model();
    }

    /**
     * The {@link #model()} of a background or of a chain.
     *
     * @throws NotEstimableException if the method has none
     */
    public Inference inference() {
        return model().orElseThrow(() -> new NotEstimableException(
                "no_model",
                "The " + method.name() + " method has no regression of "
                        + plan.settings.family().words().linkOfMean() + "."));
    }

    /** The first intervention's change point, given or found. */
    public int changePoint() {
        return changePoints().get(0);
    }

    /** Every intervention's change point. */
    public List<Integer> changePoints() {
        return fit.timing().changePoints();
    }

    /**
     * The scale of the trend.
     *
     * @since 0.2
     */
    public TimeScale timeScale() {
        return plan.settings.timeScale();
    }

    /**
     * How a search chose.
     *
     * @since 0.2
     */
    public Criterion criterion() {
        return plan.settings.criterion();
    }

    /** The number of periods left out from each change point on. */
    public int phaseIn() {
        return plan.settings.phaseIn();
    }

    /** The number of periods for which the effect grows, given or found; empty without a plateau. */
    public OptionalInt plateau() {
        return fit.timing().growth();
    }

    /** Every candidate that was searched, in order of time; empty if there was only one. */
    public List<SearchPoint> search() {
        return fit.search();
    }

    /**
     * Each intervention's level change (β₃₂), on the scale of the link; {@code estimate().map(Math::exp)} is the odds
     * ratio, or under the log link the ratio of rates or of means. Empty for a trend-only impact, or without a
     * {@link #model()}.
     */
    public List<Coefficient> levelChanges() {
        return fit.levelChanges();
    }

    /**
     * Each intervention's trend change (β₃₃), on the scale of the link per unit of T(t). Empty for a level-only impact,
     * or without a model.
     */
    public List<Coefficient> trendChanges() {
        return fit.trendChanges();
    }

    /**
     * Tests that no intervention changed the level. Empty for a trend-only impact, or if the method has no such test.
     */
    public Optional<TestResult> levelTest() {
        return fit.levelTest();
    }

    /**
     * Tests that no intervention changed the trend. Empty for a level-only impact, or if the method has no such test.
     */
    public Optional<TestResult> trendTest() {
        return fit.trendTest();
    }

    /**
     * The test behind the {@link #verdict()}. With a background it joins many p-values, and its statistic is the χ²
     * that has the result. A plugin's method gives the p-value alone.
     */
    public TestResult anyChangeTest() {
        return fit.anyChangeTest();
    }

    /** Tests that the treated series and the controls had the same earlier trend. Empty without controls. */
    public Optional<TestResult> earlierTrendsTest() {
        return fit.earlierTrendsTest();
    }

    /** The treated series' fitted mean in any of its periods; unknown in a phase-in or where a covariate is missing. */
    public Estimate fitted(int period) {
        return fit.fitted(0, period);
    }

    /** A control's fitted mean in any of its periods. */
    public Estimate fitted(String control, int period) {
        if (!plan.settings.controlNames.contains(control)) {
            throw new InvalidInputException("unknown_value", "There is no control named '" + control + "'.");
        }
        return fit.fitted(plan.settings.controlNames.indexOf(control) + 1, period);
    }

    /**
     * The effect in one period, against no intervention at all. Its figures are NaN where {@link #fitted(int)} is
     * unknown.
     */
    public Effect effect(int period) {
        return fit.effect(period);
    }

    /** The effect in each period from the first change point on. */
    public SortedMap<Integer, Effect> effects() {
        SortedMap<Integer, Effect> byPeriod = new TreeMap<>();
        IntStream.rangeClosed(changePoint(), series().length()).forEach(period -> byPeriod.put(period, effect(period)));
        return Collections.unmodifiableSortedMap(byPeriod);
    }

    /**
     * The effect averaged over those of them that were observed, each with its {@linkplain Series#weight weight}. Where
     * the default method's headline quotes it, it has the headline's interval, except that a pool's always takes its
     * units as a sample.
     */
    public Effect averageEffect() {
        return fit.averageEffect();
    }

    /**
     * The average of the values in the periods that {@link #averageEffect()} covers.
     *
     * @since 0.2
     */
    public double observedAverage() {
        return fit.observed(changePoint(), Integer.MAX_VALUE);
    }

    /**
     * One phase for each intervention.
     *
     * @since 0.2
     */
    public List<Phase> phases() {
        return fit.timing().phases(series().length()).stream()
                .map(phase -> {
                    int from = phase.from() + phaseIn();
                    return new Phase(
                            from, phase.to(), fit.observed(from, phase.to() + 1), fit.effect(from, phase.to() + 1));
                })
                .toList();
    }

    /** With counts, the events gained (or, if negative, averted) in the observed periods after the change. */
    public Optional<Estimate> eventsGained() {
        return fit.eventsGained();
    }

    /**
     * With counts, the events gained in the periods of a {@link #headlineEffect()} that were fixed in advance.
     *
     * @since 0.4
     */
    public Optional<Estimate> eventsGainedInFixedPeriods() {
        HeadlineEffect headline = headlineEffect();
        return headline.fixed() ? fit.eventsGained(headline.from(), headline.to() + 1) : Optional.empty();
    }

    /**
     * For a pool with counts, the average difference with each case, or each unit of exposure, counting equally, where
     * {@link #averageEffect()} counts each unit equally.
     *
     * @since 0.3
     */
    public Optional<Estimate> averageOverCases() {
        return fit.averageOverCases();
    }

    /**
     * For a pool under a background, the difference in each observed period, the earlier ones included.
     *
     * @since 0.3
     */
    public List<EventEffect> eventStudy() {
        return fit.eventStudy();
    }

    /** The treated series' fitted mean and standard deviation, before and after. */
    public BeforeAfter beforeAfter() {
        return fit.beforeAfter();
    }

    /** Checks of the model against the treated series. */
    public Diagnostics diagnostics() {
        return new Diagnostics(fit.checks(), Checks.lags(plan));
    }

    /**
     * Repeats the analysis on the periods before the first change, with a pretended intervention among them. A change
     * found there speaks against the model.
     *
     * @throws NotEstimableException if those periods are too few
     */
    public ItsResult placebo(int period) {
        if (period < 1 || period >= changePoint()) {
            throw new InvalidInputException(Notice.of(
                            "outside_series",
                            "A placebo date must lie within the series and before the change point, "
                                    + series().timeline().label(changePoint()) + ".")
                    .about("placebo"));
        }
        return new Its(Reanalysis.placebo(asked, changePoint(), period)).run();
    }

    /** The messages of {@link #notices()}. */
    public List<String> warnings() {
        return notices().stream().map(Notice::message).toList();
    }

    /**
     * What the analyst should know before relying on this result. {@link Diagnostics#notices()} has more.
     *
     * @since 0.2
     */
    public List<Notice> notices() {
        return Stream.concat(
                        fit.notices().stream(), DesignCautions.thresholdOutOfReach(look, fit.smallestPValue()).stream())
                .toList();
    }

    @Override
    public String toString() {
        return "ItsResult[change at "
                + changePoints().stream().map(series().timeline()::label).toList() + ", average difference "
                + averageEffect().difference() + ", p = " + anyChangeTest().pValue() + "]";
    }
}
