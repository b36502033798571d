package org.mzoib.cli.output;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.mzoib.api.Estimate;
import org.mzoib.api.TestResult;
import org.mzoib.core.MarginalFit;
import org.mzoib.inference.Coefficient;
import org.mzoib.its.ItsResult;

/**
 * The little that is kept of each unit once its analysis is done.
 *
 * @param unit its name
 * @param status ok, not_estimable or invalid_input
 * @param reason why it has no result; empty if it has one
 * @param seed its own seed
 * @param figures its result
 * @param warnings what the analyst should know about it
 */
public record UnitSummary(
        String unit, String status, String reason, long seed, Optional<Figures> figures, List<String> warnings) {
    /**
     * The headline figures. Changes are those of the first intervention; p-values are for the level, the trend and any
     * change.
     */
    public record Figures(
            int observations,
            int missing,
            String margin,
            String changePoint,
            Estimate level,
            Estimate trend,
            Estimate difference,
            List<Double> pValues) {}

    public static UnitSummary of(String unit, Analysis analysis) {
        ItsResult result = analysis.result();
        Function<List<Coefficient>, Estimate> first =
                changes -> changes.isEmpty() ? Estimate.UNKNOWN : changes.get(0).estimate();
        List<Double> pValues = Stream.of(result.levelTest(), result.trendTest(), Optional.of(result.anyChangeTest()))
                .map(test -> test.map(TestResult::pValue).orElse(Double.NaN))
                .toList();
        MarginalFit fit = result.inference().marginal();
        return new UnitSummary(
                unit,
                "ok",
                "",
                result.inference().options().seed(),
                Optional.of(new Figures(
                        fit.observations().size(),
                        analysis.missing().size(),
                        fit.margin().label(),
                        analysis.label(result.changePoint()),
                        first.apply(result.levelChanges()),
                        first.apply(result.trendChanges()),
                        analysis.average().difference(),
                        pValues)),
                analysis.warnings());
    }

    public Estimate difference() {
        return figures.map(Figures::difference).orElse(Estimate.UNKNOWN);
    }
}
