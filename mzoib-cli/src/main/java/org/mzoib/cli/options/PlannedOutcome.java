package org.mzoib.cli.options;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mzoib.api.Link;
import org.mzoib.api.Notice;
import org.mzoib.api.OutcomeKind;
import org.mzoib.api.OutcomeScale;
import org.mzoib.core.outcome.EffectWords;
import org.mzoib.core.outcome.Families;
import org.mzoib.io.settings.ScoreRange;
import org.mzoib.its.internal.Names;

/** The outcome of series that are to be simulated, as options describe it, and the numbers that are typed for it. */
public record PlannedOutcome(OutcomeScale scale) {
    /** A range implies a score, an exposure a count, and a link a measurement. */
    public static PlannedOutcome of(
            @Nullable OutcomeKind stated, @Nullable String range, @Nullable Link link, boolean hasExposure) {
        OutcomeKind kind = stated != null
                ? stated
                : range != null
                        ? OutcomeKind.SCORE
                        : hasExposure
                                ? OutcomeKind.COUNT
                                : link != null ? OutcomeKind.MEASUREMENT : OutcomeKind.PROPORTION;
        if ((range != null) != (kind == OutcomeKind.SCORE)) {
            throw Usage.refusal("A score needs its {range LOW..HIGH}, and no other {outcomeKind} has one.");
        }
        if (hasExposure && kind != OutcomeKind.COUNT) {
            throw Usage.refusal(
                    "{atRisk} is the exposure of a count, and the outcome is a %s. Leave it out.", kind.label());
        }
        OutcomeScale scale = switch (kind) {
            case PROPORTION -> OutcomeScale.proportion();
            case SCORE -> ScoreRange.parse(String.valueOf(range));
            case COUNT -> hasExposure ? OutcomeScale.rate() : OutcomeScale.count();
            case MEASUREMENT -> OutcomeScale.measurement(Link.LOG);
        };
        return new PlannedOutcome(link == null ? scale : Families.withLink(scale, link));
    }

    /** Whether shares of patients are drawn, and numbers may be typed as percents. */
    public boolean isProportion() {
        return scale.kind() == OutcomeKind.PROPORTION;
    }

    /** Reads a level or a standard deviation in the outcome's own units. A rate may be typed as 4.1/1000. */
    public double value(String setting, String text) {
        if (isProportion() && Math.abs(OptionNumbers.number(text)) >= 1) {
            throw Usage.refusal(
                    "{" + setting
                            + "} takes a proportion such as 0.1, or a percent such as %s, not %s. For a count, a measurement or a score, give its {outcomeKind}.",
                    "10%",
                    Names.quote(text));
        }
        if (isProportion()) {
            return OptionNumbers.proportion(setting, text);
        }
        String[] parts = text.split("/", 2);
        double value = OptionNumbers.number(parts[0])
                / (parts.length == 2 && scale.hasExposure() ? OptionNumbers.number(parts[1]) : 1);
        if (!Double.isFinite(value) || (parts.length == 2 && !scale.hasExposure())) {
            throw Usage.refusal(
                    "{" + setting + "} takes %s, not %s.",
                    scale.hasExposure()
                            ? "events for each unit of exposure, such as 0.0041 or 4.1/1000"
                            : "a number in the " + scale.kind().label() + "'s own units",
                    Names.quote(text));
        }
        if (setting.equals("baseline") && value <= 0 && scale.equals(OutcomeScale.measurement(Link.LOG))) {
            throw Usage.refusal(
                    "A {baseline} of %s has no log. For values that can be 0 or negative, give {link identity}.", text);
        }
        return value;
    }

    /** Warns of an effect that dwarfs its baseline, as one typed for 1,000 units of exposure does. */
    Optional<Notice> implausible(double effect, double baseline) {
        return Optional.of(effect / baseline)
                .filter(ratio -> scale.hasExposure() && Math.abs(ratio) > 10)
                .map(ratio -> Notice.of(
                                "implausible_effect",
                                "The effect is " + Math.round(Math.abs(ratio))
                                        + " times the baseline, since it is read as events for one unit of exposure.")
                        .remedy("For 3 per 1,000, give {effect 3/1000}."));
    }

    /** Reads a change from a baseline. Where effects are ratios, a percent is a share of that baseline. */
    double effect(String text, double baseline) {
        return text.endsWith("%") && EffectWords.of(scale).quotesRatio()
                ? baseline
                        * new PlannedOutcome(OutcomeScale.count()).value("effect", text.substring(0, text.length() - 1))
                        / 100
                : value("effect", text);
    }
}
