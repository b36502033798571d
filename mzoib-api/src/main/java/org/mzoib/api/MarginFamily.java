package org.mzoib.api;

import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;

/**
 * A parametric family of distributions for one period's value, indexed by its mean. Implementations are found through
 * {@link java.util.ServiceLoader}, and must be safe to call from many threads. {@link MarginCheck} tests them.
 *
 * @since 0.4
 */
public interface MarginFamily {
    /** The name that selects the margin: lower-case letters, digits and hyphens. */
    String name();

    /** The values that it can take, which also say what kind of outcome it serves. */
    Support support();

    /** The parameters beside the mean: at most one precision, and any number of shapes. */
    List<Parameter> parameters();

    /**
     * The member with this mean and these parameters. The framework asks only for members that {@linkplain #exists
     * exist}.
     *
     * @param mean the marginal mean, atoms included, which lies strictly inside the support's range
     * @param parameters in the order of {@link #parameters()}, as values and not as predictors
     */
    MarginDistribution create(double mean, double... parameters);

    /** Whether there is such a member, as there is not where two cutpoints cross. By default there always is. */
    default boolean exists(double mean, double... parameters) {
        return true;
    }

    /**
     * The x at which an increasing function reaches a target, to the last digits. A family whose own location is not
     * its mean finds that location with this.
     *
     * @param guess where the search starts; it goes outward by steps that double from 1
     * @return an infinity if the function never reaches the target, or NaN if it gives NaN
     */
    static double solve(DoubleUnaryOperator increasing, double target, double guess) {
        return Root.of(x -> increasing.applyAsDouble(x) - target, guess);
    }

    /** A parameter beside the mean. It is estimated on the scale of its link. Each setting returns a new instance. */
    final class Parameter {
        private final String name;
        private final Part part;
        private final Link link;
        private final double start;
        private final OptionalDouble withoutZeros;
        private final OptionalDouble withoutOnes;

        private Parameter(
                String name,
                Part part,
                Link link,
                double start,
                OptionalDouble withoutZeros,
                OptionalDouble withoutOnes) {
            if (name.isBlank() || !Double.isFinite(link.apply(start))) {
                throw new InvalidInputException(
                        "broken_plugin",
                        "The parameter '" + name + "' needs a name, and a start that has a finite " + link.label()
                                + " link, unlike " + start + ".");
            }
            this.name = name;
            this.part = part;
            this.link = link;
            this.start = start;
            this.withoutZeros = withoutZeros;
            this.withoutOnes = withoutOnes;
        }

        /**
         * A positive parameter that grows as the spread shrinks. Its log has a regression of its own, on the terms of
         * {@link Part#PRECISION}.
         */
        public static Parameter precision(String name) {
            return new Parameter(name, Part.PRECISION, Link.LOG, 1, OptionalDouble.empty(), OptionalDouble.empty());
        }

        /**
         * A parameter that is the same in every row. Outputs list it by this name under {@link Part#SHAPE}. It starts
         * where its link is 0.
         */
        public static Parameter shape(String name, Link link) {
            return new Parameter(
                    name, Part.SHAPE, link, link.inverse(0), OptionalDouble.empty(), OptionalDouble.empty());
        }

        /** Sets a typical value, from which the fit starts and around which {@link MarginCheck} tests. */
        public Parameter startingAt(double value) {
            return new Parameter(name, part, link, value, withoutZeros, withoutOnes);
        }

        /**
         * Holds it at this value, which may be infinite, in data that have no zeros. It is then not estimated. The
         * value should leave 0 no probability.
         */
        public Parameter withoutZeros(double value) {
            return new Parameter(name, part, link, start, OptionalDouble.of(value), withoutOnes);
        }

        /** As {@link #withoutZeros(double)}, for data that have no ones. */
        public Parameter withoutOnes(double value) {
            return new Parameter(name, part, link, start, withoutZeros, OptionalDouble.of(value));
        }

        /** What outputs call it. */
        public String name() {
            return name;
        }

        /** {@link Part#PRECISION} or {@link Part#SHAPE}. */
        public Part part() {
            return part;
        }

        /** The scale of its coefficients. */
        public Link link() {
            return link;
        }

        /** Its typical value. */
        public double start() {
            return start;
        }

        /** The value at which it is held in such data; empty if it is estimated. */
        public OptionalDouble heldAt(boolean hasZeros, boolean hasOnes) {
            return !hasZeros && withoutZeros.isPresent()
                    ? withoutZeros
                    : hasOnes ? OptionalDouble.empty() : withoutOnes;
        }

        @Override
        public String toString() {
            return name + " (" + link.label() + ")";
        }
    }
}
