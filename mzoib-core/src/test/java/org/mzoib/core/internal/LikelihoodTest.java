package org.mzoib.core.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.mzoib.api.Design;
import org.mzoib.api.Observations;
import org.mzoib.api.Part;
import org.mzoib.core.Distribution;
import org.mzoib.core.Margin;
import org.mzoib.core.ZeroOneInflatedBeta;

class LikelihoodTest {
    /** More than one block of the kernel. */
    private static final int ROWS = 150;

    /** A covariate in all four parts, and denominators. */
    private static Likelihood likelihood(Margin margin, boolean zeros, boolean ones, RandomGenerator random) {
        double[] values = random.doubles(ROWS, 0.2, 0.8).toArray();
        for (int row = 0; row < ROWS; row += 10) {
            values[row] = zeros ? 0 : values[row];
            values[row + 1] = ones ? 1 : values[row + 1];
        }
        double[] sizes = random.ints(ROWS, 1, 40).asDoubleStream().toArray();
        if (margin == Margin.BETA_BINOMIAL) {
            Arrays.setAll(values, row -> Math.rint(values[row] * sizes[row]) / sizes[row]);
        }
        Design design = Design.intercepts(ROWS);
        for (Part part : List.of(Part.NONZERO, Part.ONE, Part.MEAN, Part.PRECISION)) {
            design = design.with(part, "x", random.doubles(ROWS).toArray());
        }
        Model model = new Model(Observations.of(values).withDenominators(sizes), design, margin);
        Sample sample = new Sample(values);
        return new Likelihood(new Layout(model, sample), model.kernel(sample));
    }

    private static double[] somewhere(Likelihood likelihood, RandomGenerator random) {
        return Arrays.stream(Starts.level(likelihood.layout, likelihood.kernel.sample))
                .map(x -> x + random.nextDouble(-0.2, 0.2))
                .toArray();
    }

    @Property(seed = "1", tries = 80)
    void derivativesMatchDifferences(
            @ForAll Margin margin,
            @ForAll boolean zeros,
            @ForAll boolean ones,
            @ForAll boolean barrier,
            @ForAll long seed) {
        RandomGenerator random = new SplittableRandom(seed);
        Likelihood likelihood = likelihood(margin, zeros, ones, random);
        likelihood.kernel.barrier = barrier ? 0.1 : 0;
        double[] point = somewhere(likelihood, random);
        assertThat(likelihood.evaluate(point)).isFinite();
        double[] gradient = likelihood.gradient.clone();
        double[][] information = Matrices.copy(likelihood.information);
        double step = 1e-5;
        for (int j = 0; j < point.length; j++) {
            double[] moved = point.clone();
            moved[j] += step;
            double above = likelihood.evaluate(moved);
            double[] gradientAbove = likelihood.gradient.clone();
            moved[j] -= 2 * step;
            assertThat(gradient[j]).isCloseTo((above - likelihood.evaluate(moved)) / (2 * step), within(1e-6));
            for (int k = 0; k < point.length; k++) {
                assertThat(information[j][k])
                        .isCloseTo((likelihood.gradient[k] - gradientAbove[k]) / (2 * step), within(1e-5));
            }
        }
    }

    @Property(seed = "1", tries = 40)
    void valueIsTheSumOfLogDensitiesAndTheMeanIsMarginal(
            @ForAll Margin margin, @ForAll boolean zeros, @ForAll boolean ones, @ForAll long seed) {
        RandomGenerator random = new SplittableRandom(seed);
        Likelihood likelihood = likelihood(margin, zeros, ones, random);
        double[] point = somewhere(likelihood, random);
        List<Distribution> margins = likelihood.distributions(point).orElseThrow();
        double[] values = likelihood.kernel.sample.values;
        double expected = IntStream.range(0, ROWS)
                .mapToDouble(row -> Math.log(
                        margins.get(row) instanceof ZeroOneInflatedBeta beta
                                ? beta.density(values[row])
                                : margins.get(row).mass(values[row])))
                .sum();
        assertThat(likelihood.evaluate(point) + likelihood.penalty).isCloseTo(expected, within(1e-9));
        int mean = likelihood.layout.offsets[Kernel.MEAN];
        assertThat(margins.get(7).mean())
                .isCloseTo(
                        Probability.expit(point[mean] + point[mean + 1] * likelihood.layout.columns[mean + 1][7]),
                        within(1e-12));
    }

    @ParameterizedTest
    @EnumSource(Margin.class)
    void climbingAllocatesNothing(Margin margin) {
        Likelihood likelihood = likelihood(margin, true, true, new SplittableRandom(1));
        double[] start = Starts.level(likelihood.layout, likelihood.kernel.sample);
        Newton newton = new Newton(likelihood);
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        // The least of several rounds, since the first ones load classes.
        long least = Long.MAX_VALUE;
        for (int round = 0; round < 5; round++) {
            long before = threads.getCurrentThreadAllocatedBytes();
            newton.moveTo(start);
            Newton.Outcome outcome = newton.climb(1e-9);
            least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
            assertThat(outcome).isEqualTo(Newton.Outcome.CONVERGED);
        }
        assertThat(least).isZero();
    }
}
