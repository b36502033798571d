package org.mzoib.core.outcome;

import java.util.Optional;
import org.mzoib.api.Link;
import org.mzoib.api.OutcomeScale;

/**
 * Which figures describe an effect on an outcome, and what they are called.
 *
 * @param ratio what the ratio of two means is called; empty if it has no meaning, since the origin has none
 * @param quotesRatio whether that ratio is a main figure, which an opening gives with its interval
 * @param coefficientRatio what e to the power of a coefficient is called; empty if coefficients are shown as they are
 * @param changes what the changes in level and trend are called together
 * @param basis what the amount of data is counted in
 * @param weighting the words for a mean that weighs each value by its size; empty if values have no sizes
 * @param chosenScale "log" or "plain" if the outcome has a choice of scale; otherwise empty
 */
public record EffectWords(
        String ratio,
        boolean quotesRatio,
        String coefficientRatio,
        String changes,
        Basis basis,
        Optional<Weighting> weighting,
        String chosenScale) {
    private static final String PLAIN_CHANGES = "changes in level and trend";

    /** What the amount of data is counted in. */
    public enum Basis {
        CASES,
        EVENTS,
        /** Nothing is counted, so an effect is no number of events either. */
        VALUES
    }

    /**
     * The words for a mean that weighs each value by its size.
     *
     * @param label what follows "Difference," in a table
     * @param overUnits the condition under which a pool has that mean
     */
    public record Weighting(String label, String overUnits) {
        private static final Weighting BY_CASES =
                new Weighting("averaged over cases", "If each case counts equally, and not each unit");

        private static final Weighting BY_EXPOSURE =
                new Weighting("weighted by exposure", "If each unit counts by its exposure");
    }

    public static EffectWords of(OutcomeScale scale) {
        return switch (scale.kind()) {
            case PROPORTION ->
                new EffectWords(
                        "ratio of proportions",
                        false,
                        "odds ratio",
                        "odds ratios",
                        Basis.CASES,
                        Optional.of(Weighting.BY_CASES),
                        "");
            case SCORE -> new EffectWords("", false, "", PLAIN_CHANGES, Basis.VALUES, Optional.empty(), "");
            case COUNT ->
                new EffectWords(
                        "rate ratio",
                        true,
                        "rate ratio",
                        "rate ratios",
                        Basis.EVENTS,
                        scale.hasExposure() ? Optional.of(Weighting.BY_EXPOSURE) : Optional.empty(),
                        "");
            case MEASUREMENT ->
                scale.link() == Link.LOG
                        ? new EffectWords(
                                "ratio of means",
                                true,
                                "ratio of means",
                                "ratios of means",
                                Basis.VALUES,
                                Optional.empty(),
                                "log")
                        : new EffectWords("", false, "", PLAIN_CHANGES, Basis.VALUES, Optional.empty(), "plain");
        };
    }

    /**
     * Whether e to the power of a coefficient is an odds ratio, which for a score is that of its share of the range.
     */
    public static boolean hasOddsRatios(OutcomeScale scale) {
        return scale.link() == Link.LOGIT;
    }

    /** Whether e to the power of a coefficient is a ratio of means or of rates. */
    public static boolean hasMeanRatios(OutcomeScale scale) {
        return scale.link() == Link.LOG;
    }

    /** Why {@link Families#ofMeasurements} gives a scale, as words that follow "since". */
    public static String reasonFor(OutcomeScale chosen) {
        return chosen.link() == Link.LOG ? "every value is positive" : "not every value is positive";
    }
}
