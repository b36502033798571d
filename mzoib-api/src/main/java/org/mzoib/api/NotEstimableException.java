package org.mzoib.api;

/** The data are valid, but the model cannot be estimated from them. The message says why. */
public final class NotEstimableException extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** Takes a reason written for an analyst. */
    public NotEstimableException(String reason) {
        super(reason);
    }
}
