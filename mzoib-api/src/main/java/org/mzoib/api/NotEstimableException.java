package org.mzoib.api;

/** The data are valid, but the model cannot be estimated from them. The message says why. */
public final class NotEstimableException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final Notice notice;

    /** Takes a reason written for an analyst. */
    public NotEstimableException(String reason) {
        this("not_estimable", reason);
    }

    /** Takes a {@linkplain Notice#code() code} too. */
    public NotEstimableException(String code, String reason) {
        this(Notice.of(code, reason));
    }

    /** Takes the problem with its place and remedy. */
    public NotEstimableException(Notice notice) {
        super(notice.message());
        this.notice = notice;
    }

    /** The problem as a value, for a front end to place and word. */
    public Notice notice() {
        return notice;
    }
}
