package org.mzoib.inference.background;

import com.google.common.base.CaseFormat;

/**
 * What a series' noise mostly is. Each kind has prior weights of its own, since real ones differ in season and drift.
 */
public enum NoiseKind {
    /** Counts that are too small for log odds of their own. */
    SMALL_COUNTS,
    /** Large counts, whose noise is mostly that of counting. */
    BINOMIAL,
    /** Large counts whose noise is mostly beyond the binomial, and bare shares. */
    OVERDISPERSED,
    /** The average of a pool with large counts. Its units' noise averages out, and what they share does not. */
    POOLED;

    /** The name that its weights in one of the prior's tables have in a calibration. */
    public String weightsName(String table) {
        return "weights." + CaseFormat.UPPER_UNDERSCORE.to(CaseFormat.LOWER_CAMEL, name()) + "." + table;
    }
}
