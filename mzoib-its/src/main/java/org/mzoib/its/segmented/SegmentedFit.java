package org.mzoib.its.segmented;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Suppliers;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntBinaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mzoib.api.Estimate;
import org.mzoib.api.NotEstimableException;
import org.mzoib.api.Notice;
import org.mzoib.api.Term;
import org.mzoib.api.TestResult;
import org.mzoib.api.WeightedPeriods;
import org.mzoib.its.Effect;
import org.mzoib.its.Onset;
import org.mzoib.its.Series;
import org.mzoib.its.Verdict;
import org.mzoib.its.checks.Checks;
import org.mzoib.its.checks.DataCautions;
import org.mzoib.its.checks.DesignCautions;
import org.mzoib.its.design.Plan;
import org.mzoib.its.design.SegmentedDesign;
import org.mzoib.its.design.Timing;
import org.mzoib.its.method.Fit;

/** What the fits of a segmented regression share: its design, its tests, and its effects averaged over periods. */
public abstract class SegmentedFit implements Fit {
    protected final Plan plan;
    protected final SegmentedDesign design;
    protected final ChangeTests tests;
    private final Effects effects;
    private final Supplier<Effect> average = Suppliers.memoize(() -> effect(firstChange(), Integer.MAX_VALUE));
    private final Supplier<Estimate> immediate = Suppliers.memoize(this::firstEffect);
    private final Supplier<Checks> checks = Suppliers.memoize(this::check);

    /** Takes the chosen design, and the test that some of its terms are 0. */
    protected SegmentedFit(Plan plan, SegmentedDesign design, Effects effects, Function<List<Term>, TestResult> test) {
        this.plan = plan;
        this.design = design;
        this.effects = effects;
        tests = new ChangeTests(
                test, plan.settings.impact(), design.timing.changePoints().size());
    }

    protected abstract double estimate(Term term);

    protected abstract Checks check();

    /** The method's own warnings. */
    protected abstract Stream<Notice> cautions();

    protected boolean keeps(int period) {
        return true;
    }

    /** From a unit's position and its own period to the period of the plan's series that it stands in. */
    protected IntBinaryOperator shown() {
        return (unit, period) -> period;
    }

    @Override
    public Plan plan() {
        return plan;
    }

    @Override
    public Timing timing() {
        return design.timing;
    }

    @Override
    public Checks checks() {
        return checks.get();
    }

    @Override
    public Effect averageEffect() {
        return average.get();
    }

    @Override
    public Effect effect(int period) {
        return design.isKnown(0, period) ? effects.over(new int[] {period}, each -> 1) : Effect.UNKNOWN;
    }

    @Override
    public Effect effect(int from, int until) {
        return mean(effects, from, until);
    }

    /** The weighted mean of some effects over the periods that count, from one until just before another. */
    protected final Effect mean(Effects source, int from, int until) {
        int[] periods = periods(from, until);
        double total = Arrays.stream(periods).mapToDouble(this::weight).sum();
        return periods.length == 0 ? Effect.UNKNOWN : source.over(periods, period -> weight(period) / total);
    }

    private Effect effect(WeightedPeriods asked) {
        IntBinaryOperator shown = shown();
        SortedMap<Integer, Double> weights = new TreeMap<>();
        IntStream.range(0, asked.size())
                .forEach(i ->
                        weights.merge(shown.applyAsInt(asked.unit(i), asked.period(i)), asked.weight(i), Double::sum));
        int[] periods = weights.keySet().stream().mapToInt(period -> period).toArray();
        return Arrays.stream(periods).allMatch(period -> design.isKnown(0, period))
                ? effects.over(periods, period -> requireNonNull(weights.get(period)))
                : Effect.UNKNOWN;
    }

    @Override
    public Estimate difference(WeightedPeriods periods) {
        return effect(periods).difference();
    }

    @Override
    public Optional<Estimate> counterfactual(WeightedPeriods periods) {
        return Optional.of(effect(periods).counterfactual());
    }

    @Override
    public Optional<Estimate> fitted(WeightedPeriods periods) {
        return Optional.of(effect(periods).fitted());
    }

    @Override
    public Estimate fitted(int chain, int period) {
        try {
            return design.isKnown(chain, period) ? effects.fitted(chain, period) : Estimate.UNKNOWN;
        } catch (NotEstimableException tooShortAControl) {
            return Estimate.UNKNOWN;
        }
    }

    @Override
    public double observed(int from, int until) {
        int[] periods = periods(from, until);
        return Arrays.stream(periods)
                        .mapToDouble(
                                period -> weight(period) * plan.panel.treated().value(period))
                        .sum()
                / Arrays.stream(periods).mapToDouble(this::weight).sum();
    }

    /** Those that count in an average. */
    protected int[] periods(int from, int until) {
        return plan.panel
                .treatedRows(from, until)
                .map(plan.panel.observations::period)
                .filter(this::keeps)
                .toArray();
    }

    @Override
    public Estimate immediate() {
        return immediate.get();
    }

    private Estimate firstEffect() {
        return tests.levels.isEmpty() ? Estimate.UNKNOWN : segmentedEffect(firstChange() + plan.settings.phaseIn());
    }

    /** A period's difference as the changes in level and trend give it. */
    protected Estimate segmentedEffect(int period) {
        return effect(period).difference();
    }

    @Override
    public Optional<Estimate> eventsGained(int from, int until) {
        Series series = plan.panel.treated();
        return series.hasCounts()
                ? Optional.of(
                        effects.over(periods(from, until), series::denominator).difference())
                : Optional.empty();
    }

    @Override
    public Optional<TestResult> levelTest() {
        return tests.of(tests.levels);
    }

    @Override
    public Optional<TestResult> trendTest() {
        return tests.of(tests.trends);
    }

    @Override
    public TestResult anyChangeTest() {
        return tests.joint();
    }

    /** The direction and the shape are those of the clearer change, in level or in trend. */
    protected Verdict verdict(double pValue) {
        boolean bends = trendTest().isPresent()
                && !(levelTest().map(TestResult::pValue).orElse(2.0)
                        <= trendTest().orElseThrow().pValue());
        int plateau = design.timing.plateau();
        Onset onset = !bends
                ? new Onset(Onset.Kind.STEP, 0)
                : plateau > 0 ? new Onset(Onset.Kind.BUILD, plateau) : new Onset(Onset.Kind.BEND, 0);
        double size = design.timing.changePoints().size() > 1
                ? average.get().difference().value()
                : estimate((bends ? tests.trends : tests.levels).get(0));
        int first = firstChange() + plan.settings.phaseIn();
        int last = plan.panel.treated().length();
        boolean single = design.timing.changePoints().size() == 1;
        double full = single
                ? segmentedEffect(!bends ? first : plateau > 0 ? Math.min(last, firstChange() + plateau) : last)
                        .value()
                : Double.NaN;
        // A change in level may outweigh one in trend, so that the size would speak against the direction.
        return new Verdict(
                pValue < plan.settings.options.alpha(),
                pValue,
                (int) Math.signum(size),
                full * size > 0 ? full : Double.NaN,
                Optional.of(onset));
    }

    @Override
    public Verdict verdict() {
        return verdict(anyChangeTest().pValue());
    }

    @Override
    public Optional<TestResult> earlierTrendsTest() {
        return tests.of(plan.panel.isControlled() ? List.of(Term.mean(SegmentedDesign.TREATED_TREND)) : List.of());
    }

    @Override
    public OptionalInt changePoint() {
        return OptionalInt.of(design.timing.changePoints().get(plan.searched));
    }

    @Override
    public OptionalInt plateau() {
        return design.timing.growth();
    }

    @Override
    public double residual(int period) {
        double[] residuals = checks().conditional().get();
        return period >= 1 && period <= residuals.length ? residuals[period - 1] : Double.NaN;
    }

    @Override
    public List<Notice> notices() {
        return Stream.of(
                        plan.warnings.stream(),
                        cautions(),
                        DesignCautions.edgeOfWindow(plan, design.timing).stream(),
                        DesignCautions.unlikeControls(earlierTrendsTest(), plan.settings.options.alpha()).stream(),
                        DataCautions.ofRegression(plan, firstChange()).stream())
                .flatMap(each -> each)
                .toList();
    }
}
