package org.mzoib.inference.background;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mzoib.api.Design;
import org.mzoib.api.Execution;
import org.mzoib.api.NotEstimableException;
import org.mzoib.api.Part;
import org.mzoib.api.Term;
import org.mzoib.api.TestResult;
import org.mzoib.core.internal.Matrices;

/**
 * The fits under every structure and every searched design, weighted by prior times restricted likelihood. Averaging
 * over the designs is what allows for a search: a date that fits by luck is outweighed by its neighbours, which do not.
 */
public final class Posterior {
    /** The mean's terms, which every vector of weights follows. */
    public final List<Term> terms;

    private final List<DesignFit> fits;
    private final boolean drifts;
    private final int chosen;
    private final double top;
    /** Each design's weight, up to a factor. */
    private final double[] evidence;

    private final double total;

    private Posterior(List<Term> terms, List<DesignFit> fits, boolean drifts, OptionalInt forced) {
        this.terms = terms;
        this.fits = fits;
        this.drifts = drifts;
        top = fits.stream()
                .flatMap(this::structures)
                .mapToDouble(structure -> structure.logWeight)
                .max()
                .orElseThrow(
                        () -> new NotEstimableException(
                                "collinear_terms",
                                "The terms are so nearly collinear that their effects cannot be told apart. Remove one of them."));
        evidence = fits.stream()
                .mapToDouble(fit -> structures(fit).mapToDouble(this::weight).sum())
                .toArray();
        total = Arrays.stream(evidence).sum();
        double most = Arrays.stream(evidence).max().orElseThrow();
        chosen = forced.orElse(IntStream.range(0, evidence.length)
                .filter(i -> evidence[i] > most * (1 - 1e-6))
                .findFirst()
                .orElseThrow());
    }

    /**
     * Fits designs that have the same terms, and a row for each of the series' values.
     *
     * @throws NotEstimableException if terms are collinear, or leave nothing to measure the noise by
     */
    public static Posterior of(
            WorkingSeries series, List<Design> designs, Assumptions assumptions, Execution execution) {
        return of(series, designs, assumptions, execution, Prior.STRUCTURES);
    }

    static Posterior of(
            WorkingSeries series,
            List<Design> designs,
            Assumptions assumptions,
            Execution execution,
            List<Weighted<StateComponent>> structures) {
        List<Term> terms = designs.get(0).terms(Part.MEAN);

        List<DesignFit> fits = designs.stream()
                .map(design -> {
                    execution.requireActive();
                    return fit(series, design, assumptions.firstAfter(design), assumptions, structures);
                })
                .toList();
        return new Posterior(terms, fits, assumptions.background().drifts(), OptionalInt.empty());
    }

    /** One design, with the first row whose variance may differ, and with every structure allowed. */
    public static Posterior of(WorkingSeries series, Design design, int firstAfter, Assumptions assumptions) {
        return new Posterior(
                design.terms(Part.MEAN),
                List.of(fit(series, design, firstAfter, assumptions, Prior.STRUCTURES)),
                true,
                OptionalInt.empty());
    }

    private static DesignFit fit(
            WorkingSeries series,
            Design design,
            int firstAfter,
            Assumptions assumptions,
            List<Weighted<StateComponent>> structures) {
        requireEnough(series.periods.length, design.terms(Part.MEAN).size());
        return new DesignFit(
                new Regressors(series, design, assumptions.season(), series.precision()),
                design,
                TrendPrior.of(assumptions.trend(), design, series.periods),
                firstAfter,
                structures);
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

    /** The same fits without those that drift, and with the same design chosen. */
    public Posterior steady() {
        return new Posterior(terms, fits, false, OptionalInt.of(chosen));
    }

    /** The same, reporting another design than the weightiest. */
    public Posterior choosing(int design) {
        return new Posterior(terms, fits, drifts, OptionalInt.of(design));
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
        return evidence[design] / total;
    }

    /** −2 log of a design's restricted likelihood, averaged over the structures, up to a constant. */
    public double score(int design) {
        return -2 * logSum(structures(fits.get(design)).toList());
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
        return fits.stream()
                        .flatMap(this::structures)
                        .mapToDouble(each -> each.seasonShare * weight(each))
                        .sum()
                / total;
    }

    /** A weighted sum of the coefficients. */
    public Mixture of(double[] weights) {
        return acrossDesigns(design -> weights);
    }

    /** The same where each design expresses the quantity by its own weights. */
    public Mixture acrossDesigns(IntFunction<double[]> weights) {
        List<Mixture.Component> components = new ArrayList<>();
        for (int design = 0; design < fits.size(); design++) {
            Sums sums = new Sums(fits.get(design), weights.apply(design));
            weighty(fits.get(design))
                    .forEach(structure -> components.add(sums.component(structure, weight(structure) / total)));
        }
        Sums own = new Sums(fits.get(chosen), weights.apply(chosen));
        return new Mixture(mean(own)[0], components, own.curvature(1));
    }

    /** The fitted curve under the chosen design. */
    public SmoothFit smoothFit() {
        return new SmoothFit(chosenFit(), StructureFit.shares(structures(), fit -> 0));
    }

    DesignFit chosenFit() {
        return fits.get(chosen);
    }

    /** The chosen design's. */
    List<StructureFit> structures() {
        return structures(chosenFit()).toList();
    }

    /** Tests that weighted sums with independent weights are all 0, by the weighted mean of the F tests' p-values. */
    public TestResult jointTest(double[][] hypothesis) {
        double p = 0;

        for (DesignFit fit : fits) {
            Sums sums = new Sums(fit, hypothesis);
            List<Mixture.Component> components = weighty(fit)
                    .map(structure -> sums.joint(structure, weight(structure) / total))
                    .toList();
            if (components.isEmpty()) {
                continue;
            }
            double noiseShare = Mixture.noiseShare(components);
            double devianceRatio = sums.curvature(
                            Arrays.stream(mean(fit, sums)).map(value -> -value).toArray())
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
        return mean(new Sums(fits.get(chosen), Matrices.identity(terms.size())));
    }

    /** Their mean squared error over the structures, under the chosen design. */
    public double[][] covariance() {
        DesignFit fit = fits.get(chosen);
        Sums sums = new Sums(fit, Matrices.identity(terms.size()));
        double[] mean = mean(sums);
        double[][] covariance = Matrices.zeros(terms.size());
        ToDoubleFunction<StructureFit> share = shareWithin(fit);
        structures(fit).forEach(structure -> {
            double[] offset = sums.values(structure);
            Matrices.addMultiple(offset, -1, mean);
            double[][] own = sums.flooredCovariance(structure);
            Matrices.addOuter(own, 1, offset, offset);
            IntStream.range(0, own.length)
                    .forEach(j -> Matrices.addMultiple(covariance[j], share.applyAsDouble(structure), own[j]));
        });
        return covariance;
    }

    private double[] mean(Sums sums) {
        return mean(fits.get(chosen), sums);
    }

    private double[] mean(DesignFit fit, Sums sums) {
        ToDoubleFunction<StructureFit> share = shareWithin(fit);
        double[] mean = new double[sums.size()];
        structures(fit)
                .forEach(structure ->
                        Matrices.addMultiple(mean, share.applyAsDouble(structure), sums.values(structure)));
        return mean;
    }

    private ToDoubleFunction<StructureFit> shareWithin(DesignFit fit) {
        double logSum = logSum(structures(fit).toList());
        return structure -> Math.exp(structure.logWeight - logSum);
    }

    private static double logSum(List<StructureFit> structures) {
        return StructureFit.logSum(structures, structure -> structure.logWeight);
    }

    private Stream<StructureFit> structures(DesignFit fit) {
        return fit.structures.stream().filter(structure -> drifts || !structure.drifts());
    }

    private Stream<StructureFit> weighty(DesignFit fit) {
        return structures(fit).filter(structure -> weight(structure) > StructureFit.IMMATERIAL * total);
    }

    private double weight(StructureFit structure) {
        return Math.exp(structure.logWeight - top);
    }
}
