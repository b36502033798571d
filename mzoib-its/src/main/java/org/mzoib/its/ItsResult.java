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
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mzoib.api.Estimate;
import org.mzoib.api.InvalidInputException;
import org.mzoib.api.NotEstimableException;
import org.mzoib.api.Notice;
import org.mzoib.api.Observations;
import org.mzoib.api.Term;
import org.mzoib.api.TestResult;
import org.mzoib.inference.Candidate;
import org.mzoib.inference.Coefficient;
import org.mzoib.inference.Criterion;
import org.mzoib.inference.Inference;
import org.mzoib.its.background.BackgroundAnalysis;
import org.mzoib.its.checks.Cautions;
import org.mzoib.its.checks.DataCautions;
import org.mzoib.its.design.Plan;
import org.mzoib.its.design.SegmentedDesign;
import org.mzoib.its.design.Timing;
import org.mzoib.its.effects.ChainEffects;
import org.mzoib.its.effects.Effects;
import org.mzoib.its.effects.LeastSquares;
import org.mzoib.its.pooling.Pooling;

/** A finished analysis. Effects and diagnostics are worked out when asked for, the same each time. */
public final class ItsResult {
    private final Plan plan;
    private final Inference inference;
    private final SegmentedDesign design;
    private final Effects effects;
    private final @Nullable BackgroundAnalysis background;
    private final @Nullable Pooling pooling;
    private final Supplier<Optional<Pooled>> pooled = Suppliers.memoize(this::describePool);
    private final Averages averages;
    private final ChangeTests tests;

    private final int chosen;
    private final Supplier<Effect> average = Suppliers.memoize(this::averageAfterChange);
    private final Supplier<Optional<ItsResult>> steady = Suppliers.memoize(this::withoutDrift);

    ItsResult(Plan plan, Inference inference) {
        this.plan = plan;
        this.inference = inference;
        this.background = null;
        pooling = null;
        chosen = inference.chain().regression().chosen();
        design = plan.designs.get(chosen);
        effects = new ChainEffects(inference, design, plan);
        averages = new Averages(plan.panel, effects, period -> 1);
        tests = new ChangeTests(inference, plan.settings.impact, changePoints().size());
    }

    ItsResult(BackgroundAnalysis background, @Nullable Pooling pooling) {
        this.pooling = pooling;
        this.plan = background.plan();
        this.inference = new Inference(background.estimates());
        this.background = background;
        chosen = background.estimates().chosen();
        design = plan.designs.get(chosen);
        effects = background.effects();
        double[] weights = pooling == null ? null : pooling.periodWeights();
        averages = new Averages(plan.panel, effects, period -> weights == null ? 1 : weights[period]);
        tests = new ChangeTests(inference, plan.settings.impact, changePoints().size());
    }

    /**
     * After an analysis that allows for drift, the same under a steady background. A change that only this one finds is
     * not established, since series that wander produce such changes by themselves.
     *
     * @since 0.2
     */
    public Optional<ItsResult> steady() {
        return steady.get();
    }

    private Optional<ItsResult> withoutDrift() {
        return Optional.ofNullable(background)
                .filter(fit -> fit.estimates().weights().assumed().drifts())
                .map(fit -> new ItsResult(fit.steady(), pooling));
    }

    /**
     * After a pooled analysis, how its units differ. The series and every other figure are then those of their weighted
     * average.
     *
     * @since 0.2
     */
    public Optional<Pooled> pooled() {
        return pooled.get();
    }

    private Optional<Pooled> describePool() {
        return Optional.ofNullable(pooling)
                .map(pool -> pool.describe(
                        requireNonNull(background).estimates(),
                        averageEffect().difference(),
                        levelChanges().stream()
                                .map(Coefficient::estimate)
                                .findFirst()
                                .orElse(Estimate.UNKNOWN)));
    }

    /**
     * The same design under other assumptions. After pooling, a chain is fitted to the units' average as one series.
     *
     * @throws InvalidInputException if they do not suit it
     * @throws NotEstimableException if the data cannot answer under them
     * @since 0.2
     */
    public ItsResult under(UnaryOperator<Its> method) {
        Its alone = method.apply(Reanalysis.afresh(plan.settings));
        return (pooling == null || alone.usesChain() ? alone : method.apply(Reanalysis.afresh(pooling.settings))).run();
    }

    /**
     * The same design by ordinary least squares on the proportions, with Newey-West errors. It raises many false
     * alarms, and serves only for comparison with other work.
     *
     * @since 0.2
     */
    public Headline leastSquares() {
        return LeastSquares.of(
                design,
                plan.settings.options,
                averages.periods(changePoint(), Integer.MAX_VALUE),
                tests.levels,
                tests.trends);
    }

    /**
     * The figures by which analyses are compared.
     *
     * @since 0.2
     */
    public Headline headline() {
        return new Headline(
                levelChanges().isEmpty()
                        ? Estimate.UNKNOWN
                        : effect(changePoint() + phaseIn()).difference(),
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
        return background == null ? Map.of() : background.controlWeights();
    }

    /**
     * The values that were fitted, the controls' included.
     *
     * @since 0.2
     */
    public Observations observations() {
        return plan.panel.observations;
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

    /** The coefficients, their covariance and any contrast; through it, the chain and the marginal fit. */
    public Inference inference() {
        return inference;
    }

    /** The first intervention's change point, given or found. */
    public int changePoint() {
        return changePoints().get(0);
    }

    /** Every intervention's change point. */
    public List<Integer> changePoints() {
        return design.timing.changePoints();
    }

    /**
     * The scale of the trend.
     *
     * @since 0.2
     */
    public TimeScale timeScale() {
        return plan.settings.timeScale;
    }

    /**
     * How a search chose.
     *
     * @since 0.2
     */
    public Criterion criterion() {
        return plan.settings.criterion;
    }

    /** The number of periods left out from each change point on. */
    public int phaseIn() {
        return plan.settings.phaseIn;
    }

    /** The number of periods for which the effect grows, given or found; empty without a plateau. */
    public OptionalInt plateau() {
        return plateau(design.timing);
    }

    private static OptionalInt plateau(Timing timing) {
        return timing.plateau() > 0 ? OptionalInt.of(timing.plateau()) : OptionalInt.empty();
    }

    /** Every candidate that was searched, in order of time; empty if there was only one. */
    public List<SearchPoint> search() {
        return IntStream.range(0, plan.designs.size() > 1 ? plan.designs.size() : 0)
                .mapToObj(this::searchPoint)
                .toList();
    }

    private SearchPoint searchPoint(int index) {
        Timing timing = plan.designs.get(index).timing;
        Candidate margin = inference.marginFailure().isEmpty()
                ? inference.chain().regression().candidates().get(index)
                : new Candidate(Double.NaN, Double.NaN, Optional.empty());
        return new SearchPoint(
                timing.changePoints().get(plan.searched),
                plateau(timing),
                background == null
                        ? margin
                        : new Candidate(
                                margin.logLikelihood(),
                                criterion() == Criterion.LIKELIHOOD ? background.score(index) : margin.score(),
                                Optional.empty()),
                background == null
                        ? inference
                                .bootstrap()
                                .map(summary -> summary.winShare(index))
                                .orElse(Double.NaN)
                        : background.share(index),
                index == chosen);
    }

    /**
     * Each intervention's level change (β₃₂), in log odds; {@code estimate().map(Math::exp)} is the odds ratio. Empty
     * for a trend-only impact.
     */
    public List<Coefficient> levelChanges() {
        return tests.levels.stream().map(inference::coefficient).toList();
    }

    /** Each intervention's trend change (β₃₃), in log odds per unit of T(t). Empty for a level-only impact. */
    public List<Coefficient> trendChanges() {
        return tests.trends.stream().map(inference::coefficient).toList();
    }

    /** Tests that no intervention changed the level. Empty for a trend-only impact. */
    public Optional<TestResult> levelTest() {
        return tests.of(tests.levels);
    }

    /** Tests that no intervention changed the trend. Empty for a level-only impact. */
    public Optional<TestResult> trendTest() {
        return tests.of(tests.trends);
    }

    /**
     * Tests that neither the level nor the trend changed. With a background the p-value is a weighted harmonic mean
     * (Wilson 2019) of the level's, the trend's and the joint F test's, since a drift leaves a step visible and hides a
     * bend.
     */
    public TestResult anyChangeTest() {
        return background == null ? tests.joint() : tests.combined();
    }

    /** Tests that the treated series and the controls had the same earlier trend. Empty without controls. */
    public Optional<TestResult> earlierTrendsTest() {
        return tests.of(inference.terms().stream()
                .filter(Term.mean(SegmentedDesign.TREATED_TREND)::equals)
                .filter(term -> plan.panel.isControlled())
                .toList());
    }

    /** The treated series' fitted mean in any of its periods; unknown in a phase-in or where a covariate is missing. */
    public Estimate fitted(int period) {
        return fitted(0, period);
    }

    /** The same for a control. */
    public Estimate fitted(String control, int period) {
        if (!plan.settings.controlNames.contains(control)) {
            throw new InvalidInputException("unknown_value", "There is no control named '" + control + "'.");
        }
        return fitted(plan.settings.controlNames.indexOf(control) + 1, period);
    }

    private Estimate fitted(int chain, int period) {
        try {
            return design.isKnown(chain, period) ? effects.fitted(chain, period) : Estimate.UNKNOWN;
        } catch (NotEstimableException tooShortAControl) {
            return Estimate.UNKNOWN;
        }
    }

    /**
     * The effect in one period, against no intervention at all. Its figures are NaN where {@link #fitted(int)} is
     * unknown.
     */
    public Effect effect(int period) {
        return averages.sum(design.isKnown(0, period) ? new int[] {period} : new int[0], each -> 1);
    }

    /** The effect in each period from the first change point on. */
    public SortedMap<Integer, Effect> effects() {
        SortedMap<Integer, Effect> byPeriod = new TreeMap<>();
        IntStream.rangeClosed(changePoint(), series().length()).forEach(period -> byPeriod.put(period, effect(period)));
        return Collections.unmodifiableSortedMap(byPeriod);
    }

    /** The effect averaged over those of them that were observed, each counting equally. */
    public Effect averageEffect() {
        return average.get();
    }

    private Effect averageAfterChange() {
        return averages.effect(changePoint(), Integer.MAX_VALUE);
    }

    /**
     * The plain average of the values in the periods that {@link #averageEffect()} covers.
     *
     * @since 0.2
     */
    public double observedAverage() {
        return averages.observed(changePoint(), Integer.MAX_VALUE);
    }

    /**
     * One phase for each intervention.
     *
     * @since 0.2
     */
    public List<Phase> phases() {
        List<Integer> starts = changePoints();
        return IntStream.range(0, starts.size())
                .mapToObj(i -> {
                    int from = starts.get(i) + phaseIn();
                    int until = i + 1 < starts.size() ? starts.get(i + 1) : series().length() + 1;
                    return new Phase(from, until - 1, averages.observed(from, until), averages.effect(from, until));
                })
                .toList();
    }

    /** With counts, the events gained (or, if negative, averted) in the observed periods after the change. */
    public Optional<Estimate> eventsGained() {
        Optional<IntToDoubleFunction> cases = pooling != null
                ? pooling.cases().map(sums -> period -> sums[period])
                : series().hasCounts() ? Optional.of(series()::denominator) : Optional.empty();
        return cases.map(size -> averages.sum(averages.periods(changePoint(), Integer.MAX_VALUE), size)
                .difference());
    }

    /** The treated series' fitted mean and standard deviation, before and after. */
    public BeforeAfter beforeAfter() {
        return BeforeAfter.of(
                inference,
                plan.panel.observations,
                plan.panel.treatedRows(1, changePoint()).toArray(),
                plan.panel
                        .treatedRows(Collections.max(changePoints()), Integer.MAX_VALUE)
                        .toArray());
    }

    /** Checks of the model against the treated series. */
    public Diagnostics diagnostics() {
        return new Diagnostics(plan, this);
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
        return Reanalysis.placebo(pooling == null ? plan.settings : pooling.settings, changePoint(), period)
                .run();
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
        return Stream.of(
                        plan.warnings,
                        background == null ? inference.notices() : background.notices(),
                        Cautions.of(this, plan, chosen),
                        DataCautions.of(this, plan))
                .flatMap(List::stream)
                .toList();
    }

    @Override
    public String toString() {
        return "ItsResult[change at "
                + changePoints().stream().map(series().timeline()::label).toList() + ", average difference "
                + averageEffect().difference() + ", p = " + anyChangeTest().pValue() + "]";
    }
}
