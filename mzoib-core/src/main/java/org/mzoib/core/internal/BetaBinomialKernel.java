package org.mzoib.core.internal;

import org.mzoib.api.Observations;
import org.mzoib.core.Distribution;

/**
 * The beta-binomial margin. Counts that vary no more than a binomial's have no finite precision, single cases say
 * nothing of it, and a stretch of zeros has no finite log odds. A penalty of λ(φ/m + 1/φ − log v(1 − v)), averaged over
 * the rows, keeps all three finite and moves other estimates by about λ.
 */
final class BetaBinomialKernel extends Kernel {
    private static final double LAMBDA = 1e-5;

    private final Observations observations;
    private final double[] constants;
    private final double weight;
    private final GammaDifference events = new GammaDifference();
    private final GammaDifference others = new GammaDifference();
    private final GammaDifference cases = new GammaDifference();

    BetaBinomialKernel(Sample sample, Observations observations) {
        super(sample, PRECISION + 1);
        this.observations = observations;
        weight = LAMBDA / sample.values.length;
        constants = Matrices.vector(
                sample.values.length, row -> GammaDifference.logChoose(observations.denominator(row), count(row)));
    }

    private double count(int row) {
        return Math.rint(sample.values[row] * observations.denominator(row));
    }

    @Override
    double evaluate(int row, int slot) {
        double size = observations.denominator(row);
        double against = oddsAgainst[slot];
        double v = 1 / (1 + against);
        double oneMinusV = against * v;
        double unitVariance = v * oneMinusV;
        double phi = Math.exp(predictor[PRECISION][slot]);
        double a = v * phi;
        double b = oneMinusV * phi;
        events.evaluate(a, count(row));
        others.evaluate(b, size - count(row));
        cases.evaluate(phi, size);

        double aByMean = unitVariance * phi;
        double byMean = aByMean * (events.first - others.first);
        double byPrecision = a * events.first + b * others.first - phi * cases.first;
        gradient[MEAN][slot] = byMean + weight * (oneMinusV - v);
        gradient[PRECISION][slot] = byPrecision - weight * (phi / size - 1 / phi);
        hessian[MEAN][MEAN][slot] = byMean * (oneMinusV - v)
                + aByMean * aByMean * (events.second + others.second)
                - 2 * weight * unitVariance;
        hessian[MEAN][PRECISION][slot] = byMean + aByMean * (a * events.second - b * others.second);
        hessian[PRECISION][PRECISION][slot] = byPrecision
                + a * a * events.second
                + b * b * others.second
                - phi * phi * cases.second
                - weight * (phi / size + 1 / phi);

        double perDeviation = Math.sqrt(size * (1 + phi) / (unitVariance * (size + phi)));
        residuals[row] = (sample.values[row] - v) * perDeviation;
        scoreScales[row] = unitVariance * perDeviation;
        double own = weight * (phi / size + 1 / phi - Math.log(unitVariance));
        penalty += own;
        return constants[row] + events.value + others.value - cases.value - own;
    }

    @Override
    Distribution distribution(int row, int slot) {
        return new BetaBinomial(
                observations.denominator(row),
                Probability.inside(Probability.expit(predictor[MEAN][slot])),
                Probability.inside(Probability.expit(-predictor[MEAN][slot])),
                Math.exp(predictor[PRECISION][slot]));
    }
}
