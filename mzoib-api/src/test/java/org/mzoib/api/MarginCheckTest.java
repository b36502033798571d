package org.mzoib.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MarginCheckTest {
    /** The logistic distribution, with one fault or none. */
    private record Logistic(String fault) implements MarginFamily {
        @Override
        public String name() {
            return "logistic";
        }

        @Override
        public Support support() {
            return Support.REAL;
        }

        @Override
        public List<Parameter> parameters() {
            Parameter rate = Parameter.precision("rate");
            return fault.equals("parameters") ? List.of(rate, Parameter.precision("other")) : List.of(rate);
        }

        private double error(String property) {
            return fault.equals(property) ? 0.05 : 0;
        }

        @Override
        public MarginDistribution create(double mean, double... parameters) {
            double rate = parameters[fault.equals("evaluation") ? 1 : 0];
            double centre = mean + error("mean");
            return new MarginDistribution(support(), mean) {
                @Override
                public double logDensity(double y) {
                    double z = Math.abs(rate * (y - centre));
                    return Math.log(rate) - z - 2 * Math.log1p(Math.exp(-z)) + error("total");
                }

                @Override
                public double cdf(double y) {
                    return Link.LOGIT.inverse(rate * (y - centre) + error("cdf"));
                }

                @Override
                public double quantile(double p) {
                    return super.quantile(p) + error("quantile");
                }

                @Override
                public double variance() {
                    return super.variance() * (1 + error("variance"));
                }

                @Override
                public boolean derivatives(double y, double[] gradient, double[][] hessian) {
                    return fault.equals("derivatives");
                }
            };
        }
    }

    @Test
    void aSoundMarginPasses() {
        assertThat(MarginCheck.failures(new Logistic(""))).isEmpty();
        assertThat(new Logistic("").create(7, 2).variance()).isCloseTo(Math.PI * Math.PI / 12, within(1e-6));
    }

    @ParameterizedTest
    @ValueSource(strings = {"parameters", "total", "cdf", "mean", "variance", "quantile", "derivatives", "evaluation"})
    void eachFaultIsNamed(String fault) {
        assertThat(MarginCheck.failures(new Logistic(fault)))
                .extracting(MarginCheck.Failure::property)
                .contains(fault);
    }

    @Test
    void theSolverReachesTheLastDigitsOrSaysThatItCannot() {
        assertThat(MarginFamily.solve(x -> x * x * x, 2e12, -5)).isCloseTo(Math.cbrt(2e12), within(1e-11));
        assertThat(MarginFamily.solve(Math::atan, 2, 0)).isEqualTo(Double.POSITIVE_INFINITY);
        assertThat(MarginFamily.solve(Math::sqrt, -1, 0.5)).isNaN();
    }
}
