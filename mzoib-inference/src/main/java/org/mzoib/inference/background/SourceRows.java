package org.mzoib.inference.background;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.mzoib.core.outcome.Counting;
import org.mzoib.core.outcome.Families;
import org.mzoib.core.outcome.OutcomeFamily;

/** What a working series keeps of the values that it was made from, so that intervals can follow their likelihood. */
final class SourceRows {
    /** The family of the {@link #values}, which are standard ones. */
    final OutcomeFamily family;

    final double[] values;
    /** The cases or the exposure that each row counts for. */
    final double[] sizes;
    /** The η that the values were linearized around. */
    final double[] centres;
    /** The noise of these values alone, whatever series was later taken from them. */
    final double[] noise;
    /** The η of a smooth fit. */
    final double[] smooth;

    final Scale scale;

    /** How the values became a working series. */
    enum Scale {
        LINK,
        LINEARIZED,
        STABILIZED
    }

    SourceRows(
            OutcomeFamily family,
            double[] values,
            double[] sizes,
            double[] centres,
            double[] smooth,
            double[] noise,
            Scale scale) {
        this.family = family;
        this.values = values;
        this.sizes = sizes;
        this.centres = centres;
        this.smooth = smooth;
        this.noise = noise;
        this.scale = scale;
    }

    /** Only counts are ever linearized. */
    Counting counting() {
        return Families.counting(family).orElseThrow();
    }

    SourceRows withNoise(double[] rescaled) {
        return new SourceRows(family, values, sizes, centres, smooth, rescaled, scale);
    }

    /** The first rows alone. */
    SourceRows head(int rows) {
        return new SourceRows(
                family,
                Arrays.copyOf(values, rows),
                Arrays.copyOf(sizes, rows),
                Arrays.copyOf(centres, rows),
                Arrays.copyOf(smooth, rows),
                Arrays.copyOf(noise, rows),
                scale);
    }

    /** Whether these rows all lie at one end of the range, and so say nothing of the variance. */
    boolean isAtOneBound(int from, int until) {
        return from < until
                && family.isAtBound(values[from])
                && IntStream.range(from, until).allMatch(row -> values[row] == values[from]);
    }
}
