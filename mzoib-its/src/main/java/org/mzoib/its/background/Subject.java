package org.mzoib.its.background;

import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import org.mzoib.api.Design;
import org.mzoib.api.Observations;
import org.mzoib.api.Part;
import org.mzoib.core.internal.Probability;
import org.mzoib.inference.Criterion;
import org.mzoib.inference.background.Linearization;
import org.mzoib.inference.background.Mixture;
import org.mzoib.inference.background.Posterior;
import org.mzoib.inference.background.WorkingSeries;
import org.mzoib.its.design.Plan;
import org.mzoib.its.design.SegmentedDesign;
import org.mzoib.its.design.Settings;

/** What a background is fitted to: one series, its distance from its controls, or the average of a pool. */
public interface Subject {
    Plan plan();

    /** The segmented regression, on the periods that pass a test. */
    BackgroundAnalysis segmented(IntPredicate kept);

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

    /**
     * Adds the errors that the series does not show to an effect, which has these weights on the segmented design's
     * terms.
     */
    default Mixture widen(Supplier<double[]> weights, Mixture effect, boolean drifts) {
        return effect;
    }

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
     * The fit of those. A composite criterion belongs to the margin, so it picks the candidate that is reported; the
     * tests still average over all.
     */
    default Posterior posterior(List<SegmentedDesign> designs) {
        Settings settings = plan().settings;
        Posterior posterior = Posterior.of(
                working(own(designs)),
                designs.stream().map(SegmentedDesign::design).toList(),
                Backgrounds.assumptions(plan()),
                settings.options.execution());
        return settings.criterion == Criterion.LIKELIHOOD || designs.size() == 1
                ? posterior
                : posterior.choosing(plan().regression().fit().chosen());
    }
}
