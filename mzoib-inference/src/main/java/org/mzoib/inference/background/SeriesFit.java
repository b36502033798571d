package org.mzoib.inference.background;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mzoib.api.Design;
import org.mzoib.api.Execution;
import org.mzoib.api.NotEstimableException;
import org.mzoib.api.Notice;
import org.mzoib.api.Observations;
import org.mzoib.api.Part;
import org.mzoib.core.Margin;
import org.mzoib.core.internal.Matrices;
import org.mzoib.core.outcome.Families;
import org.mzoib.core.outcome.OutcomeFamily;

/** Fits a background to one series. */
public final class SeriesFit {
    private SeriesFit() {}

    /**
     * The mean follows the values themselves, unless the paper's margin was asked for.
     *
     * @throws NotEstimableException for constant values, collinear terms or too few observations
     */
    public static Posterior of(
            Observations observations,
            List<Design> designs,
            Assumptions assumptions,
            @Nullable Margin margin,
            Execution execution) {
        int terms = designs.get(0).terms(Part.MEAN).size();
        requireUsable(observations, margin, terms);
        if (margin != Margin.ZOIB) {
            return Posterior.of(
                    Linearization.seriesOf(observations, designs, assumptions),
                    designs,
                    assumptions,
                    execution,
                    Optional.empty());
        }
        int[] rows = interiorRows(observations);
        List<Design> fewer = designs.stream().map(design -> design.select(rows)).toList();
        return Posterior.of(
                Linearization.seriesOf(interior(observations, observations), fewer, assumptions),
                fewer,
                assumptions,
                execution,
                Optional.empty());
    }

    /** Throws a {@link NotEstimableException} if the values cannot carry a mean with so many terms. */
    public static void requireUsable(Observations observations, @Nullable Margin margin, int terms) {
        // Counts that never vary still bound the change, through their denominators.
        if (!observations.hasDenominators()) {
            requireVariation(observations);
        }
        if (margin == Margin.ZOIB) {
            int count = interiorRows(observations).length;
            if (count <= terms) {
                throw new NotEstimableException(Notice.of(
                                "only_zeros_and_ones",
                                "Only " + count
                                        + " values lie strictly between the ends of their range, too few for the paper's margin.")
                        .remedy("Leave out {margin}."));
            }
            requireVariation(interior(observations, observations));
        }
        Posterior.requireEnough(observations.size(), terms);
    }

    /**
     * Under the paper's margin zeros and ones have constant chances, and are pure noise. The other values among some
     * rows, placed on the scale of the marginal mean, then say all that there is to say.
     *
     * @param all the rows that those chances are taken from
     */
    public static Observations interior(Observations some, Observations all) {
        OutcomeFamily family = Families.of(all.scale());
        int[] rows = interiorRows(some);
        double ones = (double) Arrays.stream(all.values())
                        .filter(y -> y == all.scale().upper())
                        .count()
                / all.size();
        double between = (double) interiorRows(all).length / all.size();
        return Observations.of(
                        all.scale(),
                        Matrices.at(
                                rows, row -> family.fromStandard(ones + between * family.standard(some.value(row)))))
                .withPeriods(Arrays.stream(rows).map(some::period).toArray());
    }

    private static int[] interiorRows(Observations all) {
        OutcomeFamily family = Families.of(all.scale());
        return IntStream.range(0, all.size())
                .filter(row -> !family.isAtBound(all.value(row)))
                .toArray();
    }

    /** Throws a {@link NotEstimableException} if every value is the same. */
    public static void requireVariation(Observations observations) {
        if (isConstant(observations)) {
            throw new NotEstimableException(
                    "constant_outcome",
                    "The outcome is constant: every value is " + observations.value(0)
                            + ", so there is no variation to model.");
        }
    }

    public static boolean isConstant(Observations observations) {
        return Arrays.stream(observations.values()).allMatch(y -> y == observations.value(0));
    }
}
