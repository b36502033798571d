package org.mzoib.core.internal;

/** The beta log-density of one value, and its derivatives in the mean μ and the log precision ζ. Reused row by row. */
final class BetaDensity {
    private final GammaFunctions ofPrecision = new GammaFunctions();
    private final GammaFunctions ofA = new GammaFunctions();
    private final GammaFunctions ofB = new GammaFunctions();
    private double logPrecision = Double.NaN;

    double precision;
    double value;
    double dMu;
    double dZeta;
    double dMuMu;
    double dMuZeta;
    double dZetaZeta;

    /** Neighbouring rows mostly share their precision, so its functions are kept until it changes. */
    void setLogPrecision(double zeta) {
        if (zeta != logPrecision) {
            logPrecision = zeta;
            precision = Math.exp(zeta);
            ofPrecision.evaluate(precision);
        }
    }

    /** Takes 1 − μ and log(1 − y) apart, since subtraction would lose them near 1. */
    void evaluate(double mu, double oneMinusMu, double logY, double logOneMinusY) {
        double a = mu * precision;
        double b = oneMinusMu * precision;
        ofA.evaluate(a);
        ofB.evaluate(b);
        double excessA = logY - ofA.digamma;
        double excessB = logOneMinusY - ofB.digamma;
        value = ofPrecision.logGamma - ofA.logGamma - ofB.logGamma + (a - 1) * logY + (b - 1) * logOneMinusY;
        dMu = precision * (excessA - excessB);
        dZeta = precision * ofPrecision.digamma + a * excessA + b * excessB;
        dMuMu = -precision * precision * (ofA.trigamma + ofB.trigamma);
        dMuZeta = dMu - precision * (a * ofA.trigamma - b * ofB.trigamma);
        dZetaZeta = dZeta + precision * precision * ofPrecision.trigamma - a * a * ofA.trigamma - b * b * ofB.trigamma;
    }

    /** For a value of 0 or 1, which has no beta term. */
    void clear() {
        value = 0;
        dMu = 0;
        dZeta = 0;
        dMuMu = 0;
        dMuZeta = 0;
        dZetaZeta = 0;
    }

    /** Adds weight · log(μ(1 − μ)), which keeps μ inside (0, 1) in a row whose own likelihood does not. */
    void addBarrier(double weight, double mu, double oneMinusMu) {
        value += weight * Math.log(mu * oneMinusMu);
        dMu += weight * (1 / mu - 1 / oneMinusMu);
        dMuMu -= weight * (1 / (mu * mu) + 1 / (oneMinusMu * oneMinusMu));
    }
}
