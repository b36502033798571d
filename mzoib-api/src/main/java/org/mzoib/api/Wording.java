package org.mzoib.api;

/**
 * How a front end names a setting in a remedy: as an option, a field of a form, or a method.
 *
 * @since 0.2
 */
@FunctionalInterface
public interface Wording {
    /** Names settings as requests and provenance do, as in {@code 'season = 2'}. */
    Wording PLAIN = (setting, value) -> value.isEmpty() ? "'" + setting + "'" : "'" + setting + " = " + value + "'";

    /**
     * The words that stand for a setting in a sentence.
     *
     * @param setting its name in camel case, such as {@code dateOrder}
     * @param value the value that is advised; empty if the setting as a whole is meant
     */
    String of(String setting, String value);
}
