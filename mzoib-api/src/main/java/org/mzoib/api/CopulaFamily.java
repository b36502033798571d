package org.mzoib.api;

import java.util.List;

/**
 * A parametric family of copulas. Implementations are found through {@link java.util.ServiceLoader};
 * {@link CopulaCheck} tests them.
 */
public interface CopulaFamily {
    /** The name that selects the family: lower-case letters, digits and hyphens. */
    String name();

    /**
     * The parameters. The first sets the strength of dependence, and later ones may add to it. Kendall's τ must be
     * monotone in each.
     */
    List<Parameter> parameters();

    /** The member with these parameter values. The framework reaches it through {@link #at}, so they are in range. */
    Copula create(double... parameters);

    /** Checks the values against {@link #parameters()}, then calls {@link #create}. */
    default Copula at(double... values) {
        List<Parameter> parameters = parameters();
        if (values.length != parameters.size()) {
            throw new InvalidInputException(
                    "out_of_range",
                    "The " + name() + " copula takes " + parameters.size() + " parameter(s), not " + values.length
                            + ".");
        }
        for (int i = 0; i < values.length; i++) {
            Parameter parameter = parameters.get(i);
            if (!(values[i] >= parameter.lower() && values[i] <= parameter.upper())) {
                throw new InvalidInputException(
                        "out_of_range",
                        "The " + name() + " copula's " + parameter.name() + " must lie between " + parameter.lower()
                                + " and " + parameter.upper() + ", not at " + values[i] + ".");
            }
        }
        return create(values);
    }

    /**
     * A parameter and the finite range in which it is estimated. The family must work at both ends.
     *
     * @param name what outputs call it
     * @param lower its smallest value
     * @param upper its largest value
     */
    record Parameter(String name, double lower, double upper) {
        /** Checks that the range is finite and not empty. */
        public Parameter {
            if (!(lower < upper && Double.isFinite(upper - lower))) {
                throw new InvalidInputException(
                        "broken_plugin", "The parameter " + name + " needs a finite range with lower < upper.");
            }
        }

        /**
         * The value at a position from 0 (lower) to 1 (upper). Positions are even in asinh of the value, so a wide
         * range is sampled most finely near 0, where dependence changes fastest.
         */
        public double valueAt(double position) {
            double value = Math.sinh(asinh(lower) + position * (asinh(upper) - asinh(lower)));
            return position <= 0 ? lower : position >= 1 ? upper : Math.max(lower, Math.min(upper, value));
        }

        private static double asinh(double x) {
            return Math.copySign(Math.log(Math.abs(x) + Math.sqrt(x * x + 1)), x);
        }
    }
}
