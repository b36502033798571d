package org.mzoib.core.internal;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mzoib.api.Link;
import org.mzoib.api.MarginDistribution;
import org.mzoib.api.MarginFamily;
import org.mzoib.api.MarginFamily.Parameter;
import org.mzoib.api.NotEstimableException;
import org.mzoib.api.Notice;
import org.mzoib.api.Observations;
import org.mzoib.api.Part;
import org.mzoib.api.Support;
import org.mzoib.core.outcome.Families;

/**
 * A {@link MarginFamily}, prepared for one set of rows under any design. Its predictors are numbered from 0 for the
 * mean's, and then in the order of its parameters.
 */
public final class FamilyModel {
    /** Beyond this, neighbouring counts can no longer be told apart. */
    private static final double LARGEST_COUNT = 1e14;

    final GuardedFamily family;
    final Observations observations;

    /** By predictor: its position among a kernel's parts. */
    final int[] parts;

    /** The size of a step of 1 in the mean's coordinate, which frees the fit from a measurement's units. */
    final double unit;

    private final Link[] links;
    private final boolean hasZeros;
    private final boolean hasOnes;

    /** Throws a {@link NotEstimableException} if the family cannot take the values. */
    public FamilyModel(MarginFamily margin, Observations observations) {
        family = new GuardedFamily(margin);
        this.observations = observations;
        double[] values = observations.values();
        IntStream.range(0, values.length).forEach(row -> requireHeld(row, values[row]));
        hasZeros = Arrays.stream(values).anyMatch(y -> y == 0);
        hasOnes = Arrays.stream(values).anyMatch(y -> y == 1);
        int size = family.parameters.size() + 1;
        parts = new int[size];
        links = new Link[size];
        parts[0] = Kernel.MEAN;
        links[0] = family.support.scale().link();
        for (int j = 1, shape = Kernel.PARTS.size(); j < size; j++) {
            parts[j] = parameter(j).part() == Part.PRECISION ? Kernel.PRECISION : shape++;
            links[j] = parameter(j).link();
        }
        unit = Families.of(observations.scale()).magnitudes(values).link();
    }

    private void requireHeld(int row, double value) {
        double own = own(row, value);
        if (isDiscrete() && !(family.support.holds(own) && own <= LARGEST_COUNT && knowsExposure())) {
            throw new NotEstimableException(Notice.of(
                            "margin_unsuited",
                            "The " + family.name + " margin needs whole numbers of events up to 1e14, but "
                                    + (knowsExposure() ? "one is " + own + "." : "these rates have no exposure."))
                    .remedy("The default analysis does not: leave out {method}, {margin}, {copula} and {variance}."));
        }
        if (!family.support.holds(own)) {
            throw new NotEstimableException(Notice.of(
                            "margin_unsuited",
                            "Some values lie at the " + (own == 0 ? "lower" : "upper")
                                    + " end of their range, to which the " + family.name
                                    + " margin gives no probability.")
                    .remedy("Choose another {margin}, or leave that out."));
        }
    }

    private boolean knowsExposure() {
        return observations.hasDenominators() || !observations.scale().hasExposure();
    }

    boolean isDiscrete() {
        return family.support == Support.COUNTS;
    }

    Parameter parameter(int predictor) {
        return family.parameters.get(predictor - 1);
    }

    /** By predictor: the value at which it is held in values that stand in for these rows, or NaN if it is fitted. */
    double[] held(boolean zeros, boolean ones) {
        return Matrices.vector(
                parts.length,
                j -> (j == 0 ? OptionalDouble.empty() : parameter(j).heldAt(zeros && hasZeros, ones && hasOnes))
                        .orElse(Double.NaN));
    }

    /** Whether a kernel's part is fitted to a sample. */
    boolean has(int part, Sample sample) {
        for (int j = 0; j < parts.length; j++) {
            if (parts[j] == part) {
                return Double.isNaN(held(sample.hasZeros, sample.hasOnes)[j]);
            }
        }
        return false;
    }

    double exposure(int row) {
        return isDiscrete() && observations.hasDenominators() ? observations.denominator(row) : 1;
    }

    /** A row's value as the family takes it, which for a rate is its number of events. */
    double own(int row, double value) {
        return isDiscrete() ? FamilyDistribution.events(value, exposure(row)) : value;
    }

    /** A row's member at some predictors, with the values that are {@link #held}; null where there is none. */
    @Nullable
    MarginDistribution member(int row, double[] predictors, double[] held) {
        double mean = links[0].inverse(predictors[0]) * exposure(row);
        boolean inside = isInside(links[0], mean);
        double[] values = new double[parts.length - 1];
        for (int j = 1; j < parts.length; j++) {
            boolean fitted = Double.isNaN(held[j]);
            values[j - 1] = fitted ? links[j].inverse(predictors[j]) : held[j];
            inside &= !fitted || isInside(links[j], values[j - 1]);
        }
        return inside ? family.create(mean, values) : null;
    }

    /** Far from the data a trial step may overflow, which no family should have to allow for. */
    private static boolean isInside(Link link, double value) {
        return switch (link) {
            case LOGIT -> value > 1e-150 && value < 1;
            case LOG -> value > 1e-150 && value < 1e150;
            case IDENTITY -> Math.abs(value) < 1e150;
        };
    }

    /** Negative infinity where there is no member. */
    double logDensity(int row, double own, double[] predictors, double[] held) {
        MarginDistribution member = member(row, predictors, held);
        return member == null ? Double.NEGATIVE_INFINITY : family.call(() -> member.logDensity(own));
    }
}
