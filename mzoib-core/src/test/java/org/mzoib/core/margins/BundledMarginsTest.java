package org.mzoib.core.margins;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.stream.DoubleStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;
import org.mzoib.api.MarginCheck;
import org.mzoib.api.MarginDistribution;
import org.mzoib.api.MarginFamily;

/** The expected values are those of the R function that each line names. */
class BundledMarginsTest {
    @Test
    void eachPassesTheCheck() {
        assertThat(List.of(new Poisson(), new NegativeBinomial(), new Gamma(), new Normal()))
                .allSatisfy(family -> assertThat(MarginCheck.failures(family)).isEmpty());
    }

    @Test
    void countsInTheMillionsAgreeWithR() {
        MarginDistribution poisson = new Poisson().create(5e6);
        MarginDistribution spread = new NegativeBinomial().create(5e6, 400);
        assertThat(poisson.cdf(5_003_000)).isCloseTo(0.910170343540877, within(1e-11)); // ppois
        assertThat(spread.cdf(5_200_000)).isCloseTo(0.789924437539954, within(1e-11)); // pnbinom
        assertThat(new NegativeBinomial().create(5e6, 1e13).cdf(5_003_000)).isCloseTo(0.910170289144661, within(1e-9));
        assertThat(quantiles(poisson, 1e-6, 0.3, 0.999)).containsExactly(4_989_375, 4_998_827, 5_006_911); // qpois
        assertThat(quantiles(spread, 1e-6, 0.3, 0.999)).containsExactly(3_900_226, 4_865_935, 5_808_338); // qnbinom
        assertThat(quantiles(new NegativeBinomial().create(5e6, 0.2), 0.3, 0.999))
                .containsExactly(39_695, 102_549_110);
    }

    private static double[] quantiles(MarginDistribution member, double... probabilities) {
        return DoubleStream.of(probabilities).map(member::quantile).toArray();
    }

    @Test
    void extremesKeepTheirDigits() {
        assertThat(new NegativeBinomial().create(5e12, 1e7).logDensity(5e12 + 1e9))
                .isCloseTo(-22.3005236616368, within(1e-7)); // dnbinom
        assertThat(new Poisson().create(3).logDensity(900)).isCloseTo(-4240.72445569804, within(1e-9)); // dpois
        assertThat(new Gamma().create(3, 0.3).quantile(0.01))
                .isCloseTo(1.50222265523603e-6, withinPercentage(1e-8)); // qgamma
    }

    @Property(seed = "1", tries = 200)
    void theDefaultsFindTheQuantileAndTheVarianceInFewSteps(
            @ForAll @DoubleRange(min = -4, max = 18) double logMean,
            @ForAll @DoubleRange(min = -1, max = 12) double logPrecision,
            @ForAll @DoubleRange(min = 0.01, max = 0.99) double p,
            @ForAll boolean counts) {
        MarginFamily family = counts ? new NegativeBinomial() : new Gamma();
        MarginDistribution exact = family.create(Math.exp(logMean), Math.exp(logPrecision));
        int[] calls = {0};
        MarginDistribution bare = new MarginDistribution(family.support(), Math.exp(logMean)) {
            @Override
            public double logDensity(double y) {
                return exact.logDensity(y);
            }

            @Override
            public double cdf(double y) {
                calls[0]++;
                return exact.cdf(y);
            }
        };
        double y = bare.quantile(p);
        assertThat(calls[0]).isLessThan(50);
        if (counts) {
            assertThat(p).isBetween(y == 0 ? 0 : exact.cdf(y - 1) - 1e-12, exact.cdf(y));
        } else {
            assertThat(exact.cdf(y)).isCloseTo(p, within(1e-10));
        }
        assertThat(bare.variance()).isCloseTo(exact.variance(), withinPercentage(0.2));
    }
}
