package org.mzoib.its.chain;

import static org.mzoib.its.checks.DesignCautions.when;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.mzoib.api.Notice;
import org.mzoib.api.Observations;
import org.mzoib.api.TestResult;
import org.mzoib.inference.Inference;
import org.mzoib.its.Series;
import org.mzoib.its.design.Plan;

/** Warnings for chains that resemble the settings in which docs/validation.md finds the method weak. */
final class ChainCautions {
    private final Plan plan;
    private final Inference inference;
    private final Optional<TestResult> levelTest;
    private final long observed;

    private ChainCautions(Plan plan, Inference inference, Optional<TestResult> levelTest) {
        this.plan = plan;
        this.inference = inference;
        this.levelTest = levelTest;
        observed = plan.panel.treatedRows(1, Integer.MAX_VALUE).count();
    }

    static Stream<Notice> of(Plan plan, Inference inference, Optional<TestResult> levelTest) {
        ChainCautions all = new ChainCautions(plan, inference, levelTest);
        return Stream.of(
                        all.waldTest(),
                        all.strongDependence(),
                        all.nearMiss(),
                        all.fewNeighbours(),
                        all.unequalDependence(),
                        all.denominatorsDropped())
                .flatMap(Optional::stream);
    }

    /** The autocorrelation of a Gaussian chain as dependent as this one, corrected for bias if it was. */
    private double rho() {
        return inference
                .correctedDependence()
                .orElse(inference.chain().copula().dependence())
                .autocorrelation();
    }

    /**
     * The chain gives every series one copula. Two autocorrelations are compared by Fisher's z, at about the 5% level.
     */
    private Optional<Notice> unequalDependence() {
        if (!plan.panel.isControlled()) {
            return Optional.empty();
        }
        Observations rows = plan.panel.observations;
        double[] residuals =
                inference.chain().marginalResiduals(inference.options().random("residuals", 0));
        ToDoubleFunction<Boolean> serial = treated -> {
            int[] paired = plan.panel
                    .rows(treated, 1, Integer.MAX_VALUE)
                    .filter(rows::followsPrevious)
                    .toArray();
            return 2
                    * Arrays.stream(paired)
                            .mapToDouble(row -> residuals[row] * residuals[row - 1])
                            .sum()
                    / Arrays.stream(paired)
                            .mapToDouble(
                                    row -> residuals[row] * residuals[row] + residuals[row - 1] * residuals[row - 1])
                            .sum();
        };
        double own = serial.applyAsDouble(true);
        double theirs = serial.applyAsDouble(false);
        double distance = Math.log((1 + own) * (1 - theirs) / ((1 - own) * (1 + theirs))) / 2;
        return when(
                        Math.abs(distance) > 1.96 * Math.sqrt(1.0 / observed + 1.0 / (rows.size() - observed)),
                        "unequal_dependence",
                        String.format(
                                Locale.ROOT,
                                "The treated series' autocorrelation, about %.2f, differs from the controls', about %.2f. The chain gives them all the same, so its p-values cannot be trusted.",
                                own,
                                theirs))
                .map(notice -> notice.remedy(
                        "The default allows for this: leave out {method}, {copula}, {variance} and {preset}."));
    }

    private Optional<Notice> waldTest() {
        String name = inference.estimator();
        if (plan.designs.size() > 1 && inference.uncertainty().ignoresSearch()) {
            return when(
                    true,
                    "search_ignored",
                    "The " + name + " estimator takes what the search chose as known, so"
                            + " its p-values are too small and its intervals too"
                            + " narrow. The default and bootstrap-t allow for the search.");
        }
        return when(
                observed < inference.uncertainty().reliableLength(),
                "short_for_estimator",
                "In a series of this length the " + name
                        + " estimator raises too many false alarms. The default raises far fewer.");
    }

    private Optional<Notice> strongDependence() {
        double rho = rho();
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
        double p = levelTest.map(TestResult::pValue).orElse(1.0);
        double alpha = inference.options().alpha();
        return when(
                inference.uncertainty().smallestPValue() > 0
                        && rho() > 0.3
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

    private Optional<Notice> denominatorsDropped() {
        return when(
                !plan.panel.observations.hasDenominators()
                        && plan.panel.series.stream().anyMatch(Series::hasCounts),
                "denominators_dropped",
                "Not every series has counts, so the chain uses the denominators of none.");
    }
}
