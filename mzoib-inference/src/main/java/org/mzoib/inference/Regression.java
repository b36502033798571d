package org.mzoib.inference;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.mzoib.api.Design;
import org.mzoib.api.InferenceOptions;
import org.mzoib.api.InvalidInputException;
import org.mzoib.api.NotEstimableException;
import org.mzoib.api.Observations;
import org.mzoib.api.OutcomeScale;
import org.mzoib.api.Part;
import org.mzoib.core.Margin;
import org.mzoib.core.outcome.Families;
import org.mzoib.inference.background.Assumptions;
import org.mzoib.inference.background.BackgroundCalibration;
import org.mzoib.inference.background.BackgroundEstimates;
import org.mzoib.inference.background.Posterior;
import org.mzoib.inference.background.SeriesFit;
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
        return new RegressionFit(choose(OptionalInt.empty(), MarginChoice::automatic));
    }

    /**
     * Estimates the mean under a background, in place of the copula chain and a variance estimator. A search is allowed
     * for by averaging over its designs, and a composite criterion picks the one that is reported. The margin and a
     * Gaussian chain are still fitted where they can be, to describe the data.
     *
     * @throws InvalidInputException unless the observations are one series
     * @throws NotEstimableException for constant data, collinear terms or too few observations
     * @since 0.2
     */
    public Inference withBackground(Background background, InferenceOptions options) {
        if (!observations.hasPeriods() || observations.chainCount() != 1) {
            throw new InvalidInputException(
                    "conflicting_settings",
                    "A background needs one series with its periods. For several, use controls or pooling.");
        }
        Posterior weighed = SeriesFit.of(
                observations,
                designs,
                Assumptions.of(background, new BackgroundCalibration(new HashMap<>())),
                margin,
                options.execution());
        Posterior posterior =
                criterion == Criterion.LIKELIHOOD || designs.size() == 1 ? weighed : weighed.choosing(fit().chosen());
        return new Inference(new BackgroundEstimates(
                        List.of(BackgroundEstimates.Block.of(posterior)),
                        background,
                        () -> describing(posterior.chosen()),
                        options)
                .described());
    }

    /**
     * The margin and the Gaussian chain that accompany an analysis with a background, which has chosen the design.
     * Unless a margin was set, whole counts get the beta-binomial.
     *
     * @throws NotEstimableException if the margin cannot be fitted
     * @since 0.2
     */
    public ChainFit describing(int design) {
        MarginChoice choice = choose(OptionalInt.of(design), MarginChoice::countsFirst);
        return ChainFit.describing(new RegressionFit(choice), choice.search());
    }

    private MarginChoice choose(
            OptionalInt fixed, BiFunction<Observations, Function<Margin, Search>, MarginChoice> automatic) {
        if (observations.size() > 1) {
            SeriesFit.requireVariation(observations);
        }
        Observations standard = Families.standardized(observations);
        if (!standard.scale().equals(OutcomeScale.proportion())) {
            throw new NotEstimableException("no_margin", "No margin describes a " + standard.scale() + ".");
        }
        Function<Margin, Search> search = chosen -> {
            requireEnoughFor(chosen, standard.values());
            return new Search(standard, designs, chosen, criterion, options, fixed);
        };
        return margin == null ? automatic.apply(standard, search) : MarginChoice.forced(margin, standard, search);
    }

    private void requireEnoughFor(Margin chosen, double[] values) {
        int needed = designs.get(0).terms(Part.MEAN).size()
                + designs.get(0).terms(Part.PRECISION).size();
        if (values.length < needed) {
            throw new NotEstimableException(
                    "too_few_observations",
                    "There are " + values.length + " observations, too few for the " + needed
                            + " coefficients of the mean and the precision.");
        }
        if (chosen == Margin.BETA_BINOMIAL) {
            return;
        }
        double[] interior = Arrays.stream(values).filter(y -> y > 0 && y < 1).toArray();
        if (interior.length == 0) {
            throw new NotEstimableException(
                    "only_zeros_and_ones",
                    "No value lies strictly between 0 and 1. An outcome of only zeros and"
                            + " ones needs counts with the beta-binomial margin, or a background in place of the chain.");
        }
        if (Arrays.stream(interior).allMatch(y -> y == interior[0])) {
            throw new NotEstimableException(
                    "no_spread",
                    "The only value strictly between 0 and 1 is " + interior[0]
                            + ", so the variability of such values cannot be estimated.");
        }
    }
}
