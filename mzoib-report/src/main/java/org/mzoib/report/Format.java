package org.mzoib.report;

/** The forms that every result can take. */
public enum Format {
    /** For a terminal. */
    TEXT,
    /** For scripts. */
    JSON,
    /** For spreadsheets. */
    CSV
}
