package org.mzoib.inference.background;

import com.google.common.collect.Lists;
import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mzoib.api.Design;
import org.mzoib.api.Execution;
import org.mzoib.api.NotEstimableException;
import org.mzoib.api.Part;
import org.mzoib.api.Term;
import org.mzoib.api.TestResult;
import org.mzoib.core.internal.Matrices;

/**
 * The fits under every structure and every searched design, weighted by prior times restricted likelihood, with drifts
 * favoured. Averaging over the designs is what allows for a search: a date that fits by luck is outweighed by its
 * neighbours, which do not.
 */
public final class Posterior {
    /** The mean's terms, which every vector of weights follows. */
    public final List<Term> terms;

    private final List<DesignFit> fits;
    private final boolean drifts;
    private final int chosen;

    /** By design, the structures that are allowed, each with its share of that design's weight. */
    private final List<List<Weighted<StructureFit>>> allowed = new ArrayList<>();

    /** By design, the log of its weight. */
    private final double[] logWeights;

    /** By design, its share of the weight. */
    private final double[] shares;

    /** The fit whose weights the designs take; null if they have their own. */
    private final @Nullable Posterior judge;

    private Posterior(
            List<Term> terms, List<DesignFit> fits, boolean drifts, OptionalInt forced, @Nullable Posterior judge) {
        this.judge = judge;
        this.terms = terms;
        this.fits = fits;
        this.drifts = drifts;
        logWeights = new double[fits.size()];
        double driftOdds = fits.get(0).regressors.calibration.driftOdds;
        for (int design = 0; design < logWeights.length; design++) {
            List<StructureFit> own = new ArrayList<>(fits.get(design).structures);
            own.removeIf(structure -> structure.drifts() && !drifts);
            double[] within = Matrices.vector(own.size(), i -> own.get(i).logWeight(driftOdds));
            double total = LogSum.toShares(within);
            logWeights[design] = judge == null || total == Double.NEGATIVE_INFINITY ? total : judge.logWeights[design];
            allowed.add(Weighted.all(own, within));
        }
        shares = logWeights.clone();
        if (LogSum.toShares(shares) == Double.NEGATIVE_INFINITY) {
            throw new NotEstimableException(
                    "collinear_terms",
                    "The terms are so nearly collinear that their effects cannot be told apart. Remove one of them.");
        }
        double most = Doubles.max(shares);
        chosen = forced.orElseGet(() -> IntStream.range(0, shares.length)
                .filter(i -> shares[i] > most * (1 - 1e-6))
                .findFirst()
                .orElseThrow());
    }

    /**
     * Fits designs that have the same terms, and a row for each of the series' values.
     *
     * @param shared a pass of the filters, which is used if it holds what a design needs
     * @throws NotEstimableException if terms are collinear, or leave nothing to measure the noise by
     */
    public static Posterior of(
            WorkingSeries series,
            List<Design> designs,
            Assumptions assumptions,
            Execution execution,
            Optional<SharedPass> shared) {

        List<Term> terms = designs.get(0).terms(Part.MEAN);

        List<DesignFit> fits = designs.stream()
                .map(design -> {
                    execution.requireActive();
                    return fit(series, design, assumptions.varianceBreak(design), assumptions, shared);
                })
                .toList();
        return new Posterior(terms, fits, assumptions.background().drifts(), OptionalInt.empty(), null);
    }

    /** One design, with the first row whose variance may differ, and with every structure allowed. */
    public static Posterior of(
            WorkingSeries series,
            Design design,
            int varianceBreak,
            Assumptions assumptions,
            Optional<SharedPass> shared) {
        return new Posterior(
                design.terms(Part.MEAN),
                List.of(fit(series, design, varianceBreak, assumptions, shared)),
                true,
                OptionalInt.empty(),
                null);
    }

    private static DesignFit fit(
            WorkingSeries series,
            Design design,
            int varianceBreak,
            Assumptions assumptions,
            Optional<SharedPass> shared) {
        requireEnough(series.periods.length, design.terms(Part.MEAN).size());
        return new DesignFit(
                new Regressors(series, design, assumptions, series.precision()),
                TrendPrior.of(assumptions, design, series),
                varianceBreak,
                shared);
    }

    /** Throws a {@link NotEstimableException} unless there are more observations than coefficients. */
    public static void requireEnough(int observations, int coefficients) {
        if (observations <= coefficients) {
            throw new NotEstimableException(
                    "too_few_observations",
                    "There are " + observations + " observations, too few for the " + coefficients
                            + " coefficients of the mean. Use fewer terms.");
        }
    }

    /** This posterior without the structures that drift. The chosen design stays. */
    public Posterior steady() {
        return new Posterior(terms, fits, false, OptionalInt.of(chosen), judge == null ? null : judge.steady());
    }

    /** This posterior, reporting another design than the weightiest. */
    public Posterior choosing(int design) {
        return new Posterior(terms, fits, drifts, OptionalInt.of(design), judge);
    }

    /** This posterior with the weights that another, of the same designs on another scale, gives them. */
    public Posterior weightedAs(Posterior other) {
        return new Posterior(terms, fits, drifts, OptionalInt.empty(), other);
    }

    /** The position of the design that estimates are reported under. */
    public int chosen() {
        return chosen;
    }

    public int designs() {
        return fits.size();
    }

    /** A design's share of the weight. */
    public double share(int design) {
        return shares[design];
    }

    /** −2 log of a design's restricted likelihood, averaged over the structures, up to a constant. */
    public double score(int design) {
        return -2 * logWeights[design];
    }

    /** The weight of a drift, were one allowed. */
    public double driftWeight() {
        List<StructureFit> all =
                fits.stream().flatMap(fit -> fit.structures.stream()).toList();
        return Math.exp(logSum(all.stream().filter(StructureFit::drifts).toList()) - logSum(all));
    }

    public boolean drifts() {
        return drifts;
    }

    public double seasonWeight() {
        double sum = 0;
        for (int design = 0; design < shares.length; design++) {
            for (Weighted<StructureFit> each : allowed.get(design)) {
                sum += shares[design] * each.prior() * each.value().seasonShare;
            }
        }
        return sum;
    }

    /** A weighted sum of the coefficients. */
    public Mixture of(double[] weights) {
        return acrossDesigns(design -> weights);
    }

    /** A weighted sum of the coefficients, which each design expresses by its own weights. */
    public Mixture acrossDesigns(IntFunction<double[]> weights) {
        List<Mixture.Component> components = new ArrayList<>();
        LinearContrasts own = new LinearContrasts(fits.get(chosen), weights.apply(chosen));
        for (int design = 0; design < fits.size(); design++) {
            LinearContrasts sums =
                    design == chosen ? own : new LinearContrasts(fits.get(design), weights.apply(design));
            components.addAll(components(design, sums::component));
        }
        return new Mixture(mean(chosen, own)[0], components, own.curvature(1));
    }

    /** One for each of a design's structures that has any weight. */
    private List<Mixture.Component> components(
            int design, BiFunction<StructureFit, Double, Mixture.Component> component) {
        List<Mixture.Component> components = new ArrayList<>();
        for (Weighted<StructureFit> each : allowed.get(design)) {
            double weight = shares[design] * each.prior();
            if (weight > StructureFit.IMMATERIAL) {
                components.add(component.apply(each.value(), weight));
            }
        }
        return components;
    }

    /** The fitted curve under the chosen design. */
    public SmoothFit smoothFit() {
        List<Weighted<StructureFit>> all = allowed.get(chosen);
        return new SmoothFit(
                chosenFit(),
                Weighted.above(
                        StructureFit.IMMATERIAL,
                        Lists.transform(all, Weighted::value),
                        Matrices.vector(all.size(), i -> all.get(i).prior())));
    }

    private DesignFit chosenFit() {
        return fits.get(chosen);
    }

    /** Tests that weighted sums with independent weights are all 0, by the weighted mean of the F tests' p-values. */
    public TestResult jointTest(double[][] hypothesis) {
        double p = 0;

        for (int design = 0; design < fits.size(); design++) {
            LinearContrasts sums = new LinearContrasts(fits.get(design), hypothesis);
            List<Mixture.Component> components = components(design, sums::joint);
            if (components.isEmpty()) {
                continue;
            }
            double noiseShare = Mixture.noiseShare(components);
            double devianceRatio = sums.curvature(Arrays.stream(mean(design, sums))
                            .map(value -> -value)
                            .toArray())
                    .applyAsDouble(noiseShare);
            for (Mixture.Component component : components) {
                double wald = component.value() / component.varianceAt(devianceRatio);

                p += component.weight() * StudentT.fisherTail(wald, hypothesis.length, component.freedom());
            }
        }
        return PValues.asTest(p, hypothesis.length);
    }

    /** The coefficients under the chosen design. */
    public double[] estimates() {
        return mean(chosen, new LinearContrasts(chosenFit(), Matrices.identity(terms.size())));
    }

    /** Their mean squared error over the structures, under the chosen design. */
    public double[][] covariance() {
        LinearContrasts sums = new LinearContrasts(chosenFit(), Matrices.identity(terms.size()));
        double[] mean = mean(chosen, sums);
        double[][] covariance = Matrices.zeros(terms.size());
        for (Weighted<StructureFit> each : allowed.get(chosen)) {
            double[] offset = sums.values(each.value());
            Matrices.addMultiple(offset, -1, mean);
            double[][] own = sums.flooredCovariance(each.value());
            Matrices.addOuter(own, 1, offset, offset);
            for (int j = 0; j < own.length; j++) {
                Matrices.addMultiple(covariance[j], each.prior(), own[j]);
            }
        }
        return covariance;
    }

    private double[] mean(int design, LinearContrasts sums) {
        double[] mean = new double[sums.size()];
        for (Weighted<StructureFit> each : allowed.get(design)) {
            Matrices.addMultiple(mean, each.prior(), sums.values(each.value()));
        }
        return mean;
    }

    private static double logSum(List<StructureFit> structures) {
        return LogSum.toShares(structures.stream()
                .mapToDouble(structure -> structure.logWeight)
                .toArray());
    }
}
