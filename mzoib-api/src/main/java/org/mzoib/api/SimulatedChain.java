package org.mzoib.api;

import java.util.Optional;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;

/** A seeded chain of uniforms, from which {@link CopulaCheck} recovers a copula's properties. */
final class SimulatedChain {
    private static final int PAIRS = 2000;
    /** Restarting keeps a strongly dependent chain from spending all its steps in one corner. */
    private static final int STEPS_BETWEEN_RESTARTS = 4;
    /**
     * Twice the log-likelihood ratio is about chi-squared with one degree of freedom, which all but never gets here.
     */
    private static final double RATIO_LIMIT = 25;

    private final double[] earlier = new double[PAIRS];
    private final double[] later = new double[PAIRS];

    SimulatedChain(Copula copula) {
        RandomGenerator random = new SplittableRandom(1);
        for (int i = 0; i < PAIRS; i++) {
            earlier[i] = i % STEPS_BETWEEN_RESTARTS == 0 ? inside(random.nextDouble()) : later[i - 1];
            later[i] = inside(copula.inverseConditional(earlier[i], inside(random.nextDouble())));
        }
    }

    private static double inside(double u) {
        return Math.max(1e-15, Math.min(1 - 1e-15, u));
    }

    double kendallsTau() {
        double concordance = 0;
        for (int i = 0; i < PAIRS; i++) {
            for (int j = 0; j < i; j++) {
                concordance += Math.signum((earlier[i] - earlier[j]) * (later[i] - later[j]));
            }
        }
        return 2 * concordance / (PAIRS * (PAIRS - 1.0));
    }

    /** Describes the first parameter whose maximum likelihood estimate lies too far from the truth. */
    Optional<String> misfit(CopulaFamily family, double[] truth) {
        double atTruth = logLikelihood(family.at(truth));
        for (int i = 0; i < truth.length; i++) {
            double[] estimate = maximize(family, truth, i);
            if (!(2 * (logLikelihood(family.at(estimate)) - atTruth) < RATIO_LIMIT)) {
                return Optional.of(
                        "a simulated chain gives " + family.parameters().get(i).name() + " = " + estimate[i]);
            }
        }
        return Optional.empty();
    }

    private double[] maximize(CopulaFamily family, double[] truth, int index) {
        CopulaFamily.Parameter parameter = family.parameters().get(index);
        double[] values = truth.clone();
        double low = 0;
        double high = 1;
        while (high - low > 1e-3) {
            double middle = (low + high) / 2;
            values[index] = parameter.valueAt(middle - 1e-4);
            double left = logLikelihood(family.at(values));
            values[index] = parameter.valueAt(middle + 1e-4);
            if (logLikelihood(family.at(values)) >= left) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return values;
    }

    private double logLikelihood(Copula copula) {
        double sum = 0;
        for (int i = 0; i < PAIRS; i++) {
            sum += Math.max(-700, copula.logDensity(earlier[i], later[i]));
        }
        return sum;
    }
}
