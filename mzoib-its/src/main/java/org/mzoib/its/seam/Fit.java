package org.mzoib.its.seam;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.function.IntPredicate;
import org.mzoib.api.Estimate;
import org.mzoib.api.MethodFit;
import org.mzoib.api.TestResult;
import org.mzoib.inference.Coefficient;
import org.mzoib.inference.Inference;
import org.mzoib.its.BeforeAfter;
import org.mzoib.its.Effect;
import org.mzoib.its.EventEffect;
import org.mzoib.its.Pooled;
import org.mzoib.its.SearchPoint;
import org.mzoib.its.UnusualRun;
import org.mzoib.its.Verdict;
import org.mzoib.its.checks.Checks;
import org.mzoib.its.checks.Sides;
import org.mzoib.its.design.Plan;
import org.mzoib.its.design.Settings;
import org.mzoib.its.design.Timing;
import org.mzoib.its.internal.Account;

/**
 * All that a result asks of its method. The bundled methods answer it themselves, and {@link PluginFit} answers it from
 * the little that any other must give. Periods are those of the plan's series, which for a pool is the units' average.
 */
public interface Fit extends MethodFit, Account.Source {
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

    /** The same from the first change on. It is worked out once. */
    Effect averageEffect();

    /** The plain average of the values that such an effect covers. */
    double observed(int from, int until);

    /** The difference in the first period that is fitted after the change; unknown if only the trend may change. */
    Estimate immediate();

    Optional<Estimate> eventsGained();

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

    /** The periods that were set aside. */
    default List<UnusualRun> unusual() {
        return List.of();
    }

    /** The same fit with those kept, if there are any. */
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

    /** In log odds; none if the method has no such coefficient. */
    default List<Coefficient> levelChanges() {
        return List.of();
    }

    /** The same for the trend. */
    default List<Coefficient> trendChanges() {
        return List.of();
    }

    /** The regression of the log odds that the fit rests on, if it has one. */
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

    default Map<String, Double> controlEffects() {
        return Map.of();
    }

    /** The same fit without any drift, if it allowed for one. */
    default Optional<Fit> steady() {
        return Optional.empty();
    }
}
