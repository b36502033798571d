package org.mzoib.api;

/** The data or the settings are wrong. The message says what to change. */
public final class InvalidInputException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    /** Takes a message written for an analyst. */
    public InvalidInputException(String message) {
        super(message);
    }
}
