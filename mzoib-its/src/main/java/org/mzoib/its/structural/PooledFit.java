package org.mzoib.its.structural;

import com.google.common.base.Suppliers;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntBinaryOperator;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.mzoib.api.Estimate;
import org.mzoib.api.Notice;
import org.mzoib.api.Question;
import org.mzoib.api.Term;
import org.mzoib.api.TestResult;
import org.mzoib.inference.Coefficient;
import org.mzoib.inference.Criterion;
import org.mzoib.inference.Trend;
import org.mzoib.inference.background.Assumptions;
import org.mzoib.its.Effect;
import org.mzoib.its.EventEffect;
import org.mzoib.its.Pooled;
import org.mzoib.its.checks.DesignCautions;
import org.mzoib.its.design.Settings;
import org.mzoib.its.design.Span;
import org.mzoib.its.internal.Citation;
import org.mzoib.its.method.MethodDispatcher;
import org.mzoib.its.structural.course.Intervals;
import org.mzoib.its.structural.forecast.ForecastModel;
import org.mzoib.its.structural.pooling.EventStudy;
import org.mzoib.its.structural.pooling.Pooling;
import org.mzoib.its.structural.pooling.RandomEffects;
import org.mzoib.its.structural.pooling.UnitEffects;

/** The default method's fit of the weighted mean of many units. */
final class PooledFit extends StructuralFit {
    private final Pooling pooling;
    private final Settings asked;
    private final double[] periodWeights;
    private final boolean balanced;
    private final Supplier<UnitEffects> own;
    private final Supplier<Optional<Estimate>> events;
    private final Supplier<Pooled> pooled = Suppliers.memoize(this::describe);

    PooledFit(
            Variant variant,
            ForecastModel model,
            ChangeVerdict change,
            Function<Variant, StructuralFit> refit,
            Pooling pooling) {
        super(variant, Optional.empty(), model, change, refit);
        this.pooling = pooling;
        asked = pooling.settings;
        IntPredicate counted = period -> period >= firstChange() && keeps(period);
        periodWeights = pooling.periodWeights(counted);
        balanced = pooling.isBalanced(counted);
        own = Suppliers.memoize(() -> new UnitEffects(pooling, model, firstChange()));
        events = Suppliers.memoize(() -> eventsGained(firstChange(), Integer.MAX_VALUE));
    }

    private Pooled describe() {
        return new RandomEffects(pooling, own.get(), meanDistance().difference())
                .describe(
                        model,
                        design,
                        levelChanges().stream()
                                .map(Coefficient::estimate)
                                .findFirst()
                                .orElse(Estimate.UNKNOWN),
                        averageEffect().difference());
    }

    @Override
    Settings asked() {
        return asked;
    }

    @Override
    public double weight(int period) {
        return periodWeights[period];
    }

    /**
     * Where the units' periods differ, no weighting of the pooled series gives the mean of their own averages. Periods
     * in which some unit has no value at all are left to the series, which stands for all the units.
     */
    private boolean needsUnits(int from, int until) {
        return !balanced
                && from >= firstChange()
                && periods(from, until).length > 0
                && pooling.holdsEveryUnit(
                        period -> period >= firstChange() && keeps(period), period -> period >= from && period < until);
    }

    /**
     * One period's range is what these very units were expected to show. How their effects differ has no part in that,
     * and a single period tells it too poorly to give a steady band.
     */
    @Override
    public Effect effect(int period) {
        return design.isKnown(0, period)
                ? model.effectsWithoutSampling().over(new int[] {period}, each -> 1)
                : Effect.UNKNOWN;
    }

    /** However much the units differ, their effect cannot take what was expected of them beyond the outcome's range. */
    @Override
    public Effect effect(int from, int until) {
        Effect sampled = needsUnits(from, until) ? ofUnits(from, until) : super.effect(from, until);
        Estimate expected = mean(model.effectsWithoutSampling(), from, until).counterfactual();
        double shift = sampled.counterfactual().value() - expected.value();
        double least = asked.family().scale().lower() - expected.upper() - shift;
        double most = asked.family().scale().upper() - expected.lower() - shift;
        Estimate difference = sampled.difference();
        return difference.lower() < least || difference.upper() > most
                ? new Intervals(asked.family())
                        .between(sampled, Math.max(least, difference.lower()), Math.min(most, difference.upper()))
                : sampled;
    }

    private Effect ofUnits(int from, int until) {
        Effect ofSeries = super.effect(from, until);

        double seen = observed(from, until);
        Estimate difference = own.get().difference(period -> period >= from && period < until);
        Estimate expected =
                new Estimate(seen - difference.value(), seen - difference.upper(), seen - difference.lower());
        double shift = seen - super.observed(from, until);
        return new Effect(
                ofSeries.fitted().map(mean -> asked.family().clamped(mean + shift)),
                expected,
                difference,
                asked.family().ratio(seen, expected));
    }

    /**
     * The verdict concerns these very units, and intervals take them as a sample. Where that leaves a finding's average
     * unclear, its course is given for these very units too.
     */
    @Override
    boolean narrows(boolean established) {
        return established && meanDistance().difference().covers(0);
    }

    @Override
    Effect inCourse(Span span, boolean established) {
        Effect sampled = super.inCourse(span, established);
        if (!narrows(established) || Double.isNaN(sampled.difference().value())) {
            return sampled;
        }
        Estimate theirs =
                mean(model.effectsWithoutSampling(), span.from(), span.to() + 1).difference();
        double shift = sampled.difference().value() - theirs.value();
        return new Intervals(asked.family()).between(sampled, theirs.lower() + shift, theirs.upper() + shift);
    }

    /** It takes the units as a sample, even where the course does not. */
    @Override
    public Effect averageEffect() {
        return narrows(isFinding()) ? meanDistance() : super.averageEffect();
    }

    @Override
    public double observed(int from, int until) {
        return needsUnits(from, until)
                ? own.get().observed(period -> period >= from && period < until)
                : super.observed(from, until);
    }

    @Override
    public Optional<Estimate> eventsGained() {
        return events.get();
    }

    @Override
    public Optional<Estimate> eventsGained(int from, int until) {
        return own.get().eventsGained(period -> period >= from && period < until);
    }

    @Override
    public Optional<Estimate> averageOverCases() {
        return eventsGained()
                .map(events -> events.map(count -> count / own.get().cases()));
    }

    @Override
    public List<EventEffect> eventStudy() {
        return EventStudy.of(pooling, model, firstChange());
    }

    @Override
    protected IntBinaryOperator shown() {
        List<Question.Unit> units = MethodDispatcher.question(asked).units();
        boolean dated = asked.hasOwnDates();
        return (unit, period) -> dated ? period - units.get(unit).changePoints().get(0) + firstChange() : period;
    }

    /** Beside unchanged units, the pooled series' trend is that of its gap to them. */
    @Override
    public Optional<TestResult> earlierTrendsTest() {
        return plan.settings.trend() == Trend.NONE || !pooling.hasUnchanged()
                ? Optional.empty()
                : tests.of(List.of(Term.mean(Assumptions.TREND)));
    }

    @Override
    public Settings asOneSeries() {
        return pooling.comparable();
    }

    /** A pool takes no margin, so it cannot be advised one. */
    @Override
    Optional<Notice> zerosAndOnesAsNoise() {
        return Optional.empty();
    }

    @Override
    protected Stream<Notice> cautions() {
        Optional<Notice> unused = DesignCautions.when(
                        asked.criterion() != Criterion.LIKELIHOOD,
                        "setting_unused",
                        "A pool's search goes by its restricted likelihood,")
                .map(notice -> notice.remedy("so {criterion} was not used."));
        return Stream.concat(super.cautions(), unused.stream());
    }

    @Override
    public Optional<Pooled> pooled() {
        return Optional.of(pooled.get());
    }

    @Override
    public String description() {
        return pooling(pooled.get()) + " " + super.description();
    }

    private String pooling(Pooled pool) {
        return "The series was the weighted mean of " + pool.units().size() + " units' "
                + asked.family().words().values()
                + (pool.staggered() ? ", by time since each unit's change at period 0" : "")
                + (pool.staggered() || !pool.unchanged().isEmpty()
                        ? ", less period effects estimated from units that had not changed (" + Citation.BORUSYAK + ")"
                        : "")
                + (asked.isWeighted()
                        ? ". Units counted by their given weights"
                        : ". Units were weighted equally unless very small")
                + ", and each kept its own earlier level"
                + (pooling.isBalanced(period -> true)
                        ? ""
                        : ", to which the mean was standardized where some were not observed")
                + ". The verdict concerns these units; the intervals take them as a sample, and so include the spread of their effects ("
                + Citation.COCHRAN + "; " + Citation.SATTERTHWAITE
                + "). Each unit's effect was also shrunk toward the pool's (" + Citation.MORRIS + ").";
    }
}
