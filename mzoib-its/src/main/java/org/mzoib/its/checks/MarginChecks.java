package org.mzoib.its.checks;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.mzoib.api.Notice;
import org.mzoib.api.Observations;
import org.mzoib.core.Distribution;
import org.mzoib.core.outcome.Bounds;
import org.mzoib.inference.ChainFit;
import org.mzoib.its.BoundaryCount;
import org.mzoib.its.design.Panel;
import org.mzoib.its.design.Plan;

/** Randomized quantile residuals from a margin and its chain, and the values at each bound that the margin expects. */
public final class MarginChecks {
    private MarginChecks() {}

    public static Checks of(Plan plan, ChainFit chain, int changePoint, Function<Checks, Stream<Notice>> adviser) {
        return new Checks(
                () -> byPeriod(plan.panel, chain.marginalResiduals(plan.settings.options.random("residuals", 0))),
                () -> byPeriod(plan.panel, chain.conditionalResiduals(plan.settings.options.random("residuals", 0))),
                () -> Math.min(1, chain.copula().dependence().parameters().length),
                () -> count(
                        plan.panel, changePoint, chain.regression().marginal().margins()),
                adviser);
    }

    private static double[] byPeriod(Panel panel, double[] byRow) {
        double[] residuals = new double[panel.treated().length()];
        Arrays.fill(residuals, Double.NaN);
        panel.treatedRows(1, Integer.MAX_VALUE)
                .forEach(row -> residuals[panel.observations.period(row) - 1] = byRow[row]);
        return residuals;
    }

    private static List<BoundaryCount> count(Panel panel, int changePoint, List<Distribution> margins) {
        return Stream.of(false, true)
                .flatMap(after -> {
                    int[] rows = (after
                                    ? panel.treatedRows(changePoint, Integer.MAX_VALUE)
                                    : panel.treatedRows(1, changePoint))
                            .toArray();
                    return IntStream.range(
                                    0,
                                    Bounds.of(panel.observations.scale())
                                            .values()
                                            .size())
                            .mapToObj(end -> count(after, end, rows, panel.observations, margins));
                })
                .toList();
    }

    private static BoundaryCount count(
            boolean after, int end, int[] rows, Observations observations, List<Distribution> margins) {
        double value = Bounds.of(observations.scale()).values().get(end);
        int observed = (int) Arrays.stream(rows)
                .filter(row -> observations.value(row) == value)
                .count();
        double expected = Arrays.stream(rows)
                .mapToObj(margins::get)
                .mapToDouble(margin -> margin.mass(value))
                .sum();
        BinomialDistribution count = BinomialDistribution.of(rows.length, Math.min(1, expected / rows.length));
        return new BoundaryCount(
                after,
                end,
                observed,
                expected,
                Math.min(
                        1,
                        2 * Math.min(count.cumulativeProbability(observed), count.survivalProbability(observed - 1))));
    }
}
