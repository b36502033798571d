package org.mzoib.inference;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.mzoib.api.Design;
import org.mzoib.api.InferenceOptions;
import org.mzoib.api.InvalidInputException;
import org.mzoib.api.NotEstimableException;
import org.mzoib.api.Observations;
import org.mzoib.api.Part;
import org.mzoib.core.Margin;
import org.mzoib.inference.marginal.MarginChoice;
import org.mzoib.inference.marginal.Search;

/** The first stage: a marginal regression, ready to be fitted. Each setting returns a new instance. */
public final class Regression {
    private final Observations observations;
    private final List<Design> designs;
    private final @Nullable Margin margin;
    private final Criterion criterion;
    private final InferenceOptions options;

    private Regression(
            Observations observations,
            List<Design> designs,
            @Nullable Margin margin,
            Criterion criterion,
            InferenceOptions options) {
        this.observations = observations;
        this.designs = designs;
        this.margin = margin;
        this.criterion = criterion;
        this.options = options;
    }

    /** A regression on one design. The margin is chosen from the data unless {@link #margin} sets it. */
    public static Regression of(Observations observations, Design design) {
        return searching(observations, List.of(design));
    }

    /** A regression on the best of several designs that have the same terms, such as one for each change point. */
    public static Regression searching(Observations observations, List<Design> designs) {
        boolean alike = designs.stream()
                .allMatch(design -> Arrays.stream(Part.values())
                        .allMatch(
                                part -> design.terms(part).equals(designs.get(0).terms(part))));
        if (designs.isEmpty() || !alike) {
            throw new InvalidInputException(
                    "invalid_design", "A search needs at least one design, and the same terms in each.");
        }
        return new Regression(
                observations, List.copyOf(designs), null, Criterion.LIKELIHOOD, InferenceOptions.defaults());
    }

    /** Uses this margin whatever the data say. */
    public Regression margin(Margin margin) {
        return new Regression(observations, designs, margin, criterion, options);
    }

    /** Sets how a search chooses; the options give the composite criteria their lag. The default is by likelihood. */
    public Regression criterion(Criterion criterion, InferenceOptions options) {
        return new Regression(observations, designs, margin, criterion, options);
    }

    /**
     * Maximizes the independence likelihood.
     *
     * @throws NotEstimableException for constant data, collinear terms, separation or no convergence
     */
    public RegressionFit fit() {
        requireVariation();
        Function<Margin, Search> search = chosen -> new Search(observations, designs, chosen, criterion, options);
        return new RegressionFit(
                margin == null
                        ? MarginChoice.automatic(observations, search)
                        : MarginChoice.forced(margin, observations, search));
    }

    private void requireVariation() {
        double[] values = observations.values();
        int needed = designs.get(0).terms(Part.MEAN).size()
                + designs.get(0).terms(Part.PRECISION).size();
        if (values.length < needed) {
            throw new NotEstimableException(
                    "too_few_observations",
                    "There are " + values.length + " observations, too few for the " + needed
                            + " coefficients of the mean and the precision.");
        }
        if (Arrays.stream(values).allMatch(y -> y == values[0])) {
            throw new NotEstimableException(
                    "constant_outcome",
                    "The outcome is constant: every value is " + values[0] + ", so there is no variation to model.");
        }
        double[] interior = Arrays.stream(values).filter(y -> y > 0 && y < 1).toArray();
        if (interior.length == 0) {
            throw new NotEstimableException(
                    "only_zeros_and_ones",
                    "No value lies strictly between 0 and 1. An outcome of only zeros and"
                            + " ones needs a logistic regression, or pooling into longer periods.");
        }
        if (Arrays.stream(interior).allMatch(y -> y == interior[0])) {
            throw new NotEstimableException(
                    "no_spread",
                    "The only value strictly between 0 and 1 is " + interior[0]
                            + ", so the variability of such values cannot be estimated.");
        }
    }
}
