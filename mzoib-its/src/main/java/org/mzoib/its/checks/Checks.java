package org.mzoib.its.checks;

import com.google.common.base.Suppliers;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.mzoib.api.Notice;
import org.mzoib.its.BoundaryCount;
import org.mzoib.its.design.Plan;

/**
 * What a fit's diagnostics are made from. Each part is worked out when it is first asked for. Residuals come one for
 * each period, with NaN where there is none.
 *
 * @param marginal the residuals of each period alone
 * @param conditional the residuals given the past, which should have no dependence left
 * @param fittedParameters the parameters of dependence that were fitted to get the conditional residuals
 * @param adviser turns the checks into advice; a method needs none on what it allows for
 */
public record Checks(
        Supplier<double[]> marginal,
        Supplier<double[]> conditional,
        IntSupplier fittedParameters,
        Supplier<List<BoundaryCount>> boundaryCounts,
        Function<Checks, Stream<Notice>> adviser) {
    public Checks {
        marginal = Suppliers.memoize(marginal::get);
        conditional = Suppliers.memoize(conditional::get);
        boundaryCounts = Suppliers.memoize(boundaryCounts::get);
    }

    /** Scales residuals to a mean square of 1. */
    public static double[] standardized(double[] residuals) {
        double squares = Arrays.stream(residuals)
                .filter(Double::isFinite)
                .map(x -> x * x)
                .average()
                .orElse(Double.NaN);
        return Arrays.stream(residuals)
                .map(x -> x / Math.max(Math.sqrt(squares), 1e-6))
                .toArray();
    }

    /** What the checks found, and what to try. */
    public List<Notice> advice() {
        return adviser.apply(this).toList();
    }

    /** The longest lag to look at: a whole cycle where the series is long enough. */
    public static int lags(Plan plan) {
        int observed = (int) plan.panel.treatedRows(1, Integer.MAX_VALUE).count();
        double seasonLength = plan.settings.seasonLength;
        int cycle = Double.isNaN(seasonLength) ? 0 : (int) Math.min(60, Math.round(seasonLength));
        return Math.max(2, Math.min(observed / 4, Math.max(10, cycle)));
    }
}
