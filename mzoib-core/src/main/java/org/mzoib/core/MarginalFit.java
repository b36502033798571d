package org.mzoib.core;

import java.util.List;
import java.util.Optional;
import org.mzoib.api.Design;
import org.mzoib.api.InvalidInputException;
import org.mzoib.api.Observations;
import org.mzoib.api.Term;

/**
 * A converged fit of the marginal regression by the independence likelihood. It is immutable. The framework implements
 * this interface, and may add methods to it.
 */
public interface MarginalFit {
    /** The margin that was fitted. */
    Margin margin();

    /** The data. */
    Observations observations();

    /** The design. */
    Design design();

    /** The coefficients' identities. Data without zeros have no nonzero part, and data without ones no one part. */
    List<Term> terms();

    /** The coefficients, in the order of {@link #terms()}. */
    double[] estimates();

    /** One coefficient. */
    default double estimate(Term term) {
        int index = terms().indexOf(term);
        if (index < 0) {
            throw new InvalidInputException(
                    "unknown_term", "The model has no term " + term + ". It has " + terms() + ".");
        }
        return estimates()[index];
    }

    /** The independence log-likelihood, without the linked margin's penalty. */
    double logLikelihood();

    /** Whether the fit is held back by the condition 0 &lt; μ &lt; 1, which only the paper's margin can meet. */
    boolean isOnBound();

    /**
     * The fitted distribution of each observation. A beta-binomial one is given as the inflated beta with its masses
     * and moments; {@link #margins()} is exact.
     */
    List<ZeroOneInflatedBeta> distributions();

    /** The distributions that other values of the coefficients imply; empty where the model does not exist. */
    Optional<List<ZeroOneInflatedBeta>> distributionsAt(double[] coefficients);

    /**
     * The fitted distribution of each observation, under any margin.
     *
     * @since 0.2
     */
    default List<Distribution> margins() {
        return List.copyOf(distributions());
    }

    /**
     * Each row's distribution at other values of the coefficients; empty where the model does not exist.
     *
     * @since 0.2
     */
    default Optional<List<Distribution>> marginsAt(double[] coefficients) {
        return distributionsAt(coefficients).map(List::copyOf);
    }
}
