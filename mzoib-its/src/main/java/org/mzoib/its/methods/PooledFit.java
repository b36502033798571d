package org.mzoib.its.methods;

import com.google.common.base.Suppliers;
import com.google.common.primitives.Doubles;
import java.util.List;
import java.util.Optional;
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
import org.mzoib.its.pooling.EventStudy;
import org.mzoib.its.pooling.OwnEffects;
import org.mzoib.its.pooling.Pooling;
import org.mzoib.its.pooling.UnitEffects;
import org.mzoib.its.seam.Seam;
import org.mzoib.its.verdict.ForecastEffects;

/** A fit with a background, of the weighted mean of many units. */
final class PooledFit extends BackgroundFit {
    private final Pooling pooling;
    private final Settings asked;
    private final double[] periodWeights;
    private final boolean balanced;
    private final Supplier<OwnEffects> own;
    private final Supplier<Optional<Estimate>> events;
    private final Supplier<Pooled> pooled = Suppliers.memoize(this::describe);

    PooledFit(Choice choice, Pooling pooling, Settings asked) {
        super(choice);
        this.pooling = pooling;
        this.asked = asked;
        IntPredicate counted = period -> period >= firstChange() && keeps(period);
        periodWeights = pooling.periodWeights(counted);
        balanced = pooling.isBalanced(counted);
        own = Suppliers.memoize(() -> new OwnEffects(pooling, answer, firstChange()));
        events = Suppliers.memoize(() -> own.get().eventsGained());
    }

    private Pooled describe() {
        return new UnitEffects(pooling, own.get(), averageEffect().difference())
                .describe(
                        answer,
                        design,
                        levelChanges().stream()
                                .map(Coefficient::estimate)
                                .findFirst()
                                .orElse(Estimate.UNKNOWN));
    }

    @Override
    BackgroundFit under(Choice other) {
        return new PooledFit(other, pooling, asked);
    }

    @Override
    double weight(int period) {
        return periodWeights[period];
    }

    /** Where the units' periods differ, no weighting of the pooled series gives the mean of their own averages. */
    private boolean needsUnits(int from, int until) {
        return !balanced && from >= firstChange() && periods(from, until).length > 0;
    }

    @Override
    public Effect effect(int from, int until) {
        Effect ofSeries = super.effect(from, until);
        if (!needsUnits(from, until)) {
            return ofSeries;
        }
        double seen = observed(from, until);
        Estimate difference = own.get().difference(period -> period >= from && period < until);
        Estimate expected =
                new Estimate(seen - difference.value(), seen - difference.upper(), seen - difference.lower());
        double shift = seen - super.observed(from, until);
        return new Effect(
                ofSeries.fitted().map(mean -> Doubles.constrainToRange(mean + shift, 0, 1)),
                expected,
                difference,
                ForecastEffects.ratio(seen, expected));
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
    public Optional<Estimate> averageOverCases() {
        return eventsGained()
                .map(events -> events.map(count -> count / own.get().cases()));
    }

    @Override
    public List<EventEffect> eventStudy() {
        return EventStudy.of(pooling, answer, firstChange());
    }

    @Override
    IntBinaryOperator shown() {
        List<Question.Unit> units = Seam.question(asked).units();
        boolean dated = asked.hasOwnDates();
        return (unit, period) -> dated ? period - units.get(unit).changePoints().get(0) + firstChange() : period;
    }

    /** Beside unchanged units, the pooled series' trend is that of its gap to them. */
    @Override
    public Optional<TestResult> earlierTrendsTest() {
        return plan.settings.trend == Trend.NONE || !pooling.hasUnchanged()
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
    Stream<Notice> cautions() {
        Optional<Notice> unused = DesignCautions.when(
                        asked.criterion != Criterion.LIKELIHOOD,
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

    private static String pooling(Pooled pool) {
        return "The series was the weighted mean of " + pool.units().size() + " units' proportions"
                + (pool.staggered() ? ", by time since each unit's change at period 0" : "")
                + (pool.staggered() || !pool.unchanged().isEmpty()
                        ? ", less period effects estimated from units that had not changed"
                        : "")
                + ". Units were weighted equally unless very small, and each kept its own earlier level. The verdict concerns these units; the intervals take them as a sample, and so include the spread of their effects.";
    }
}
