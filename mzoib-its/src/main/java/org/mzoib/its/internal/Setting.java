package org.mzoib.its.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The one declaration of a setting. Its option, its entry in a settings file and in a result's provenance, and its
 * argument in R and Python all follow from it.
 *
 * @param name in camel case, as {@code phaseIn} for {@code --phase-in}
 * @param type the class of its value, or of each of its values if it is repeatable
 * @param otherwise its default; null if it has none
 * @param placeholder what stands for its value in help, such as {@code COL}
 * @param help what it does, for users; it names another setting as a remedy does, such as {@code {sum}}
 */
public record Setting<T>(
        String name, Class<?> type, @Nullable T otherwise, String placeholder, String help) {
    /**
     * The settings of one step of an analysis, in the order that they are declared, which is the order of its
     * provenance.
     */
    public static final class Group {
        private final List<Setting<?>> settings = new ArrayList<>();

        /** Declares one that has no default. */
        public <T> Setting<T> optional(String name, Class<T> type, String placeholder, String help) {
            return add(new Setting<>(name, type, null, placeholder, help));
        }

        /** Declares one that takes text, and has no default. */
        public Setting<String> text(String name, String placeholder, String help) {
            return optional(name, String.class, placeholder, help);
        }

        /** Declares one that has a default. */
        public <T> Setting<T> of(String name, T otherwise, String placeholder, String help) {
            return add(new Setting<>(name, otherwise.getClass(), otherwise, placeholder, help));
        }

        /** Declares one that is off unless it is given. */
        public Setting<Boolean> flag(String name, String help) {
            return of(name, false, "", help);
        }

        /** Declares one that may be given several times, each time as text. */
        public <T> Setting<List<T>> repeatable(String name, String placeholder, String help) {
            return add(new Setting<>(name, String.class, List.of(), placeholder, help));
        }

        private <T> Setting<T> add(Setting<T> setting) {
            settings.add(setting);
            return setting;
        }

        public List<Setting<?>> settings() {
            return Collections.unmodifiableList(settings);
        }
    }

    public boolean isRepeatable() {
        return otherwise instanceof List<?>;
    }
}
