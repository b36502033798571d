package org.mzoib.its.structural.model;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.mzoib.api.Design;
import org.mzoib.api.Notice;
import org.mzoib.api.Observations;
import org.mzoib.api.Part;
import org.mzoib.core.internal.Matrices;
import org.mzoib.core.outcome.OutcomeFamily;
import org.mzoib.inference.Criterion;
import org.mzoib.inference.background.Assumptions;
import org.mzoib.inference.background.BackgroundEstimates;
import org.mzoib.inference.background.Linearization;
import org.mzoib.inference.background.Mixture;
import org.mzoib.inference.background.Posterior;
import org.mzoib.inference.background.SharedPass;
import org.mzoib.inference.background.StabilizedSeries;
import org.mzoib.inference.background.WorkingSeries;
import org.mzoib.its.design.Plan;
import org.mzoib.its.design.SegmentedDesign;
import org.mzoib.its.design.Settings;
import org.mzoib.its.design.Timing;
import org.mzoib.its.structural.Calibration;

/** What the model is fitted to: one series, its distance from its controls, or the average of a pool. */
public interface Response {
    Specification specification();

    default Plan plan() {
        return specification().plan();
    }

    default OutcomeFamily family() {
        return plan().settings.family();
    }

    default Calibration calibration() {
        return specification().calibration();
    }

    default Assumptions assumptions() {
        return specification().assumptions();
    }

    /**
     * The segmented regression, with some disturbances allowed for.
     *
     * @param shared work that its fit may draw on
     */
    SegmentedRegression segmented(Disturbances found, Optional<SharedPass> shared);

    /** Whether a period's value can be modelled. */
    default boolean covers(int period) {
        return plan().isFitted(period);
    }

    /** Some of the treated series' rows, as they are modelled. */
    default Observations modelled(Observations rows) {
        return rows;
    }

    /** The series that carries the effect, from the treated one's own. */
    default WorkingSeries working(WorkingSeries own) {
        return own;
    }

    /** The treated series' mean in a period, when that series has this value. */
    default Mean mean(int period, double working) {
        return new Mean(family().mean(working), 1);
    }

    /** The treated series' η in a period, once a change in the working series is taken from it. */
    default double without(int period, double link, double change) {
        return link - change;
    }

    /** By name, each control as if it had been treated at this timing, beside the other controls. */
    default Map<String, Supplier<Response>> placebos(Timing timing) {
        return Map.of();
    }

    /** Whether other units show what would have happened, so that the working series is a gap to them. */
    default boolean isCompared() {
        return false;
    }

    /** Whether the working series is the treated one on another scale, so that its fit is the one to show. */
    default boolean isRescaled() {
        return false;
    }

    /** The factor by which its forecast favours a drift. */
    default double driftOdds() {
        return 1;
    }

    /** This response, where only the kept periods may say how large its errors are. */
    default Response keeping(IntPredicate kept) {
        return this;
    }

    /** This response, with intervals for the very units that were seen, and not of all that they stand for. */
    default Response withoutSampling() {
        return this;
    }

    /** The least variance of the size of the first of some effects, each a function of the period. */
    default double leastVariance(List<IntToDoubleFunction> effects, boolean drifts) {
        return 0;
    }

    /** Adds the errors that the series does not show to a weighted sum of forecasts of the working series. */
    default Widened widenForecast(List<Weight> weights, Mixture error, boolean drifts) {
        return new Widened(error, 0);
    }

    /**
     * A forecast's error.
     *
     * @param sampling the share of its variance that comes from how units differ, which is linear in the mean
     */
    record Widened(Mixture error, double sampling) {}

    /** A period's part in a sum. */
    record Weight(int period, double value) {}

    /**
     * A mean.
     *
     * @param slope that of its η in the working value
     */
    record Mean(double value, double slope) {}

    /** The segmented regression of the treated series alone, with what there is to say of any controls. */
    default SegmentedRegression alone(
            Disturbances found, Optional<SharedPass> shared, Map<String, Double> controlWeights, List<Notice> notices) {
        List<SegmentedDesign> designs = designs(found);
        return SegmentedRegression.of(
                specification(),
                designs,
                List.of(BackgroundEstimates.Block.of(posterior(this::working, designs, shared))),
                (estimates, own) -> own,
                controlWeights,
                notices);
    }

    /** All the plan's designs, each {@link #adjusted}. */
    default List<SegmentedDesign> designs(Disturbances found) {
        return plan().designs.stream().map(design -> adjusted(design, found)).toList();
    }

    /**
     * One of the plan's designs for the treated series alone, without the outliers and with a column for each shift.
     */
    default SegmentedDesign adjusted(SegmentedDesign design, Disturbances found) {
        return design.alone(0, period -> found.keeps(period) && covers(period), found.shifts());
    }

    /** The treated series' own working series, for designs that have the same rows. */
    default WorkingSeries own(List<SegmentedDesign> designs) {
        List<Design> columns = designs.stream().map(SegmentedDesign::design).toList();
        Posterior.requireEnough(
                columns.get(0).rows(), columns.get(0).terms(Part.MEAN).size());
        Observations rows = modelled(designs.get(0).observations());
        boolean adjusted = plan().settings.harmonics() > 0
                || !plan().panel.treated().covariates().isEmpty();
        return (adjusted ? Optional.<WorkingSeries>empty() : Linearization.ownLink(rows, assumptions()))
                .orElseGet(() -> Linearization.seriesOf(rows, columns, assumptions()));
    }

    /**
     * The series that a design's changes are sought in. A linearized one depends on its design, and gives values at a
     * bound almost no weight, so small counts are put on a variance-stabilizing scale.
     */
    default WorkingSeries tested(SegmentedDesign design) {
        WorkingSeries own = own(List.of(design.level()));
        return own.isLinearized() ? stabilized(design, own, working(own)) : working(own);
    }

    /** The working series on that scale, given the treated series' own and the one that carries the effect. */
    default WorkingSeries stabilized(SegmentedDesign design, WorkingSeries own, WorkingSeries working) {
        return StabilizedSeries.of(
                modelled(design.observations()),
                Matrices.vector(own.values.length, row -> own.values[row] - working.values[row]),
                assumptions());
    }

    /**
     * The fit of some designs. A linearized series gives values at a bound almost no weight, and so cannot tell when
     * they began. A search then weighs its candidates on the stabilized scale. A composite criterion belongs to the
     * margin, so it picks the candidate that is reported; the tests still average over all.
     *
     * @param working makes the series that carries the effect from the treated one's own
     */
    default Posterior posterior(
            UnaryOperator<WorkingSeries> working, List<SegmentedDesign> designs, Optional<SharedPass> shared) {
        Settings settings = plan().settings;
        Function<WorkingSeries, Posterior> fit = series -> Posterior.of(
                series,
                designs.stream().map(SegmentedDesign::design).toList(),
                assumptions(),
                settings.options.execution(),
                shared);
        WorkingSeries own = own(designs);
        Posterior posterior;
        if (designs.size() > 1 && own.isLinearized()) {
            Posterior onStabilized = fit.apply(stabilized(designs.get(0), own, working.apply(own)));
            posterior = fit.apply(working.apply(own(List.of(designs.get(onStabilized.chosen())))))
                    .weightedAs(onStabilized);
        } else {
            posterior = fit.apply(working.apply(own));
        }
        return settings.criterion() == Criterion.LIKELIHOOD || designs.size() == 1
                ? posterior
                : posterior.choosing(plan().regression().fit().chosen());
    }
}
