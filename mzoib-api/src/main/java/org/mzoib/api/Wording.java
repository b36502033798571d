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

    /**
     * The number that the reader knows a row by. By default it is the file's, which counts the header.
     *
     * @since 0.4
     */
    default int row(int number) {
        return number;
    }

    /**
     * What the reader knows the file of data as. By default it is its name.
     *
     * @since 0.4
     */
    default String file(String name) {
        return name;
    }
}
