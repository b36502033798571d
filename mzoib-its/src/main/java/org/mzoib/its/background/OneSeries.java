package org.mzoib.its.background;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import org.mzoib.api.NotEstimableException;
import org.mzoib.api.Observations;
import org.mzoib.core.Margin;
import org.mzoib.inference.background.BackgroundEstimates;
import org.mzoib.inference.background.SeriesFit;
import org.mzoib.inference.background.SharedPass;
import org.mzoib.its.design.Plan;
import org.mzoib.its.design.SegmentedDesign;

/** A series on its own. */
public record OneSeries(Plan plan) implements Subject {
    /** Throws a {@link NotEstimableException} if its values cannot carry the design. */
    public OneSeries {
        SeriesFit.requireUsable(
                plan.panel.observations,
                plan.settings.margin,
                plan.designs.get(0).row(0, 1).length);
    }

    /** The paper's margin takes zeros and ones as noise. */
    private boolean isInteriorOnly() {
        return plan.settings.margin == Margin.ZOIB;
    }

    @Override
    public boolean covers(int period) {
        double value = plan.panel.treated().value(period);
        return plan.isFitted(period) && !(isInteriorOnly() && (value == 0 || value == 1));
    }

    @Override
    public Observations modelled(Observations rows) {
        return isInteriorOnly() ? SeriesFit.interior(rows, plan.panel.observations) : rows;
    }

    @Override
    public BackgroundAnalysis segmented(IntPredicate kept, Optional<SharedPass> shared) {
        List<SegmentedDesign> designs = designs(kept);
        return BackgroundAnalysis.of(
                plan,
                designs,
                List.of(BackgroundEstimates.Block.of(posterior(working(own(designs)), designs, shared))),
                (estimates, own) -> own,
                Map.of(),
                List.of());
    }
}
