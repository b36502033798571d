package org.mzoib.io;

/** What separates a number's whole part from its fraction. The other sign then groups thousands. */
public enum DecimalMark {
    /** As in 1,234.5. */
    POINT,
    /** As in 1.234,5. */
    COMMA
}
