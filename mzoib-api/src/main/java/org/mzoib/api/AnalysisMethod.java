package org.mzoib.api;

import java.util.Set;

/**
 * A way to tell whether an intervention changed an outcome. Implementations are found through
 * {@link java.util.ServiceLoader}, and must be safe to call from many threads.
 *
 * @since 0.3
 */
public interface AnalysisMethod {
    /** The name that selects the method: lower-case letters, digits and hyphens. */
    String name();

    /**
     * What a design may have beyond one series with one known date. Any other design is refused before {@link #fit} is
     * called. Name each feature, since later releases may add more. The default is none.
     */
    default Set<DesignFeature> serves() {
        return Set.of();
    }

    /**
     * The kinds of outcome that it analyses; {@link Question#scale()} says which it was given. Any other is refused
     * before {@link #fit} is called. Name each kind, since later releases may add more. The default is proportions
     * alone.
     *
     * @since 0.4
     */
    default Set<OutcomeKind> outcomes() {
        return Set.of(OutcomeKind.PROPORTION);
    }

    /**
     * Analyses the data.
     *
     * @param question the series and the design
     * @param options the confidence level, and the seed and threads for any resampling
     * @throws NotEstimableException with the reason, if the data cannot answer
     */
    MethodFit fit(Question question, InferenceOptions options);
}
