package org.mzoib.its;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mzoib.api.Contrast;
import org.mzoib.api.Estimate;
import org.mzoib.api.InvalidInputException;
import org.mzoib.api.NotEstimableException;
import org.mzoib.api.Notice;
import org.mzoib.api.Term;
import org.mzoib.api.TestResult;
import org.mzoib.inference.Candidate;
import org.mzoib.inference.Coefficient;
import org.mzoib.inference.Criterion;
import org.mzoib.inference.Inference;
import org.mzoib.inference.RegressionFit;
import org.mzoib.its.checks.Cautions;
import org.mzoib.its.design.Plan;
import org.mzoib.its.design.SegmentedDesign;
import org.mzoib.its.design.Timing;
import org.mzoib.its.effects.Effects;

/** A finished analysis. Effects and diagnostics are worked out when asked for, the same each time. */
public final class ItsResult {
    private final Plan plan;
    private final Inference inference;
    private final SegmentedDesign design;
    private final Effects effects;

    ItsResult(Plan plan, Inference inference) {
        this.plan = plan;
        this.inference = inference;
        this.design = plan.designs.get(inference.chain().regression().chosen());
        this.effects = new Effects(inference, design, plan);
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
        RegressionFit fit = inference.chain().regression();
        List<Candidate> candidates = fit.candidates();
        return IntStream.range(0, candidates.size() > 1 ? candidates.size() : 0)
                .mapToObj(i -> {
                    Timing timing = plan.designs.get(i).timing;
                    return new SearchPoint(
                            timing.changePoints().get(plan.searched),
                            plateau(timing),
                            candidates.get(i),
                            inference
                                    .bootstrap()
                                    .map(summary -> summary.winShare(i))
                                    .orElse(Double.NaN),
                            i == fit.chosen());
                })
                .toList();
    }

    /**
     * Each intervention's level change (β₃₂), in log odds; {@code estimate().map(Math::exp)} is the odds ratio. Empty
     * for a trend-only impact.
     */
    public List<Coefficient> levelChanges() {
        return terms(SegmentedDesign.LEVEL).stream().map(inference::coefficient).toList();
    }

    /** Each intervention's trend change (β₃₃), in log odds per unit of T(t). Empty for a level-only impact. */
    public List<Coefficient> trendChanges() {
        return terms(SegmentedDesign.TREND).stream().map(inference::coefficient).toList();
    }

    /** Tests that no intervention changed the level. Empty for a trend-only impact. */
    public Optional<TestResult> levelTest() {
        return test(terms(SegmentedDesign.LEVEL));
    }

    /** Tests that no intervention changed the trend. Empty for a level-only impact. */
    public Optional<TestResult> trendTest() {
        return test(terms(SegmentedDesign.TREND));
    }

    /** Tests that neither the level nor the trend changed. */
    public TestResult anyChangeTest() {
        return test(Stream.concat(terms(SegmentedDesign.LEVEL).stream(), terms(SegmentedDesign.TREND).stream())
                        .toList())
                .orElseThrow();
    }

    /** Tests that the treated series and the controls had the same earlier trend. Empty without controls. */
    public Optional<TestResult> earlierTrendsTest() {
        return test(plan.panel.isControlled() ? List.of(Term.mean(SegmentedDesign.TREATED_TREND)) : List.of());
    }

    private Optional<TestResult> test(List<Term> terms) {
        return terms.isEmpty()
                ? Optional.empty()
                : Optional.of(inference.test(Contrast.of(terms.toArray(Term[]::new))));
    }

    private List<Term> terms(String change) {
        boolean absent = plan.settings.impact == (change.equals(SegmentedDesign.LEVEL) ? Impact.TREND : Impact.LEVEL);
        return IntStream.range(0, absent ? 0 : changePoints().size())
                .mapToObj(i -> Term.mean(SegmentedDesign.name(change, i)))
                .toList();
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
        return period >= 1 && period <= plan.panel.series.get(chain).length()
                ? effects.fitted(chain, period)
                : Estimate.UNKNOWN;
    }

    /**
     * The effect in one period, against no intervention at all. Its figures are NaN where {@link #fitted(int)} is
     * unknown.
     */
    public Effect effect(int period) {
        boolean known = period >= 1 && period <= series().length() && effects.isKnown(0, period);
        return effects.over(known ? new int[] {period} : new int[0], each -> 1);
    }

    /** The effect in each period from the first change point on. */
    public SortedMap<Integer, Effect> effects() {
        SortedMap<Integer, Effect> byPeriod = new TreeMap<>();
        IntStream.rangeClosed(changePoint(), series().length()).forEach(period -> byPeriod.put(period, effect(period)));
        return Collections.unmodifiableSortedMap(byPeriod);
    }

    /** The effect averaged over those periods, each counting equally. */
    public Effect averageEffect() {
        int[] periods = knownPeriods().toArray();
        return effects.over(periods, period -> 1.0 / periods.length);
    }

    /** With counts, the events gained (or, if negative, averted) in the observed periods after the change. */
    public Optional<Estimate> eventsGained() {
        Series series = series();
        return series.hasCounts()
                ? Optional.of(effects.over(
                                knownPeriods()
                                        .filter(period -> !Double.isNaN(series.value(period)))
                                        .toArray(),
                                series::denominator)
                        .difference())
                : Optional.empty();
    }

    private IntStream knownPeriods() {
        return IntStream.rangeClosed(changePoint(), series().length()).filter(period -> effects.isKnown(0, period));
    }

    /** The treated series' fitted mean and standard deviation, before and after. */
    public BeforeAfter beforeAfter() {
        return BeforeAfter.of(
                inference,
                plan.panel.treatedRows(1, changePoint()).toArray(),
                plan.panel
                        .treatedRows(Collections.max(changePoints()), Integer.MAX_VALUE)
                        .toArray());
    }

    /** Checks of the model against the treated series. */
    public Diagnostics diagnostics() {
        return new Diagnostics(plan, inference, changePoint());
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
        return new Its(plan.settings.changed(next -> {
                    next.series = next.series.stream()
                            .map(series -> series.head(changePoint() - 1))
                            .toList();
                    next.interventions = List.of(period);
                    next.window = List.of();
                    next.phaseIn = 0;
                    next.plateau = 0;
                }))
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
        return Stream.of(plan.warnings, inference.notices(), Cautions.of(this, plan))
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
