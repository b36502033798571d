package org.mzoib.its.checks;

import java.util.List;
import org.mzoib.api.Notice;
import org.mzoib.its.BoundaryCount;
import org.mzoib.its.design.Plan;

/** What a fit's diagnostics are made from. Residuals come one for each period, with NaN where there is none. */
public interface Checks {
    /** The residuals of each period alone. */
    double[] marginal();

    /** The residuals given the past, which should have no dependence left. */
    default double[] conditional() {
        return marginal();
    }

    /** The parameters of dependence that were fitted to get those. */
    default int fittedParameters() {
        return 0;
    }

    default List<BoundaryCount> boundaryCounts() {
        return List.of();
    }

    /** What the checks found, and what to try. */
    default List<Notice> advice() {
        return List.of();
    }

    /** The longest lag to look at: a whole cycle where the series is long enough. */
    static int lags(Plan plan) {
        int observed = (int) plan.panel.treatedRows(1, Integer.MAX_VALUE).count();
        double seasonLength = plan.settings.seasonLength;
        int cycle = Double.isNaN(seasonLength) ? 0 : (int) Math.min(60, Math.round(seasonLength));
        return Math.max(2, Math.min(observed / 4, Math.max(10, cycle)));
    }
}
