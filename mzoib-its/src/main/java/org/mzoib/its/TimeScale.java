package org.mzoib.its;

/** How a trend runs in time: the paper's T(t). */
public enum TimeScale {
    /** T(t) = t: a steady change in the log odds. */
    LINEAR,
    /** T(t) = log t: a change that slows. */
    LOG;

    /** T(t). */
    public double at(int period) {
        return this == LINEAR ? period : Math.log(period);
    }
}
