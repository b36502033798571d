package org.mzoib.its.pooling;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.TDistribution;
import org.mzoib.api.Design;
import org.mzoib.api.Estimate;
import org.mzoib.api.Execution;
import org.mzoib.api.InferenceOptions;
import org.mzoib.api.NotEstimableException;
import org.mzoib.api.Observations;
import org.mzoib.api.Part;
import org.mzoib.core.internal.Matrices;
import org.mzoib.core.internal.Probability;
import org.mzoib.inference.Background;
import org.mzoib.inference.background.BackgroundEstimates;
import org.mzoib.inference.background.Posterior;
import org.mzoib.inference.background.SeriesFit;
import org.mzoib.inference.background.WorkingSeries;
import org.mzoib.its.Pooled;
import org.mzoib.its.Series;
import org.mzoib.its.Timeline;
import org.mzoib.its.background.BackgroundAnalysis;
import org.mzoib.its.background.SeriesCurve;
import org.mzoib.its.checks.DesignCautions;
import org.mzoib.its.design.Plan;
import org.mzoib.its.design.SegmentedDesign;
import org.mzoib.its.design.Settings;
import org.mzoib.its.effects.BackgroundEffects;
import org.mzoib.its.effects.Curve;

/**
 * Many units as one series: the weighted mean of their proportions, by time since each one's change. What they share
 * stays in that mean, where the background allows for it, and what is each one's own is averaged away.
 */
public final class Pooling {
    /** What was asked for, with the units. */
    public final Settings settings;

    private final Roster roster;
    private final List<Participant> units;
    private final AverageShare share;
    private final Heterogeneity heterogeneity;
    private final Background background;
    private final SegmentedDesign design;
    private final BackgroundAnalysis analysis;
    private final int length;
    private final int changePoint;

    /** Throws a {@link NotEstimableException} if fewer than two units have a change that can be estimated. */
    public Pooling(Settings settings) {
        this.settings = settings;
        roster = new Roster(settings);
        units = roster.participants;
        length = units.stream()
                .mapToInt(unit -> unit.series().length() - unit.shift())
                .max()
                .orElseThrow();
        Plan plan = new Plan(settings.changed(next -> {
            next.series = List.of(
                    meanSeries(roster.staggered ? Timeline.numbered(1 - roster.ownDates) : settings.timeline()));
            next.sites = List.of();
            next.interventions = roster.ownDates > 0 ? List.of(roster.ownDates) : next.interventions;
        }));
        background = BackgroundAnalysis.background(plan);
        share = new AverageShare(units, roster.shared, plan.panel.treated());
        List<Design> columns =
                plan.designs.stream().map(SegmentedDesign::design).toList();
        Posterior.requireEnough(
                plan.panel.observations.size(), columns.get(0).terms(Part.MEAN).size());
        WorkingSeries pooled = WorkingSeries.of(withEffectiveCases(plan.panel.observations), columns)
                .rescaled(share);
        Posterior posterior = Posterior.of(pooled, columns, background, settings.options.execution());
        design = plan.designs.get(posterior.chosen());
        changePoint = design.timing.changePoints().get(0);

        heterogeneity = new Heterogeneity(units, design.timing, length, background, settings.options.execution());
        double[][] unseen = roster.shared.covariance(units);
        BackgroundEstimates.Spread spread = (weights, mixture, drifts) -> {
            double[] onLine = Arrays.copyOf(weights, unseen.length);
            return heterogeneity.widen(weights, mixture).plus(drifts ? Matrices.form(onLine, unseen, onLine) : 0);
        };
        BackgroundEstimates estimates = new BackgroundEstimates(
                List.of(new BackgroundEstimates.Block(posterior.terms, posterior, spread)),
                background,
                () -> plan.regression().describing(posterior.chosen()),
                settings.options);
        List<SegmentedDesign> rivals = plan.rivals(design);
        analysis = new BackgroundAnalysis(
                plan, estimates, under -> curve(under, rivals), Map.of(), DesignCautions.leftOut(roster.leftOut));
    }

    private PooledCurve curve(BackgroundEstimates estimates, List<SegmentedDesign> rivals) {
        return new PooledCurve(
                new SeriesCurve(estimates.blocks().get(0), design, rivals), design, length, share, heterogeneity);
    }

    /** The weighted mean of the values that were fitted. */
    private Series meanSeries(Timeline timeline) {
        double[] sums = new double[length];
        double[] weights = new double[length];
        for (Participant unit : units) {
            unit.observedFrom(1).forEach(period -> {
                sums[period - 1] += unit.weight() * unit.series().value(period + unit.shift());
                weights[period - 1] += unit.weight();
            });
        }
        return Series.of(IntStream.range(0, length)
                        .mapToDouble(i -> Math.min(1, sums[i] / weights[i]))
                        .toArray())
                .on(timeline);
    }

    /**
     * The number of cases whose binomial variance the weighted mean has. Bare shares count for the cases that they
     * imply.
     */
    private Observations withEffectiveCases(Observations mean) {
        double[] weights = new double[length + 1];
        double[] variances = new double[length + 1];
        for (Participant unit : units) {
            WorkingSeries own = unit.member().working;
            unit.observedFrom(1).forEach(period -> {
                weights[period] += unit.weight();
                variances[period] += unit.weight()
                        * unit.weight()
                        / (unit.series().hasCounts()
                                ? unit.series().denominator(period + unit.shift())
                                : Math.max(1, own.size() / own.binomialShare));
            });
        }
        return mean.withDenominators(IntStream.range(0, mean.size())
                .map(mean::period)
                .mapToDouble(period -> Math.max(1, weights[period] * weights[period] / variances[period]))
                .toArray());
    }

    /** The pooled series' analysis. */
    public BackgroundAnalysis analysis() {
        return analysis;
    }

    /** By period, the weight that makes an average over periods the weighted mean of the units' own averages. */
    public double[] periodWeights() {
        double[] weights = new double[length + 1];
        for (Participant unit : units) {
            long count = unit.observedFrom(changePoint).count();
            unit.observedFrom(changePoint).forEach(period -> weights[period] += unit.weight() / count);
        }
        return weights;
    }

    /** By period, the cases in all the units; empty unless every one has counts. */
    public Optional<double[]> cases() {
        double[] cases = new double[length + 1];
        units.forEach(unit -> unit.observedFrom(1)
                .forEach(period -> cases[period] += unit.series().denominator(period + unit.shift())));
        return Optional.of(cases).filter(sums -> Arrays.stream(sums).allMatch(Double::isFinite));
    }

    /** Each unit's part, given the pooled average difference and level change under some estimates. */
    public Pooled describe(BackgroundEstimates estimates, Estimate difference, Estimate levelChange) {
        PooledCurve curve = curve(estimates, List.of());
        InferenceOptions options = estimates.options;
        double z = -Probability.normalQuantile(options.alpha() / 2);
        List<Shrunken> shrunken = IntStream.range(0, units.size())
                .mapToObj(index -> shrunken(curve, index))
                .toList();
        List<Pooled.Unit> parts = options.execution().mapNested("own effects", units.size(), (index, inner) -> {
            Participant unit = units.get(index);
            return new Pooled.Unit(
                    unit.name(),
                    unit.series().timeline().label(changePoint + unit.shift()),
                    unit.weight(),
                    own(unit, estimates.weights().assumed(), inner, options.alpha()),
                    bounded(widened(
                            difference, shrunken.get(index).difference, z * Math.sqrt(shrunken.get(index).variance))));
        });
        double deviation = Math.sqrt(IntStream.range(0, units.size())
                .mapToDouble(i -> units.get(i).weight()
                        * (Math.pow(shrunken.get(i).difference - difference.value(), 2) + shrunken.get(i).variance))
                .sum());
        double ofLevel = Double.isNaN(levelChange.value()) ? Double.NaN : Math.sqrt(heterogeneity.variances[0]);
        // Higgins, Thompson and Spiegelhalter (2009) take one degree of freedom more for the spread itself.
        double t = TDistribution.of(Math.max(1, heterogeneity.freedom() - 1))
                .inverseSurvivalProbability(options.alpha() / 2);
        return new Pooled(
                roster.staggered,
                parts,
                List.copyOf(roster.unchanged),
                Collections.unmodifiableMap(roster.leftOut),
                new Pooled.Spread(deviation, bounded(widened(difference, difference.value(), t * deviation))),
                new Pooled.Spread(ofLevel, widened(levelChange, levelChange.value(), t * ofLevel)));
    }

    /** A unit's average difference, and its variance given the pool's. */
    private record Shrunken(double difference, double variance) {}

    private Shrunken shrunken(PooledCurve curve, int index) {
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

    private Estimate own(Participant unit, Background assumed, Execution execution, double alpha) {
        SegmentedDesign alone = unit.design(design.timing);
        Posterior posterior = SeriesFit.of(alone.observations(), List.of(alone.design()), assumed, null, execution);
        Curve curve = new SeriesCurve(BackgroundEstimates.Block.of(posterior), alone, List.of());
        int[] periods = unit.observedFrom(changePoint)
                .map(period -> period + unit.shift())
                .toArray();
        return periods.length == 0
                ? Estimate.UNKNOWN
                : new BackgroundEffects(chain -> curve, alpha)
                        .over(periods, period -> 1.0 / periods.length)
                        .difference();
    }

    /** An interval around a value, with the pool's own reach and a further one. */
    private static Estimate widened(Estimate pool, double value, double reach) {
        return new Estimate(
                value,
                value - Math.hypot(pool.value() - pool.lower(), reach),
                value + Math.hypot(pool.upper() - pool.value(), reach));
    }

    private static Estimate bounded(Estimate difference) {
        return difference.map(x -> Math.max(-1, Math.min(1, x)));
    }
}
