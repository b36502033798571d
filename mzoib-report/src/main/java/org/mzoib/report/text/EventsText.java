package org.mzoib.report.text;

import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.mzoib.api.Estimate;
import org.mzoib.core.outcome.EffectWords.Basis;
import org.mzoib.its.HeadlineEffect;
import org.mzoib.its.ItsResult;
import org.mzoib.report.format.Text;

/** The sentence that gives an effect in events. */
final class EventsText {
    private EventsText() {}

    /** Those of any periods that were fixed in advance. For an outcome that counts events, else those of all. */
    static String of(Words words) {
        ItsResult result = words.result;
        return result.headlineEffect().fixed()
                ? result.eventsGainedInFixedPeriods()
                        .filter(gained -> words.effects.basis() != Basis.VALUES)
                        .map(gained -> sentence(words, gained, true))
                        .orElse("")
                : overAll(words, headlineCoversAll(result));
    }

    /**
     * Those of all the later periods; empty unless the outcome counts events. Takes whether the periods were just
     * named.
     */
    static String overAll(Words words, boolean named) {
        return words.effects.basis() == Basis.EVENTS
                ? words.result
                        .eventsGained()
                        .filter(gained -> Double.isFinite(gained.value()))
                        .map(gained -> sentence(words, gained, named))
                        .orElse("")
                : "";
    }

    private static boolean headlineCoversAll(ItsResult result) {
        HeadlineEffect headline = result.headlineEffect();
        return IntStream.rangeClosed(result.changePoint(), result.series().length())
                .filter(result::counts)
                .allMatch(period -> period >= headline.from() && period <= headline.to());
    }

    private static String sentence(Words words, Estimate gained, boolean named) {
        DoubleFunction<String> count = number -> Text.grouped(Math.abs(number), words.display.placesOfEvents(gained))
                + (number < 0 ? " fewer" : " more");
        String later = "all the later " + words.analysis.periodName() + "s";
        String opening = words.result.pooled().isEmpty()
                ? named ? "That comes to " : "Over " + later + " there were "
                : (named ? "In" : "Over " + later + ", in") + " these very units"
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
