package org.mzoib.its.methods;

import java.util.List;
import java.util.Optional;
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
    private final double[] marginal;
    private final double[] conditional;
    private final Optional<Checks> ofMargin;

    OneStepChecks(Plan plan, Answer answer, Optional<Checks> ofMargin) {
        this.ofMargin = ofMargin;
        double[] residuals = answer.errors(false);
        marginal = new PlainChecks(plan, period -> residuals[period - 1]).marginal();
        conditional = answer.errors(true);
    }

    @Override
    public double[] marginal() {
        return marginal;
    }

    @Override
    public double[] conditional() {
        return conditional;
    }

    @Override
    public int fittedParameters() {
        return 1;
    }

    @Override
    public List<BoundaryCount> boundaryCounts() {
        return ofMargin.map(Checks::boundaryCounts).orElse(List.of());
    }

    @Override
    public List<Notice> advice() {
        return ofMargin.map(Checks::advice).orElse(List.of());
    }
}
