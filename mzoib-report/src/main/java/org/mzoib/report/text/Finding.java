package org.mzoib.report.text;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.mzoib.api.TestResult;
import org.mzoib.inference.Coefficient;
import org.mzoib.its.Effect;
import org.mzoib.its.ItsResult;
import org.mzoib.its.analysis.Analysis;
import org.mzoib.report.format.Text;

/** The finding in plain sentences. They say what changed and how surely, and not what caused it. */
public final class Finding {
    private Finding() {}

    public static List<String> of(Analysis analysis) {
        return List.of(size(analysis), evidence(analysis), limit(analysis));
    }

    private static String size(Analysis analysis) {
        Effect average = analysis.average();
        ItsResult result = analysis.result();
        double difference = average.difference().value();
        String comparison = result.controls().isEmpty()
                ? "had the earlier trend continued"
                : "had it changed as the control series did";
        return "From " + analysis.label(result.changePoint() + result.phaseIn()) + " on, " + analysis.outcome()
                + (analysis.treated().isEmpty() ? "" : " in " + analysis.treated()) + " averaged "
                + Text.percent(average.fitted().value()) + ", against an estimated "
                + Text.percent(average.counterfactual().value()) + " " + comparison + ": "
                + Text.points(Math.abs(difference)) + " percentage points " + (difference < 0 ? "lower" : "higher")
                + " (" + Text.level(analysis) + " interval for the difference: "
                + Text.range(average.difference(), Text::points) + ").";
    }

    private static String evidence(Analysis analysis) {
        ItsResult result = analysis.result();
        double alpha = analysis.result().inference().options().alpha();
        double p = result.anyChangeTest().pValue();
        if (Double.isNaN(p)) {
            return "Whether this is more than chance could not be tested.";
        }
        List<String> parts = Stream.of(
                        part("level", result.levelTest(), result.levelChanges(), alpha),
                        part("trend", result.trendTest(), result.trendChanges(), alpha))
                .flatMap(Optional::stream)
                .toList();
        if (parts.size() == 1) {
            return "In this model " + parts.get(0)
                    + (p < alpha ? "." : ", though the data do not show that there was none.");
        }
        // The average and the joint test ask different questions, and near the threshold they can disagree.
        String verdict = p < alpha
                ? "Taken together, the changes are more than chance would readily explain"
                : analysis.average().difference().covers(0)
                        ? "Taken together, the changes could be chance, though"
                                + " the data do not show that there was no effect"
                        : "The evidence is borderline, since that interval excludes"
                                + " 0 but the changes taken together could be chance";
        return verdict + " (" + Text.p(p) + "): " + String.join(", and ", parts) + ".";
    }

    private static Optional<String> part(
            String name, Optional<TestResult> test, List<Coefficient> changes, double alpha) {
        return test.map(found -> {
            boolean down = changes.get(0).estimate().value() < 0;
            String verb = changes.size() > 1
                    ? "changed"
                    : name.equals("level") ? (down ? "fell" : "rose") : (down ? "turned downward" : "turned upward");
            return (found.pValue() < alpha ? "the " + name + " " + verb : "no change in " + name + " is established")
                    + " (" + Text.p(found.pValue()) + ")";
        });
    }

    private static String limit(Analysis analysis) {
        String search = analysis.searchedChangePoint() ? "The date was chosen from the data, and this" : "This";
        return search
                + (analysis.result().controls().isEmpty()
                        ? " design cannot tell the intervention from anything else that changed at the same time."
                        : " design cannot tell the intervention from anything"
                                + " else that changed in the treated series alone.");
    }
}
