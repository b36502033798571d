package org.mzoib.its.pooling;

import com.google.common.primitives.Doubles;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.TDistribution;
import org.mzoib.api.Estimate;
import org.mzoib.api.Execution;
import org.mzoib.api.InferenceOptions;
import org.mzoib.api.NotEstimableException;
import org.mzoib.core.internal.Matrices;
import org.mzoib.core.internal.Probability;
import org.mzoib.inference.background.BackgroundEstimates;
import org.mzoib.its.Pooled;
import org.mzoib.its.background.OneSeries;
import org.mzoib.its.design.Plan;
import org.mzoib.its.design.Settings;
import org.mzoib.its.design.Timing;
import org.mzoib.its.verdict.Answer;
import org.mzoib.its.verdict.Screening;

/** What a pool says of its units: each one's own and shrunken effect, and the effect to expect in a new one. */
final class UnitEffects {
    private final UnitSelection selection;
    private final List<PooledUnit> units;
    private final Heterogeneity heterogeneity;
    private final Timing timing;
    private final int changePoint;
    private final PooledCurve curve;

    UnitEffects(UnitSelection selection, Heterogeneity heterogeneity, Timing timing, PooledCurve curve) {
        this.selection = selection;
        units = selection.pooled;
        this.heterogeneity = heterogeneity;
        this.timing = timing;
        changePoint = timing.changePoints().get(0);
        this.curve = curve;
    }

    Pooled describe(BackgroundEstimates estimates, Estimate difference, Estimate levelChange) {

        InferenceOptions options = estimates.options;
        double z = -Probability.normalQuantile(options.alpha() / 2);
        List<Shrunken> segmented =
                IntStream.range(0, units.size()).mapToObj(this::shrunken).toList();
        // The segmented regression says how the units differ, and the forecast where they lie on average.
        double shift = difference.value()
                - IntStream.range(0, units.size())
                        .mapToDouble(i -> units.get(i).weight() * segmented.get(i).difference)
                        .sum();
        List<Estimate> own = options.execution()
                .mapNested(
                        "own effects",
                        units.size(),
                        (index, inner) -> own(
                                units.get(index), estimates.weights().assumed().drifts(), inner));
        List<Shrunken> shrunken = IntStream.range(0, units.size())
                .mapToObj(i -> new Shrunken(
                        between(segmented.get(i).difference + shift, own.get(i).value(), difference.value()),
                        segmented.get(i).variance))
                .toList();
        List<Pooled.Unit> parts = IntStream.range(0, units.size())
                .mapToObj(i -> {
                    PooledUnit unit = units.get(i);
                    return new Pooled.Unit(
                            unit.name(),
                            unit.series().timeline().label(changePoint + unit.shift()),
                            unit.weight(),
                            own.get(i),
                            bounded(widened(
                                    difference, shrunken.get(i).difference, z * Math.sqrt(shrunken.get(i).variance))));
                })
                .toList();

        double deviation = Math.sqrt(IntStream.range(0, units.size())
                .mapToDouble(i -> units.get(i).weight()
                        * (Math.pow(shrunken.get(i).difference - difference.value(), 2) + shrunken.get(i).variance))
                .sum());
        double ofLevel = Double.isNaN(levelChange.value()) ? Double.NaN : Math.sqrt(heterogeneity.variances[0]);
        // Higgins, Thompson and Spiegelhalter (2009) take one degree of freedom more for the spread itself.
        double t = TDistribution.of(Math.max(1, heterogeneity.freedom() - 1))
                .inverseSurvivalProbability(options.alpha() / 2);
        return new Pooled(
                selection.staggered,
                parts,
                List.copyOf(selection.unchanged),
                Collections.unmodifiableMap(selection.leftOut),
                new Pooled.Spread(deviation, bounded(widened(difference, difference.value(), t * deviation))),
                new Pooled.Spread(ofLevel, widened(levelChange, levelChange.value(), t * ofLevel)));
    }

    /** A unit's average difference, and its variance given the pool's. */
    private record Shrunken(double difference, double variance) {}

    private Shrunken shrunken(int index) {
        int[] periods = units.get(index).observedFrom(changePoint).toArray();
        double difference = 0;
        double[] slope = new double[heterogeneity.variances.length];
        for (int period : periods) {
            double counterfactual = Probability.expit(curve.ofUnit(units.get(index), index, period, true));
            difference += (Probability.expit(curve.ofUnit(units.get(index), index, period, false)) - counterfactual)
                    / periods.length;
            Matrices.addMultiple(slope, counterfactual * (1 - counterfactual) / periods.length, curve.changes(period));
        }
        return new Shrunken(difference, Math.max(0, Matrices.form(slope, heterogeneity.errors.get(index), slope)));
    }

    private Estimate own(PooledUnit unit, boolean drifts, Execution execution) {
        Settings settings = unit.plan().settings.changed(next -> {
            next.interventions = unit.design(timing).timing.changePoints();
            next.window = List.of();
            next.plateau = timing.plateau();
            next.options = next.options.withExecution(execution);
        });
        try {
            Answer answer = new Screening(new OneSeries(new Plan(settings))).usual(drifts);
            int[] periods = unit.observedFrom(changePoint)
                    .map(period -> period + unit.shift())
                    .filter(answer::keeps)
                    .toArray();
            return periods.length == 0
                    ? Estimate.UNKNOWN
                    : answer.effects()
                            .over(periods, period -> 1.0 / periods.length)
                            .difference();
        } catch (NotEstimableException tooShort) {
            return Estimate.UNKNOWN;
        }
    }

    /** Shrinking moves a unit's own effect toward the pool's, and neither away from it nor past it. */
    private static double between(double value, double own, double pool) {
        return Double.isNaN(own) ? value : Doubles.constrainToRange(value, Math.min(own, pool), Math.max(own, pool));
    }

    /** An interval around a value, with the pool's own half-width and a further one. */
    private static Estimate widened(Estimate pool, double value, double halfWidth) {
        return new Estimate(
                value,
                value - Math.hypot(pool.value() - pool.lower(), halfWidth),
                value + Math.hypot(pool.upper() - pool.value(), halfWidth));
    }

    private static Estimate bounded(Estimate difference) {
        return difference.map(x -> Math.max(-1, Math.min(1, x)));
    }
}
