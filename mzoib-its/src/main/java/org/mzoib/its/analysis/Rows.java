package org.mzoib.its.analysis;

import java.util.List;
import org.mzoib.api.Notice;
import org.mzoib.api.Observations;
import org.mzoib.its.Covariate;

/**
 * The complete rows that a general regression is fitted to.
 *
 * @param outcome what sentences call the outcome
 * @param observations the outcome
 * @param covariates the variables, with a value for each observation
 * @param missing the rows that were left out
 * @param notices what the analyst should know about them
 * @param provenance where they came from, and how they were read
 */
public record Rows(
        String outcome,
        Observations observations,
        List<Covariate> covariates,
        List<Missing> missing,
        List<Notice> notices,
        Provenance provenance) {}
