package org.mzoib.report.text;

import com.google.common.collect.Streams;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mzoib.api.Estimate;
import org.mzoib.api.Wording;
import org.mzoib.its.BacktestScore;
import org.mzoib.its.analysis.BacktestResult;
import org.mzoib.its.internal.Phrases;
import org.mzoib.report.Table;
import org.mzoib.report.format.Display;
import org.mzoib.report.format.Text;

/** The sentences and the tables of a backtest. */
public record BacktestSummary(BacktestResult result) {
    /** The first method in full, any other that raises too many false alarms, and last the conclusion. */
    public List<String> finding() {
        BacktestScore first = first();
        return Streams.concat(
                        Stream.of(
                                verdict(first),
                                windows(),
                                "Its interval for the average effect held the truth in "
                                        + rate(first.coverage().value())
                                        + "% of the windows, and that effect was off by "
                                        + display().difference(first.error().value()) + " on average.",
                                found(first)),
                        result.scores().stream()
                                .filter(score -> !score.equals(first) && isTooEager(score))
                                .map(this::verdict),
                        Stream.of(conclusion(first)))
                .toList();
    }

    private BacktestScore first() {
        return result.scores().stream()
                .filter(score -> score.answered() > 0)
                .findFirst()
                .orElseThrow();
    }

    private boolean isTooEager(BacktestScore score) {
        return score.conclusion(result.options().alpha()) == BacktestScore.Conclusion.BROKEN;
    }

    private String verdict(BacktestScore score) {
        Estimate alarms = score.falseAlarms();
        double alpha = result.options().alpha();
        return (score.equals(first()) ? "Where nothing was done to " + result.outcome() + ", the " : "The ")
                + (score.method().equals("background") ? "default method (background)" : score.method() + " method")
                + " found a change in " + rate(alarms.value()) + "% of "
                + score.answered() + " windows (" + Text.level(result.options().level()) + " interval: "
                + Text.range(alarms, BacktestSummary::rate) + "), against the "
                + Text.level(alpha) + " that it promises"
                + (score.equals(first()) ? "." : ": " + advice(score));
    }

    private String advice(BacktestScore broken) {
        return broken.falseAlarms().lower() > 2 * result.options().alpha()
                ? "do not trust its findings on data like these."
                : "its p-values run too small on data like these.";
    }

    private String conclusion(BacktestScore score) {
        return switch (score.conclusion(result.options().alpha())) {
            case KEPT -> "The method kept its promise here.";
            case BROKEN -> "The method did not keep its promise here: " + advice(score);
            case CANNOT_SAY ->
                Phrases.paragraph(
                        "These data cannot say whether the method keeps its promise.",
                        score.equals(result.scores().get(0)) ? rank(score) : "");
        };
    }

    /** Where the real effects stand among those of the windows; empty if there are none. */
    private String rank(BacktestScore score) {
        List<Double> real = result.realEffects();
        if (real.isEmpty() || score.effects().isEmpty()) {
            return "";
        }
        String largest = display()
                .brief(score.effects().stream().mapToDouble(Math::abs).max().orElseThrow());
        String placebos = " of the " + score.effects().size() + " effects at placebo dates, the largest of which is "
                + largest + ". Their windows overlap, so that is no test.";
        if (real.size() > 1) {
            return "In "
                    + real.stream()
                            .filter(effect -> score.asLargeAs(effect)
                                    <= result.options().alpha()
                                            * score.effects().size())
                            .count()
                    + " of " + real.size() + " units, the effect at the real date is larger than "
                    + Text.level(result.options().level()) + placebos;
        }
        int smaller = score.effects().size() - score.asLargeAs(real.get(0));
        return "The effect at the real date, " + display().brief(Math.abs(real.get(0))) + " on average, is larger than "
                + (smaller == 0 ? "none" : smaller == score.effects().size() ? "all" : Integer.toString(smaller))
                + placebos;
    }

    private String windows() {
        IntSummaryStatistics lengths = result.windows().stream()
                .mapToInt(BacktestResult.Pretence::length)
                .summaryStatistics();
        long units = result.windows().stream()
                .map(BacktestResult.Pretence::unit)
                .distinct()
                .count();
        return "The windows have " + (lengths.getMin() < lengths.getMax() ? lengths.getMin() + " to " : "")
                + lengths.getMax() + " " + period() + "s" + (units > 1 ? ", come from " + units + " units," : "")
                + " and overlap, so they are worth about " + Math.round(result.independent()) + " independent ones.";
    }

    private String found(BacktestScore score) {
        String change = result.direction() > 0 ? "rise" : "fall";
        double step = score.step().size().value();
        double build = score.build().size().value();
        return Double.isInfinite(step) && Double.isInfinite(build)
                ? "No " + change + " that " + room() + " was found four times in five."
                : "In windows of that length it found, four times in five, "
                        + (Double.isInfinite(step)
                                ? "no sudden " + change
                                : "a sudden " + change + " of " + display().brief(step))
                        + ", and "
                        + (Double.isInfinite(build)
                                ? "none"
                                : "one of "
                                        + display()
                                                .notation()
                                                .brief()
                                                .bare(display().number(build)))
                        + " that builds over six " + period() + "s.";
    }

    /** Whether the range leaves room for a change of any size in the direction that was planted. */
    private boolean isEndless() {
        return Double.isInfinite(
                result.direction() > 0 ? result.scale().upper() : result.scale().lower());
    }

    private String room() {
        return isEndless() ? "was planted" : "there is room for";
    }

    private String period() {
        return Phrases.periodName(result.timeline());
    }

    public List<Table> tables() {
        String interval = Text.level(result.options().level()) + " interval";
        return List.of(
                new Table(
                        "Where nothing was done",
                        "Rates are percents of the windows that a method answered. Coverage is how often its interval for the average effect held the truth, and error is that effect's mean absolute error"
                                + display().inUnits()
                                + ". The ratio sets it against a rule of thumb: the mean after the date, less that of the last twelve periods before it, less the same for any controls.",
                        1,
                        List.of("method", "answered", "false alarms", interval, "coverage", interval, "error", "ratio"),
                        result.scores().stream()
                                .map(score -> List.of(
                                        score.method(),
                                        Integer.toString(score.answered()),
                                        rate(score.falseAlarms().value()),
                                        Text.range(score.falseAlarms(), BacktestSummary::rate),
                                        rate(score.coverage().value()),
                                        Text.range(score.coverage(), BacktestSummary::rate),
                                        display().number(score.error().value()),
                                        Text.fixed(score.errorRatio(), 2)))
                                .toList()),
                new Table(
                        "The " + (result.direction() > 0 ? "rise" : "fall") + " that is found four times in five",
                        (display().differenceUnit().isEmpty()
                                        ? ""
                                        : "In " + display().differenceUnit() + ". ")
                                + "A step comes at once, and a build takes six " + period()
                                + "s, even if fewer follow the date. A method with many false alarms finds small changes for the same reason. \"None\" is larger than "
                                + (isEndless() ? "any that " : "") + room() + ".",
                        1,
                        List.of("method", "step", interval, "build", interval),
                        result.scores().stream()
                                .map(score -> List.of(
                                        score.method(),
                                        size(score.step().size().value()),
                                        range(score.step().size()),
                                        size(score.build().size().value()),
                                        range(score.build().size())))
                                .toList()));
    }

    /** The data's warnings, and why a method left windows unanswered. */
    public List<String> warnings(Wording wording) {
        return Stream.concat(
                        Text.messages(result.notices(), wording).stream(),
                        result.scores().stream()
                                .flatMap(score -> score.failure().stream()
                                        .map(reason -> "The " + score.method() + " method gave no result in "
                                                + (result.windows().size() - score.answered()) + " of the "
                                                + result.windows().size() + " windows. In the first: "
                                                + reason.message(wording))))
                .toList();
    }

    public String text(Wording wording) {
        return Text.wrap("", String.join(" ", finding()))
                + tables().stream().map(Table::toText).collect(Collectors.joining())
                + Text.section("Warnings", warnings(wording));
    }

    private static String rate(double share) {
        return Text.fixed(100 * share, 1);
    }

    private String size(double change) {
        return Double.isInfinite(change) ? "none" : display().number(change);
    }

    private String range(Estimate size) {
        return Double.isInfinite(size.lower())
                ? ""
                : Double.isInfinite(size.upper()) ? size(size.lower()) + " or more" : Text.range(size, this::size);
    }

    private Display display() {
        return Display.of(result);
    }
}
