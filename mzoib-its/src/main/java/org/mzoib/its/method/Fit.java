package org.mzoib.its.method;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.mzoib.api.Estimate;
import org.mzoib.api.MethodFit;
import org.mzoib.api.TestResult;
import org.mzoib.inference.Coefficient;
import org.mzoib.inference.Inference;
import org.mzoib.its.BeforeAfter;
import org.mzoib.its.Effect;
import org.mzoib.its.EventEffect;
import org.mzoib.its.HeadlineEffect;
import org.mzoib.its.PlaceboCheck;
import org.mzoib.its.Pooled;
import org.mzoib.its.SearchPoint;
import org.mzoib.its.Series;
import org.mzoib.its.Shift;
import org.mzoib.its.Stretch;
import org.mzoib.its.UnusualRun;
import org.mzoib.its.Verdict;
import org.mzoib.its.checks.Checks;
import org.mzoib.its.checks.Sides;
import org.mzoib.its.design.Plan;
import org.mzoib.its.design.Settings;
import org.mzoib.its.design.Timing;
import org.mzoib.its.internal.MethodDescription;

/**
 * All that a result asks of its method. The bundled methods answer it themselves, and {@link PluginFit} answers it from
 * the little that any other must give. Periods are those of the plan's series, which for a pool is the units' average.
 */
public interface Fit extends MethodFit, MethodDescription.Source {
    /** The series as it is shown, with its design. */
    Plan plan();

    /** What a method is asked that does not serve this design. */
    default Settings asOneSeries() {
        return plan().settings;
    }

    /** When the changes came, as given or found. */
    Timing timing();

    /** The first change point. */
    default int firstChange() {
        return timing().changePoints().get(0);
    }

    /** A series' fitted mean in a period. The treated series is chain 0. */
    Estimate fitted(int chain, int period);

    Effect effect(int period);

    /** The effect averaged over the observed periods from one until just before another. */
    Effect effect(int from, int until);

    /** The effect averaged from the first change on. It is worked out once. */
    Effect averageEffect();

    /** How much a period counts in such an average. */
    default double weight(int period) {
        return plan().panel.treated().weight(period);
    }

    /** The plain average of the values that such an effect covers. */
    double observed(int from, int until);

    /** The difference in the first period that is fitted after the change; unknown if only the trend may change. */
    Estimate immediate();

    /** With counts, the events gained in the periods from one until just before another. */
    Optional<Estimate> eventsGained(int from, int until);

    default Optional<Estimate> eventsGained() {
        return eventsGained(firstChange(), Integer.MAX_VALUE);
    }

    /** The test whose p-value is {@link #pValue()}. */
    TestResult anyChangeTest();

    @Override
    default double pValue() {
        return anyChangeTest().pValue();
    }

    /** Its direction is that of the average effect, unless the method knows better. */
    default Verdict verdict() {
        return new Verdict(
                pValue() < plan().settings.options.alpha(),
                pValue(),
                (int) Math.signum(averageEffect().difference().value()),
                Double.NaN,
                Optional.empty());
    }

    /** The effect in each intervention's periods, as the method's own line gives it. */
    default List<Stretch> course() {
        List<Integer> starts = new ArrayList<>(timing().changePoints());
        int end = plan().panel.treated().length();
        int level = starts.get(starts.size() - 1) + plan().settings.phaseIn() + timing().plateau();
        if (timing().plateau() > 0 && level < end) {
            starts.add(level);
        }
        starts.add(end + 1);
        boolean follows = methodDescription().mean() != MethodDescription.Mean.OBSERVED;
        return IntStream.range(1, starts.size())
                .mapToObj(i -> {
                    Effect mean = starts.size() == 2 ? averageEffect() : effect(starts.get(i - 1), starts.get(i));
                    double first =
                            follows ? effect(starts.get(i - 1)).difference().value() : Double.NaN;
                    double last =
                            follows ? effect(starts.get(i) - 1).difference().value() : Double.NaN;
                    boolean known = Double.isFinite(first + last);
                    return new Stretch(
                            starts.get(i - 1),
                            starts.get(i) - 1,
                            known ? first : mean.difference().value(),
                            known ? last : mean.difference().value(),
                            mean);
                })
                .toList();
    }

    /** The figure to quote, unless its periods were fixed in advance. */
    default HeadlineEffect headlineEffect() {
        return headlineOver(firstChange(), plan().panel.treated().length(), averageEffect());
    }

    /** The periods with a value that was neither set aside nor left out as a phase-in. */
    default IntPredicate counted() {
        Series series = plan().panel.treated();
        BitSet leftOut = new BitSet();
        unusual().forEach(run -> leftOut.set(run.from(), run.to() + 1));
        timing().changePoints()
                .forEach(change -> leftOut.set(change, change + plan().settings.phaseIn()));
        return period -> series.isObserved(period) && !leftOut.get(period);
    }

    /** An effect as the figure to quote. It names its periods from the first to the last that counts. */
    default HeadlineEffect headlineOver(int from, int to, Effect effect) {
        int[] counted = IntStream.rangeClosed(from, to).filter(counted()).toArray();
        return new HeadlineEffect(
                counted.length == 0 ? from : counted[0],
                counted.length == 0 ? to : counted[counted.length - 1],
                observed(from, to + 1),
                effect,
                false);
    }

    /** The size that the verdict would find four times in five, given what the standard error of a step implies. */
    default double detectable(double implied) {
        return implied;
    }

    /** The changes that are not put down to an intervention. */
    default List<Shift> shifts() {
        return List.of();
    }

    /** The periods that were set aside. */
    default List<UnusualRun> unusual() {
        return List.of();
    }

    /** The fit that keeps the periods that were set aside, if there are any. */
    default Optional<Fit> keepingUnusual() {
        return Optional.empty();
    }

    /**
     * For some of the later periods that count, the sum of the differences up to it; none if the method does not give
     * it.
     */
    default SortedMap<Integer, Estimate> cumulative(IntPredicate wanted) {
        return Collections.emptySortedMap();
    }

    default Optional<TestResult> earlierTrendsTest() {
        return Optional.empty();
    }

    /** The changes in level, on the scale of the link; none if the method has no such coefficient. */
    default List<Coefficient> levelChanges() {
        return List.of();
    }

    /** The changes in trend, on the scale of the link; none if the method has no such coefficient. */
    default List<Coefficient> trendChanges() {
        return List.of();
    }

    /** The regression on the scale of the link that the fit rests on, if it has one. */
    default Optional<Inference> model() {
        return Optional.empty();
    }

    /** The values' own mean and standard deviation on each side, unless the method fits them. */
    default BeforeAfter beforeAfter() {
        return Sides.of(plan().panel, timing()).observed();
    }

    Checks checks();

    default List<SearchPoint> search() {
        return List.of();
    }

    default Map<String, Double> controlWeights() {
        return Map.of();
    }

    default Optional<Pooled> pooled() {
        return Optional.empty();
    }

    default Optional<Estimate> averageOverCases() {
        return Optional.empty();
    }

    default List<EventEffect> eventStudy() {
        return List.of();
    }

    default Optional<PlaceboCheck> placeboCheck() {
        return Optional.empty();
    }

    default Map<String, Double> controlEffects() {
        return Map.of();
    }

    /** This fit without any drift, if it allowed for one. */
    default Optional<Fit> steady() {
        return Optional.empty();
    }
}
