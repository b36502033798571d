package org.mzoib.report.text;

import java.util.Locale;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.mzoib.api.Estimate;
import org.mzoib.core.outcome.EffectWords.Basis;
import org.mzoib.its.HeadlineEffect;
import org.mzoib.its.ItsResult;

/** The sentence that gives an effect in events. */
final class EventsText {
    private EventsText() {}

    /** Those of any periods that were fixed in advance. For an outcome that counts events, else those of all. */
    static String of(Words words) {
        ItsResult result = words.result;
        if (words.effects.basis() == Basis.VALUES) {
            return "";
        }
        if (result.headlineEffect().fixed()) {
            return result.eventsGainedInFixedPeriods()
                    .map(gained -> sentence(words, gained, true))
                    .orElse("");
        }
        return words.effects.basis() == Basis.EVENTS
                ? result.eventsGained()
                        .filter(gained -> Double.isFinite(gained.value()))
                        .map(gained -> sentence(words, gained, headlineCoversAll(result)))
                        .orElse("")
                : "";
    }

    private static boolean headlineCoversAll(ItsResult result) {
        HeadlineEffect headline = result.headlineEffect();
        return result.changePoints().size() == 1
                && IntStream.rangeClosed(result.changePoint(), result.series().length())
                        .filter(result::counts)
                        .allMatch(period -> period >= headline.from() && period <= headline.to());
    }

    private static String sentence(Words words, Estimate gained, boolean inHeadline) {
        DoubleFunction<String> count =
                number -> String.format(Locale.ROOT, "%,.0f %s", Math.abs(number), number < 0 ? "fewer" : "more");
        String later = "all the later " + words.analysis.periodName() + "s";
        String opening = words.result.pooled().isEmpty()
                ? inHeadline ? "That comes to " : "Over " + later + " there were "
                : (inHeadline ? "In" : "Over " + later + ", in") + " these very units"
                        + (words.effects.weighting().isPresent() ? ", where the large ones count most," : " together")
                        + " there were ";
        return opening + count.apply(gained.value()) + " "
                + (Math.round(Math.abs(gained.value())) == 1
                        ? "event"
                        : words.display.notation().events())
                + " than expected"
                + (Double.isNaN(gained.lower())
                        ? "."
                        : " (" + count.apply(gained.lower()) + " to " + count.apply(gained.upper()) + ").");
    }
}
