package org.mzoib.inference;

import java.util.List;
import java.util.Optional;
import org.mzoib.api.Notice;
import org.mzoib.api.OutcomeScale;
import org.mzoib.api.Term;
import org.mzoib.api.Uncertainty;

/** Coefficients and their uncertainty, as an {@code Inference} gets them from a chain or from a background. */
interface Estimates {
    OutcomeScale scale();

    List<Term> terms();

    double[] values();

    Uncertainty uncertainty();

    /** What the uncertainty is called. */
    String estimator();

    ChainFit chain();

    /** The number of designs that were searched. */
    int designs();

    /** The position of the one that the values belong to. */
    int chosen();

    default List<Notice> notices() {
        return List.of();
    }

    default Optional<BackgroundWeights> background() {
        return Optional.empty();
    }

    default Optional<Notice> marginFailure() {
        return Optional.empty();
    }
}
