package org.mzoib.report.text;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;
import org.mzoib.api.Estimate;
import org.mzoib.core.outcome.EffectWords;
import org.mzoib.inference.Coefficient;
import org.mzoib.its.BeforeAfter;
import org.mzoib.its.Effect;
import org.mzoib.its.HeadlineEffect;
import org.mzoib.its.ItsResult;
import org.mzoib.its.Stretch;
import org.mzoib.its.TimeScale;
import org.mzoib.its.analysis.Analysis;
import org.mzoib.its.internal.MethodDescription;
import org.mzoib.its.internal.OpeningFigures;
import org.mzoib.its.internal.Phrases;
import org.mzoib.report.Table;
import org.mzoib.report.format.Display;
import org.mzoib.report.format.Positions;
import org.mzoib.report.format.Text;

/** The tables of an analysis' effects. */
public final class EffectTables {
    private final Analysis analysis;
    private final ItsResult result;
    private final Display display;
    private final EffectWords effects;
    private final MethodDescription account;

    public EffectTables(Analysis analysis) {
        this.analysis = analysis;
        result = analysis.result();
        account = MethodDescription.of(result.fit());
        display = Display.of(analysis);
        effects = display.effects();
    }

    /** The stretches, with the headline's figure marked, or added if it is none of them. */
    public Table course() {
        HeadlineEffect headline = result.headlineEffect();
        OpeningFigures figures = new OpeningFigures(result);
        List<Stretch> course = result.course().stream().map(figures::trimmed).toList();
        Stream<Stretch> others = course.stream().filter(each -> !figures.quotes(each));
        double size = headline.effect().difference().value();
        Stretch quoted = course.stream()
                .filter(figures::quotes)
                .findFirst()
                .orElse(new Stretch(headline.from(), headline.to(), size, size, headline.effect()));
        Table table = new Table(
                "Course of the effect",
                "The mean difference from what was expected" + display.inUnits() + "."
                        + (isForecast()
                                ? " Where the periods were chosen from the data, the intervals allow for that."
                                : ""),
                1,
                List.of("periods", "difference", Text.level(analysis) + " interval", "ratio", "from first to last"),
                Stream.concat(others, Stream.of(quoted))
                        .sorted(Comparator.comparingInt(Stretch::from))
                        .map(each -> List.of(
                                Phrases.range(
                                                each.from(),
                                                each.to(),
                                                result.series().timeline())
                                        + (each.equals(quoted) ? " (headline)" : ""),
                                display.number(each.effect().difference().value()),
                                Text.range(each.effect().difference(), display::number),
                                Text.ratio(each.effect().ratio().value()),
                                each.first() == each.last()
                                        ? ""
                                        : display.number(each.first()) + " to " + display.number(each.last())))
                        .toList());
        return Columns.without(effects.ratio().isEmpty(), table, "ratio");
    }

    public Table overall() {
        Effect average = analysis.result().averageEffect();

        List<List<String>> rows = new ArrayList<>();
        if (result.levelTest().isPresent()
                || Double.isFinite(result.headline().immediate().value())) {
            rows.add(row(
                    "Immediate change",
                    display.differenceUnit(),
                    result.headline().immediate(),
                    display::number));
        }
        rows.add(
                isForecast()
                        ? List.of(
                                "Average after the change",
                                display.unit(),
                                display.bareLevel(average.fitted().value()),
                                "")
                        : row(
                                (fitsMean() ? "Fitted" : "Observed") + " average after the change",
                                display.unit(),
                                average.fitted(),
                                display::bareLevel));
        rows.add(row("Counterfactual", display.unit(), average.counterfactual(), display::bareLevel));
        rows.add(row("Difference", display.differenceUnit(), average.difference(), display::number));
        effects.weighting()
                .ifPresent(weighting -> result.averageOverCases()
                        .ifPresent(weighted -> rows.add(row(
                                "Difference, " + weighting.label(),
                                display.differenceUnit(),
                                weighted,
                                display::number))));
        result.steady()
                .ifPresent(steady -> rows.add(row(
                        "Difference, if there is no drift",
                        display.differenceUnit(),
                        steady.averageEffect().difference(),
                        display::number)));
        if (!effects.ratio().isEmpty()) {
            rows.add(row("Ratio", effects.ratio(), average.ratio(), Text::ratio));
        }
        if (effects.basis() != EffectWords.Basis.VALUES) {
            result.eventsGained()
                    .ifPresent(events -> rows.add(row(
                            "Events gained (+) or averted (-)",
                            display.notation().events() + " in all",
                            events,
                            count -> display.events(events, count))));
        }
        addChanges(rows, "Level change", "", result.levelChanges());
        addChanges(
                rows,
                "Trend change",
                "per " + (result.timeScale() == TimeScale.LOG ? "unit of log time" : analysis.periodName()),
                result.trendChanges());
        String note = isForecast()
                ? "The counterfactual is a forecast from the earlier periods, with its prediction interval. The immediate change and the "
                        + effects.changes()
                        + " come from the segmented regression."
                : "";
        if (account.showsMargin()) {
            BeforeAfter sides = result.beforeAfter();
            rows.add(row(
                    "Change in standard deviation",
                    display.differenceUnit(),
                    sides.standardDeviationChange(),
                    display::number));
            note = Phrases.paragraph(note, spread(sides));
        }
        return new Table(
                "Effects", note, 2, List.of("quantity", "scale", "estimate", Text.level(analysis) + " interval"), rows);
    }

    private String spread(BeforeAfter sides) {
        return (account.fitsSpread() ? "Fitted" : "Observed") + " mean before: "
                + display.level(sides.meanBefore()) + ", with standard deviation "
                + display.brief(sides.standardDeviationBefore()) + ". After: "
                + display.level(sides.meanAfter())
                + ", with " + display.brief(sides.standardDeviationAfter()) + ".";
    }

    /** As ratios where the link gives those, and otherwise as they are. */
    private void addChanges(List<List<String>> rows, String name, String per, List<Coefficient> changes) {
        boolean ratios = !effects.coefficientRatio().isEmpty();
        for (int i = 0; i < changes.size(); i++) {
            Estimate change = changes.get(i).estimate();
            rows.add(row(
                    name
                            + (changes.size() > 1
                                    ? " at "
                                            + analysis.label(
                                                    result.changePoints().get(i))
                                    : ""),
                    Phrases.paragraph(ratios ? effects.coefficientRatio() : display.linkUnit(), per),
                    ratios ? change.map(Math::exp) : change,
                    ratios ? Text::ratio : display.fittedTo(change)::number));
        }
    }

    private static List<String> row(String name, String scale, Estimate estimate, DoubleFunction<String> format) {
        return List.of(name, scale, format.apply(estimate.value()), Text.range(estimate, format));
    }

    /** At most this many periods, evenly spread from the first to the last. */
    public Table byPeriod(int most) {
        int first = result.changePoint() + result.phaseIn();
        int count = result.series().length() - first + 1;
        int columns = isForecast() || !effects.ratio().isEmpty() ? 7 : 5;
        List<List<String>> rows = Positions.spread(count, most)
                .map(at -> first + at)
                .mapToObj(period -> row(period).subList(0, columns))
                .toList();
        String interval = Text.level(analysis) + " interval";
        return new Table(
                "Effect by " + analysis.periodName(),
                Phrases.paragraph(
                        display.cellNote(),
                        isForecast()
                                ? "The running total adds up the differences, but for those of unusual periods."
                                        + (result.pooled().isPresent()
                                                ? " These intervals are for these very units."
                                                : "")
                                : "",
                        rows.size() < count
                                ? rows.size() + " of " + count + " are shown; the JSON output has all."
                                : ""),
                1,
                List.of(
                                analysis.periodName(),
                                fitsMean() ? "fitted" : "observed",
                                "counterfactual",
                                "difference"
                                        + (display.suitsAnySize()
                                                ? ""
                                                : display.notation().brief().inBrackets()),
                                interval,
                                isForecast() ? "running total" : "ratio",
                                interval)
                        .subList(0, columns),
                rows);
    }

    private List<String> row(int period) {
        Effect effect = result.effect(period);
        Estimate last = isForecast() ? result.cumulativeEffect(period) : effect.ratio();
        DoubleFunction<String> format = isForecast() ? display::number : Text::ratio;
        boolean unusual = result.unusual().stream().anyMatch(run -> run.contains(period));
        return List.of(
                analysis.label(period) + (unusual ? " (unusual)" : ""),
                (fitsMean() ? display : display.observed())
                        .cell(
                                isForecast()
                                        ? result.series().value(period)
                                        : effect.fitted().value()),
                display.cell(effect.counterfactual().value()),
                display.number(effect.difference().value()),
                Text.range(effect.difference(), display::number),
                format.apply(last.value()),
                Text.range(last, format));
    }

    private boolean isForecast() {
        return account.mean() == MethodDescription.Mean.FORECAST;
    }

    private boolean fitsMean() {
        return account.mean() != MethodDescription.Mean.OBSERVED && !isForecast();
    }
}
