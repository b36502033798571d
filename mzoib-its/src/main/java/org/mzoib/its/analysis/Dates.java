package org.mzoib.its.analysis;

import java.util.function.Consumer;
import org.mzoib.api.InvalidInputException;
import org.mzoib.api.Notice;

/** Finds the period that a user's text names, such as 2021-04, in the spelling of the data. */
public interface Dates {
    /**
     * The period that holds the first day of what the text names.
     *
     * @param setting the setting that the text was given for
     * @param notices is told if that day falls inside the period
     * @throws InvalidInputException if it names none
     */
    int first(String setting, String text, Consumer<Notice> notices);

    /** The period that holds its last day, so that a window to 2020-03 takes in all of March. */
    default int last(String setting, String text) {
        return first(setting, text, notice -> {});
    }
}
