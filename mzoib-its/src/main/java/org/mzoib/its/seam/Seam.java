package org.mzoib.its.seam;

import com.google.common.base.Suppliers;
import java.util.Collection;
import java.util.Set;
import java.util.function.Supplier;
import org.mzoib.api.AnalysisMethod;
import org.mzoib.api.Question;
import org.mzoib.inference.Plugins;
import org.mzoib.its.design.Settings;

/** The one way from settings to a fit. */
public final class Seam {
    public static final Supplier<Plugins> INSTALLED = Suppliers.memoize(Plugins::installed);

    private Seam() {}

    /** The method that was named, or else the one that the other settings select. */
    public static AnalysisMethod method(Settings settings) {
        return settings.method != null
                ? settings.method
                : INSTALLED.get().method(MethodChoice.implied(settings.ofMethod()));
    }

    /** Refuses a setting of method that this one does not take. */
    public static void requireTaken(AnalysisMethod method, boolean named, Collection<String> given) {
        MethodChoice.requireTaken(
                method instanceof BundledMethod bundled ? bundled.settings() : Set.of(), method.name(), named, given);
    }

    /** Refuses what the method cannot do, whatever the data hold. */
    public static void check(AnalysisMethod method, Settings settings) {
        requireTaken(method, settings.method != null, settings.ofMethod());
        MethodChoice.requireServed(method, settings);
    }

    /** Whether their method serves their design. */
    public static boolean serves(Settings settings) {
        return MethodChoice.served(method(settings)).containsAll(settings.features());
    }

    /** The series and the design, as a method sees them. */
    public static Question question(Settings settings) {
        return new AskedQuestion(settings);
    }

    public static Fit fit(AnalysisMethod method, Settings settings) {
        check(method, settings);
        AskedQuestion question = new AskedQuestion(settings);
        if (method instanceof BundledMethod bundled) {
            return bundled.fit(question, settings.options);
        }
        Layout layout = question.layout();
        PluginGuard guard = new PluginGuard(method.name());
        return new PluginFit(guard, layout, guard.call(() -> method.fit(question, settings.options)));
    }
}
