package org.mzoib.api;

import java.math.BigDecimal;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;

/** Settings for a variance estimator, and for the intervals made from it. */
public final class InferenceOptions {
    private static final InferenceOptions DEFAULTS = new InferenceOptions(999, -1, 0.95, 1, Execution.allCores());

    private final int replicates;
    private final int lag;
    private final double level;
    private final long seed;
    private final Execution execution;

    private InferenceOptions(int replicates, int lag, double level, long seed, Execution execution) {
        this.replicates = replicates;
        this.lag = lag;
        this.level = level;
        this.seed = seed;
        this.execution = execution;
    }

    /** 999 replicates, the automatic lag, 95% intervals, seed 1 and all cores. */
    public static InferenceOptions defaults() {
        return DEFAULTS;
    }

    /** Sets the number of bootstrap replicates. */
    public InferenceOptions withReplicates(int replicates) {
        if (replicates < 2 || replicates > Limits.REPLICATES) {
            throw new InvalidInputException(Notice.of(
                            "out_of_range",
                            "The number of replicates must lie between 2 and " + Limits.REPLICATES + ", not at "
                                    + replicates + ".")
                    .about("replicates"));
        }
        return new InferenceOptions(replicates, lag, level, seed, execution);
    }

    /** Sets the longest lag, in periods, that a kernel estimator uses. */
    public InferenceOptions withLag(int lag) {
        if (lag < 0 || lag > Limits.PERIODS) {
            throw new InvalidInputException(Notice.of(
                            "out_of_range",
                            "The lag must lie between 0 and " + Limits.PERIODS + ", not at " + lag + ".")
                    .about("lag"));
        }
        return new InferenceOptions(replicates, lag, level, seed, execution);
    }

    /** Sets the confidence level, such as 0.95. */
    public InferenceOptions withLevel(double level) {
        if (!(level >= 0.5 && level < 1)) {
            throw new InvalidInputException(Notice.of(
                            "out_of_range",
                            "The confidence level must be at least 0.5 and below 1, such as 0.95, not " + level + ".")
                    .about("level"));
        }
        return new InferenceOptions(replicates, lag, level, seed, execution);
    }

    /** Sets the seed from which every random stream derives. */
    public InferenceOptions withSeed(long seed) {
        return new InferenceOptions(replicates, lag, level, seed, execution);
    }

    /** Sets where the work runs. That never changes a result. */
    public InferenceOptions withExecution(Execution execution) {
        return new InferenceOptions(replicates, lag, level, seed, execution);
    }

    /** The number of bootstrap replicates. */
    public int replicates() {
        return replicates;
    }

    /** The lag for a series with this many observed periods: the one set, or else ⌊4 (n/100)^(2/9)⌋. */
    public int lag(int periods) {
        return lag >= 0 ? lag : (int) (4 * Math.pow(periods / 100.0, 2.0 / 9));
    }

    /**
     * The lag that was set; empty if it is automatic.
     *
     * @since 0.2
     */
    public OptionalInt fixedLag() {
        return lag >= 0 ? OptionalInt.of(lag) : OptionalInt.empty();
    }

    /** The confidence level. */
    public double level() {
        return level;
    }

    /** One minus the level, in decimal arithmetic: exactly 0.05 for 0.95. */
    public double alpha() {
        return BigDecimal.ONE.subtract(BigDecimal.valueOf(level)).doubleValue();
    }

    /** The seed. */
    public long seed() {
        return seed;
    }

    /** Where the work runs. */
    public Execution execution() {
        return execution;
    }

    /** A generator that depends only on the seed, a name for its purpose, and an index such as a replicate's. */
    public RandomGenerator random(String purpose, long index) {
        long state = new SplittableRandom(seed).nextLong();
        state = new SplittableRandom(state + purpose.hashCode()).nextLong();
        return new SplittableRandom(new SplittableRandom(state + index).nextLong());
    }
}
