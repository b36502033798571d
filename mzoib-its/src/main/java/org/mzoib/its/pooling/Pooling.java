package org.mzoib.its.pooling;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.mzoib.api.Estimate;
import org.mzoib.api.NotEstimableException;
import org.mzoib.api.Observations;
import org.mzoib.core.internal.Matrices;
import org.mzoib.core.internal.Probability;
import org.mzoib.inference.background.BackgroundEstimates;
import org.mzoib.inference.background.Mixture;
import org.mzoib.inference.background.Posterior;
import org.mzoib.inference.background.WorkingSeries;
import org.mzoib.its.Pooled;
import org.mzoib.its.Series;
import org.mzoib.its.Timeline;
import org.mzoib.its.background.BackgroundAnalysis;
import org.mzoib.its.background.Backgrounds;
import org.mzoib.its.background.SeriesCurve;
import org.mzoib.its.background.Subject;
import org.mzoib.its.checks.DesignCautions;
import org.mzoib.its.design.Plan;
import org.mzoib.its.design.SegmentedDesign;
import org.mzoib.its.design.Settings;
import org.mzoib.its.effects.Curve;

/**
 * Many units as one series: the weighted mean of their proportions, by time since each one's change. What they share
 * stays in that mean, where the background allows for it, and what is each one's own is averaged away.
 */
public final class Pooling implements Subject {
    /** What was asked for, with the units. */
    public final Settings settings;

    private final UnitSelection selection;
    private final List<PooledUnit> units;
    private final AverageShare share;
    private final Heterogeneity heterogeneity;
    private final Plan plan;
    private final SegmentedDesign design;
    private final Posterior posterior;
    /** The covariance that the forecast of the shared background adds to the line's terms. */
    private final double[][] unseen;

    private final double[] effectiveCases;
    private final int length;
    private final int changePoint;

    /** Throws a {@link NotEstimableException} if fewer than two units have a change that can be estimated. */
    public Pooling(Settings settings) {
        this.settings = settings;
        selection = new UnitSelection(settings);
        units = selection.pooled;
        length = units.stream()
                .mapToInt(unit -> unit.series().length() - unit.shift())
                .max()
                .orElseThrow();
        plan = new Plan(settings.changed(next -> {
            next.series = List.of(
                    meanSeries(selection.staggered ? Timeline.numbered(1 - selection.ownDates) : settings.timeline()));
            next.sites = List.of();
            next.interventions = selection.ownDates > 0 ? List.of(selection.ownDates) : next.interventions;
        }));
        share = new AverageShare(units, selection.shared, plan.panel.treated());
        effectiveCases = effectiveCases();
        posterior = posterior(plan.designs);
        design = plan.designs.get(posterior.chosen());
        changePoint = design.timing.changePoints().get(0);
        heterogeneity = new Heterogeneity(
                units, design.timing, length, Backgrounds.assumptions(plan).background(), settings.options.execution());
        unseen = selection.shared.covariance(units);
    }

    @Override
    public Plan plan() {
        return plan;
    }

    @Override
    public Observations modelled(Observations rows) {
        return rows.withDenominators(IntStream.range(0, rows.size())
                .mapToDouble(row -> effectiveCases[rows.period(row)])
                .toArray());
    }

    @Override
    public WorkingSeries working(WorkingSeries own) {
        return own.rescaled(share);
    }

    /**
     * The units that were observed in a period may have larger effects than the others, which is no part of their
     * counterfactual.
     */
    @Override
    public Mean mean(int period, double common) {
        double[] changes = heterogeneity.onChanges(design.row(0, period));
        AverageShare.Point point = share.at(
                period,
                common
                        - share.excessOfObserved(
                                period, unit -> Matrices.dot(heterogeneity.deviations.get(unit), changes)));
        return new Mean(Probability.expit(point.logOdds()), point.slope());
    }

    @Override
    public Mixture widen(Supplier<double[]> onTerms, Mixture effect, boolean drifts) {
        double[] weights = onTerms.get();
        double[] onLine = Arrays.copyOf(weights, unseen.length);
        return heterogeneity.widen(weights, effect).plus(drifts ? Matrices.form(onLine, unseen, onLine) : 0);
    }

    /** The date is the one that all the periods chose, since the units were fitted at it. */
    @Override
    public BackgroundAnalysis segmented(IntPredicate kept) {
        List<SegmentedDesign> designs = designs(kept);
        Posterior own = designs.get(0).observations().size() == plan.panel.observations.size()
                ? posterior
                : posterior(designs).choosing(posterior.chosen());
        return BackgroundAnalysis.of(
                plan,
                designs,
                List.of(new BackgroundEstimates.Block(
                        own.terms, own, (weights, mixture, drifts) -> widen(() -> weights, mixture, drifts))),
                (estimates, common) -> curve(common),
                Map.of(),
                DesignCautions.leftOut(selection.leftOut));
    }

    private PooledCurve curve(Curve common) {
        return new PooledCurve(common, design, length, share, heterogeneity);
    }

    /** The weighted mean of the values that were fitted. */
    private Series meanSeries(Timeline timeline) {
        double[] sums = new double[length];
        double[] weights = new double[length];
        for (PooledUnit unit : units) {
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
     * By period, the number of cases whose binomial variance the weighted mean has. Bare shares count for the cases
     * that they imply.
     */
    private double[] effectiveCases() {
        double[] weights = new double[length + 1];
        double[] variances = new double[length + 1];
        for (PooledUnit unit : units) {
            WorkingSeries own = unit.detrended().working;
            unit.observedFrom(1).forEach(period -> {
                weights[period] += unit.weight();
                variances[period] += unit.weight()
                        * unit.weight()
                        / (unit.series().hasCounts()
                                ? unit.series().denominator(period + unit.shift())
                                : Math.max(1, own.size() / own.binomialShare));
            });
        }
        return IntStream.rangeClosed(0, length)
                .mapToDouble(period -> Math.max(1, weights[period] * weights[period] / variances[period]))
                .toArray();
    }

    /** By period, the weight that makes an average over periods the weighted mean of the units' own averages. */
    public double[] periodWeights() {
        double[] weights = new double[length + 1];
        for (PooledUnit unit : units) {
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
        return new UnitEffects(
                        selection,
                        heterogeneity,
                        design.timing,
                        curve(new SeriesCurve(estimates.blocks().get(0), design, List.of())))
                .describe(estimates, difference, levelChange);
    }
}
