package org.mzoib.io;

/** How the weeks of a year are numbered. The two have a 53rd week in different years. */
public enum WeekNumbering {
    /** ISO 8601: weeks start on Monday. */
    ISO,
    /** As in US disease surveillance: weeks start on Sunday. */
    MMWR
}
