package org.mzoib.its.method;

import java.util.Optional;
import java.util.Set;
import org.mzoib.api.AnalysisMethod;
import org.mzoib.api.InferenceOptions;
import org.mzoib.api.Question;
import org.mzoib.its.design.Settings;
import org.mzoib.its.internal.Setting;

/**
 * A method of mzoib's own. It is found as any other is, but is given the settings themselves, some of which are for it
 * alone.
 */
public interface BundledMethod extends AnalysisMethod {
    /** The settings of method that it takes. */
    Set<Setting<?>> settings();

    /** The version of its tuned numbers; empty if it has none. */
    default Optional<String> calibration() {
        return Optional.empty();
    }

    Fit fit(Settings settings);

    /** A plugin comes this way when it hands its question on, perhaps with a design that only the plugin serves. */
    @Override
    default Fit fit(Question question, InferenceOptions options) {
        Settings settings = PluginQuestion.handedOn(question, name());
        MethodChoice.requireServed(this, settings);
        return fit(settings.changed(next -> next.options = options));
    }
}
