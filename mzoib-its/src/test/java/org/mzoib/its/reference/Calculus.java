package org.mzoib.its.reference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.mzoib.api.Estimate;
import org.mzoib.its.Effect;

/** The arithmetic of the reference calculations, which share none with the code that they check. */
public final class Calculus {
    private Calculus() {}

    public static double expit(double logOdds) {
        return 1 / (1 + Math.exp(-logOdds));
    }

    public static double logit(double share) {
        return Math.log(share / (1 - share));
    }

    public static double sum(int size, IntToDoubleFunction term) {
        return IntStream.range(0, size).mapToDouble(term).sum();
    }

    public static double[] vector(int size, IntToDoubleFunction entry) {
        return IntStream.range(0, size).mapToDouble(entry).toArray();
    }

    public static double dot(double[] a, double[] b) {
        return sum(a.length, j -> a[j] * b[j]);
    }

    /** By five points, which is good to about 1e-12 for the functions here. */
    public static double derivative(DoubleUnaryOperator function, double at) {
        double step = 1e-3;
        DoubleUnaryOperator rise = h -> function.applyAsDouble(at + h) - function.applyAsDouble(at - h);
        return (8 * rise.applyAsDouble(step) - rise.applyAsDouble(2 * step)) / (12 * step);
    }

    public static void assertClose(Estimate found, Estimate expected, double tolerance) {
        assertThat(ends(expected)).doesNotContain(Double.NaN);
        assertThat(ends(found)).containsExactly(ends(expected), within(tolerance));
    }

    /** A ratio is compared by its logarithm, since it can be of any size. */
    public static void assertClose(Effect found, Effect expected, double tolerance) {
        assertClose(found.fitted(), expected.fitted(), tolerance);
        assertClose(found.counterfactual(), expected.counterfactual(), tolerance);
        assertClose(found.difference(), expected.difference(), tolerance);
        assertClose(found.ratio().map(Math::log), expected.ratio().map(Math::log), tolerance);
    }

    private static double[] ends(Estimate estimate) {
        return new double[] {estimate.lower(), estimate.value(), estimate.upper()};
    }
}
