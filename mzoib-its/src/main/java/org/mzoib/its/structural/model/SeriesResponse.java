package org.mzoib.its.structural.model;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.mzoib.api.NotEstimableException;
import org.mzoib.api.Observations;
import org.mzoib.core.Margin;
import org.mzoib.inference.background.SeriesFit;
import org.mzoib.inference.background.SharedPass;
import org.mzoib.its.design.Plan;

/** A series on its own. */
public record SeriesResponse(Specification specification) implements Response {
    /** Throws a {@link NotEstimableException} if its values cannot carry the design. */
    public SeriesResponse {
        Plan plan = specification.plan();
        SeriesFit.requireUsable(
                plan.panel.observations,
                plan.settings.margin,
                plan.designs.get(0).row(0, 1).length);
    }

    /** The paper's margin takes zeros and ones as noise. */
    private boolean isInteriorOnly() {
        return plan().settings.margin == Margin.ZOIB;
    }

    @Override
    public boolean covers(int period) {
        double value = plan().panel.treated().value(period);
        return plan().isFitted(period) && !(isInteriorOnly() && family().isAtBound(value));
    }

    @Override
    public Observations modelled(Observations rows) {
        return isInteriorOnly() ? SeriesFit.interior(rows, plan().panel.observations) : rows;
    }

    @Override
    public SegmentedRegression segmented(Disturbances found, Optional<SharedPass> shared) {
        return alone(found, shared, Map.of(), List.of());
    }
}
