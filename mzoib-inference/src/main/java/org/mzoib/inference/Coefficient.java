package org.mzoib.inference;

import org.mzoib.api.Estimate;
import org.mzoib.api.Term;

/**
 * One coefficient with its uncertainty, on its part's own scale.
 *
 * @param term which coefficient it is
 * @param estimate its value and confidence interval
 * @param standardError its standard error
 * @param pValue the p-value of the hypothesis that it is 0
 */
public record Coefficient(Term term, Estimate estimate, double standardError, double pValue) {}
