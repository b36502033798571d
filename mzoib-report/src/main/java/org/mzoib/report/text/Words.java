package org.mzoib.report.text;

import org.mzoib.api.Estimate;
import org.mzoib.its.ItsResult;
import org.mzoib.its.Pooled;
import org.mzoib.its.Verdict;
import org.mzoib.its.analysis.Analysis;
import org.mzoib.its.internal.Account;
import org.mzoib.report.format.Display;
import org.mzoib.report.format.Text;

/** How an opening speaks of its analysis' figures. */
final class Words {
    final Analysis analysis;
    final ItsResult result;
    final Display display;
    final Account account;

    Words(Analysis analysis) {
        this.analysis = analysis;
        result = analysis.result();
        display = Display.of(analysis);
        account = Account.of(result.fit());
    }

    /** What was measured, and where. */
    String subject() {
        return analysis.outcome()
                + result.pooled()
                        .map(pool -> " across " + pool.units().size() + " units")
                        .orElse("")
                + (analysis.treated().isEmpty() ? "" : " in " + analysis.treated());
    }

    boolean isStaggered() {
        return result.pooled().filter(Pooled::staggered).isPresent();
    }

    /** A period that is no earlier than the change. */
    String when(int period) {
        int since = period - result.changePoint();
        return !isStaggered()
                ? analysis.label(period)
                : since == 0
                        ? "the first period after the change"
                        : "period " + analysis.label(period) + " since the change";
    }

    String periods(int count) {
        return count + " " + analysis.periodName() + (count == 1 ? "" : "s");
    }

    String size(double difference) {
        return display.number(Math.abs(difference)) + " " + display.differenceUnit();
    }

    String interval(Estimate difference) {
        return Text.level(analysis) + " interval for the difference: " + Text.range(difference, display::number);
    }

    String p(double value) {
        return Text.p(value, result.fit().smallestPValue());
    }

    boolean rejects(double pValue) {
        return pValue < result.options().alpha();
    }

    static String moved(double direction) {
        return direction < 0 ? "fell" : "rose";
    }

    static String turned(double direction) {
        return direction < 0 ? "turned downward" : "turned upward";
    }

    /** As in "a rise". */
    static String named(Verdict verdict) {
        return verdict.direction() == 0 ? "a change" : verdict.direction() < 0 ? "a fall" : "a rise";
    }
}
