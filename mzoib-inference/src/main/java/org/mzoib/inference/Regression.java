package org.mzoib.inference;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.mzoib.api.Design;
import org.mzoib.api.InferenceOptions;
import org.mzoib.api.InvalidInputException;
import org.mzoib.api.MarginFamily;
import org.mzoib.api.NotEstimableException;
import org.mzoib.api.Observations;
import org.mzoib.api.Part;
import org.mzoib.api.Support;
import org.mzoib.core.Margin;
import org.mzoib.core.internal.FamilyModel;
import org.mzoib.core.internal.Model;
import org.mzoib.core.margins.Margins;
import org.mzoib.core.outcome.Bounds;
import org.mzoib.core.outcome.Families;
import org.mzoib.core.outcome.OutcomeFamily;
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

    /** At most one of these two is set. */
    private final @Nullable Margin margin;

    private final @Nullable MarginFamily family;
    private final Criterion criterion;
    private final InferenceOptions options;

    private Regression(
            Observations observations,
            List<Design> designs,
            @Nullable Margin margin,
            @Nullable MarginFamily family,
            Criterion criterion,
            InferenceOptions options) {
        this.observations = observations;
        this.designs = designs;
        this.margin = margin;
        this.family = family;
        this.criterion = criterion;
        this.options = options;
    }

    /**
     * A regression on one design. Unless a margin is set, that of proportions and scores is chosen from the data.
     * Counts get the negative binomial, and measurements the gamma under the log link and the normal under the
     * identity.
     */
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
                observations, List.copyOf(designs), null, null, Criterion.LIKELIHOOD, InferenceOptions.defaults());
    }

    /**
     * Uses this margin whatever the data say.
     *
     * @throws InvalidInputException unless they are proportions or scores
     */
    public Regression margin(Margin margin) {
        Margins.requireSuited(observations.scale(), margin);
        return new Regression(observations, designs, margin, null, criterion, options);
    }

    /**
     * Uses this family as the margin.
     *
     * @throws InvalidInputException if it serves another kind of outcome, or has another link than the observations
     * @since 0.4
     */
    public Regression marginFamily(MarginFamily family) {
        Margins.scaleFor(observations.scale(), Optional.of(observations.scale().link()), Optional.of(family));
        return new Regression(observations, designs, null, family, criterion, options);
    }

    /** Sets how a search chooses; the options give the composite criteria their lag. The default is by likelihood. */
    public Regression criterion(Criterion criterion, InferenceOptions options) {
        return new Regression(observations, designs, margin, family, criterion, options);
    }

    /**
     * Maximizes the independence likelihood.
     *
     * @throws NotEstimableException for constant data, collinear terms, separation or no convergence
     */
    public RegressionFit fit() {
        return new RegressionFit(choose(OptionalInt.empty(), MarginChoice::automatic), observations);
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
        return new Inference(
                new BackgroundEstimates(
                                List.of(BackgroundEstimates.Block.of(posterior)),
                                background,
                                () -> describing(posterior.chosen()),
                                options)
                        .described(),
                observations.scale());
    }

    /**
     * The margin and the Gaussian chain that accompany an analysis with a background, which has chosen the design.
     * Unless a margin was set, proportions of whole counts get the beta-binomial.
     *
     * @throws NotEstimableException if the margin cannot be fitted
     * @since 0.2
     */
    public ChainFit describing(int design) {
        MarginChoice choice = choose(OptionalInt.of(design), MarginChoice::countsFirst);
        return ChainFit.describing(new RegressionFit(choice, observations), choice.search());
    }

    private MarginChoice choose(
            OptionalInt fixed, BiFunction<Observations, Function<Margin, Search>, MarginChoice> automatic) {
        if (observations.size() > 1) {
            SeriesFit.requireVariation(observations);
        }
        Observations standard = Families.standardized(observations);
        Optional<MarginFamily> used = Optional.ofNullable(family).or(() -> Margins.usual(standard.scale()));
        if (used.isPresent()) {
            requireEnough(Margins.hasPrecision(used.get()));
            if (used.get().support() != Support.COUNTS) {
                requireSpread();
            }
            FamilyModel model = new FamilyModel(used.get(), standard);
            return MarginChoice.ofFamily(
                    new Search(design -> new Model(model, design), designs, criterion, options, fixed), family != null);
        }
        Function<Margin, Search> search = chosen -> {
            requireEnough(true);
            if (chosen != Margin.BETA_BINOMIAL) {
                requireSpread();
            }
            return new Search(design -> new Model(standard, design, chosen), designs, criterion, options, fixed);
        };
        return margin == null ? automatic.apply(standard, search) : MarginChoice.forced(margin, standard, search);
    }

    private void requireEnough(boolean hasPrecision) {
        int needed = designs.get(0).terms(Part.MEAN).size()
                + (hasPrecision ? designs.get(0).terms(Part.PRECISION).size() : 0);
        if (observations.size() < needed) {
            throw new NotEstimableException(
                    "too_few_observations",
                    "There are " + observations.size() + " observations, too few for the " + needed
                            + " coefficients of the mean" + (hasPrecision ? " and the precision." : "."));
        }
    }

    /** A density's precision is learnt from the values that lie off the ends of the range. */
    private void requireSpread() {
        OutcomeFamily outcome = Families.of(observations.scale());
        Bounds bounds = Bounds.of(observations.scale());
        double[] interior = Arrays.stream(observations.values())
                .filter(y -> !outcome.isAtBound(y))
                .toArray();
        if (interior.length == 0) {
            throw new NotEstimableException(
                    "only_zeros_and_ones",
                    "No value lies " + bounds.interior() + ". An outcome of only "
                            + String.join(" and ", bounds.names())
                            + " needs counts with the beta-binomial margin, or a background in place of the chain.");
        }
        if (Arrays.stream(interior).allMatch(y -> y == interior[0])) {
            throw new NotEstimableException(
                    "no_spread",
                    "The only value " + bounds.interior() + " is " + interior[0]
                            + ", so the variability of such values cannot be estimated.");
        }
    }
}
