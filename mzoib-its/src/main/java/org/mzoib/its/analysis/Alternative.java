package org.mzoib.its.analysis;

import com.google.common.base.Suppliers;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import org.mzoib.api.InvalidInputException;
import org.mzoib.api.NotEstimableException;
import org.mzoib.api.Notice;
import org.mzoib.inference.Background;
import org.mzoib.inference.BackgroundWeights;
import org.mzoib.its.Headline;
import org.mzoib.its.Its;
import org.mzoib.its.ItsResult;

/**
 * The effect under one set of assumptions, or why it cannot be estimated under them.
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
        /** The published procedure. */
        PAPER,
        /** Least squares with Newey-West errors. */
        LEAST_SQUARES;

        /** The name in lower case, as outputs print it. */
        public String label() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    static List<Alternative> beside(ItsResult result) {
        Optional<Background> assumed = result.inference().background().map(BackgroundWeights::assumed);
        Supplier<ItsResult> drifting = Suppliers.memoize(
                () -> assumed.filter(Background::drifts).isPresent() ? result : result.under(its -> its));
        return List.of(
                of(Method.DRIFTING, drifting),
                of(
                        Method.STEADY,
                        () -> assumed.isPresent()
                                ? result.steady().orElse(result)
                                : drifting.get().steady().orElseThrow()),
                of(Method.CHAIN, () -> result.under(its -> its.variance("bootstrap-t"))),
                of(Method.PAPER, () -> result.under(Its::paperPreset)),
                attempt(
                        Method.LEAST_SQUARES,
                        () -> new Alternative(
                                Method.LEAST_SQUARES, Optional.of(result.leastSquares()), 0, Optional.empty())));
    }

    private static Alternative of(Method method, Supplier<ItsResult> analysis) {
        return attempt(method, () -> {
            ItsResult found = analysis.get();
            return new Alternative(
                    method,
                    Optional.of(found.headline()),
                    found.inference().uncertainty().smallestPValue(),
                    Optional.empty());
        });
    }

    private static Alternative attempt(Method method, Supplier<Alternative> work) {
        try {
            return work.get();
        } catch (InvalidInputException refusal) {
            return new Alternative(method, Optional.empty(), 0, Optional.of(refusal.notice()));
        } catch (NotEstimableException refusal) {
            return new Alternative(method, Optional.empty(), 0, Optional.of(refusal.notice()));
        }
    }
}
