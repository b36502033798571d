package org.mzoib.its.analysis;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.mzoib.api.CopulaFamily;
import org.mzoib.api.InvalidInputException;
import org.mzoib.api.Notice;
import org.mzoib.api.VarianceEstimator;
import org.mzoib.core.Margin;
import org.mzoib.inference.Background;
import org.mzoib.inference.Criterion;
import org.mzoib.inference.Plugins;
import org.mzoib.its.Its;
import org.mzoib.its.design.Plan;
import org.mzoib.its.internal.Choices;
import org.mzoib.its.internal.Names;

/**
 * The choices of method, by name. The default is a drifting background; naming a preset, a copula or a variance
 * estimator selects the copula chain. Each setting returns a new instance, and overrides a preset whatever their order.
 */
public final class Estimation {
    private static final String AUTO = "auto";
    private static final Choices.Key<String> BACKGROUND = Choices.Key.optional("background");
    private static final Choices.Key<Preset> PRESET = Choices.Key.optional("preset");
    private static final Choices.Key<String> MARGIN = Choices.Key.optional("margin");
    private static final Choices.Key<String> COPULA = Choices.Key.optional("copula");
    private static final Choices.Key<String> VARIANCE = Choices.Key.optional("variance");
    private static final Choices.Key<Criterion> CRITERION = Choices.Key.optional("criterion");

    private final Choices choices;

    /** A named set of choices. */
    public enum Preset {
        /** The margin chosen from the data, a Gaussian chain, and {@code bootstrap-t}. */
        DEFAULT,
        /** The published procedure: the paper's margin, the plain bootstrap and cBIC. */
        PAPER
    }

    private Estimation(Choices choices) {
        this.choices = choices;
    }

    /** No choice made. */
    public static Estimation defaults() {
        return new Estimation(Choices.of(BACKGROUND, PRESET, MARGIN, COPULA, VARIANCE, CRITERION));
    }

    /** Sets the background: {@code drifting} or {@code steady}. It cannot be combined with a chain. */
    public Estimation background(String name) {
        return new Estimation(choices.with(BACKGROUND, known(BACKGROUND, List.of("drifting", "steady"), name)));
    }

    /** Starts from a preset. */
    public Estimation preset(Preset preset) {
        return new Estimation(choices.with(PRESET, preset));
    }

    /** Sets the margin: a {@linkplain Margin#label() label}, or {@code auto}. */
    public Estimation margin(String name) {
        List<String> known = Stream.concat(
                        Stream.of(AUTO), Stream.of(Margin.values()).map(Margin::label))
                .toList();
        return new Estimation(choices.with(MARGIN, known(MARGIN, known, name)));
    }

    private static String known(Choices.Key<String> key, List<String> names, String name) {
        if (!names.contains(lower(name))) {
            throw new InvalidInputException(Notice.of(
                            "unknown_value",
                            "There is no " + key.name() + " " + Names.quote(name) + ". " + Names.suggest(names, name))
                    .about(key.name()));
        }
        return lower(name);
    }

    /** Sets the copula family, or {@code auto} for the one with the lowest AIC. */
    public Estimation copula(String name) {
        return new Estimation(choices.with(COPULA, lower(name)));
    }

    /** Sets the variance estimator. */
    public Estimation variance(String name) {
        return new Estimation(choices.with(VARIANCE, lower(name)));
    }

    /** Sets how a search chooses. */
    public Estimation criterion(Criterion criterion) {
        return new Estimation(choices.with(CRITERION, criterion));
    }

    /**
     * Looks up the names, and returns what applies the choices to an analysis, as a study needs it.
     *
     * @throws InvalidInputException if a name is not installed
     */
    public UnaryOperator<Its> bind(Plugins plugins) {
        UnaryOperator<Its> common =
                its -> fixedMargin().map(its::margin).orElse(its).criterion(criterion());
        if (!usesChain()) {
            Background background = background().equals("steady") ? Background.steady() : Background.drifting();
            return its -> common.apply(its).background(background);
        }
        if (choices.find(BACKGROUND).isPresent()) {
            throw Plan.backgroundBesideChain();
        }
        List<CopulaFamily> families = families(plugins);
        VarianceEstimator estimator = estimator(plugins);
        return its -> common.apply(its).bestCopula(families).variance(estimator);
    }

    /** Whether these choices select the copula chain, and not a background. */
    public boolean usesChain() {
        return Stream.of(PRESET, COPULA, VARIANCE)
                .anyMatch(key -> choices.find(key).isPresent());
    }

    /** The family to simulate with when planning this analysis: the chosen one, or else the Gaussian. */
    public CopulaFamily family(Plugins plugins) {
        return plugins.copula(copula().equals(AUTO) ? "gaussian" : copula());
    }

    /** Each choice by name, with the preset's and the defaults filled in. */
    public Map<String, Optional<Object>> settings() {
        Map<String, Optional<Object>> settings = new LinkedHashMap<>();
        settings.put(MARGIN.name(), Optional.of(margin()));
        settings.put(COPULA.name(), Optional.of(copula()));
        settings.put(VARIANCE.name(), Optional.of(variance()));
        settings.put(CRITERION.name(), Optional.of(criterion().label()));
        settings.put(BACKGROUND.name(), usesChain() ? Optional.empty() : Optional.of(background()));
        return settings;
    }

    /** Refuses a margin that the data cannot have. */
    void requireSuited(boolean counts) {
        if (!counts && margin().equals(Margin.BETA_BINOMIAL.label())) {
            throw new InvalidInputException(
                    Notice.of("conflicting_settings", "The beta-binomial margin needs whole counts.")
                            .remedy("Give {numerator} and {denominator}, or leave out {margin}.")
                            .about("margin"));
        }
    }

    Map<String, Object> given() {
        return choices.given();
    }

    Optional<Margin> fixedMargin() {
        return Stream.of(Margin.values())
                .filter(each -> each.label().equals(margin()))
                .findFirst();
    }

    List<CopulaFamily> families(Plugins plugins) {
        return copula().equals(AUTO) ? plugins.copulas() : List.of(plugins.copula(copula()));
    }

    VarianceEstimator estimator(Plugins plugins) {
        return plugins.varianceEstimator(variance());
    }

    private String background() {
        return choices.find(BACKGROUND).orElse("drifting");
    }

    private String margin() {
        return choices.find(MARGIN).orElse(isPaper() ? Margin.ZOIB.label() : AUTO);
    }

    private String copula() {
        return choices.find(COPULA).orElse("gaussian");
    }

    private String variance() {
        return choices.find(VARIANCE).orElse(isPaper() ? "bootstrap" : usesChain() ? "bootstrap-t" : "background");
    }

    private Criterion criterion() {
        return choices.find(CRITERION).orElse(isPaper() ? Criterion.CBIC : Criterion.LIKELIHOOD);
    }

    private boolean isPaper() {
        return choices.find(PRESET).equals(Optional.of(Preset.PAPER));
    }

    private static String lower(String name) {
        return name.toLowerCase(Locale.ROOT);
    }

    @Override
    public String toString() {
        return "Estimation" + settings();
    }
}
