package org.mzoib.api;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;

/**
 * Tests a copula family's mathematics across its range. In a plugin's own test, assert that {@link #failures} is empty.
 */
public final class CopulaCheck {
    private static final double[] POSITIONS = {0, 0.1, 0.3, 0.5, 0.7, 0.9, 1};
    private static final double[] GRID = {0.003, 0.04, 0.17, 0.36, 0.52, 0.71, 0.88, 0.995};
    private static final double EDGE = 1e-10;

    private final CopulaFamily family;
    private final double[] parameters;
    private final Map<String, Failure> firstFailures;

    private CopulaCheck(CopulaFamily family, double[] parameters, Map<String, Failure> firstFailures) {
        this.family = family;
        this.parameters = parameters;
        this.firstFailures = firstFailures;
    }

    /**
     * A property that does not hold.
     *
     * @param property what failed: {@code boundary}, {@code rectangle}, {@code conditional}, {@code reverse
     *     conditional}, {@code density}, {@code inverse}, {@code tau}, {@code recovery} or {@code evaluation}
     * @param detail the first parameters and point at which it failed, with the values found and expected
     */
    public record Failure(String property, String detail) {
        @Override
        public String toString() {
            return property + ": " + detail;
        }
    }

    /**
     * Checks boundary conditions, non-negative rectangles, the conditionals and density against numerical derivatives,
     * the inverse, Kendall's τ, and recovery of the parameters from a simulated chain. Returns the first failure of
     * each property.
     */
    public static List<Failure> failures(CopulaFamily family) {
        Map<String, Failure> failures = new LinkedHashMap<>();
        List<CopulaFamily.Parameter> parameters = family.parameters();
        for (int varied = 0; varied < Math.max(1, parameters.size()); varied++) {
            for (double position : POSITIONS) {
                double[] values = new double[parameters.size()];
                for (int i = 0; i < values.length; i++) {
                    values[i] = parameters.get(i).valueAt(i == varied ? position : 0.6);
                }
                new CopulaCheck(family, values, failures).run(position > 0.2 && position < 0.8);
            }
        }
        return List.copyOf(failures.values());
    }

    private void run(boolean midRange) {
        try {
            Copula copula = family.at(parameters);
            for (int i = 0; i < GRID.length; i++) {
                checkBoundary(copula, GRID[i]);
                for (int j = 0; j < GRID.length; j++) {
                    checkRectangle(copula, i, j);
                    checkPoint(copula, GRID[i], GRID[j]);
                }
            }
            if (midRange) {
                SimulatedChain chain = new SimulatedChain(copula);
                expect("tau", "in a simulated chain", copula.kendallsTau(), chain.kendallsTau(), 0.08);
                chain.misfit(family, parameters).ifPresent(detail -> fail("recovery", detail));
            }
        } catch (RuntimeException thrown) {
            fail("evaluation", "it threw " + thrown);
        }
    }

    private void checkBoundary(Copula copula, double x) {
        expect("boundary", "C(" + x + ", 1)", copula.cdf(x, 1 - EDGE), x, 10 * EDGE);
        expect("boundary", "C(1, " + x + ")", copula.cdf(1 - EDGE, x), x, 10 * EDGE);
        expect("boundary", "C(" + x + ", 0)", copula.cdf(x, EDGE), 0, 10 * EDGE);
        expect("boundary", "C(0, " + x + ")", copula.cdf(EDGE, x), 0, 10 * EDGE);
    }

    private void checkRectangle(Copula copula, int i, int j) {
        if (i > 0 && j > 0) {
            double mass = copula.cdf(GRID[i], GRID[j])
                    - copula.cdf(GRID[i - 1], GRID[j])
                    - copula.cdf(GRID[i], GRID[j - 1])
                    + copula.cdf(GRID[i - 1], GRID[j - 1]);
            if (!(mass >= -1e-10)) {
                fail(
                        "rectangle",
                        "[" + GRID[i - 1] + ", " + GRID[i] + "] x [" + GRID[j - 1] + ", " + GRID[j] + "] has mass "
                                + mass);
            }
        }
    }

    private void checkPoint(Copula copula, double u, double v) {
        String where = "at u = " + u + ", v = " + v;
        expectSlope("conditional", where, copula.conditional(u, v), x -> copula.cdf(x, v), u);
        expectSlope("reverse conditional", where, copula.reverseConditional(u, v), x -> copula.cdf(u, x), v);
        expectSlope("density", where, Math.exp(copula.logDensity(u, v)), x -> copula.conditional(u, x), v);
        // Compared on both sides of the answer, since a steep conditional cannot be hit exactly.
        double inverse = copula.inverseConditional(u, v);
        double below = copula.conditional(u, Math.max(inverse - 1e-9, inverse / 2));
        double above = copula.conditional(u, Math.min(inverse + 1e-9, (1 + inverse) / 2));
        if (!(below <= v + 1e-7 && above >= v - 1e-7)) {
            fail(
                    "inverse",
                    "at u = " + u + ", p = " + v + " it gives " + inverse + ", where the conditional is " + above);
        }
    }

    private void expectSlope(String property, String where, double found, DoubleUnaryOperator function, double x) {
        double step = 1e-4 * Math.min(x, 1 - x);
        double coarse = (function.applyAsDouble(x + 2 * step) - function.applyAsDouble(x - 2 * step)) / (4 * step);
        double fine = (function.applyAsDouble(x + step) - function.applyAsDouble(x - step)) / (2 * step);
        // The two differences disagree by about the finer one's own error, which is large at a kink.
        expect(property, where, found, fine, 1e-5 * (1 + Math.abs(fine)) + 2 * Math.abs(coarse - fine));
    }

    private void expect(String property, String where, double found, double expected, double tolerance) {
        if (!(Math.abs(found - expected) <= tolerance)) {
            fail(property, where + " it is " + found + " but should be " + expected);
        }
    }

    private void fail(String property, String detail) {
        firstFailures.putIfAbsent(
                property, new Failure(property, "with parameters " + Arrays.toString(parameters) + ", " + detail));
    }
}
