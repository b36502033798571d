package org.mzoib.its.analysis;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.mzoib.api.Estimate;
import org.mzoib.api.Notice;
import org.mzoib.api.TestResult;
import org.mzoib.core.MarginalFit;
import org.mzoib.inference.Coefficient;
import org.mzoib.its.ItsResult;

/**
 * The little that an overview keeps of a unit.
 *
 * @param unit its name
 * @param seed its own seed
 * @param figures its result
 * @param failure why it has none
 * @param notices what the analyst should know about it
 */
public record UnitSummary(
        String unit, long seed, Optional<Figures> figures, Optional<Failure> failure, List<Notice> notices) {
    /**
     * The headline figures.
     *
     * @param observations the number of values fitted
     * @param missing the number of periods without one
     * @param margin the margin's label
     * @param changePoint the first change point's label
     * @param level the first level change, in log odds
     * @param trend the first trend change, in log odds
     * @param difference the average effect, as a proportion
     * @param pValues each test's, unadjusted
     */
    public record Figures(
            int observations,
            int missing,
            String margin,
            String changePoint,
            Estimate level,
            Estimate trend,
            Estimate difference,
            PValues pValues) {}

    /**
     * The p-values of a unit's three tests; NaN for one that was not made.
     *
     * @param level of no level change
     * @param trend of no trend change
     * @param any of no change at all
     */
    public record PValues(double level, double trend, double any) {}

    static UnitSummary of(String unit, Analysis analysis, List<Notice> notices) {
        ItsResult result = analysis.result();
        Function<List<Coefficient>, Estimate> first =
                changes -> changes.isEmpty() ? Estimate.UNKNOWN : changes.get(0).estimate();
        PValues pValues = new PValues(
                result.levelTest().map(TestResult::pValue).orElse(Double.NaN),
                result.trendTest().map(TestResult::pValue).orElse(Double.NaN),
                result.anyChangeTest().pValue());
        MarginalFit fit = result.inference().marginal();
        Figures figures = new Figures(
                fit.observations().size(),
                analysis.missing().size(),
                fit.margin().label(),
                analysis.label(result.changePoint()),
                first.apply(result.levelChanges()),
                first.apply(result.trendChanges()),
                analysis.average().difference(),
                pValues);
        return new UnitSummary(
                unit, result.inference().options().seed(), Optional.of(figures), Optional.empty(), notices);
    }

    /** The average effect; unknown without a result. */
    public Estimate difference() {
        return figures.map(Figures::difference).orElse(Estimate.UNKNOWN);
    }

    /** The unadjusted p-values; NaN without a result. */
    public PValues pValues() {
        return figures.map(Figures::pValues).orElse(new PValues(Double.NaN, Double.NaN, Double.NaN));
    }
}
