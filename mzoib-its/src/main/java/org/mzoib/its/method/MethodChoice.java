package org.mzoib.its.method;

import java.util.Collection;
import java.util.List;
import java.util.Set;
import org.mzoib.api.AnalysisMethod;
import org.mzoib.api.DesignFeature;
import org.mzoib.api.InvalidInputException;
import org.mzoib.api.Notice;
import org.mzoib.its.design.Settings;

/** Which method some settings select, and whether it can take them. */
public final class MethodChoice {
    public static final String BACKGROUND = "background";
    public static final String CHAIN = "chain";
    public static final String LEAST_SQUARES = "least-squares";

    private static final List<String> SELECT_THE_CHAIN = List.of("copula", "variance", "preset");

    private MethodChoice() {}

    /** The method that runs where none is named, given the names of the settings of method that were set. */
    public static String implied(Collection<String> given) {
        return SELECT_THE_CHAIN.stream().anyMatch(given::contains) ? CHAIN : BACKGROUND;
    }

    /** Refuses an outcome, or a design that has something, which the method does not serve. */
    static void requireServed(AnalysisMethod method, Settings settings) {
        if (!servesOutcome(method, settings)) {
            throw new InvalidInputException(Notice.of(
                            "conflicting_settings",
                            "The " + method.name() + " method does not serve "
                                    + settings.family().scale().kind().label() + "s.")
                    .remedy("Use the default, which does: leave out {method}."));
        }
        Set<DesignFeature> served = served(method);
        for (DesignFeature feature : settings.features()) {
            if (!served.contains(feature)) {
                Words words = words(feature, settings);
                throw new InvalidInputException(Notice.of(
                                "conflicting_settings",
                                "The " + method.name() + " method does not serve " + words.design + ".")
                        .remedy(words.remedy + ", or use the default, which does: leave out "
                                + (implied(settings.ofMethod.given().keySet()).equals(BACKGROUND)
                                        ? "{method}."
                                        : "{method}, {copula}, {variance} and {preset}.")));
            }
        }
    }

    static boolean servesOutcome(AnalysisMethod method, Settings settings) {
        return new PluginGuard(method.name())
                .call(() -> Set.copyOf(method.outcomes()))
                .contains(settings.family().scale().kind());
    }

    static Set<DesignFeature> served(AnalysisMethod method) {
        return new PluginGuard(method.name()).call(() -> Set.copyOf(method.serves()));
    }

    private record Words(String design, String remedy) {}

    private static Words words(DesignFeature feature, Settings settings) {
        return switch (feature) {
            case CONTROLS ->
                settings.sites.isEmpty()
                        ? new Words("control series", "Select the treated series with {where} in place of {group}")
                        : new Words("units that never change, which are controls", "Leave those out with {where}");
            case POOL -> new Words("a pool of units", "Analyse each with {by} in place of {pool}");
            case OWN_DATES ->
                new Words("a pool whose units have their own dates", "Analyse each with {by} in place of {pool}");
            case SEVERAL_INTERVENTIONS -> new Words("several interventions", "Give one {intervention}");
            case CHANGE_WINDOW ->
                new Words("a search for the date", "Give an {intervention} in place of {changeWindow}");
            case PHASE_IN -> new Words("a phase-in", "Leave out {phaseIn}");
            case PLATEAU -> new Words("an effect that levels off", "Leave out {plateau}");
            case SEARCHED_PLATEAU -> new Words("a search for the plateau", "Leave out {plateau auto}");
            case LEVEL_ONLY -> new Words("a change in the level alone", "Leave out {impact}");
            case TREND_ONLY -> new Words("a change in the trend alone", "Leave out {impact}");
            case SEASON -> new Words("a stated season", "Leave out {season} and {seasonLength}");
            case COVARIATES -> new Words("covariates", "Leave out {covariate}");
            case LOG_TIME -> new Words("a trend in log time", "Leave out {timeScale}");
        };
    }
}
