package org.mzoib.api;

/** The data or the settings are wrong. The message says what to change. */
public final class InvalidInputException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    private final Notice notice;

    /** Takes a message written for an analyst. */
    public InvalidInputException(String message) {
        this("invalid_input", message);
    }

    /** Takes a {@linkplain Notice#code() code} too. */
    public InvalidInputException(String code, String message) {
        this(Notice.of(code, message));
    }

    /** Takes the problem with its place and remedy. */
    public InvalidInputException(Notice notice) {
        super(notice.message());
        this.notice = notice;
    }

    /** The problem as a value, for a front end to place and word. */
    public Notice notice() {
        return notice;
    }
}
