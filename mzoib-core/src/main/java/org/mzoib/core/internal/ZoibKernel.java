package org.mzoib.core.internal;

import org.jspecify.annotations.Nullable;
import org.mzoib.core.ZeroOneInflatedBeta;

/**
 * The paper's margin. With o₀ = (1 − p₁)/p₁ and o₁ = p₂/(1 − p₂), the beta mean is μ = v(1 + o₀)(1 + o₁) − o₁. An
 * absent part has odds 0.
 */
final class ZoibKernel extends Kernel {
    private final Odds zero = new Odds();
    private final Odds one = new Odds();

    ZoibKernel(Sample sample) {
        super(sample, PRECISION + 1);
    }

    @Override
    double evaluate(int row, int slot) {
        setOdds(slot);
        double against = oddsAgainst[slot];
        double v = 1 / (1 + against);
        double oneMinusV = against * v;
        double stretch = (1 + zero.odds) * (1 + one.odds);
        double mu = v * stretch - one.odds;
        double oneMinusMu = (1 + one.odds) * (oneMinusV - v * zero.odds);
        boolean interior = sample.isInterior(row);
        if (!(mu > 0 && oneMinusMu > 0)) {
            blocked = !interior;
            return Double.NEGATIVE_INFINITY;
        }
        if (interior) {
            beta.setLogPrecision(predictor[PRECISION][slot]);
            beta.evaluate(mu, oneMinusMu, sample.logs[row], sample.complementLogs[row]);
        } else {
            beta.clear();
            if (barrier > 0) {
                beta.addBarrier(barrier, mu, oneMinusMu);
                slack = Math.min(slack, mu * oneMinusMu);
            }
        }
        double muByMean = v * oneMinusV * stretch;
        gradient[MEAN][slot] = beta.dMu * muByMean;
        gradient[PRECISION][slot] = beta.dZeta;
        hessian[MEAN][MEAN][slot] = muByMean * (beta.dMuMu * muByMean + beta.dMu * (oneMinusV - v));
        hessian[MEAN][PRECISION][slot] = beta.dMuZeta * muByMean;
        hessian[PRECISION][PRECISION][slot] = beta.dZetaZeta;
        double scale = Math.sqrt(-beta.dMuMu);
        residuals[row] = interior ? beta.dMu / scale : 0;
        scoreScales[row] = interior ? muByMean * scale : 0;
        return sample.hasZeros || sample.hasOnes
                ? beta.value + masses(sample.values[row], slot, v, oneMinusV, muByMean)
                : beta.value;
    }

    /** The log chance of the row's class (zero, one or between), and the derivatives that involve the two masses. */
    private double masses(double y, int slot, double v, double oneMinusV, double muByMean) {
        double muByNonzero = -v * zero.odds * (1 + one.odds);
        double muByOne = one.odds * (v * zero.odds - oneMinusV);
        double nonzero = y > 0 ? 1 : 0;
        gradient[NONZERO][slot] = beta.dMu * muByNonzero + zero.chance - (1 - nonzero);
        gradient[ONE][slot] = beta.dMu * muByOne + (y == 1 ? 1 : 0) - nonzero * one.chance;
        hessian[NONZERO][NONZERO][slot] =
                muByNonzero * (beta.dMuMu * muByNonzero - beta.dMu) - zero.chance * (1 - zero.chance);
        hessian[NONZERO][ONE][slot] = beta.dMuMu * muByNonzero * muByOne - beta.dMu * v * zero.odds * one.odds;
        hessian[NONZERO][MEAN][slot] = muByNonzero * (beta.dMuMu * muByMean + beta.dMu * oneMinusV);
        hessian[NONZERO][PRECISION][slot] = beta.dMuZeta * muByNonzero;
        hessian[ONE][ONE][slot] = muByOne * (beta.dMuMu * muByOne + beta.dMu) - nonzero * one.chance * (1 - one.chance);
        hessian[ONE][MEAN][slot] = muByMean * (beta.dMuMu * muByOne + beta.dMu * one.chance);
        hessian[ONE][PRECISION][slot] = beta.dMuZeta * muByOne;
        return y == 0
                ? zero.logOdds + zero.logComplement
                : zero.logComplement + one.logComplement + (y == 1 ? one.logOdds : 0);
    }

    @Override
    @Nullable
    ZeroOneInflatedBeta distribution(int row, int slot) {
        setOdds(slot);
        double mu = Probability.expit(predictor[MEAN][slot]) * (1 + zero.odds) * (1 + one.odds) - one.odds;
        return mu > 0 && mu < 1
                ? ZeroOneInflatedBeta.of(
                        zero.chance, (1 - zero.chance) * one.chance, mu, Math.exp(predictor[PRECISION][slot]))
                : null;
    }

    private void setOdds(int slot) {
        if (sample.hasZeros) {
            zero.set(-predictor[NONZERO][slot]);
        }
        if (sample.hasOnes) {
            one.set(predictor[ONE][slot]);
        }
    }

    /** A chance in its several forms, recomputed only when it changes. It starts at 0. */
    private static final class Odds {
        double logOdds = Double.NEGATIVE_INFINITY;
        double odds;
        double chance;
        double logComplement;

        void set(double value) {
            if (value != logOdds) {
                logOdds = value;
                odds = Math.exp(value);
                chance = odds / (1 + odds);
                logComplement = -Math.log(1 + odds);
            }
        }
    }
}
