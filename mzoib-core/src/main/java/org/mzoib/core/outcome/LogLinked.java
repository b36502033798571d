package org.mzoib.core.outcome;

import java.util.Arrays;

/** An outcome whose η is the log of its mean. */
interface LogLinked extends OutcomeFamily {
    /** A trend that is extended far must leave a mean whose square is still finite. */
    double FURTHEST = 140;

    @Override
    default double mean(double link) {
        return Math.exp(bounded(link));
    }

    @Override
    default double secant(double first, double second) {
        double half = (first - second) / 2;
        return (half == 0 ? 1 : Math.sinh(half) / half) * Math.exp((first + second) / 2);
    }

    @Override
    default double effectUnit(double level) {
        return inside(level);
    }

    @Override
    default double bend(double mean) {
        return 1;
    }

    @Override
    default double inside(double mean) {
        return Math.max(1e-60, mean);
    }

    @Override
    default double bounded(double link) {
        return Math.max(-FURTHEST, Math.min(FURTHEST, link));
    }

    @Override
    default double solvable(double link) {
        return Math.max(-120, Math.min(120, link));
    }

    /** The mean of the values that are known; 1 if that is not positive. */
    static double level(double[] values) {
        double mean = Arrays.stream(values).filter(Double::isFinite).average().orElse(0);
        return mean > 0 ? mean : 1;
    }
}
