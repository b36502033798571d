package org.mzoib.inference;

import java.util.List;
import org.mzoib.api.CopulaFamily;
import org.mzoib.api.NotEstimableException;
import org.mzoib.api.Notice;
import org.mzoib.api.Observations;
import org.mzoib.core.MarginalFit;
import org.mzoib.inference.marginal.MarginChoice;
import org.mzoib.inference.marginal.RescaledFit;

/** A fitted marginal regression: point estimates, with no account yet of dependence. */
public final class RegressionFit {
    private final MarginChoice choice;
    private final MarginalFit marginal;

    RegressionFit(MarginChoice choice, Observations observations) {
        this.choice = choice;
        MarginalFit standard = choice.search().winner.solution();
        marginal = standard.observations().scale().equals(observations.scale())
                ? standard
                : new RescaledFit(standard, observations);
    }

    /** The fit of the chosen design and margin. */
    public MarginalFit marginal() {
        return marginal;
    }

    /** Why this margin was used, as a clause that follows "because". */
    public String marginReason() {
        return choice.reason();
    }

    /** How each design fared, in the order given. */
    public List<Candidate> candidates() {
        return List.copyOf(choice.search().candidates);
    }

    /** The position of the chosen design. */
    public int chosen() {
        return choice.search().winner.index();
    }

    /** The messages of {@link #notices()}. */
    public List<String> warnings() {
        return notices().stream().map(Notice::message).toList();
    }

    /**
     * What the analyst should know about this fit.
     *
     * @since 0.2
     */
    public List<Notice> notices() {
        return choice.warnings().get();
    }

    /**
     * Estimates the dependence between neighbouring periods with one family.
     *
     * @throws NotEstimableException if the family has parameters and no two observed periods are neighbours
     */
    public ChainFit withCopula(CopulaFamily family) {
        return withBestCopula(List.of(family));
    }

    /** Estimates each family and keeps the one with the lowest AIC; on a tie, the first. */
    public ChainFit withBestCopula(List<CopulaFamily> families) {
        return ChainFit.best(this, choice.search(), families);
    }

    @Override
    public String toString() {
        return "RegressionFit[" + marginal() + "]";
    }
}
