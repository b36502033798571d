package org.mzoib.core.internal;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mzoib.api.Design;
import org.mzoib.api.InvalidInputException;
import org.mzoib.api.NotEstimableException;
import org.mzoib.api.Observations;
import org.mzoib.api.Part;
import org.mzoib.api.Term;
import org.mzoib.core.Margin;

/** A design and a margin, prepared once for the observed data and for every replicate of them. */
public final class Model {
    /** The linked margin's two penalties are normal, centred on a binomial share's value of 1, with these variances. */
    private static final double LINK_VARIANCE = 4;

    private static final double SIZE_SLOPE_VARIANCE = 0.25;

    final Observations observations;
    final Design design;

    /** Exactly one of these two is null. */
    final @Nullable Margin margin;

    final @Nullable FamilyModel family;
    final Basis[] bases;
    /** By part: the weight w of the penalty w(θ − 1)²/2 on its last coefficient. */
    final double[] penalties = new double[Kernel.PARTS.size()];

    private final double[] logSizes;

    /** By a family's predictor: a value that suits the data, for a model of intercepts alone. */
    final double[] level;

    /** Throws a {@link NotEstimableException} if terms are collinear. */
    public Model(Observations observations, Design design, Margin margin) {
        this.observations = observations;
        this.design = matching(design, observations);
        this.margin = margin;
        family = null;
        level = new double[0];
        bases = new Basis[Kernel.PARTS.size()];
        Sample sample = new Sample(observations.values());
        for (int part = 0; part < Kernel.LINK; part++) {
            bases[part] = sample.has(Kernel.PARTS.get(part), margin)
                    ? Basis.of(design, Kernel.PARTS.get(part))
                    : Basis.empty();
        }
        if (margin != Margin.BETA_BINOMIAL) {
            requireInteriorValues(sample, Part.PRECISION);
        } else if (!hasWholeCounts(observations)) {
            throw new InvalidInputException("conflicting_settings", "The beta-binomial margin needs whole counts.");
        }
        if (margin == Margin.ZOIB) {
            requireInteriorValues(sample, Part.MEAN);
        }
        bases[Kernel.LINK] = Basis.empty().withRawColumn(new Term(Part.LINK, "slope"), bases[Kernel.MEAN].columns[0]);
        penalties[Kernel.LINK] = 1 / LINK_VARIANCE;
        boolean sized = margin == Margin.LINKED && denominatorsVary(observations);
        // A binomial share is 1 with chance v · v^(m − 1), and that second factor follows η − log(m − 1). The shift
        // stops just short of 1 so that a single case stays finite.
        logSizes = sized ? centredLogSizes(-0.9) : new double[observations.size()];
        if (sized) {
            // Between 0 and 1 a binomial share has precision near m for large m, but stays above 5 for small m.
            bases[Kernel.PRECISION] = bases[Kernel.PRECISION].withRawColumn(
                    new Term(Part.PRECISION, "log_denominator"), centredLogSizes(2));
            penalties[Kernel.PRECISION] = 1 / SIZE_SLOPE_VARIANCE;
        }
    }

    /** Throws a {@link NotEstimableException} if terms are collinear. */
    public Model(FamilyModel family, Design design) {
        observations = family.observations;
        this.design = matching(design, observations);
        margin = null;
        this.family = family;
        logSizes = new double[0];
        level = new FamilyStart(family).level();
        Sample sample = new Sample(observations.values());
        bases = new Basis
                [Math.max(Kernel.PARTS.size(), Arrays.stream(family.parts).max().orElseThrow() + 1)];
        Arrays.fill(bases, Basis.empty());
        bases[Kernel.MEAN] = Basis.of(design, Part.MEAN).in(family.unit);
        for (int j = 1; j < family.parts.length; j++) {
            int part = family.parts[j];
            if (family.has(part, sample)) {
                bases[part] = part == Kernel.PRECISION
                        ? Basis.of(design, Part.PRECISION)
                        : Basis.empty()
                                .withRawColumn(
                                        new Term(Part.SHAPE, family.parameter(j).name()),
                                        bases[Kernel.MEAN].columns[0]);
            }
        }
    }

    private static Design matching(Design design, Observations observations) {
        if (design.rows() != observations.size()) {
            throw new InvalidInputException(
                    "unequal_lengths",
                    "The design has " + design.rows() + " rows, but there are " + observations.size()
                            + " observations.");
        }
        return design;
    }

    public Observations observations() {
        return observations;
    }

    /** Whether the model for a sample has the part at this position. */
    boolean has(int part, Sample sample) {
        return family != null ? family.has(part, sample) : sample.has(Kernel.PARTS.get(part), requireNonNull(margin));
    }

    /** Whether every value has a probability, so that no precision can make the likelihood infinite. */
    boolean isDiscrete() {
        return family != null ? family.isDiscrete() : margin == Margin.BETA_BINOMIAL;
    }

    /** The value of a part's predictor from which a fit is judged to have run far. */
    double origin(int part) {
        for (int j = 0; family != null && j < family.parts.length; j++) {
            if (family.parts[j] == part) {
                return level[j] / (j == 0 ? family.unit : 1);
            }
        }
        return 0;
    }

    /** A part that only the beta density informs must have independent columns among the rows that have one. */
    private void requireInteriorValues(Sample sample, Part part) {
        int[] rows = IntStream.range(0, observations.size())
                .filter(sample::isInterior)
                .toArray();
        if (rows.length == observations.size()) {
            return;
        }
        List<Term> terms = design.terms(part);
        double[][] columns = new double[terms.size()][];
        for (int j = 0; j < columns.length; j++) {
            double[] whole = design.column(terms.get(j));
            columns[j] = Matrices.at(rows, row -> whole[row]);
        }
        int redundant = Basis.orthogonalize(columns, Matrices.zeros(columns.length));
        if (redundant >= 0) {
            throw new NotEstimableException(
                    "separation",
                    "The data are separated: the values strictly between 0 and 1 cannot determine '"
                            + terms.get(redundant).name() + "' in the " + part.label()
                            + " part, since the rows that set it apart hold only"
                            + " zeros and ones. Remove the term or merge categories.");
        }
    }

    /** Whether there are denominators that tell one row from another. */
    public static boolean denominatorsVary(Observations observations) {
        return observations.hasDenominators()
                && IntStream.range(1, observations.size())
                        .anyMatch(row -> observations.denominator(row) != observations.denominator(0));
    }

    /** Whether every share is a whole number of a whole denominator. */
    public static boolean hasWholeCounts(Observations observations) {
        return observations.hasDenominators()
                && IntStream.range(0, observations.size()).allMatch(row -> {
                    double size = observations.denominator(row);
                    return size % 1 == 0
                            && Math.abs(Math.rint(size * observations.value(row)) / size - observations.value(row))
                                    < 1e-12;
                });
    }

    private double[] centredLogSizes(double shift) {
        double[] logs = Matrices.vector(observations.size(), row -> Math.log(observations.denominator(row) + shift));
        double mean = Arrays.stream(logs).sum() / logs.length;
        return Arrays.stream(logs).map(log -> log - mean).toArray();
    }

    Kernel kernel(Sample sample) {
        if (family != null) {
            return new FamilyKernel(sample, family, level);
        }
        return switch (requireNonNull(margin)) {
            case ZOIB -> new ZoibKernel(sample);
            case LINKED -> new LinkedKernel(sample, logSizes);
            case BETA_BINOMIAL -> new BetaBinomialKernel(sample, observations);
        };
    }
}
