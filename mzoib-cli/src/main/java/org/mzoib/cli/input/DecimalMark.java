package org.mzoib.cli.input;

/** What separates a number's whole part from its fraction. The other sign then groups thousands. */
public enum DecimalMark {
    POINT,
    COMMA
}
