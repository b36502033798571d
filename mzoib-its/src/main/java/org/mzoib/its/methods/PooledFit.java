package org.mzoib.its.methods;

import com.google.common.base.Suppliers;
import java.util.List;
import java.util.Optional;
import java.util.function.IntBinaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.mzoib.api.DesignFeature;
import org.mzoib.api.Estimate;
import org.mzoib.api.Notice;
import org.mzoib.api.Question;
import org.mzoib.inference.Coefficient;
import org.mzoib.inference.Criterion;
import org.mzoib.its.Pooled;
import org.mzoib.its.checks.DesignCautions;
import org.mzoib.its.design.Settings;
import org.mzoib.its.pooling.Pooling;
import org.mzoib.its.seam.Seam;

/** A fit with a background, of the weighted mean of many units. */
final class PooledFit extends BackgroundFit {
    private final Pooling pooling;
    private final Settings asked;
    private final double[] periodWeights;
    private final Supplier<Pooled> pooled = Suppliers.memoize(this::describe);

    PooledFit(Choice choice, Pooling pooling, Settings asked) {
        super(choice);
        this.pooling = pooling;
        this.asked = asked;
        periodWeights = pooling.periodWeights();
    }

    private Pooled describe() {
        return pooling.describe(
                analysis.estimates(),
                averageEffect().difference(),
                levelChanges().stream().map(Coefficient::estimate).findFirst().orElse(Estimate.UNKNOWN));
    }

    @Override
    BackgroundFit under(Choice other) {
        return new PooledFit(other, pooling, asked);
    }

    @Override
    double weight(int period) {
        return periodWeights[period];
    }

    @Override
    Optional<IntToDoubleFunction> cases() {
        return pooling.cases().map(sums -> period -> sums[period]);
    }

    @Override
    IntBinaryOperator shown() {
        List<Question.Unit> units = Seam.question(asked).units();
        boolean dated = asked.hasOwnDates();
        return (unit, period) -> dated ? period - units.get(unit).changePoints().get(0) + firstChange() : period;
    }

    /** A pool takes no margin, so it cannot be advised one. */
    @Override
    Optional<Notice> zerosAndOnesAsNoise() {
        return Optional.empty();
    }

    @Override
    Stream<Notice> cautions() {
        Stream<Optional<Notice>> unused = Stream.of(
                DesignCautions.when(
                                asked.criterion != Criterion.LIKELIHOOD,
                                "setting_unused",
                                "A pool's search goes by its restricted likelihood,")
                        .map(notice -> notice.remedy("so {criterion} was not used.")),
                DesignCautions.when(
                                asked.features().contains(DesignFeature.COVARIATES),
                                "setting_unused",
                                "The pooled effect is that of the units' average, and is not adjusted:")
                        .map(notice -> notice.remedy(
                                "{covariate} adjusts only each unit's own effect, and the spread between them.")));
        return Stream.concat(super.cautions(), unused.flatMap(Optional::stream));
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
                + (pool.staggered() ? ", by time since each unit's change" : "")
                + (pool.staggered() || !pool.unchanged().isEmpty()
                        ? ", less period effects estimated from units that had not changed"
                        : "")
                + ". Units were weighted equally unless very small, and were taken as a sample, so the intervals include the spread of their effects.";
    }
}
