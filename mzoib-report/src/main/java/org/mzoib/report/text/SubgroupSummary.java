package org.mzoib.report.text;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import org.mzoib.api.Estimate;
import org.mzoib.core.outcome.EffectWords;
import org.mzoib.its.Effect;
import org.mzoib.its.HeadlineEffect;
import org.mzoib.its.analysis.Analysis;
import org.mzoib.its.analysis.Subgroups;
import org.mzoib.its.internal.Citation;
import org.mzoib.its.internal.Names;
import org.mzoib.its.internal.Phrases;
import org.mzoib.report.Table;
import org.mzoib.report.format.Display;
import org.mzoib.report.format.Scope;
import org.mzoib.report.format.Text;

/** The sentences and tables that concern subgroups. */
public record SubgroupSummary(Analysis analysis, Subgroups subgroups) {
    /** Of more groups than this, a sentence names the lowest and the highest. */
    private static final int MOST_NAMED = 4;

    /** Empty unless the data have subgroups. */
    public static Optional<SubgroupSummary> of(Analysis analysis) {
        return analysis.subgroups().map(subgroups -> new SubgroupSummary(analysis, subgroups));
    }

    /** What tells the groups apart. */
    public String column() {
        return new Scope(analysis.provenance()).subgroup();
    }

    private List<Subgroups.Group> known() {
        return subgroups.groups().stream()
                .filter(group -> Double.isFinite(size(group.effect()).value()))
                .toList();
    }

    /** The effect in all the subgroups together, over the periods that they are compared in. */
    public Effect overall() {
        HeadlineEffect headline = analysis.result().headlineEffect();
        return headline.fixed() ? headline.effect() : analysis.result().averageEffect();
    }

    private Estimate size(Effect effect) {
        return subgroups.relative() ? effect.ratio() : effect.difference();
    }

    String sentence() {
        Words words = new Words(analysis);
        List<String> unknown = subgroups.groups().stream()
                .filter(group -> !Double.isFinite(size(group.effect()).value()))
                .map(Subgroups.Group::name)
                .toList();
        return Phrases.paragraph(
                effects(words),
                test(words),
                subgroups.differences().isEmpty()
                                || 2 * subgroups.differences().size() >= known().size() * (known().size() - 1)
                        ? ""
                        : "Some pairs could not be compared, and are not in that test.",
                followedAlike()
                        ? ""
                        : "The subgroups were not followed over the same periods, so their own averages need not be comparable.",
                isFromMix() && !words.result.verdict().established()
                        ? "The overall figure lies beyond those of all the subgroups, as happens when their mix changes."
                        : "",
                unknown.isEmpty() ? "" : "There is no estimate for " + Names.list(unknown, MOST_NAMED) + ".");
    }

    private boolean followedAlike() {
        return subgroups.differences().stream().allMatch(Subgroups.Difference::overAllPeriods);
    }

    /**
     * Whether the whole clearly moved further than any of its parts, which only a change in their shares of it can do.
     */
    boolean isFromMix() {
        Estimate whole = size(overall());
        List<Estimate> parts =
                subgroups.groups().stream().map(group -> size(group.effect())).toList();
        return parts.stream().allMatch(part -> whole.lower() > part.value())
                || parts.stream().allMatch(part -> whole.upper() < part.value());
    }

    /** As in "from May 2021 on". */
    public String periods() {
        Words words = new Words(analysis);
        HeadlineEffect headline = words.result.headlineEffect();
        return headline.fixed()
                ? words.during(headline.from(), headline.to())
                : words.during(
                        words.result.changePoint() + words.result.phaseIn(),
                        words.result.series().length());
    }

    private String effects(Words words) {
        List<Subgroups.Group> known = known();
        if (known.isEmpty()) {
            return "";
        }
        Function<Subgroups.Group, String> each =
                group -> amount(words, size(group.effect()).value()) + " for " + group.name();
        Comparator<Subgroups.Group> bySize =
                Comparator.comparingDouble(group -> size(group.effect()).value());
        return "By " + column() + ", set against what was expected " + periods() + ", it "
                + (known.size() > MOST_NAMED
                        ? "ranged from " + each.apply(Collections.min(known, bySize)) + " to "
                                + each.apply(Collections.max(known, bySize))
                        : "was " + Phrases.series(known.stream().map(each).toList()))
                + ".";
    }

    /** As in "21% lower" or "3.2 points higher". */
    private String amount(Words words, double size) {
        if (!subgroups.relative()) {
            return words.brieflyThan(size).replaceFirst(" than$", "").replace("about the same as", "as expected");
        }
        double percent = 100 * Math.abs(size - 1);
        return size >= 2
                ? Text.fixed(size, 1) + " times as high"
                : Text.fixed(percent, percent < 10 ? 1 : 0) + (size < 1 ? "% lower" : "% higher");
    }

    private String test(Words words) {
        Optional<Subgroups.Difference> clearest =
                subgroups.differences().stream().min(Comparator.comparingDouble(Subgroups.Difference::pValue));
        if (clearest.isEmpty()) {
            return "The subgroups cannot be compared.";
        }
        Subgroups.Difference pair = clearest.get();
        boolean alone = subgroups.differences().size() == 1;
        String p = " (" + Text.p(subgroups.pValue(), 0) + ")";
        Estimate size = pair.estimate();
        String interval = " (" + Text.level(analysis) + " interval ";
        String figure = subgroups.relative()
                ? "the " + words.effects.ratio() + " for " + pair.first() + " was " + Text.fixed(size.value(), 2)
                        + " times that for " + pair.second() + interval
                        + Text.range(size, ratio -> Text.fixed(ratio, 2)) + ")"
                : "the effect for " + pair.first() + " was " + words.brieflyThan(size.value()) + " that for "
                        + pair.second() + interval + words.interval(size) + ")";
        figure = (pair.overAllPeriods() ? "" : "over the time since the change that both have, ") + figure;
        return words.rejects(subgroups.pValue())
                ? "These effects differ by more than chance explains" + p + (alone ? ": " : "; most clearly, ") + figure
                        + "."
                : "The data cannot tell whether these effects differ" + p
                        + (alone
                                ? ": " + figure
                                        + (size.covers(subgroups.relative() ? 1 : 0) || !onTwoScales()
                                                ? ""
                                                : ", but at their different levels the same odds ratio could give that")
                                : allowance())
                        + ".";
    }

    /** Why the test may find nothing though the interval of some pair shows a difference. */
    private String allowance() {
        return subgroups.differences().stream().allMatch(pair -> pair.estimate().covers(subgroups.relative() ? 1 : 0))
                ? ""
                : ", once " + (onTwoScales() ? "their levels and the number of pairs are" : "the number of pairs is")
                        + " allowed for";
    }

    private boolean onTwoScales() {
        return EffectWords.hasOddsRatios(analysis.result().series().scale());
    }

    /** Each group's effect, and then the differences if there are any. */
    public List<Table> tables() {
        return subgroups.differences().isEmpty() ? List.of(groups()) : List.of(groups(), differences());
    }

    private Table groups() {
        Display display = Display.of(analysis);
        String interval = Text.level(analysis) + " interval";
        Table table = new Table(
                "Subgroups",
                "Each was analysed on its own. The difference is its average " + periods() + " less what was expected"
                        + display.inUnits() + ". That one is clear and another is not does not show that they differ.",
                1,
                List.of(column(), "observed", "expected", "difference", interval, "ratio", "its " + interval),
                subgroups.groups().stream()
                        .filter(group -> group.result().isPresent())
                        .map(group -> {
                            Effect effect = group.effect();
                            Display own = display.fittedTo(effect.difference());
                            return List.of(
                                    group.name(),
                                    own.cell(effect.counterfactual().value()
                                            + effect.difference().value()),
                                    own.cell(effect.counterfactual().value()),
                                    own.number(effect.difference().value()),
                                    Text.range(effect.difference(), own::number),
                                    Text.ratio(effect.ratio().value()),
                                    Text.range(effect.ratio(), Text::ratio));
                        })
                        .toList());
        return Columns.without(!subgroups.relative(), table, "ratio", "its " + interval);
    }

    private Table differences() {
        Display display = Display.of(analysis);
        DoubleFunction<String> written = subgroups.relative() ? Text::ratio : display::number;
        return new Table(
                "Differences between subgroups",
                Phrases.paragraph(
                        subgroups.relative()
                                ? "The first's ratio over the second's."
                                : "The first's difference less the second's" + display.inUnits() + ".",
                        "The intervals allow for what the subgroups share.",
                        onTwoScales()
                                ? "The p-values discount what the same odds ratio would give at the two subgroups' levels."
                                : "",
                        followedAlike()
                                ? ""
                                : "Where two were not followed over the same periods, the difference is for the time since the change that both have.",
                        subgroups.differences().size() > 1
                                ? "The p-values allow for the number of pairs, and the intervals do not. The smallest is the test of any difference."
                                : ""),
                2,
                List.of(
                        "first",
                        "second",
                        subgroups.relative() ? "ratio of ratios" : "difference",
                        Text.level(analysis) + " interval",
                        "p"),
                subgroups.differences().stream()
                        .map(pair -> List.of(
                                pair.first(),
                                pair.second(),
                                written.apply(pair.estimate().value()),
                                Text.range(pair.estimate(), written),
                                Text.pValue(pair.pValue())))
                        .toList());
    }

    /** For the methods paragraph. */
    String method() {

        return Phrases.paragraph(
                "The analysis was repeated in each " + column() + ", and the average effects were compared in pairs, "
                        + (subgroups.relative() ? "as ratios of ratios." : "as differences."),
                "The error of each comparison came from a structural time series model of the gap between the two series, in which shared shocks cancel"
                        + (analysis.result().pooled().isPresent()
                                ? ", and from the spread of the effects within each."
                                : "."),
                onTwoScales()
                        ? "The test discounted the difference that a common odds ratio would give at their levels."
                        : "",
                subgroups.differences().size() > 1
                        ? "The p-values were adjusted for the number of pairs (" + Citation.HOLM
                                + "), and the smallest tested for any difference."
                        : "");
    }
}
