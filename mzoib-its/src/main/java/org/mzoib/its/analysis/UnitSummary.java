package org.mzoib.its.analysis;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.mzoib.api.Estimate;
import org.mzoib.api.Notice;
import org.mzoib.api.TestResult;
import org.mzoib.core.Margin;
import org.mzoib.inference.Coefficient;
import org.mzoib.its.ItsResult;
import org.mzoib.its.internal.MethodDescription;
import org.mzoib.its.internal.Phrases;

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
     * @param margin the margin's label; empty if none could be fitted
     * @param changePoint the first change point's label
     * @param level the first level change, on the scale of the link
     * @param trend the first trend change, on the scale of the link
     * @param difference the average effect, in the outcome's units
     * @param pValues each test's, unadjusted
     * @param smallestPValue their floor
     * @param steadyP after an analysis that allows for drift, the p-value of no change at all under a steady
     *     background; otherwise NaN
     * @param alternatives the effect under the bundled assumptions, if the request asked for it; an overview's
     *     comparisons have the plugins' too
     */
    public record Figures(
            int observations,
            int missing,
            String margin,
            String changePoint,
            Estimate level,
            Estimate trend,
            Estimate difference,
            PValues pValues,
            double smallestPValue,
            double steadyP,
            List<Alternative> alternatives) {}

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

        Figures figures = new Figures(
                result.observations().size(),
                analysis.missing().size(),
                MethodDescription.of(result.fit())
                        .evidentMargin()
                        .map(Margin::label)
                        .or(() -> result.model()
                                .filter(model -> model.marginFailure().isEmpty())
                                .map(model -> model.marginal().marginName()))
                        .orElse(""),
                analysis.label(result.changePoint()),
                first.apply(result.levelChanges()),
                first.apply(result.trendChanges()),
                analysis.result().averageEffect().difference(),
                pValues,
                result.fit().smallestPValue(),
                result.steady().map(steady -> steady.anyChangeTest().pValue()).orElse(Double.NaN),
                Alternative.among(analysis.askedComparisons()));
        return new UnitSummary(
                unit,
                result.options().seed(),
                Optional.of(figures),
                Optional.empty(),
                Stream.concat(notices.stream(), unusual(analysis).stream()).toList());
    }

    /** A row has no opening to name them in. */
    static Optional<Notice> unusual(Analysis analysis) {
        return analysis.result()
                .keepingUnusual()
                .map(kept -> Notice.of(
                        "unusual_periods",
                        "Set aside as unusual: "
                                + Phrases.runs(
                                        analysis.result().unusual(),
                                        analysis.result().series().timeline())
                                + ". With them kept, the p-value of any change is "
                                + (kept.verdict().pValue() < 0.001
                                        ? "under 0.001"
                                        : Phrases.fixed(kept.verdict().pValue(), 3))
                                + "."));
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
