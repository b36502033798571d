package org.mzoib.report.text;

import org.mzoib.api.OutcomeScale;
import org.mzoib.its.internal.Outlook;
import org.mzoib.its.internal.Phrases;

/** What follows "cannot tell": how large a change the data would have shown, and what to do next. */
final class OutlookText {
    private OutlookText() {}

    /** Empty if a change is established. */
    static String of(Words words) {
        return words.result.verdict().established()
                ? ""
                : Phrases.paragraph(
                        reach(words),
                        Outlook.of(words.result)
                                .map(outlook -> next(words, outlook))
                                .orElse(""));
    }

    private static String reach(Words words) {
        double detectable = words.result.detectableChange();
        double level = words.result.averageEffect().counterfactual().value();
        if (!(detectable > 0)) {
            return "";
        }
        boolean sudden = !Double.isNaN(words.result.headline().immediate().lower());
        OutcomeScale scale = words.result.series().scale();
        return Double.isInfinite(detectable) || detectable > Math.max(level - scale.lower(), scale.upper() - level)
                ? "These data could have missed even a very large change."
                : "These data would probably have shown " + (sudden ? "a sudden" : "an average") + " change of "
                        + words.size(detectable) + " or more" + (sudden ? " at the date." : ".");
    }

    private static String next(Words words, Outlook outlook) {
        String periods = words.analysis.periodName() + "s";
        return switch (outlook.step()) {
            case NONE_NEEDED ->
                "They rule out any large change in the average, such as one of " + words.size(outlook.size()) + ".";
            case MORE_PERIODS ->
                "It is early: about " + outlook.periods() + " more " + periods + " could show a lasting change of "
                        + words.size(outlook.size()) + ", if there is one"
                        + (words.figures.endsWithin(outlook.periods()) ? ", but the study ends before then." : ".");
            case CONTROLS ->
                "More " + periods + " alone are unlikely to settle it. "
                        + (words.result.pooled().isPresent()
                                ? "More units would help, and so would similar units that did not get "
                                        + words.scope.intervention() + "."
                                : words.controls() > 0
                                        ? "Controls that follow it more closely, or more earlier " + periods
                                                + ", would help."
                                        : "A control would help: a similar series that did not get "
                                                + words.scope.intervention() + ".");
        };
    }
}
