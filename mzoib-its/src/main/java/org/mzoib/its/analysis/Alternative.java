package org.mzoib.its.analysis;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.mzoib.api.Notice;
import org.mzoib.its.Headline;

/**
 * The effect under one set of assumptions, or why it cannot be estimated under them. A {@link Comparison} is the same
 * for any method, a plugin's too.
 *
 * @param method the assumptions
 * @param headline what they give
 * @param smallestPValue the floor of its p-values
 * @param failure why they give nothing
 */
public record Alternative(Method method, Optional<Headline> headline, double smallestPValue, Optional<Notice> failure) {
    /** The analyses that are set side by side. */
    public enum Method {
        /** A background that may drift: the default. */
        DRIFTING,
        /** A background that keeps to its trend. */
        STEADY,
        /** The Gaussian copula chain with {@code bootstrap-t}. */
        CHAIN,
        /** The published procedure, for proportions and scores. */
        PAPER,
        /** Least squares with Newey-West errors. */
        LEAST_SQUARES;

        /** The name in lower case, as outputs print it. */
        public String label() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    /** The bundled ones, with which a list of comparisons starts. */
    static List<Alternative> among(List<Comparison> comparisons) {
        return comparisons.stream()
                .flatMap(row -> Stream.of(Method.values())
                        .filter(method -> method.label().equals(row.name()))
                        .map(method -> new Alternative(method, row.headline(), row.smallestPValue(), row.failure())))
                .toList();
    }
}
