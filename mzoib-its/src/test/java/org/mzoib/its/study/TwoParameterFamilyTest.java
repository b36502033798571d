package org.mzoib.its.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.mzoib.api.Copula;
import org.mzoib.api.CopulaFamily;
import org.mzoib.api.Dependence;
import org.mzoib.api.Notice;
import org.mzoib.inference.Inference;
import org.mzoib.its.Fixtures;
import org.mzoib.its.Its;

/** BB1 is Gumbel's copula where its first parameter vanishes, so there the second carries all the dependence. */
class TwoParameterFamilyTest {
    private static final CopulaFamily BB1 = new CopulaFamily() {
        @Override
        public String name() {
            return "bb1";
        }

        @Override
        public List<Parameter> parameters() {
            return List.of(new Parameter("theta", 0.001, 7), new Parameter("delta", 1, 7));
        }

        @Override
        public Copula create(double... values) {
            return new Member(values[0], values[1]);
        }
    };

    private record Member(double theta, double delta) implements Copula.Exchangeable {
        private double generator(double u) {
            return Math.expm1(-theta * Math.log(u));
        }

        private double norm(double u, double v) {
            return Math.pow(Math.pow(generator(u), delta) + Math.pow(generator(v), delta), 1 / delta);
        }

        @Override
        public double cdf(double u, double v) {
            return Math.exp(-Math.log1p(norm(u, v)) / theta);
        }

        @Override
        public double conditional(double u, double v) {
            return Math.pow(cdf(u, v) / u, theta + 1) * Math.pow(generator(u) / norm(u, v), delta - 1);
        }

        @Override
        public double logDensity(double u, double v) {
            double s = norm(u, v);
            return -(1 / theta + 2) * Math.log1p(s)
                    + (1 - 2 * delta) * Math.log(s)
                    + Math.log(theta * (delta - 1) + (theta * delta + 1) * s)
                    + (delta - 1) * Math.log(generator(u) * generator(v))
                    - (theta + 1) * Math.log(u * v);
        }

        @Override
        public double kendallsTau() {
            return 1 - 2 / (delta * (theta + 2));
        }
    }

    @Test
    void aStrengthThatTheFirstParameterCannotReachIsReached() {
        assertThat(Strength.ofAutocorrelation(BB1, 0.5).copula().kendallsTau()).isCloseTo(1.0 / 3, within(1e-6));
    }

    @Test
    @Tag("simulation")
    void atItsGumbelEdgeItIsCorrectedAndNotBlamed() {
        Scenario scenario = Scenario.of(60, Dependence.of(BB1, 0.001, 1.6));
        List<Inference> atTheEdge = IntStream.range(0, 12)
                .mapToObj(i -> Its.of(scenario.simulate(1, i).get(0))
                        .intervention(31)
                        .copula(BB1)
                        .options(Fixtures.QUICK)
                        .run()
                        .inference())
                .filter(fit -> fit.chain().copula().dependence().parameters()[0] < 0.0011)
                .toList();
        assertThat(atTheEdge).isNotEmpty().allSatisfy(fit -> {
            assertThat(fit.correctedDependence().orElseThrow().autocorrelation())
                    .isGreaterThan(fit.chain().copula().dependence().autocorrelation() + 0.03);
            assertThat(fit.notices()).extracting(Notice::code).doesNotContain("copula_at_limit");
        });
    }
}
