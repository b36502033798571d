package org.mzoib.its.checks;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.mzoib.api.Notice;
import org.mzoib.api.TestResult;
import org.mzoib.core.outcome.Notation;
import org.mzoib.core.outcome.Notations;
import org.mzoib.core.outcome.OutcomeFamily;
import org.mzoib.its.Cadence;
import org.mzoib.its.Effect;
import org.mzoib.its.Look;
import org.mzoib.its.Site;
import org.mzoib.its.design.Plan;
import org.mzoib.its.design.Timing;
import org.mzoib.its.internal.Names;
import org.mzoib.its.internal.Phrases;

/** Warnings about a design's outcome that any method may have to give. */
public final class DesignCautions {
    private DesignCautions() {}

    /** Why a unit with a weight of 0 is left out of a pool. */
    public static Optional<Notice> weightless(Site site) {
        return when(site.weight().orElse(1) == 0, "zero_weight", "Its weight is 0.");
    }

    public static Optional<Notice> edgeOfWindow(Plan plan, Timing timing) {
        List<Integer> ends = plan.settings.window;
        int found = timing.changePoints().get(plan.searched);
        return when(
                ends.contains(found) && ends.get(1) - ends.get(0) > 1,
                "edge_of_window",
                "The best change point, " + plan.settings.timeline().label(found)
                        + ", lies at an end of the window. The change may lie outside it.");
    }

    public static Optional<Notice> unlikeControls(Optional<TestResult> earlierTrends, double alpha) {
        return when(
                earlierTrends.filter(test -> test.pValue() < alpha).isPresent(),
                "unlike_controls",
                "The treated series and the controls had different trends before the change. The model"
                        + " allows for that, but the controls may be a poor guide to what would have happened.");
    }

    /** A p-value that counts replicates has a floor. */
    public static Optional<Notice> thresholdOutOfReach(Optional<Look> look, double smallestPValue) {
        return look.filter(each -> smallestPValue >= each.threshold())
                .map(each -> Notice.of(
                                "threshold_out_of_reach",
                                "With so few replicates no change, however large, can be found at this look.")
                        .remedy("Give {replicates %s}.", Math.round(10 / each.threshold())));
    }

    /** A season must be seen twice to be known. */
    public static Optional<Notice> fewCycles(Plan plan, int changePoint, boolean established) {
        double cycle = plan.settings.seasonLength;
        int length = plan.panel.treated().length();
        int longerSide = Math.max(changePoint - 1, length - changePoint + 1);
        boolean isYear = plan.settings.timeline().cadence() != Cadence.DAY
                && cycle == plan.settings.timeline().seasonLength();
        String cycles = isYear ? "years" : "cycles of its season";
        return when(
                cycle >= 2 && (length <= 2 * cycle || (established && longerSide < 2 * Math.floor(cycle))),
                "few_cycles",
                (length <= 2 * cycle
                                ? "The series covers no more than two " + cycles
                                : "Neither side of the change covers two " + cycles)
                        + ", so a seasonal peak can pass for a step, or hide one. If the outcome has a season, add earlier periods or a control.");
    }

    /** A method that works on the values themselves can leave their range. */
    public static Optional<Notice> impossible(OutcomeFamily family, Effect average) {
        double expected = average.counterfactual().value();
        Notation notation = new Notations(Optional.empty(), Optional.empty(), Optional.of(100.0))
                .of(family.scale(), Math.abs(expected), "period");
        return when(
                        family.toNearerBound(expected)
                                < -1e-9 * Math.abs(average.difference().value()),
                        "impossible_counterfactual",
                        "This method expects "
                                + notation.level()
                                        .of(
                                                notation.digits() == Notation.Digits.DECIMAL
                                                        ? Phrases.fixed(notation.per() * expected, 1)
                                                        : Phrases.significant(notation.per() * expected))
                                + " without the intervention, which no "
                                + family.words().value() + " can be, so its effect is overstated.")
                .map(notice -> notice.remedy("The default keeps to what is possible: leave out {method}."));
    }

    /** One notice for all the units that are no part of a pool, if there are any. */
    public static List<Notice> leftOut(Map<String, Notice> reasons) {
        List<String> names = List.copyOf(reasons.keySet());
        return reasons.values().stream()
                .limit(1)
                .map(reason ->
                        reason.prefixed(names.size() + " unit(s) could not be used, and are no part of the average: "
                                + Names.list(names, 5) + ". " + (names.size() > 1 ? "The first: " : "")))
                .toList();
    }

    public static Optional<Notice> when(boolean applies, String code, String caution) {
        return applies ? Optional.of(Notice.of(code, caution)) : Optional.empty();
    }
}
