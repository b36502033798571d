package org.mzoib.io;

/** What an outcome's bare numbers are. */
public enum Scale {
    /** From 0 to 1. */
    PROPORTION,
    /** From 0 to 100. */
    PERCENT
}
