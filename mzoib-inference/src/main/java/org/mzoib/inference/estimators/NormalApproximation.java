package org.mzoib.inference.estimators;

import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Supplier;
import org.mzoib.api.BootstrapSummary;
import org.mzoib.api.Uncertainty;
import org.mzoib.core.internal.Matrices;

/** Wald intervals and tests from a covariance alone, which take any searched change point as known. */
record NormalApproximation(
        Supplier<double[][]> variances,
        String errors,
        int reliableLength,
        OptionalInt lag,
        Optional<BootstrapSummary> bootstrap)
        implements Uncertainty {
    @Override
    public double[][] covariance() {
        return Matrices.copy(variances.get());
    }

    @Override
    public Optional<String> description() {
        return Optional.of("a normal approximation with " + errors);
    }

    @Override
    public boolean ignoresSearch() {
        return true;
    }
}
