package org.mzoib.io;

/** Which calendar year a fiscal year is named after. */
public enum YearName {
    /** The one in which it opens. */
    OPENING,
    /** The one in which it closes. */
    CLOSING
}
