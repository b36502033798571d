package org.mzoib.its.analysis;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.mzoib.api.AnalysisMethod;
import org.mzoib.api.CopulaFamily;
import org.mzoib.api.InvalidInputException;
import org.mzoib.api.MarginFamily;
import org.mzoib.api.Notice;
import org.mzoib.api.OutcomeScale;
import org.mzoib.api.VarianceEstimator;
import org.mzoib.core.Margin;
import org.mzoib.core.margins.Margins;
import org.mzoib.inference.Background;
import org.mzoib.inference.Criterion;
import org.mzoib.inference.Plugins;
import org.mzoib.inference.Trend;
import org.mzoib.its.Its;
import org.mzoib.its.internal.Choices;
import org.mzoib.its.internal.MethodSettings;
import org.mzoib.its.internal.Names;
import org.mzoib.its.internal.Setting;
import org.mzoib.its.method.MethodChoice;
import org.mzoib.its.method.MethodDispatcher;

/**
 * The choices of method, by name. The default is a drifting background. {@link #method} selects another; so does naming
 * a preset, a copula or a variance estimator, which selects the copula chain. Each setting returns a new instance, and
 * overrides a preset whatever their order.
 */
public final class Estimation {
    private static final String AUTO = "auto";
    /** What the output records for a setting that was not given, under each method that records any. */
    private static final Map<String, Map<String, String>> RECORDED = Map.of(
            MethodChoice.BACKGROUND,
            Map.of(
                    "margin",
                    AUTO,
                    "copula",
                    "gaussian",
                    "variance",
                    "background",
                    "criterion",
                    "likelihood",
                    "background",
                    "drifting",
                    "trend",
                    AUTO),
            MethodChoice.CHAIN,
            Map.of("margin", AUTO, "copula", "gaussian", "variance", "bootstrap-t", "criterion", "likelihood"));

    private static final Choices PUBLISHED = Choices.of(MethodSettings.ALL)
            .with(MethodSettings.MARGIN, "zoib")
            .with(MethodSettings.VARIANCE, "bootstrap")
            .with(MethodSettings.CRITERION, Criterion.CBIC);

    private final Choices choices;

    /** A named set of choices. */
    public enum Preset {
        /**
         * The margin chosen from the data, a Gaussian chain, and {@code bootstrap-t}.
         *
         * @deprecated This is the chain's default, and not mzoib's. Use {@code method("chain")}.
         */
        @Deprecated(since = "0.3")
        DEFAULT,
        /** The published procedure: the paper's margin, the plain bootstrap and cBIC. */
        PAPER
    }

    private Estimation(Choices choices) {
        this.choices = choices;
    }

    /** No choice made. */
    public static Estimation defaults() {
        return new Estimation(Choices.of(MethodSettings.ALL));
    }

    /**
     * Sets the method: {@code background}, {@code chain}, {@code least-squares} or a plugin's. A choice that it does
     * not take is refused.
     *
     * @since 0.3
     */
    public Estimation method(String name) {
        return new Estimation(choices.with(MethodSettings.METHOD, lower(name)));
    }

    /** Sets the background: {@code drifting} or {@code steady}. It cannot be combined with a chain. */
    public Estimation background(String name) {
        return new Estimation(choices.with(
                MethodSettings.BACKGROUND, known(MethodSettings.BACKGROUND, List.of("drifting", "steady"), name)));
    }

    /**
     * Sets how a background carries the earlier trend on.
     *
     * @since 0.3
     */
    public Estimation trend(Trend trend) {
        return new Estimation(choices.with(MethodSettings.TREND, trend));
    }

    /**
     * Sets whether a background keeps the periods that it would set aside as unusual.
     *
     * @since 0.3
     */
    public Estimation keepUnusual(boolean keep) {
        return new Estimation(
                keep ? choices.with(MethodSettings.KEEP_UNUSUAL, true) : choices.without(MethodSettings.KEEP_UNUSUAL));
    }

    /** Starts from a preset. */
    public Estimation preset(Preset preset) {
        return new Estimation(choices.with(MethodSettings.PRESET, lower(preset.name())));
    }

    /** Sets the margin: a {@linkplain Margin#label() label}, the name of a {@link MarginFamily}, or {@code auto}. */
    public Estimation margin(String name) {
        return new Estimation(choices.with(MethodSettings.MARGIN, lower(name)));
    }

    private static String known(Setting<String> key, List<String> names, String name) {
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
        return new Estimation(choices.with(MethodSettings.COPULA, lower(name)));
    }

    /** Sets the variance estimator. */
    public Estimation variance(String name) {
        return new Estimation(choices.with(MethodSettings.VARIANCE, lower(name)));
    }

    /** Sets how a search chooses. */
    public Estimation criterion(Criterion criterion) {
        return new Estimation(choices.with(MethodSettings.CRITERION, criterion));
    }

    /**
     * Looks up the names, and returns what applies the choices to an analysis, as a study needs it.
     *
     * @throws InvalidInputException if a name is not installed, or the method does not take a choice
     */
    public UnaryOperator<Its> bind(Plugins plugins) {
        AnalysisMethod method = plugins.method(methodName());
        MethodDispatcher.requireTaken(method, given().keySet());
        Optional<Background> background = choices.find(MethodSettings.BACKGROUND)
                .map(name -> name.equals("steady") ? Background.steady() : Background.drifting());
        Optional<List<CopulaFamily>> families =
                choices.find(MethodSettings.COPULA).map(name -> families(plugins));
        Optional<VarianceEstimator> estimator =
                withPreset().find(MethodSettings.VARIANCE).map(plugins::varianceEstimator);
        Optional<MarginFamily> family = marginFamily(plugins);
        return its -> {
            Its chosen = its.method(method);
            chosen = background.map(chosen::background).orElse(chosen);

            chosen = choices.get(MethodSettings.KEEP_UNUSUAL) ? chosen.keepUnusual() : chosen;
            chosen = families.map(chosen::bestCopula).orElse(chosen);
            chosen = estimator.map(chosen::variance).orElse(chosen);
            chosen = fixedMargin().map(chosen::margin).orElse(chosen);
            chosen = family.map(chosen::marginFamily).orElse(chosen);
            return chosen.trend(choices.get(MethodSettings.TREND))
                    .criterion(withPreset().get(MethodSettings.CRITERION));
        };
    }

    /**
     * Whether these choices select the copula chain.
     *
     * @deprecated Its opposite need not be a background. Use {@link #methodName()}.
     */
    @Deprecated(since = "0.3")
    @SuppressWarnings("InlineMeSuggester") // Its body names a class that is not exported.
    public boolean usesChain() {
        return methodName().equals(MethodChoice.CHAIN);
    }

    /**
     * The name of the method that these choices select.
     *
     * @since 0.3
     */
    public String methodName() {
        return choices.find(MethodSettings.METHOD).orElseGet(() -> MethodChoice.implied(given().keySet()));
    }

    /** The family to simulate with when planning this analysis: the chosen one, or else the Gaussian. */
    public CopulaFamily family(Plugins plugins) {
        return plugins.copula(copula().equals(AUTO) ? "gaussian" : copula());
    }

    /** Each choice by name, with the preset's and the defaults filled in; empty where the method has no such choice. */
    public Map<String, Optional<Object>> settings() {
        Map<String, Optional<Object>> settings = new LinkedHashMap<>();
        Stream.of(
                        MethodSettings.MARGIN,
                        MethodSettings.COPULA,
                        MethodSettings.VARIANCE,
                        MethodSettings.CRITERION,
                        MethodSettings.BACKGROUND)
                .forEach(key -> settings.put(key.name(), value(key).map(text -> text)));
        settings.put(MethodSettings.METHOD.name(), Optional.of(methodName()));
        settings.put(MethodSettings.TREND.name(), value(MethodSettings.TREND).map(text -> text));
        settings.put(MethodSettings.KEEP_UNUSUAL.name(), Optional.of(choices.get(MethodSettings.KEEP_UNUSUAL)));
        return settings;
    }

    /** Refuses a margin that the data cannot have. */
    void requireSuited(OutcomeScale scale, boolean counts) {
        fixedMargin().ifPresent(margin -> Margins.requireSuited(scale, margin));
        if (!counts && margin().equals(Margin.BETA_BINOMIAL.label())) {
            throw new InvalidInputException(
                    Notice.of("conflicting_settings", "The beta-binomial margin needs whole counts.")
                            .remedy("Give {numerator} and {denominator}, or leave out {margin}.")
                            .about("margin"));
        }
    }

    Map<String, Object> given() {
        return choices.stated();
    }

    Optional<Margin> fixedMargin() {
        return Stream.of(Margin.values())
                .filter(each -> each.label().equals(margin()))
                .findFirst();
    }

    /** Throws an {@link InvalidInputException} if the name is no margin's at all. */
    Optional<MarginFamily> marginFamily(Plugins plugins) {
        List<String> names = Stream.of(
                        Stream.of(AUTO),
                        Stream.of(Margin.values()).map(Margin::label),
                        plugins.margins().stream().map(MarginFamily::name))
                .flatMap(each -> each)
                .toList();
        String name = known(MethodSettings.MARGIN, names, margin());
        return plugins.margins().stream()
                .filter(family -> family.name().equals(name))
                .findFirst();
    }

    List<CopulaFamily> families(Plugins plugins) {
        return copula().equals(AUTO) ? plugins.copulas() : List.of(plugins.copula(copula()));
    }

    VarianceEstimator estimator(Plugins plugins) {
        return plugins.varianceEstimator(value(MethodSettings.VARIANCE).orElseThrow());
    }

    private String margin() {
        return value(MethodSettings.MARGIN).orElse(AUTO);
    }

    private String copula() {
        return value(MethodSettings.COPULA).orElse("gaussian");
    }

    /** What was given, or else the preset's choice, or else the method's. */
    private Optional<String> value(Setting<?> key) {
        return Optional.ofNullable(withPreset().stated().get(key.name()))
                .map(Object::toString)
                .or(() -> Optional.ofNullable(
                        RECORDED.getOrDefault(methodName(), Map.of()).get(key.name())));
    }

    private Choices withPreset() {
        return choices.find(MethodSettings.PRESET).equals(Optional.of("paper")) ? choices.over(PUBLISHED) : choices;
    }

    private static String lower(String name) {
        return name.toLowerCase(Locale.ROOT);
    }

    @Override
    public String toString() {
        return "Estimation" + settings();
    }
}
