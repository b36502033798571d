package org.mzoib.its.analysis;

import java.util.List;
import org.mzoib.its.Impact;
import org.mzoib.its.TimeScale;
import org.mzoib.its.internal.Choices;

/** The settings of a request. */
final class RequestKeys {
    static final Choices.Key<List<String>> INTERVENTION = Choices.Key.repeatable("intervention");
    static final Choices.Key<Window> CHANGE_WINDOW = Choices.Key.optional("changeWindow");
    static final Choices.Key<TimeScale> TIME_SCALE = new Choices.Key<>("timeScale", TimeScale.LINEAR);
    static final Choices.Key<Impact> IMPACT = new Choices.Key<>("impact", Impact.BOTH);
    static final Choices.Key<Integer> PHASE_IN = new Choices.Key<>("phaseIn", 0);
    static final Choices.Key<String> PLATEAU = Choices.Key.optional("plateau");
    static final Choices.Key<Integer> SEASON = new Choices.Key<>("season", 0);
    static final Choices.Key<Double> SEASON_LENGTH = Choices.Key.optional("seasonLength");
    static final Choices.Key<List<String>> PLACEBO = Choices.Key.repeatable("placebo");
    static final Choices.Key<String> LABEL = Choices.Key.optional("label");
    static final Choices.Key<String> NAME = Choices.Key.optional("name");
    static final Choices.Key<String> FINAL = Choices.Key.optional("final");
    static final Choices.Key<Boolean> SENSITIVITY = new Choices.Key<>("sensitivity", false);
    static final String SEARCHED = "auto";

    /** None of them given. */
    static final Choices NONE = Choices.of(
            INTERVENTION,
            CHANGE_WINDOW,
            TIME_SCALE,
            IMPACT,
            PHASE_IN,
            PLATEAU,
            SEASON,
            SEASON_LENGTH,
            PLACEBO,
            LABEL,
            SENSITIVITY,
            NAME,
            FINAL);

    record Window(String from, String to) {
        @Override
        public String toString() {
            return from + ".." + to;
        }
    }

    private RequestKeys() {}
}
