package org.mzoib.its.method;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import org.mzoib.api.Estimate;
import org.mzoib.api.InvalidInputException;
import org.mzoib.api.NotEstimableException;
import org.mzoib.api.Notice;

/** Turns a plugin's faults, and answers that cannot be true, into errors that name it. */
record PluginGuard(String method) {
    /** Refusals and cancellation pass through. */
    <T> T call(Supplier<T> answer) {
        try {
            return requireNonNull(answer.get(), "it returned null");
        } catch (InvalidInputException | NotEstimableException | CancellationException meant) {
            throw meant;
        } catch (RuntimeException | LinkageError | StackOverflowError | AssertionError fault) {
            throw broken("failed: " + fault
                    + Arrays.stream(fault.getStackTrace())
                            .limit(4)
                            .filter(frame ->
                                    !frame.getClassName().matches("(java|jdk|org\\.mzoib\\.its\\.method)\\..*"))
                            .findFirst()
                            .map(frame -> " in " + frame)
                            .orElse(""));
        }
    }

    /**
     * Periods that the method cannot speak of are unknown, and an endless interval ends at the width of the outcome's
     * range.
     */
    Optional<Estimate> estimate(String what, double span, Supplier<Optional<Estimate>> answer) {
        try {
            return call(answer).map(found -> {
                if (Double.isInfinite(found.value())
                        || found.lower() > found.value()
                        || found.upper() < found.value()) {
                    throw broken("gave a " + what + " of " + found.value() + " with the interval " + found.lower()
                            + " to " + found.upper());
                }
                return new Estimate(
                        found.value(),
                        found.lower() == Double.NEGATIVE_INFINITY ? Math.min(-span, found.value()) : found.lower(),
                        found.upper() == Double.POSITIVE_INFINITY ? Math.max(span, found.value()) : found.upper());
            });
        } catch (NotEstimableException unknown) {
            return Optional.of(Estimate.UNKNOWN);
        }
    }

    double pValue(double p) {
        if (!(p >= 0 && p <= 1)) {
            throw broken("gave a p-value of " + p);
        }
        return p;
    }

    InvalidInputException broken(String fault) {
        return new InvalidInputException(Notice.of("broken_plugin", "The " + method + " method " + fault + ".")
                .remedy("Tell its author, or choose another {method}."));
    }
}
