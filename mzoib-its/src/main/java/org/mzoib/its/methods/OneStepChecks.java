package org.mzoib.its.methods;

import com.google.common.base.Suppliers;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.mzoib.api.Notice;
import org.mzoib.its.BoundaryCount;
import org.mzoib.its.checks.Checks;
import org.mzoib.its.design.Plan;
import org.mzoib.its.verdict.Answer;

/**
 * The errors of the background that was used. The zeros and ones that are expected come from the margin, if there is
 * one.
 */
final class OneStepChecks implements Checks {
    private final Supplier<double[]> marginal;
    private final Supplier<double[]> conditional;
    private final Supplier<Optional<Checks>> ofMargin;
    private final boolean advises;

    /** Takes whether the margin's advice counts. */
    OneStepChecks(Plan plan, Answer answer, Supplier<Optional<Checks>> ofMargin, boolean advises) {
        this.advises = advises;
        this.ofMargin = ofMargin;
        marginal = Suppliers.memoize(() -> {
            double[] residuals = answer.errors(false);
            return new PlainChecks(plan, period -> residuals[period - 1]).marginal();
        });
        conditional = Suppliers.memoize(() -> answer.errors(true));
    }

    @Override
    public double[] marginal() {
        return marginal.get();
    }

    @Override
    public double[] conditional() {
        return conditional.get();
    }

    @Override
    public int fittedParameters() {
        return 1;
    }

    @Override
    public List<BoundaryCount> boundaryCounts() {
        return ofMargin.get().map(Checks::boundaryCounts).orElse(List.of());
    }

    @Override
    public List<Notice> advice() {
        return advises ? ofMargin.get().map(Checks::advice).orElse(List.of()) : List.of();
    }
}
