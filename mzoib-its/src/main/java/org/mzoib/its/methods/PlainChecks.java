package org.mzoib.its.methods;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.mzoib.api.Notice;
import org.mzoib.its.checks.Checks;
import org.mzoib.its.design.Plan;

/** Residuals that no margin stands behind, scaled to a mean square of 1. */
final class PlainChecks implements Checks {
    private final Plan plan;
    private final double[] residuals;

    /** Takes each period's residual; NaN where there is none. */
    PlainChecks(Plan plan, IntToDoubleFunction residual) {
        this.plan = plan;
        double[] raw = IntStream.rangeClosed(1, plan.panel.treated().length())
                .mapToDouble(residual)
                .toArray();
        double size = Math.sqrt(Arrays.stream(raw)
                .filter(Double::isFinite)
                .map(x -> x * x)
                .average()
                .orElse(Double.NaN));
        residuals = Arrays.stream(raw).map(x -> x / Math.max(size, 1e-6)).toArray();
    }

    @Override
    public double[] marginal() {
        return residuals;
    }

    @Override
    public List<Notice> advice() {
        return Advice.onOutliers(this, plan).toList();
    }
}
