package org.mzoib.api;

import java.util.List;
import java.util.OptionalInt;
import java.util.Set;

/**
 * What a method is asked: the series and the design. All series share one calendar, whose periods count from 1. It is
 * immutable. The framework implements this interface, and may add methods to it.
 *
 * @since 0.3
 */
public interface Question {
    /**
     * The treated units: one, unless the design is a {@linkplain DesignFeature#POOL pool}. A single series has at least
     * three values on each side of each change, and each unit of a pool at least one.
     */
    List<Unit> units();

    /** The first of {@link #units()}. */
    default Unit treated() {
        return units().get(0);
    }

    /**
     * What the values of every series are. Its kind is one of the method's {@link AnalysisMethod#outcomes()}.
     *
     * @since 0.4
     */
    default OutcomeScale scale() {
        return OutcomeScale.proportion();
    }

    /** The untreated series. */
    List<Unit> controls();

    /** The number of periods, missing ones included. */
    int periods();

    /** What the analyst calls a period, such as 2021-04. */
    String label(int period);

    /** What this design has. The method serves all of it. */
    Set<DesignFeature> features();

    /** The periods among which one change point is to be chosen, in order; none if every date is known. */
    List<Integer> candidates();

    /** The number of periods left out from each change point on. */
    int phaseIn();

    /** The number of periods for which the effect grows, if that was stated. */
    OptionalInt plateau();

    /** The periods in the calendar's cycle, or in the one that was stated; NaN if there is none. */
    double seasonLength();

    /** The pairs of sines and cosines that were asked for. */
    int harmonics();

    /** The covariates' names. A categorical one is an indicator for each category but its first, as in ward[B]. */
    List<String> covariates();

    /** One series. */
    interface Unit {
        /** What it is called; may be empty for a single treated series. */
        String name();

        /** The first period after each known change, in order; none for a control. */
        List<Integer> changePoints();

        /** A period's value. NaN if it is missing, lacks a covariate, or lies in a phase-in or outside the series. */
        double value(int period);

        /**
         * The cases behind a proportion, or the exposure behind a rate, which is 1 for a plain count; otherwise NaN.
         */
        double denominator(int period);

        /** One of {@link Question#covariates()}, in a period that has a value. */
        double covariate(String name, int period);
    }
}
