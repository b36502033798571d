package org.mzoib.its.analysis;

import java.util.List;
import org.mzoib.api.Notice;

/**
 * What all the analyses of one run have in common.
 *
 * @param outcome what the outcome is called
 * @param comparesMethods whether every output sets other methods beside the result
 * @param notices what the analyst should know about the data as a whole
 */
record RunContext(
        String outcome, Provenance provenance, Comparer comparer, boolean comparesMethods, List<Notice> notices) {}
