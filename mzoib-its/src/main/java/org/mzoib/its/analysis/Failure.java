package org.mzoib.its.analysis;

import org.mzoib.api.InvalidInputException;
import org.mzoib.api.NotEstimableException;
import org.mzoib.api.Notice;

/**
 * Why there is no result.
 *
 * @param invalidInput true if the data or the settings are wrong; false if valid data cannot answer
 * @param notice the reason
 */
public record Failure(boolean invalidInput, Notice notice) {
    /** The failure that a refusal of the input stands for. */
    public static Failure of(InvalidInputException refusal) {
        return new Failure(true, refusal.notice());
    }

    /** The failure that a refusal to estimate stands for. */
    public static Failure of(NotEstimableException refusal) {
        return new Failure(false, refusal.notice());
    }

    /** {@code invalid_input} or {@code not_estimable}. */
    public String status() {
        return invalidInput ? "invalid_input" : "not_estimable";
    }
}
