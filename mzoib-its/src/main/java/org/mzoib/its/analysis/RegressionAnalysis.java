package org.mzoib.its.analysis;

import java.util.List;
import org.mzoib.api.Notice;
import org.mzoib.inference.Inference;

/**
 * A finished general regression.
 *
 * @param outcome what the outcome is called
 * @param inference the fit with its uncertainty
 * @param missing the rows that were left out
 * @param notices all that the analyst should know
 * @param provenance what repeats it
 */
public record RegressionAnalysis(
        String outcome, Inference inference, List<Missing> missing, List<Notice> notices, Provenance provenance) {}
