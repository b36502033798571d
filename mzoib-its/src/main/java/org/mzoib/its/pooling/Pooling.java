package org.mzoib.its.pooling;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.mzoib.api.Design;
import org.mzoib.api.Estimate;
import org.mzoib.api.NotEstimableException;
import org.mzoib.api.Observations;
import org.mzoib.api.Part;
import org.mzoib.core.internal.Matrices;
import org.mzoib.inference.Background;
import org.mzoib.inference.background.BackgroundEstimates;
import org.mzoib.inference.background.Linearization;
import org.mzoib.inference.background.Posterior;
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

/**
 * Many units as one series: the weighted mean of their proportions, by time since each one's change. What they share
 * stays in that mean, where the background allows for it, and what is each one's own is averaged away.
 */
public final class Pooling {
    /** What was asked for, with the units. */
    public final Settings settings;

    private final UnitSelection selection;
    private final List<PooledUnit> units;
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
        selection = new UnitSelection(settings);
        units = selection.pooled;
        length = units.stream()
                .mapToInt(unit -> unit.series().length() - unit.shift())
                .max()
                .orElseThrow();
        Plan plan = new Plan(settings.changed(next -> {
            next.series = List.of(
                    meanSeries(selection.staggered ? Timeline.numbered(1 - selection.ownDates) : settings.timeline()));
            next.sites = List.of();
            next.interventions = selection.ownDates > 0 ? List.of(selection.ownDates) : next.interventions;
        }));
        background = BackgroundAnalysis.background(plan);
        share = new AverageShare(units, selection.shared, plan.panel.treated());
        List<Design> columns =
                plan.designs.stream().map(SegmentedDesign::design).toList();
        Posterior.requireEnough(
                plan.panel.observations.size(), columns.get(0).terms(Part.MEAN).size());
        WorkingSeries pooled = Linearization.seriesOf(withEffectiveCases(plan.panel.observations), columns)
                .rescaled(share);
        Posterior posterior = Posterior.of(pooled, columns, background, settings.options.execution());
        design = plan.designs.get(posterior.chosen());
        changePoint = design.timing.changePoints().get(0);

        heterogeneity = new Heterogeneity(units, design.timing, length, background, settings.options.execution());
        double[][] unseen = selection.shared.covariance(units);
        BackgroundEstimates.FurtherError furtherError = (weights, mixture, drifts) -> {
            double[] onLine = Arrays.copyOf(weights, unseen.length);
            return heterogeneity.widen(weights, mixture).plus(drifts ? Matrices.form(onLine, unseen, onLine) : 0);
        };
        BackgroundEstimates estimates = new BackgroundEstimates(
                List.of(new BackgroundEstimates.Block(posterior.terms, posterior, furtherError)),
                background,
                () -> plan.regression().describing(posterior.chosen()),
                settings.options);
        List<SegmentedDesign> rivals = plan.rivals(design);
        analysis = new BackgroundAnalysis(
                plan, estimates, under -> curve(under, rivals), Map.of(), DesignCautions.leftOut(selection.leftOut));
    }

    private PooledCurve curve(BackgroundEstimates estimates, List<SegmentedDesign> rivals) {
        return new PooledCurve(
                new SeriesCurve(estimates.blocks().get(0), design, rivals), design, length, share, heterogeneity);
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
     * The number of cases whose binomial variance the weighted mean has. Bare shares count for the cases that they
     * imply.
     */
    private Observations withEffectiveCases(Observations mean) {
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
        return new UnitEffects(selection, heterogeneity, design.timing, curve(estimates, List.of()))
                .describe(estimates, difference, levelChange);
    }
}
