package org.mzoib.its.method;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Suppliers;
import com.google.common.collect.ImmutableMap;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mzoib.api.Estimate;
import org.mzoib.api.MethodFit;
import org.mzoib.api.NotEstimableException;
import org.mzoib.api.Notice;
import org.mzoib.api.TestResult;
import org.mzoib.api.WeightedPeriods;
import org.mzoib.inference.Candidate;
import org.mzoib.its.Effect;
import org.mzoib.its.Impact;
import org.mzoib.its.Pooled;
import org.mzoib.its.SearchPoint;
import org.mzoib.its.checks.Checks;
import org.mzoib.its.checks.DataCautions;
import org.mzoib.its.checks.DesignCautions;
import org.mzoib.its.design.Plan;
import org.mzoib.its.design.Settings;
import org.mzoib.its.design.Timing;
import org.mzoib.its.internal.MethodDescription;
import org.mzoib.its.internal.Phrases;

/** Makes a whole fit of a plugin's answers. What the plugin does not give is left unknown, and never made up. */
final class PluginFit implements Fit {
    private final PluginGuard guard;
    private final UnitLayout layout;
    private final MethodFit answers;
    private final Timing timing;
    private final Effect average;
    private final double pValue;
    private final String description;
    private final MethodDescription methodWords;
    private final Supplier<Optional<Pooled>> pooled = Suppliers.memoize(this::describePool);

    /** Asks at once for what every output needs, so that a broken method fails before anything is written. */
    PluginFit(PluginGuard guard, UnitLayout layout, MethodFit answers) {
        this.guard = guard;
        this.layout = layout;
        this.answers = answers;
        timing = chosenTiming();
        pValue = guard.pValue(guard.call(answers::pValue));
        description = guard.call(answers::description).strip();
        WeightedPeriods after = layout.average(firstChange(), Integer.MAX_VALUE).orElseThrow();
        requirePossible(guard.call(() -> answers.difference(after)));
        average = effect(after);
        methodWords = new PluginDescription(
                guard.method(),
                fitted(after).isPresent() ? MethodDescription.Mean.WINDING : MethodDescription.Mean.OBSERVED);
    }

    private Timing chosenTiming() {
        Plan plan = layout.plan;
        List<Integer> dates = plan.designs.get(0).timing.changePoints();
        if (!plan.candidates().isEmpty()) {
            int chosen = guard.call(answers::changePoint).orElse(0);
            dates = plan.designs.stream()
                    .map(design -> design.timing.changePoints())
                    .filter(each -> each.get(plan.searched) == chosen)
                    .findFirst()
                    .orElseThrow(() -> guard.broken("chose none of the candidates for the change point"));
        }
        if (plan.settings.plateau != Settings.SEARCHED) {
            return new Timing(dates, plan.settings.plateau);
        }
        int plateau = guard.call(answers::plateau).orElse(0);
        if (plateau < 1) {
            throw guard.broken("chose no time for the plateau");
        }
        return new Timing(dates, plateau);
    }

    private void requirePossible(Estimate difference) {
        if (Double.isNaN(difference.value() + difference.upper() - difference.lower())) {
            throw new NotEstimableException(
                    "not_estimable",
                    "The " + guard.method() + " method gives no average effect with an interval for these data.");
        }
        if (Math.abs(difference.value()) > span()) {
            throw guard.broken("gave an average difference of " + difference.value() + ", but "
                    + layout.settings.family().words().values() + " differ by " + Phrases.significant(span())
                    + " at most");
        }
    }

    private Effect effect(WeightedPeriods periods) {
        Estimate difference = difference(periods);
        double observed = layout.observed(periods);
        Optional<Estimate> fitted = fitted(periods);
        Optional<Estimate> stated = counterfactual(periods);
        Estimate level = fitted.orElse(bare(observed));
        // An observed mean is known, so all of the difference's error is the counterfactual's.
        Estimate counterfactual = stated.orElse(
                fitted.isPresent()
                        ? bare(level.value() - difference.value())
                        : new Estimate(
                                observed - difference.value(),
                                observed - difference.upper(),
                                observed - difference.lower()));
        // A ratio's interval needs the errors of both means, and the method gave only that of their difference.
        Estimate ratio = counterfactual.value() > 0 && level.value() >= 0
                ? bare(level.value() / counterfactual.value())
                : Estimate.UNKNOWN;
        return new Effect(level, counterfactual, difference, ratio);
    }

    private double span() {
        return layout.settings.family().span();
    }

    private static Estimate bare(double value) {
        return new Estimate(value, Double.NaN, Double.NaN);
    }

    @Override
    public Estimate difference(WeightedPeriods periods) {
        return guard.estimate(
                        "difference",
                        span(),
                        () -> Optional.of(requireNonNull(answers.difference(periods), "it returned null")))
                .orElseThrow();
    }

    @Override
    public Optional<Estimate> counterfactual(WeightedPeriods periods) {
        return guard.estimate("counterfactual", span(), () -> answers.counterfactual(periods));
    }

    @Override
    public Optional<Estimate> fitted(WeightedPeriods periods) {
        return guard.estimate("fitted mean", span(), () -> answers.fitted(periods));
    }

    @Override
    public Estimate fitted(int chain, int period) {
        return layout.average(period, period + 1)
                .filter(found -> chain == 0)
                .flatMap(this::fitted)
                .orElse(Estimate.UNKNOWN);
    }

    @Override
    public Plan plan() {
        return layout.plan;
    }

    @Override
    public Timing timing() {
        return timing;
    }

    @Override
    public Effect effect(int period) {
        return period < firstChange() ? Effect.UNKNOWN : effect(period, period + 1);
    }

    @Override
    public Effect effect(int from, int until) {
        return layout.average(from, until).map(this::effect).orElse(Effect.UNKNOWN);
    }

    @Override
    public Effect averageEffect() {
        return average;
    }

    @Override
    public double observed(int from, int until) {
        return layout.average(from, until).map(layout::observed).orElse(Double.NaN);
    }

    @Override
    public Estimate immediate() {
        return layout.settings.impact() == Impact.TREND
                ? Estimate.UNKNOWN
                : effect(firstChange() + layout.settings.phaseIn()).difference();
    }

    @Override
    public Optional<Estimate> eventsGained(int from, int until) {
        return layout.cases(from, until).map(periods -> {
            double cases = layout.denominators(periods);
            return difference(periods).map(share -> share * cases);
        });
    }

    @Override
    public Optional<Estimate> averageOverCases() {
        return layout.cases(firstChange(), Integer.MAX_VALUE)
                .filter(periods -> !layout.settings.sites.isEmpty())
                .map(this::difference);
    }

    @Override
    public TestResult anyChangeTest() {
        return new TestResult(Double.NaN, 0, pValue);
    }

    @Override
    public Optional<TestResult> levelTest() {
        return checked(answers::levelTest);
    }

    @Override
    public Optional<TestResult> trendTest() {
        return checked(answers::trendTest);
    }

    private Optional<TestResult> checked(Supplier<Optional<TestResult>> answer) {
        return guard.call(answer)
                .map(test -> new TestResult(test.statistic(), test.degreesOfFreedom(), guard.pValue(test.pValue())));
    }

    @Override
    public double smallestPValue() {
        return guard.pValue(guard.call(answers::smallestPValue));
    }

    @Override
    public OptionalInt changePoint() {
        return OptionalInt.of(timing.changePoints().get(layout.plan.searched));
    }

    @Override
    public OptionalInt plateau() {
        return timing.growth();
    }

    @Override
    public double residual(int period) {
        return layout.settings.sites.isEmpty() && layout.units.get(0).isObserved(period)
                ? guard.call(() -> answers.residual(period))
                : Double.NaN;
    }

    @Override
    public Checks checks() {
        double[] residuals = IntStream.rangeClosed(1, plan().panel.treated().length())
                .mapToDouble(this::residual)
                .toArray();
        return new Checks(() -> residuals, () -> residuals, () -> 0, List::of, none -> Stream.empty());
    }

    /** The candidates, with no scores. */
    @Override
    public List<SearchPoint> search() {
        return Stream.concat(plan().designs.stream().map(design -> design.timing), Stream.of(timing))
                .filter(each -> plan().designs.size() > 1)
                .distinct()
                .sorted(Comparator.comparingInt(
                                (Timing each) -> each.changePoints().get(plan().searched))
                        .thenComparingInt(Timing::plateau))
                .map(each -> new SearchPoint(
                        each.changePoints().get(plan().searched),
                        each.growth(),
                        new Candidate(Double.NaN, Double.NaN, Optional.empty()),
                        Double.NaN,
                        each.equals(timing)))
                .toList();
    }

    @Override
    public Optional<Pooled> pooled() {
        return pooled.get();
    }

    private Optional<Pooled> describePool() {
        if (layout.settings.sites.isEmpty()) {
            return Optional.empty();
        }
        Map<String, Double> shares = layout.shares();
        Pooled.Spread unknown = new Pooled.Spread(Double.NaN, Estimate.UNKNOWN);
        return Optional.of(new Pooled(
                layout.isStaggered(),
                IntStream.range(0, layout.units.size())
                        .mapToObj(unit -> new Pooled.Unit(
                                layout.units.get(unit).name(),
                                layout.settings.timeline().label(firstChange() + layout.shift(unit)),
                                shares.getOrDefault(layout.units.get(unit).name(), 0.0),
                                layout.averageOf(unit, firstChange())
                                        .map(this::difference)
                                        .orElse(Estimate.UNKNOWN),
                                Estimate.UNKNOWN))
                        .toList(),
                layout.controls.stream().map(UnitView::name).toList(),
                Collections.unmodifiableMap(layout.leftOut),
                unknown,
                unknown));
    }

    @Override
    public List<Notice> notices() {
        return Stream.of(
                        plan().warnings,
                        DesignCautions.leftOut(layout.leftOut),
                        guard.call(() -> List.copyOf(answers.notices())),
                        DesignCautions.impossible(layout.settings.family(), average).stream()
                                .toList(),
                        DesignCautions.edgeOfWindow(plan(), timing).stream().toList(),
                        DataCautions.ofValues(plan(), firstChange()))
                .flatMap(List::stream)
                .toList();
    }

    @Override
    public String description() {
        return description;
    }

    @Override
    public Map<String, String> facts() {
        Map<String, String> facts = new LinkedHashMap<>();
        facts.put("Method", guard.method());
        guard.call(() -> ImmutableMap.copyOf(answers.facts())).forEach(facts::putIfAbsent);
        return facts;
    }

    @Override
    public MethodDescription methodDescription() {
        return methodWords;
    }

    private record PluginDescription(String method, Mean mean) implements MethodDescription {
        @Override
        public String approach() {
            return "the " + method + " method";
        }

        @Override
        public Optional<String> caveat() {
            return Optional.of(
                    "All this comes from the " + method + " method, a plugin, and rests on its assumptions.");
        }
    }
}
