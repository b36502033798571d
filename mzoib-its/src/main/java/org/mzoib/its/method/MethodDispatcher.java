package org.mzoib.its.method;

import com.google.common.base.Suppliers;
import java.util.Collection;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.mzoib.api.AnalysisMethod;
import org.mzoib.api.InvalidInputException;
import org.mzoib.api.Notice;
import org.mzoib.api.Question;
import org.mzoib.inference.Plugins;
import org.mzoib.its.design.Settings;
import org.mzoib.its.internal.MethodSettings;
import org.mzoib.its.internal.Setting;

/** The one way from settings to a fit. */
public final class MethodDispatcher {
    public static final Supplier<Plugins> INSTALLED = Suppliers.memoize(Plugins::installed);

    private MethodDispatcher() {}

    /** The method that was named, or else the one that the other settings select. */
    public static AnalysisMethod method(Settings settings) {
        return settings.method != null
                ? settings.method
                : INSTALLED
                        .get()
                        .method(MethodChoice.implied(settings.ofMethod.given().keySet()));
    }

    /** Among the names of some settings of method, the first that a method does not take. */
    public static Optional<String> notTaken(AnalysisMethod method, Collection<String> given) {
        Set<Setting<?>> taken = method instanceof BundledMethod bundled ? bundled.settings() : Set.of();
        return given.stream()
                .filter(name -> Stream.concat(taken.stream(), Stream.of(MethodSettings.METHOD))
                        .noneMatch(setting -> setting.name().equals(name)))
                .findFirst();
    }

    /** Refuses a setting of method that would have no part in this one. */
    public static void requireTaken(AnalysisMethod method, Collection<String> given) {
        notTaken(method, given).ifPresent(setting -> {
            throw new InvalidInputException(
                    given.contains(MethodSettings.METHOD.name())
                            ? Notice.of("conflicting_settings", "The " + method.name() + " method takes no")
                                    .remedy("{" + setting + "}. Leave that out, or choose another {method}.")
                            : Notice.of("conflicting_settings", "")
                                    .remedy(
                                            "{" + setting
                                                    + "} cannot be combined with {copula}, {variance} or {preset}, which select the copula chain in its place. Give one or the other."));
        });
    }

    /** The version of a method's tuned numbers; empty if it has none. */
    public static Optional<String> calibration(AnalysisMethod method) {
        return method instanceof BundledMethod bundled ? bundled.calibration() : Optional.empty();
    }

    /** Refuses what the method cannot do, whatever the data hold. */
    public static void check(AnalysisMethod method, Settings settings) {
        requireTaken(method, settings.ofMethod.given().keySet());
        MethodChoice.requireServed(method, settings);
    }

    /** Whether their method serves their outcome and their design. */
    public static boolean serves(Settings settings) {
        return MethodChoice.servesOutcome(method(settings), settings)
                && MethodChoice.served(method(settings)).containsAll(settings.features());
    }

    /** The series and the design, as a method sees them. */
    public static Question question(Settings settings) {
        return new PluginQuestion(settings);
    }

    public static Fit fit(AnalysisMethod method, Settings settings) {
        check(method, settings);
        if (method instanceof BundledMethod bundled) {
            return bundled.fit(settings);
        }
        PluginQuestion question = new PluginQuestion(settings);
        UnitLayout layout = question.layout();
        PluginGuard guard = new PluginGuard(method.name());
        return new PluginFit(guard, layout, guard.call(() -> method.fit(question, settings.options)));
    }
}
