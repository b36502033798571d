package org.mzoib.core.margins;

import java.util.Optional;
import org.mzoib.api.InvalidInputException;
import org.mzoib.api.Link;
import org.mzoib.api.MarginFamily;
import org.mzoib.api.Notice;
import org.mzoib.api.OutcomeKind;
import org.mzoib.api.OutcomeScale;
import org.mzoib.api.Part;
import org.mzoib.core.Margin;
import org.mzoib.core.outcome.Families;

/** Which margins suit which kind of outcome. */
public final class Margins {
    private Margins() {}

    /** Whether the {@link Margin} constants, and with them the published procedure, serve an outcome. */
    public static boolean builtInServe(OutcomeScale scale) {
        return usual(scale).isEmpty();
    }

    /** The margin of an outcome for which none was named; empty where the data choose among the built-in ones. */
    public static Optional<MarginFamily> usual(OutcomeScale scale) {
        return switch (scale.kind()) {
            case PROPORTION, SCORE -> Optional.empty();
            case COUNT -> Optional.of(new NegativeBinomial());
            case MEASUREMENT -> Optional.of(scale.link() == Link.LOG ? new Gamma() : new Normal());
        };
    }

    /** Throws an {@link InvalidInputException} unless the margin serves the outcome. */
    public static void requireSuited(OutcomeScale scale, Margin margin) {
        if (!builtInServe(scale)) {
            throw unsuited(
                    margin.label()
                            + (margin == Margin.ZOIB ? " margin, which the published procedure uses," : " margin"),
                    OutcomeScale.proportion(),
                    scale,
                    margin == Margin.ZOIB ? "{margin} and {preset}" : "{margin}");
        }
    }

    public static boolean hasPrecision(MarginFamily family) {
        return family.parameters().stream().anyMatch(parameter -> parameter.part() == Part.PRECISION);
    }

    /**
     * The scale on which an outcome is analysed, given any link and any family that were asked for.
     *
     * @throws InvalidInputException if either does not suit the outcome, or they conflict
     */
    public static OutcomeScale scaleFor(OutcomeScale scale, Optional<Link> link, Optional<MarginFamily> family) {
        return Families.withLink(
                scale,
                family.map(found -> linkUnder(found, scale, link))
                        .or(() -> link)
                        .orElse(scale.link()));
    }

    private static Link linkUnder(MarginFamily family, OutcomeScale scale, Optional<Link> stated) {
        OutcomeScale served = family.support().scale();
        if (served.kind() != Families.of(scale).standardScale().kind()) {
            throw unsuited(family.name() + " margin", served, scale, "{margin}");
        }
        Link link = stated.orElse(served.link());
        if (link != served.link() && scale.kind() == OutcomeKind.MEASUREMENT) {
            throw new InvalidInputException(Notice.of(
                            "conflicting_settings",
                            "The " + family.name() + " margin has the "
                                    + served.link().label() + " link, not the " + link.label() + " link.")
                    .remedy(
                            "Give {link %s}, or {margin %s}.",
                            served.link().label(), link == Link.LOG ? "gamma" : "normal")
                    .about("margin"));
        }
        return link;
    }

    /** The refusal of a value that has no log, under a family or else under the link that was asked for. */
    public static InvalidInputException notPositive(String where, double value, Optional<MarginFamily> family) {
        return new InvalidInputException(Notice.of(
                        "out_of_range",
                        "The value in " + where + " is " + value + ", but "
                                + family.map(found -> "the " + found.name() + " margin needs positive values.")
                                        .orElse("only positive values have a log."))
                .remedy(family.isPresent() ? "Give {margin normal}." : "Give {link identity}."));
    }

    /** What a family serves, as in "proportions and scores". */
    public static String served(OutcomeScale scale) {
        return switch (scale.kind()) {
            case PROPORTION, SCORE -> "proportions and scores";
            case COUNT -> "counts";
            case MEASUREMENT -> scale.link() == Link.LOG ? "positive measurements" : "measurements";
        };
    }

    private static InvalidInputException unsuited(
            String margin, OutcomeScale served, OutcomeScale scale, String settings) {
        String suited = switch (scale.kind()) {
            case PROPORTION, SCORE -> "{margin zoib} or {margin linked}";
            case COUNT -> "{margin negative-binomial} or {margin poisson}";
            case MEASUREMENT -> "{margin gamma} or {margin normal}";
        };
        return new InvalidInputException(Notice.of(
                        "conflicting_settings",
                        "The " + margin + " describes " + served(served) + ", but the outcome is a "
                                + scale.kind().label() + ".")
                .remedy("Give " + suited + ", or leave out " + settings + ".")
                .about("margin"));
    }
}
