package org.mzoib.cli.input;

/** What an outcome's bare numbers are. */
public enum Scale {
    PROPORTION,
    PERCENT
}
