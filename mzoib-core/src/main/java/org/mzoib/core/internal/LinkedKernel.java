package org.mzoib.core.internal;

import org.mzoib.core.ZeroOneInflatedBeta;

/**
 * The linked margin: P(Y = 1) = v q₁ and P(Y = 0) = (1 − v) q₀, where
 *
 * <pre>
 * logit q₁ = c₁ =  β₂ + δ(η − L)
 * logit q₀ = c₀ = −β₁ − δ(η + L)
 * </pre>
 *
 * <p>η is logit v, and L the row's centred log size. The interior keeps A = v(1 − q₁) of the mean and B = (1 − v)(1 −
 * q₀) of its complement, so its mass is A + B and λ = logit μ = log A − log B. Derivatives are taken in η, c₀ and c₁,
 * then carried to the predictors.
 */
final class LinkedKernel extends Kernel {
    private final double[] logSizes;

    LinkedKernel(Sample sample, double[] logSizes) {
        super(sample, LINK + 1);
        this.logSizes = logSizes;
    }

    @Override
    double evaluate(int row, int slot) {
        double y = sample.values[row];
        double eta = predictor[MEAN][slot];
        double delta = predictor[LINK][slot];
        double against = oddsAgainst[slot];
        double v = 1 / (1 + against);
        double oneMinusV = against * v;
        double odds0 = zeroOdds(row, slot);
        double odds1 = oneOdds(row, slot);
        double rest0 = 1 / (1 + odds0);
        double rest1 = 1 / (1 + odds1);
        double q0 = odds0 * rest0;
        double q1 = odds1 * rest1;
        double mass = v * rest1 + oneMinusV * rest0;
        double mu = v * rest1 / mass;
        double oneMinusMu = oneMinusV * rest0 / mass;
        double unitVariance = mu * oneMinusMu;

        beta.setLogPrecision(predictor[PRECISION][slot]);
        boolean interior = sample.isInterior(row);
        if (interior) {
            beta.evaluate(mu, oneMinusMu, sample.logs[row], sample.complementLogs[row]);
        } else {
            beta.clear();
        }
        // The log-likelihood's slope in log A (one minus its slope in log B), and its curvature in λ.
        double byA = interior ? mu + beta.dMu * unitVariance : y;
        double curvature = interior ? unitVariance * (1 + beta.dMuMu * unitVariance + beta.dMu * (oneMinusMu - mu)) : 0;
        double byC0 = (y == 0 ? 1 : 0) - (1 - byA) * q0;
        double byC1 = (y == 1 ? 1 : 0) - byA * q1;
        double curvature0 = -(1 - byA) * q0 * rest0;
        double curvature1 = -byA * q1 * rest1;
        double c0ByLink = -eta - logSizes[row];
        double c1ByLink = eta - logSizes[row];
        double lambdaByMean = 1 - delta * (q0 + q1);
        double lambdaByLink = q0 * c0ByLink - q1 * c1ByLink;
        double cross = beta.dMuZeta * unitVariance;

        gradient[NONZERO][slot] = -byC0;
        gradient[ONE][slot] = byC1;
        gradient[MEAN][slot] = byA - v + delta * (byC1 - byC0);
        gradient[PRECISION][slot] = beta.dZeta;
        gradient[LINK][slot] = byC0 * c0ByLink + byC1 * c1ByLink;
        hessian[NONZERO][NONZERO][slot] = curvature0 + curvature * q0 * q0;
        hessian[NONZERO][ONE][slot] = curvature * q0 * q1;
        hessian[NONZERO][MEAN][slot] = curvature0 * delta - curvature * q0 * lambdaByMean;
        hessian[NONZERO][PRECISION][slot] = -cross * q0;
        hessian[NONZERO][LINK][slot] = -curvature0 * c0ByLink - curvature * q0 * lambdaByLink;
        hessian[ONE][ONE][slot] = curvature1 + curvature * q1 * q1;
        hessian[ONE][MEAN][slot] = curvature1 * delta - curvature * q1 * lambdaByMean;
        hessian[ONE][PRECISION][slot] = -cross * q1;
        hessian[ONE][LINK][slot] = curvature1 * c1ByLink - curvature * q1 * lambdaByLink;
        hessian[MEAN][MEAN][slot] =
                delta * delta * (curvature0 + curvature1) + curvature * lambdaByMean * lambdaByMean - v * oneMinusV;
        hessian[MEAN][PRECISION][slot] = cross * lambdaByMean;
        hessian[MEAN][LINK][slot] = delta * (curvature1 * c1ByLink - curvature0 * c0ByLink)
                + byC1
                - byC0
                + curvature * lambdaByMean * lambdaByLink;
        hessian[PRECISION][PRECISION][slot] = beta.dZetaZeta;
        hessian[PRECISION][LINK][slot] = cross * lambdaByLink;
        hessian[LINK][LINK][slot] = curvature0 * c0ByLink * c0ByLink
                + curvature1 * c1ByLink * c1ByLink
                + curvature * lambdaByLink * lambdaByLink;

        // Zeros and ones carry information on the mean here, so the residual is Pearson's.
        double variance = v * oneMinusV - mass * unitVariance * beta.precision / (1 + beta.precision);
        double perDeviation = 1 / Math.sqrt(variance);
        residuals[row] = (y - v) * perDeviation;
        scoreScales[row] = v * oneMinusV * perDeviation;
        return beta.value + Math.log(interior ? mass : y == 1 ? v * q1 : oneMinusV * q0);
    }

    @Override
    ZeroOneInflatedBeta distribution(int row, int slot) {
        double v = Probability.expit(predictor[MEAN][slot]);
        double oneMinusV = Probability.expit(-predictor[MEAN][slot]);
        double odds0 = zeroOdds(row, slot);
        double odds1 = oneOdds(row, slot);
        double a = v / (1 + odds1);
        double b = oneMinusV / (1 + odds0);
        // Far out on the logit scale, rounding alone would leave the interior with no mass.
        double room = 1 - 1e-14;
        return ZeroOneInflatedBeta.of(
                room * b * odds0,
                room * a * odds1,
                Probability.inside(a / (a + b)),
                Math.exp(predictor[PRECISION][slot]));
    }

    private double zeroOdds(int row, int slot) {
        return sample.hasZeros
                ? Math.exp(-predictor[NONZERO][slot] - predictor[LINK][slot] * (predictor[MEAN][slot] + logSizes[row]))
                : 0;
    }

    private double oneOdds(int row, int slot) {
        return sample.hasOnes
                ? Math.exp(predictor[ONE][slot] + predictor[LINK][slot] * (predictor[MEAN][slot] - logSizes[row]))
                : 0;
    }
}
