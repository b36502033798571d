package org.mzoib.its.checks;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mzoib.api.BootstrapSummary;
import org.mzoib.api.Dependence;
import org.mzoib.api.Notice;
import org.mzoib.api.Observations;
import org.mzoib.api.TestResult;
import org.mzoib.inference.Inference;
import org.mzoib.its.ItsResult;
import org.mzoib.its.design.Panel;
import org.mzoib.its.design.Plan;

/** Warnings for analyses that resemble the settings in which docs/validation.md finds the method weak. */
public final class Cautions {
    private final ItsResult result;
    private final Plan plan;
    private final Inference inference;
    private final long observed;
    /** The autocorrelation of a Gaussian chain as dependent as this one, corrected for bias if it was. */
    private final double rho;

    private Cautions(ItsResult result, Plan plan) {
        this.result = result;
        this.plan = plan;
        inference = result.inference();
        observed = plan.panel.treatedRows(1, Integer.MAX_VALUE).count();
        Dependence dependence = inference
                .bootstrap()
                .map(BootstrapSummary::dependence)
                .orElse(inference.chain().copula().dependence());
        rho = dependence.autocorrelation();
    }

    public static List<Notice> of(ItsResult result, Plan plan) {
        Cautions all = new Cautions(result, plan);
        return Stream.of(
                        all.waldTest(),
                        all.strongDependence(),
                        all.nearMiss(),
                        all.fewNeighbours(),
                        all.edgeOfWindow(),
                        all.unlikeControls(),
                        all.missingCovariates())
                .flatMap(Optional::stream)
                .toList();
    }

    private Optional<Notice> waldTest() {
        String name = inference.estimator();
        if (plan.designs.size() > 1 && inference.uncertainty().ignoresSearch()) {
            return when(
                    true,
                    "search_ignored",
                    "The " + name + " estimator takes what the search chose as known, so"
                            + " its p-values are too small and its intervals too"
                            + " narrow. The default, bootstrap-t, allows for the search.");
        }
        return when(
                observed < inference.uncertainty().reliableLength(),
                "short_for_estimator",
                "In a series of this length the " + name
                        + " estimator raises too many false alarms. The default, bootstrap-t, keeps its level.");
    }

    private Optional<Notice> strongDependence() {
        double effective = observed * (1 - rho) / (1 + rho);
        return when(
                rho > 0 && effective < 8,
                "strong_dependence",
                "Neighbouring periods are so alike (autocorrelation about " + Math.round(100 * rho) / 100.0
                        + ") that the " + observed + " observations count for about "
                        + Math.max(1, Math.round(effective))
                        + " independent ones. False alarms are then more frequent than"
                        + " stated: treat a p-value near the threshold as inconclusive.");
    }

    private Optional<Notice> nearMiss() {
        double p = result.levelTest().map(TestResult::pValue).orElse(1.0);
        double alpha = inference.options().alpha();
        return when(
                inference.uncertainty().smallestPValue() > 0
                        && rho > 0.3
                        && observed < 120
                        && p >= alpha
                        && p < 2 * alpha,
                "near_miss",
                "The level change falls just short of the threshold. In a short autocorrelated series the"
                        + " test gives up some power to keep its false alarms down, so treat this as inconclusive.");
    }

    private Optional<Notice> fewNeighbours() {
        Observations rows = plan.panel.observations;
        long pairs = plan.panel.rows().filter(rows::followsPrevious).count();
        return when(
                pairs < rows.size() / 3
                        && inference.chain().copula().dependence().parameters().length > 0,
                "few_neighbours",
                "Only " + pairs + " of the " + rows.size() + " observations directly follow another, so their"
                        + " dependence is poorly measured. Check the cadence.");
    }

    private Optional<Notice> edgeOfWindow() {
        List<Integer> ends = plan.settings.window;
        int found = result.changePoints().get(plan.searched);
        return when(
                ends.contains(found) && ends.get(1) - ends.get(0) > 1,
                "edge_of_window",
                "The best change point, " + result.series().timeline().label(found)
                        + ", lies at an end of the window. The change may lie outside it.");
    }

    private Optional<Notice> unlikeControls() {
        double p = result.earlierTrendsTest().map(TestResult::pValue).orElse(1.0);
        return when(
                p < inference.options().alpha(),
                "unlike_controls",
                "The treated series and the controls had different trends before the change. The model"
                        + " allows for that, but the controls may be a poor guide to what would have happened.");
    }

    private Optional<Notice> missingCovariates() {
        long dropped = plan.panel.series.stream()
                .mapToLong(series -> IntStream.rangeClosed(1, series.length())
                        .filter(period -> !Double.isNaN(series.value(period)) && !Panel.hasCovariates(series, period))
                        .count())
                .sum();
        return when(
                dropped > 0,
                "missing_covariates",
                dropped + " observed period(s) lack a covariate's value and were left out.");
    }

    private static Optional<Notice> when(boolean applies, String code, String caution) {
        return applies ? Optional.of(Notice.of(code, caution)) : Optional.empty();
    }
}
