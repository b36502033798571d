package org.mzoib.its;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.mzoib.api.BootstrapSummary;
import org.mzoib.api.Observations;
import org.mzoib.inference.Inference;

/** Warnings for analyses that resemble the settings in which docs/validation.md finds the method weak. */
final class Cautions {
    private Cautions() {}

    static List<String> of(ItsResult result, Plan plan) {
        List<String> cautions = new ArrayList<>();
        Inference inference = result.inference();
        long observed = plan.panel.treatedRows(1, Integer.MAX_VALUE).count();
        boolean searched = plan.designs.size() > 1;
        if (inference.estimator().equals("hac") || inference.estimator().equals("bootstrap")) {
            if (searched) {
                cautions.add(
                        "The " + inference.estimator()
                                + " estimator takes what the search chose as known, so its p-values are too small and its intervals too narrow. The default, bootstrap-t, allows for the search.");
            } else if (observed < (inference.estimator().equals("hac") ? 400 : 120)) {
                cautions.add("In a series of this length the " + inference.estimator()
                        + " estimator raises too many false alarms. The default, bootstrap-t, keeps its level.");
            }
        }
        double tau = inference
                .bootstrap()
                .map(BootstrapSummary::dependence)
                .orElse(inference.chain().copula().dependence())
                .copula()
                .kendallsTau();
        double rho = Math.sin(tau * Math.PI / 2);
        double effective = observed * (1 - rho) / (1 + rho);
        if (rho > 0 && effective < 8) {
            cautions.add(String.format(
                    Locale.ROOT,
                    "Neighbouring periods are so alike (autocorrelation about %.2f) that the %d observations count for about %.0f independent ones. False alarms are then more frequent than stated: treat a p-value near the threshold as inconclusive.",
                    rho,
                    observed,
                    Math.max(1, effective)));
        }
        double alpha = inference.options().alpha();
        if (inference.estimator().equals("bootstrap-t")
                && rho > 0.3
                && observed < 120
                && result.levelTest()
                        .filter(test -> test.pValue() >= alpha && test.pValue() < 2 * alpha)
                        .isPresent()) {
            cautions.add(
                    "The level change falls just short of the threshold. In a short autocorrelated series the test gives up some power to keep its false alarms down, so treat this as inconclusive.");
        }
        Observations rows = plan.panel.observations;
        long pairs = plan.panel.rows().filter(rows::followsPrevious).count();
        if (pairs < rows.size() / 3 && inference.chain().copula().dependence().parameters().length > 0) {
            cautions.add(
                    "Only " + pairs + " of the " + rows.size()
                            + " observations directly follow another, so their dependence is poorly measured. Check the cadence.");
        }
        List<Integer> window = plan.settings.window;
        int found = result.changePoints().get(plan.searched);
        if (!window.isEmpty() && window.get(1) - window.get(0) > 1 && window.contains(found)) {
            cautions.add("The best change point, " + result.series().timeline().label(found)
                    + ", lies at an end of the window. The change may lie outside it.");
        }
        result.earlierTrendsTest()
                .filter(test -> test.pValue() < alpha)
                .ifPresent(
                        test -> cautions.add(
                                "The treated series and the controls had different trends before the change. The model allows for that, but the controls may be a poor guide to what would have happened."));
        long dropped = plan.panel.series.stream()
                .mapToLong(series -> IntStream.rangeClosed(1, series.length())
                        .filter(period -> !Double.isNaN(series.value(period)) && !Panel.hasCovariates(series, period))
                        .count())
                .sum();
        if (dropped > 0) {
            cautions.add(dropped + " observed period(s) lack a covariate's value and were left out.");
        }
        return cautions;
    }
}
