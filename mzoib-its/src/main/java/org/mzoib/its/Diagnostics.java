package org.mzoib.its;

import com.google.common.base.Suppliers;
import java.util.List;
import java.util.function.Supplier;
import org.mzoib.api.Notice;
import org.mzoib.api.TestResult;
import org.mzoib.its.checks.Checks;

/**
 * Checks of a fitted model against the treated series. The randomization at zeros and ones follows the analysis' seed.
 * Under a method that gives no residuals they are all NaN, and so is their test.
 */
public final class Diagnostics {
    private final Checks checks;
    private final Supplier<Residuals> marginal;
    private final Supplier<Residuals> conditional;

    Diagnostics(Checks checks, int lags) {
        this.checks = checks;
        marginal = Suppliers.memoize(() -> new Residuals(checks.marginal().get(), lags));
        conditional = Suppliers.memoize(() -> new Residuals(checks.conditional().get(), lags));
    }

    /** Residuals from each period's own margin. They keep the serial dependence. */
    public Residuals marginal() {
        return marginal.get();
    }

    /** Residuals given the previous period. They should have no dependence left. */
    public Residuals conditional() {
        return conditional.get();
    }

    /** The Ljung-Box test that the conditional residuals are uncorrelated. */
    public TestResult ljungBox() {
        return conditional().correlogram.ljungBox(checks.fittedParameters().getAsInt());
    }

    /** Zeros and ones, before and after the first change. */
    public List<BoundaryCount> boundaryCounts() {
        return checks.boundaryCounts().get();
    }

    /** The messages of {@link #notices()}. */
    public List<String> advice() {
        return notices().stream().map(Notice::message).toList();
    }

    /**
     * What the checks found and what to try; empty if they found nothing.
     *
     * @since 0.2
     */
    public List<Notice> notices() {
        return checks.advice();
    }
}
