package org.mzoib.calibration;

/** A change over time, in multiples of some unit. */
@FunctionalInterface
interface Change {
    Change NONE = (t, last) -> 0;
    Change STEP = (t, last) -> t >= 0 ? 1 : 0;
    Change BEND = (t, last) -> Math.max(0, (t + 1.0) / (last + 1));

    /** Its size t periods after the date, in a series that ends so many periods after it. */
    double size(int t, int last);

    /** One that has its full size from one period to another, both counted from the date. */
    static Change between(int from, int to) {
        return (t, last) -> t >= from && t <= to ? 1 : 0;
    }

    /** One that builds evenly from the date. */
    static Change build(int periods) {
        return (t, last) -> Math.max(0, Math.min(1, (t + 1.0) / periods));
    }

    /** This change, so many periods later. */
    default Change delayed(int periods) {
        return (t, last) -> size(t - periods, last - periods);
    }

    default Change times(double factor) {
        return (t, last) -> factor * size(t, last);
    }

    default Change plus(Change other) {
        return (t, last) -> size(t, last) + other.size(t, last);
    }
}
