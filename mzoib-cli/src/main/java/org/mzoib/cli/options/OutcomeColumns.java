package org.mzoib.cli.options;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.mzoib.api.OutcomeScale;
import org.mzoib.io.Reading;
import org.mzoib.io.settings.ReadingSettings;
import org.mzoib.io.settings.ScoreRange;
import org.mzoib.its.internal.Setting;

/** The options that name the outcome's columns, of which only some go together. */
record OutcomeColumns(Declared<Reading> declared) {
    /** Whether too few columns are named to read anything by. */
    boolean areLacking() {
        return !isWide() && (!has(ReadingSettings.TIME) || outcomes().isEmpty());
    }

    private List<Setting<String>> outcomes() {
        return Stream.of(
                        ReadingSettings.OUTCOME,
                        ReadingSettings.NUMERATOR,
                        ReadingSettings.COUNT,
                        ReadingSettings.MEASUREMENT)
                .filter(this::has)
                .toList();
    }

    private boolean has(Setting<?> setting) {
        return declared.find(setting).isPresent();
    }

    private boolean isWide() {
        return declared.find(ReadingSettings.WIDE).orElse(false);
    }

    Reading reading() {
        requireSuited();
        Optional<String> exposure = declared.find(ReadingSettings.EXPOSURE);
        return declared.find(ReadingSettings.COUNT)
                .map(count ->
                        exposure.map(column -> Reading.rates(count, column)).orElseGet(() -> Reading.events(count)))
                .or(() -> declared.find(ReadingSettings.MEASUREMENT).map(Reading::measurements))
                .or(() -> declared.find(ReadingSettings.RANGE)
                        .map(ScoreRange::parse)
                        .map(this::scores))
                .orElseGet(this::proportions);
    }

    private void requireSuited() {
        List<Setting<String>> outcomes = outcomes();
        boolean ofCases = has(ReadingSettings.DENOMINATOR) || has(ReadingSettings.NON_EVENTS);
        if (outcomes.size() > 1 && (has(ReadingSettings.COUNT) || has(ReadingSettings.MEASUREMENT))) {
            throw Usage.refusal("{" + outcomes.get(0).name() + "} and {"
                    + outcomes.get(1).name() + "} each name the outcome. Give only one.");
        }
        if (has(ReadingSettings.EXPOSURE) && !has(ReadingSettings.COUNT)) {
            throw Usage.refusal(
                    "{exposure} is the population or person-time of some events. Name those with {count COL}.");
        }
        if (has(ReadingSettings.COUNT) && ofCases) {
            throw Usage.refusal(
                    "For a rate, give {count} with an {exposure COL}. For a share of cases, give {numerator COL} with {denominator} or {nonEvents}.");
        }
        if (has(ReadingSettings.RANGE) && !has(ReadingSettings.OUTCOME) && !(isWide() && outcomes.isEmpty())) {
            throw Usage.refusal("{range} is that of a score, whose column is named with {outcome COL}.");
        }
        if (ofCases && (has(ReadingSettings.MEASUREMENT) || has(ReadingSettings.RANGE))) {
            throw Usage.refusal(
                    "A {measurement}, or a score on a {range}, has no {denominator} or {nonEvents}. Leave that out.");
        }
    }

    private Reading scores(OutcomeScale range) {
        return Reading.scores(declared.find(ReadingSettings.OUTCOME).orElse("the score"), range.lower(), range.upper());
    }

    private Reading proportions() {
        Optional<String> outcome = declared.find(ReadingSettings.OUTCOME);
        Optional<String> numerator = declared.find(ReadingSettings.NUMERATOR);
        Optional<String> denominator = declared.find(ReadingSettings.DENOMINATOR);
        Optional<String> nonEvents = declared.find(ReadingSettings.NON_EVENTS);
        if (numerator.isEmpty() && nonEvents.isEmpty() && (outcome.isPresent() || isWide())) {
            String name = outcome.orElse("the proportion");
            return denominator.map(cases -> Reading.shares(name, cases)).orElseGet(() -> Reading.shares(name));
        }
        if (outcome.isPresent() || numerator.isEmpty() || denominator.isPresent() == nonEvents.isPresent()) {
            throw Usage.refusal(
                    "Give either {outcome COL}, or {numerator COL} with one of {denominator COL} and {nonEvents COL}. For what is no proportion, give {count COL} or {measurement COL}.");
        }
        return denominator.isPresent()
                ? Reading.counts(numerator.get(), denominator.get())
                : Reading.eventsAndNonEvents(numerator.get(), nonEvents.orElseThrow());
    }
}
