package org.mzoib.io;

/** Which comes first in a date like 01/02/2020. */
public enum DateOrder {
    /** The day. */
    DMY,
    /** The month. */
    MDY
}
