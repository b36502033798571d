package org.mzoib.io;

/** Which day of a week or a fortnight its date is. */
public enum DateMark {
    /** The first. */
    START,
    /** The last. */
    END
}
