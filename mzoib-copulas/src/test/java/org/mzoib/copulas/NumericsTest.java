package org.mzoib.copulas;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.apache.commons.statistics.distribution.TDistribution;
import org.junit.jupiter.api.Test;

/** Each hand-written routine against its library counterpart, over the range that it serves. */
class NumericsTest {
    @Property(seed = "1")
    void elementaryFunctions(@ForAll @DoubleRange(min = -40, max = 2.8) double exponent, @ForAll boolean negative) {
        double x = Math.pow(10, exponent) * (negative ? -1 : 1);
        assertThat(Elementary.expm1(x)).isCloseTo(Math.expm1(x), withinPercentage(2e-12));
        double argument = Math.expm1(Math.max(x, -30));
        assertThat(Elementary.log1p(argument)).isCloseTo(Math.log1p(argument), withinPercentage(1e-13));
    }

    @Property(seed = "1")
    void studentDistribution(
            @ForAll @DoubleRange(min = 2, max = 51) double freedom,
            @ForAll @DoubleRange(min = -7.9, max = 0) double z) {
        double p = Gaussian.normalCdf(z);
        StudentDistribution own = new StudentDistribution(freedom);
        TDistribution library = TDistribution.of(freedom);
        double x = own.quantile(p);
        assertThat(library.cumulativeProbability(x)).isCloseTo(p, withinPercentage(1e-10));
        assertThat(own.cdf(-x)).isCloseTo(library.cumulativeProbability(-x), within(1e-14));
        assertThat(own.logDensity(x)).isCloseTo(library.logDensity(x), within(1e-12));
    }

    /** The two integrals run from opposite ends of the correlation's range, by different rules. */
    @Property(seed = "1")
    void gaussianCdfAgreesFromBothEnds(
            @ForAll @DoubleRange(min = -0.92, max = 0.92) double rho,
            @ForAll @DoubleRange(min = -6, max = 6) double x,
            @ForAll @DoubleRange(min = -6, max = 6) double y) {
        double u = Gaussian.normalCdf(x);
        double v = Gaussian.normalCdf(y);
        assertThat(new Gaussian().at(rho).cdf(u, v))
                .isCloseTo(Elliptical.cdf(u, v, x, y, rho, square -> Math.exp(-square / 2)), within(1e-12));
    }

    @Test
    void quadratureHandlesASteepEnd() {
        assertThat(Quadrature.integrate(Math::log, 1)).isCloseTo(-1, within(1e-14));
    }
}
