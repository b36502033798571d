package org.mzoib.its.seam;

import java.util.Set;
import org.mzoib.api.AnalysisMethod;
import org.mzoib.api.InferenceOptions;
import org.mzoib.api.InvalidInputException;
import org.mzoib.api.Question;
import org.mzoib.its.design.Settings;

/**
 * A method of mzoib's own. It is found and called as any other is, but reads the settings behind the question, some of
 * which are for it alone.
 */
public interface BundledMethod extends AnalysisMethod {
    /** The settings of method that it takes, such as {@code margin}. */
    Set<String> settings();

    Fit fit(Settings settings);

    @Override
    default Fit fit(Question question, InferenceOptions options) {
        if (!(question instanceof AskedQuestion asked)) {
            throw new InvalidInputException(
                    "broken_plugin", "The " + name() + " method takes only a question that mzoib has made.");
        }
        // A plugin may hand its question on, with a design that only the plugin serves.
        MethodChoice.requireServed(this, asked.settings);
        return fit(asked.settings.changed(next -> next.options = options));
    }
}
