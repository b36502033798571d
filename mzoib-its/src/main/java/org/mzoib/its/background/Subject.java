package org.mzoib.its.background;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import org.mzoib.api.Design;
import org.mzoib.api.Observations;
import org.mzoib.api.Part;
import org.mzoib.core.internal.Probability;
import org.mzoib.inference.Criterion;
import org.mzoib.inference.background.Linearization;
import org.mzoib.inference.background.Mixture;
import org.mzoib.inference.background.Posterior;
import org.mzoib.inference.background.SharedPass;
import org.mzoib.inference.background.WorkingSeries;
import org.mzoib.its.design.Plan;
import org.mzoib.its.design.SegmentedDesign;
import org.mzoib.its.design.Settings;
import org.mzoib.its.design.Timing;

/** What a background is fitted to: one series, its distance from its controls, or the average of a pool. */
public interface Subject {
    Plan plan();

    /**
     * The segmented regression, on the periods that pass a test.
     *
     * @param shared work that its fit may draw on
     */
    BackgroundAnalysis segmented(IntPredicate kept, Optional<SharedPass> shared);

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
        return new Mean(Probability.expit(working), 1);
    }

    /** The treated series' log odds in a period, once a change in the working series is taken from them. */
    default double without(int period, double logOdds, double change) {
        return logOdds - change;
    }

    /** By name, each control as if it had been treated at this timing, beside the other controls. */
    default Map<String, Supplier<Subject>> pretended(Timing timing) {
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

    /** The same, where only these periods may say how large its errors are. */
    default Subject keeping(IntPredicate kept) {
        return this;
    }

    /** The same, with effects that are those of the very units that were seen, and not of all that they stand for. */
    default Subject withoutSampling() {
        return this;
    }

    /**
     * Adds the errors that the series does not show to the size of the first of some effects, each a function of the
     * period.
     */
    default Mixture widenSize(List<IntToDoubleFunction> effects, Mixture size, boolean drifts) {
        return size;
    }

    /** The same for a weighted sum of forecasts of the working series. */
    default Widened widenForecast(List<Weight> weights, Mixture error, boolean drifts) {
        return new Widened(error, 0);
    }

    /**
     * A forecast's error.
     *
     * @param sampling the share of its variance that comes from how units differ, which is linear in the proportion
     */
    record Widened(Mixture error, double sampling) {}

    /** A period's part in a sum. */
    record Weight(int period, double value) {}

    /**
     * A proportion.
     *
     * @param slope that of its log odds in the working value
     */
    record Mean(double value, double slope) {}

    /** The plan's designs for the treated series alone, in the periods that can be modelled and pass a test. */
    default List<SegmentedDesign> designs(IntPredicate kept) {
        return plan().designs.stream()
                .map(design -> design.alone(0, kept.and(this::covers)))
                .toList();
    }

    /** The treated series' own working series, for designs that have the same rows. */
    default WorkingSeries own(List<SegmentedDesign> designs) {
        List<Design> columns = designs.stream().map(SegmentedDesign::design).toList();
        Posterior.requireEnough(
                columns.get(0).rows(), columns.get(0).terms(Part.MEAN).size());
        return Linearization.seriesOf(
                modelled(designs.get(0).observations()), columns, Backgrounds.assumptions(plan()));
    }

    /**
     * The fit of such a series. A composite criterion belongs to the margin, so it picks the candidate that is
     * reported; the tests still average over all.
     */
    default Posterior posterior(WorkingSeries working, List<SegmentedDesign> designs, Optional<SharedPass> shared) {
        Settings settings = plan().settings;
        Posterior posterior = Posterior.of(
                working,
                designs.stream().map(SegmentedDesign::design).toList(),
                Backgrounds.assumptions(plan()),
                settings.options.execution(),
                shared);
        return settings.criterion == Criterion.LIKELIHOOD || designs.size() == 1
                ? posterior
                : posterior.choosing(plan().regression().fit().chosen());
    }
}
