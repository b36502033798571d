package org.mzoib.core;

import java.util.List;
import java.util.Optional;
import org.mzoib.api.Design;
import org.mzoib.api.InvalidInputException;
import org.mzoib.api.MarginFamily;
import org.mzoib.api.Observations;
import org.mzoib.api.Term;

/**
 * A converged fit of the marginal regression by the independence likelihood. It is immutable. The framework implements
 * this interface, and may add methods to it.
 */
public interface MarginalFit {
    /**
     * The built-in margin that was fitted.
     *
     * @throws InvalidInputException if a {@link #family()} was, as it always is for counts and measurements
     */
    Margin margin();

    /**
     * The family that was fitted; empty under a built-in {@link Margin}.
     *
     * @since 0.4
     */
    default Optional<MarginFamily> family() {
        return Optional.empty();
    }

    /**
     * The name of the margin, whether it is built in or a family.
     *
     * @since 0.4
     */
    default String marginName() {
        return family().map(MarginFamily::name).orElseGet(() -> margin().label());
    }

    /**
     * Whether this built-in margin was fitted.
     *
     * @since 0.4
     */
    default boolean uses(Margin margin) {
        return family().isEmpty() && margin() == margin;
    }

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

    /** The independence log-likelihood, without any penalty. A score's is that of its share of the range. */
    double logLikelihood();

    /** Whether the fit is held back by the condition 0 &lt; μ &lt; 1, which only the paper's margin can meet. */
    boolean isOnBound();

    /**
     * The fitted distribution of each observation. A beta-binomial one is given as the inflated beta with its masses
     * and moments; {@link #margins()} is exact. A score's is that of its share of the range.
     *
     * @throws InvalidInputException if a {@link #family()} was fitted
     */
    List<ZeroOneInflatedBeta> distributions();

    /**
     * The {@link #distributions()} that other values of the coefficients imply; empty where the model does not exist.
     */
    Optional<List<ZeroOneInflatedBeta>> distributionsAt(double[] coefficients);

    /**
     * The fitted distribution of each observation, under any margin and in the outcome's own units.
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
