package org.mzoib.inference.background;

/** The normal likelihood at the best σ², where counting noise sets a floor under that. */
final class ProfileLikelihood {
    private ProfileLikelihood() {}

    /** −2 log of the likelihood for each degree of freedom, given the residuals' mean square and the floor. */
    static double deviance(double meanSquare, double least) {
        return meanSquare >= least ? Math.log(meanSquare) : Math.log(least) + meanSquare / least - 1;
    }
}
