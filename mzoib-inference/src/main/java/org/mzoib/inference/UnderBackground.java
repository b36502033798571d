package org.mzoib.inference;

import java.util.List;
import java.util.Optional;
import org.mzoib.api.Notice;
import org.mzoib.api.OutcomeScale;
import org.mzoib.api.Term;
import org.mzoib.inference.background.BackgroundEstimates;

/** A background's coefficients, which are their own uncertainty. */
record UnderBackground(BackgroundEstimates uncertainty, OutcomeScale scale) implements Estimates {
    @Override
    public List<Term> terms() {
        return uncertainty.terms;
    }

    @Override
    public double[] values() {
        return uncertainty.estimates;
    }

    @Override
    public String estimator() {
        return "background";
    }

    @Override
    public ChainFit chain() {
        return uncertainty.chain();
    }

    @Override
    public int designs() {
        return uncertainty.designs();
    }

    @Override
    public int chosen() {
        return uncertainty.chosen();
    }

    @Override
    public Optional<BackgroundWeights> background() {
        return Optional.of(uncertainty.weights());
    }

    @Override
    public Optional<Notice> marginFailure() {
        return uncertainty.marginFailure();
    }
}
