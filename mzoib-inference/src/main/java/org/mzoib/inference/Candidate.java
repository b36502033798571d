package org.mzoib.inference;

import java.util.Optional;

/**
 * How one of the searched designs fared.
 *
 * @param logLikelihood its independence log-likelihood; NaN if it could not be fitted
 * @param score its value of the criterion, lower being better; NaN if it could not be fitted
 * @param failure why it could not be fitted
 */
public record Candidate(double logLikelihood, double score, Optional<String> failure) {}
