package org.mzoib.inference.background;

import java.util.stream.IntStream;

/** What a working series keeps of the shares that it was made from, so that intervals can follow their likelihood. */
final class BinomialShape {
    final double[] shares;
    /** The number of cases that each row counts for. */
    final double[] sizes;
    /** The log odds that the shares were linearized around. */
    final double[] logOdds;
    /** The noise of these shares alone, whatever series was later taken from them. */
    final double[] noise;
    /** v(1 − v) at the smooth fit. */
    final double[] variances;

    final Scale scale;

    /** How the shares became a working series. */
    enum Scale {
        LOG_ODDS,
        LINEARIZED,
        ANGULAR
    }

    BinomialShape(double[] shares, double[] sizes, double[] logOdds, double[] variances, double[] noise, Scale scale) {
        this.variances = variances;
        this.scale = scale;
        this.shares = shares;
        this.sizes = sizes;
        this.logOdds = logOdds;
        this.noise = noise;
    }

    BinomialShape withNoise(double[] rescaled) {
        return new BinomialShape(shares, sizes, logOdds, variances, rescaled, scale);
    }

    /** Whether these rows are all zeros or all ones, and so say nothing of the variance. */
    boolean isAtOneBound(int from, int until) {
        return from < until
                && (shares[from] == 0 || shares[from] == 1)
                && IntStream.range(from, until).allMatch(row -> shares[row] == shares[from]);
    }
}
