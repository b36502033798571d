package org.mzoib.its.checks;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mzoib.api.BootstrapSummary;
import org.mzoib.api.Notice;
import org.mzoib.api.Observations;
import org.mzoib.api.TestResult;
import org.mzoib.core.Margin;
import org.mzoib.inference.Inference;
import org.mzoib.its.ItsResult;
import org.mzoib.its.background.BackgroundAnalysis;
import org.mzoib.its.design.Plan;

/** Warnings for analyses that resemble the settings in which docs/validation.md finds the method weak. */
public final class Cautions {
    /** The weight of a drift above which an analysis that assumes none is warned. */
    private static final double CLEAR_DRIFT = 0.8;

    private final ItsResult result;
    private final Plan plan;
    private final Inference inference;
    private final long observed;

    private Cautions(ItsResult result, Plan plan) {
        this.result = result;
        this.plan = plan;
        inference = result.inference();
        observed = plan.panel.treatedRows(1, Integer.MAX_VALUE).count();
    }

    /** Takes the position of the chosen design. */
    public static List<Notice> of(ItsResult result, Plan plan, int chosen) {
        Cautions all = new Cautions(result, plan);
        Stream<Optional<Notice>> ofTheChain = plan.settings.usesChain()
                ? Stream.of(
                        all.waldTest(),
                        all.strongDependence(),
                        all.nearMiss(),
                        all.fewNeighbours(),
                        all.unequalDependence())
                : Stream.empty();
        return Stream.concat(
                        ofTheChain,
                        Stream.of(
                                all.unallowedDrift(chosen),
                                all.meanAstray(),
                                all.zerosAndOnesAsNoise(),
                                all.edgeOfWindow(),
                                all.unlikeControls()))
                .flatMap(Optional::stream)
                .toList();
    }

    /** The autocorrelation of a Gaussian chain as dependent as this one, corrected for bias if it was. */
    private double rho() {
        return inference
                .bootstrap()
                .map(BootstrapSummary::dependence)
                .orElse(inference.chain().copula().dependence())
                .autocorrelation();
    }

    private Optional<Notice> unallowedDrift(int chosen) {
        double weight = inference
                .background()
                .map(found -> found.assumed().drifts() ? 0 : found.drift())
                .orElseGet(() -> BackgroundAnalysis.driftWeight(plan, chosen));
        return when(
                        weight > CLEAR_DRIFT,
                        "drift_ignored",
                        "The series drifts, which this analysis assumes it does not. It may take a chance turn for an effect.")
                .map(notice -> notice.remedy(
                        plan.settings.usesChain()
                                ? "The default allows for drift: leave out {copula}, {variance} and {preset}."
                                : "The default allows for drift: leave out {background}."));
    }

    /** The paper's margin spreads the zeros and ones evenly over time, so its mean can leave the data. */
    private Optional<Notice> meanAstray() {
        if (plan.settings.usesChain()
                ? inference.marginal().margin() != Margin.ZOIB
                : plan.settings.margin != Margin.ZOIB) {
            return Optional.empty();
        }
        double fitted = result.averageEffect().fitted().value();
        double seen = result.observedAverage();
        return when(
                        hasZerosOrOnes() && Math.abs(fitted - seen) > Math.min(0.025, Math.min(seen, 1 - seen) / 4),
                        "mean_disagrees",
                        String.format(
                                Locale.ROOT,
                                "After the change the values average %.1f%%, but the paper's margin fits %.1f%%, since it takes the chances of a zero and of a one as the same throughout. If those changed, the effect is wrong.",
                                100 * seen,
                                100 * fitted))
                .map(notice -> notice.remedy(
                        "The default follows the data: leave out {margin}, {copula}, {variance} and {preset}."));
    }

    /** Zeros and ones far from the other values swamp an analysis that lets the mean follow them. */
    private Optional<Notice> zerosAndOnesAsNoise() {
        if (plan.settings.usesChain()
                || plan.settings.margin != null
                || inference.marginFailure().isPresent()
                || plan.panel.isControlled()) {
            return Optional.empty();
        }
        Observations rows = plan.panel.observations;
        Predicate<IntStream> hasBounds = side -> side.anyMatch(row -> rows.value(row) == 0 || rows.value(row) == 1);
        return when(
                        inference.marginal().margin() == Margin.ZOIB
                                && hasBounds.test(plan.panel.treatedRows(1, result.changePoint()))
                                && hasBounds.test(plan.panel.treatedRows(result.changePoint(), Integer.MAX_VALUE))
                                && result.pooled().isEmpty(),
                        "bounds_stand_apart",
                        "The zeros or ones stand apart from the other values, and widen the intervals.")
                .map(notice -> notice.remedy(
                        "If the intervention cannot have changed how often they occur, {margin zoib} finds more."));
    }

    private boolean hasZerosOrOnes() {
        return Arrays.stream(plan.panel.observations.values()).anyMatch(y -> y == 0 || y == 1);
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
                .map(notice ->
                        notice.remedy("The default allows for this: leave out {copula}, {variance} and {preset}."));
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
                        + " estimator raises too many false alarms. The default and bootstrap-t keep their level.");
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
        double p = result.levelTest().map(TestResult::pValue).orElse(1.0);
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

    static Optional<Notice> when(boolean applies, String code, String caution) {
        return applies ? Optional.of(Notice.of(code, caution)) : Optional.empty();
    }
}
