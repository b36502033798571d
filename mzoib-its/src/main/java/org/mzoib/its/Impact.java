package org.mzoib.its;

/** What an intervention may change in the mean. */
public enum Impact {
    /** The level and the trend. */
    BOTH,
    /** The level alone. */
    LEVEL,
    /** The trend alone. */
    TREND
}
