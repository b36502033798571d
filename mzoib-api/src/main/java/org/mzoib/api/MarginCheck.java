package org.mzoib.api;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.mzoib.api.MarginFamily.Parameter;

/**
 * Tests a margin's mathematics at several means, and around each parameter's start. In a plugin's own test, assert that
 * {@link #failures} is empty.
 *
 * @since 0.4
 */
public final class MarginCheck {
    private static final double[] PROBABILITIES = {0.001, 0.04, 0.17, 0.36, 0.52, 0.71, 0.88, 0.999};
    private static final double[] MOVES = {-1, 1, 2.5};
    private static final double TOLERANCE = 1e-4;
    private static final int DRAWS = 400;

    private final MarginFamily family;
    private final Map<String, Failure> firstFailures;

    /** The mean, and then the parameters. */
    private final double[] values;

    private final List<Link> links = new ArrayList<>();

    private MarginCheck(MarginFamily family, double[] values, Map<String, Failure> firstFailures) {
        this.family = family;
        this.values = values;
        this.firstFailures = firstFailures;
        links.add(family.support().scale().link());
        family.parameters().forEach(parameter -> links.add(parameter.link()));
    }

    /**
     * A property that does not hold.
     *
     * @param property what failed: {@code parameters}, {@code total}, {@code cdf}, {@code mean}, {@code variance},
     *     {@code quantile}, {@code derivatives}, {@code recovery} or {@code evaluation}
     * @param detail the first parameters and point at which it failed, with the values found and expected
     */
    public record Failure(String property, String detail) {
        @Override
        public String toString() {
            return property + ": " + detail;
        }
    }

    /**
     * Checks that the probabilities add up to 1, the CDF, mean and variance against the density and the atoms, the
     * quantiles, any derivatives that are given, and recovery of the parameters from a sample. Returns the first
     * failure of each property.
     */
    public static List<Failure> failures(MarginFamily family) {
        Map<String, Failure> failures = new LinkedHashMap<>();
        try {
            Optional<String> fault = faultInParameters(family);
            if (fault.isPresent()) {
                return List.of(new Failure("parameters", fault.get()));
            }
            List<Parameter> parameters = family.parameters();
            boolean exists = false;
            for (double mean : means(family.support())) {
                double[] typical = values(mean, parameters, true, true);
                exists |= new MarginCheck(family, typical, failures).run(true);
                for (int j = 1; j < typical.length; j++) {
                    for (double move : MOVES) {
                        new MarginCheck(family, typical, failures)
                                .moved(j, move)
                                .run(false);
                    }
                }
                for (int atoms = 0; atoms < 3; atoms++) {
                    double[] held = values(mean, parameters, atoms == 1, atoms == 2);
                    if (!Arrays.equals(held, typical)) {
                        new MarginCheck(family, held, failures).run(false);
                    }
                }
            }
            if (!exists) {
                return List.of(new Failure(
                        "parameters",
                        "no member exists where they start, at "
                                + Arrays.toString(
                                        Arrays.copyOfRange(values(0, parameters, true, true), 1, parameters.size() + 1))
                                + "; give typical values with startingAt"));
            }
        } catch (RuntimeException | LinkageError thrown) {
            failures.putIfAbsent("evaluation", new Failure("evaluation", threw(thrown)));
        }
        return List.copyOf(failures.values());
    }

    /**
     * What is wrong with the list of parameters, as a clause; empty if nothing is. No fit starts before this passes.
     */
    public static Optional<String> faultInParameters(MarginFamily family) {
        Set<String> names = new HashSet<>();
        int precisions = 0;
        for (Parameter parameter : family.parameters()) {
            if (!names.add(parameter.name())) {
                return Optional.of("two parameters are named '" + parameter.name() + "'");
            }
            precisions += parameter.part() == Part.PRECISION ? 1 : 0;
        }
        return precisions > 1 ? Optional.of("at most one parameter can be a precision") : Optional.empty();
    }

    /** Names the first line outside the JDK, which is the plugin's own or a library's. */
    private static String threw(Throwable thrown) {
        return "it threw " + thrown
                + Arrays.stream(thrown.getStackTrace())
                        .filter(frame -> !frame.getClassName().matches("(java|jdk)\\..*"))
                        .findFirst()
                        .map(frame -> " in " + frame)
                        .orElse("");
    }

    private static double[] means(Support support) {
        return switch (support.scale().link()) {
            case LOGIT -> new double[] {0.5, 0.15, 0.8};
            case LOG -> new double[] {4, 0.3, 150};
            case IDENTITY -> new double[] {0.5, -3, 40};
        };
    }

    private static double[] values(double mean, List<Parameter> parameters, boolean hasZeros, boolean hasOnes) {
        double[] values = new double[parameters.size() + 1];
        Arrays.setAll(
                values,
                j -> j == 0
                        ? mean
                        : parameters
                                .get(j - 1)
                                .heldAt(hasZeros, hasOnes)
                                .orElse(parameters.get(j - 1).start()));
        return values;
    }

    private MarginCheck moved(int j, double move) {
        double[] other = values.clone();
        other[j] = links.get(j).inverse(links.get(j).apply(values[j]) + move);
        return new MarginCheck(family, other, firstFailures);
    }

    private double[] parameters() {
        return Arrays.copyOfRange(values, 1, values.length);
    }

    private Optional<MarginDistribution> member() {
        return family.exists(values[0], parameters())
                ? Optional.of(family.create(values[0], parameters()))
                : Optional.empty();
    }

    /** Returns whether the member exists. */
    private boolean run(boolean typical) {
        try {
            Optional<MarginDistribution> member = member();
            member.ifPresent(found -> {
                checkMoments(found);
                Arrays.stream(PROBABILITIES).forEach(p -> checkPoint(found, p));
                if (typical && firstFailures.isEmpty()) {
                    checkRecovery(found);
                }
            });
            return member.isPresent();
        } catch (RuntimeException thrown) {
            fail("evaluation", threw(thrown));
            return true;
        }
    }

    private void checkMoments(MarginDistribution member) {
        Moments moments = Moments.of(
                family.support(),
                member,
                values[0],
                (y, upTo) -> expect("cdf", "at " + y, member.cdf(y), upTo, TOLERANCE));
        expect("total", "over all values", moments.total(), 1, TOLERANCE);
        expect("mean", "over all values", values[0] + moments.first(), values[0], TOLERANCE * moments.deviation());
        if (Double.isFinite(moments.second())) {
            expect("variance", "over all values", member.variance(), moments.second(), moments.second() / 50);
        }
    }

    private void checkPoint(MarginDistribution member, double p) {
        Support support = family.support();
        double y = member.quantile(p);
        // A steep CDF cannot be hit exactly, so it is compared on both sides of the answer.
        double near = support == Support.COUNTS ? 0 : 1e-12 * Math.abs(y) + Double.MIN_NORMAL;
        double below = cumulative(member, support == Support.COUNTS ? y - 1 : y - near);
        double above = cumulative(member, y + near);
        if (!(below <= p + 1e-7 && above >= p - 1e-7) || (support == Support.COUNTS && !support.holds(y))) {
            fail("quantile", "at p = " + p + " it gives " + y + ", where the CDF is " + above);
        } else if (support.holds(y) && Arrays.stream(values).allMatch(Double::isFinite)) {
            checkDerivatives(member, y);
        }
    }

    private double cumulative(MarginDistribution member, double y) {
        OutcomeScale range = family.support().scale();
        return y >= range.upper() ? 1 : family.support().holds(y) ? member.cdf(y) : 0;
    }

    private void checkDerivatives(MarginDistribution member, double y) {
        int size = values.length;
        double[] gradient = new double[size];
        double[][] hessian = new double[size][size];
        if (!member.derivatives(y, gradient, hessian)) {
            return;
        }
        for (int j = 0; j < size; j++) {
            int first = j;
            expectSlope(
                    "at " + y + ", gradient[" + j + "]",
                    gradient[j],
                    move -> moved(first, move)
                            .member()
                            .map(other -> other.logDensity(y))
                            .orElse(Double.NaN));
            for (int k = j; k < size; k++) {
                int second = k;
                expectSlope("at " + y + ", hessian[" + j + "][" + k + "]", hessian[j][k], move -> {
                    double[] slopes = new double[size];
                    Arrays.fill(slopes, Double.NaN);
                    moved(second, move)
                            .member()
                            .ifPresent(other -> other.derivatives(y, slopes, new double[size][size]));
                    return slopes[first];
                });
            }
        }
    }

    private void expectSlope(String where, double found, DoubleUnaryOperator function) {
        double slope = (function.applyAsDouble(1e-5) - function.applyAsDouble(-1e-5)) / 2e-5;
        if (!Double.isNaN(slope)) {
            expect("derivatives", where, found, slope, 1e-5 * (1 + Math.abs(slope)));
        }
    }

    /** A sample of evenly spaced quantiles must be likelier under the truth than to either side of it. */
    private void checkRecovery(MarginDistribution member) {
        double[] sample = IntStream.range(0, DRAWS)
                .mapToDouble(i -> member.quantile((i + 0.5) / DRAWS))
                .filter(family.support()::holds)
                .toArray();
        double truth = Arrays.stream(sample).map(member::logDensity).sum();
        for (int j = 0; j < values.length; j++) {
            String name = j == 0 ? "the mean" : family.parameters().get(j - 1).name();
            for (double move : new double[] {-0.5, 0.5}) {
                double gain = moved(j, move)
                        .member()
                        .map(other ->
                                Arrays.stream(sample).map(other::logDensity).sum() - truth)
                        .orElse(Double.NEGATIVE_INFINITY);
                if (!(gain < 2)) {
                    fail("recovery", "a sample's log-likelihood gains " + gain + " if " + name + " is moved");
                }
            }
        }
    }

    private void expect(String property, String where, double found, double expected, double tolerance) {
        if (Double.isNaN(found) || Double.isNaN(expected)) {
            fail("evaluation", "the " + property + " " + where + " cannot be checked, since a method gave NaN");
        } else if (!(Math.abs(found - expected) <= tolerance)) {
            fail(property, where + " it is " + found + " but should be " + expected);
        }
    }

    private void fail(String property, String detail) {
        firstFailures.computeIfAbsent(
                property,
                key -> new Failure(
                        key,
                        "with mean " + values[0] + " and parameters " + Arrays.toString(parameters()) + ", " + detail));
    }
}
