package org.mzoib.inference;

import org.mzoib.api.Dependence;

/**
 * One family's fit to the neighbouring pairs.
 *
 * @param dependence the pseudo maximum likelihood estimate
 * @param logLikelihood the copula log-likelihood there
 */
public record CopulaFit(Dependence dependence, double logLikelihood) {
    /** −2l + 2k for k parameters: what families are ranked by, lower being better. */
    public double aic() {
        return -2 * logLikelihood + 2.0 * dependence.parameters().length;
    }
}
