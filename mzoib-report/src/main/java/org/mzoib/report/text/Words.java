package org.mzoib.report.text;

import java.util.List;
import java.util.function.IntFunction;
import org.mzoib.api.Estimate;
import org.mzoib.core.outcome.EffectWords;
import org.mzoib.core.outcome.Unit;
import org.mzoib.its.ItsResult;
import org.mzoib.its.Look;
import org.mzoib.its.Pooled;
import org.mzoib.its.Verdict;
import org.mzoib.its.analysis.Analysis;
import org.mzoib.its.internal.MethodDescription;
import org.mzoib.its.internal.OpeningFigures;
import org.mzoib.report.format.Display;
import org.mzoib.report.format.Scope;
import org.mzoib.report.format.Spoken;
import org.mzoib.report.format.Text;

/** How an opening speaks of its analysis' figures. */
final class Words {
    final Analysis analysis;
    final ItsResult result;
    final OpeningFigures figures;
    final Display display;
    final EffectWords effects;
    final MethodDescription account;
    final Scope scope;

    Words(Analysis analysis) {
        this.analysis = analysis;
        result = analysis.result();
        figures = new OpeningFigures(result);
        display = Display.of(analysis);
        effects = display.effects();
        account = MethodDescription.of(result.fit());
        scope = new Scope(analysis.provenance());
    }

    /** What was measured, and where. */
    String subject() {
        return analysis.outcome()
                + result.pooled()
                        .map(pool -> " across " + pool.units().size() + " units (" + counting(pool) + ")")
                        .orElse("")
                + (analysis.treated().isEmpty() ? "" : " in " + analysis.treated())
                + scope.selection(analysis.unit());
    }

    /** Which average a pool's figures are. */
    private String counting(Pooled pool) {
        return scope.weight()
                .map(column -> "weighted by " + column)
                .orElse(
                        pool.units().stream()
                                                .mapToDouble(Pooled.Unit::weight)
                                                .filter(weight -> weight > 0)
                                                .distinct()
                                                .count()
                                        > 1
                                ? "counted equally but for the smallest"
                                : "counted equally");
    }

    /** The units that show what would have happened anyway. */
    List<String> usedControls() {
        return result.controls().keySet().stream()
                .filter(name -> result.controlWeights().getOrDefault(name, 1.0) > 0)
                .toList();
    }

    int controls() {
        return usedControls().size();
    }

    /** As in " relative to its control"; empty without one. */
    String compared() {
        return controls() == 0
                ? ""
                : " relative to " + (controls() == 1 ? "its control" : "its " + controls() + " controls");
    }

    /** As in "in May 2021", "from May to October 2021" or "from May 2021 on". */
    String during(int from, int to) {
        if (from == to) {
            return in(from);
        }
        if (to == result.series().length()) {
            return isStaggered() && from == result.changePoint()
                    ? "from the change on"
                    : "from " + range(from, from) + " on";
        }
        return (isStaggered() || range(from, to).startsWith("periods ") ? "in " : "from ") + range(from, to);
    }

    boolean isInterim() {
        return result.look().filter(Look::interim).isPresent();
    }

    boolean isStaggered() {
        return result.pooled().filter(Pooled::staggered).isPresent();
    }

    /** With "in" or "on" before it. */
    String in(int period) {
        return isStaggered()
                ? "in " + range(period, period)
                : Spoken.in(result.series().timeline(), period);
    }

    /** Where units have their own dates, the first period from the change on is "month 1 after the change". */
    String range(int from, int to) {
        if (!isStaggered()) {
            return Spoken.range(result.series().timeline(), from, to);
        }
        int change = result.changePoint();
        IntFunction<String> counted =
                period -> Integer.toString(period < change ? change - period : period - change + 1);
        String unit = analysis.periodName();
        if (from < change && to >= change) {
            return periods(change - from) + " before the change to " + counted.apply(to) + " after it";
        }
        return unit + (from == to ? " " : "s " + counted.apply(from) + " to ") + counted.apply(to)
                + (to < change ? " before" : " after") + " the change";
    }

    String periods(int count) {
        return Text.count(count, analysis.periodName());
    }

    String size(double difference) {
        return display.difference(Math.abs(difference));
    }

    /** As in "8.2 percentage points lower than". */
    String than(double difference) {
        return than(difference, display.notation().difference());
    }

    /** As in "8.2 points lower than". */
    String brieflyThan(double difference) {
        return than(difference, display.notation().brief());
    }

    private String than(double difference, Unit unit) {
        String size = display.number(Math.abs(difference));
        return size.equals(display.number(0))
                ? "about the same as"
                : unit.of(size) + (difference < 0 ? " lower than" : " higher than");
    }

    /** As in "5.7 to 10.2 points lower". */
    String interval(Estimate difference) {
        String lower = display.number(Math.abs(difference.lower()));
        String upper = display.number(Math.abs(difference.upper()));
        Unit unit = display.notation().brief();
        if (difference.upper() < 0) {
            return unit.bare(upper) + " to " + unit.of(lower) + " lower";
        }
        if (difference.lower() >= 0 && difference.upper() > 0) {
            return (difference.lower() == 0 ? "no change" : unit.bare(lower)) + " to " + unit.of(upper) + " higher";
        }
        return unit.of(lower) + " lower to "
                + (difference.upper() == 0 && difference.lower() < 0 ? "no change" : unit.bare(upper) + " higher");
    }

    boolean rejects(double pValue) {
        return pValue < result.threshold();
    }

    static String moved(double direction) {
        return direction < 0 ? "fell" : "rose";
    }

    static String side(double direction) {
        return direction < 0 ? "lower" : "higher";
    }

    static String turned(double direction) {
        return direction < 0 ? "turned downward" : "turned upward";
    }

    /** As in "a rise". */
    static String named(Verdict verdict) {
        return verdict.direction() == 0 ? "a change" : verdict.direction() < 0 ? "a fall" : "a rise";
    }
}
