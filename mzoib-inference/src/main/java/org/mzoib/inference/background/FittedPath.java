package org.mzoib.inference.background;

/** A fitted curve, with its season and its drift. */
public interface FittedPath {
    /** The log odds in a period, given its row of the design. */
    double at(int period, double[] row);
}
