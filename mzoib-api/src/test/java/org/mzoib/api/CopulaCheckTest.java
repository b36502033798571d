package org.mzoib.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CopulaCheckTest {
    /** The Farlie-Gumbel-Morgenstern family, with one method spoiled on request. */
    private record Fgm(String fault, double reach) implements CopulaFamily {
        @Override
        public String name() {
            return "fgm";
        }

        @Override
        public List<Parameter> parameters() {
            return List.of(new Parameter("theta", -reach, reach));
        }

        @Override
        public Copula create(double... parameters) {
            double theta = parameters[0];
            return new Copula.Exchangeable() {
                @Override
                public double cdf(double u, double v) {
                    return u * v * (1 + theta * (1 - u) * (1 - v)) * spoil("cdf");
                }

                @Override
                public double conditional(double u, double v) {
                    return v * (1 + theta * spoil("conditional") * (1 - 2 * u) * (1 - v));
                }

                @Override
                public double logDensity(double u, double v) {
                    return Math.log(1 + theta * spoil("density") * (1 - 2 * u) * (1 - 2 * v));
                }

                @Override
                public double inverseConditional(double u, double p) {
                    return Copula.Exchangeable.super.inverseConditional(u, p) * spoil("inverse");
                }
            };
        }

        private double spoil(String method) {
            return fault.equals(method) ? 0.99 : 1;
        }
    }

    @Test
    void passesASoundFamily() {
        assertThat(CopulaCheck.failures(new Fgm("none", 1))).isEmpty();
    }

    @Test
    void rejectsAWrongDensityAndSaysWhere() {
        assertThat(CopulaCheck.failures(new Fgm("density", 1))).singleElement().satisfies(failure -> {
            assertThat(failure.property()).isEqualTo("density");
            assertThat(failure.detail()).contains("parameters [-1.0]", "u = 0.003");
        });
    }

    @ParameterizedTest
    @CsvSource({"cdf, 1, boundary", "conditional, 1, conditional", "inverse, 1, inverse", "none, 3, rectangle"})
    void namesTheFailedProperty(String fault, double reach, String property) {
        assertThat(CopulaCheck.failures(new Fgm(fault, reach)))
                .extracting(CopulaCheck.Failure::property)
                .contains(property);
    }

    @Test
    void defaultTauMatchesTheClosedForm() {
        assertThat(new Fgm("none", 1).at(0.9).kendallsTau()).isCloseTo(2 * 0.9 / 9, within(0.002));
    }

    @Test
    void dependenceFindsAGivenTau() {
        assertThat(Dependence.of(new Fgm("none", 1), 0).withKendallsTau(-0.1).parameters()[0])
                .isCloseTo(-0.45, within(0.01));
    }
}
