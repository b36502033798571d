package org.mzoib.its.segmented;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleFunction;
import org.mzoib.api.Notice;
import org.mzoib.core.outcome.OutcomeFamily;
import org.mzoib.its.checks.DesignCautions;
import org.mzoib.its.internal.Phrases;
import org.mzoib.its.method.Fit;

/** Warnings that both a chain and a background may have to give. */
public final class ModelCautions {
    /** The weight of a drift above which an analysis that assumes none is warned. */
    private static final double CLEAR_DRIFT = 0.8;

    private ModelCautions() {}

    /** Takes the weight that the data give to a drift, and the settings that rule one out. */
    public static Optional<Notice> driftIgnored(double weight, String settings) {
        return DesignCautions.when(
                        weight > CLEAR_DRIFT,
                        "drift_ignored",
                        "The series drifts, which this analysis assumes it does not. It may take a chance turn for an effect.")
                .map(notice -> notice.remedy("The default allows for drift: leave out " + settings + "."));
    }

    /**
     * The paper's margin spreads the zeros and ones evenly over time, so a mean that rests on it can leave the data.
     */
    public static Optional<Notice> meanAstray(Fit fit) {
        double fitted = fit.averageEffect().fitted().value();
        double seen = fit.observed(fit.firstChange(), Integer.MAX_VALUE);
        OutcomeFamily family = fit.plan().settings.family();
        boolean shares = family.scale().equals(family.standardScale());
        DoubleFunction<String> shown = value -> shares ? Phrases.fixed(100 * value, 1) + "%" : Phrases.fixed(value, 2);
        return DesignCautions.when(
                        Arrays.stream(fit.plan().panel.observations.values()).anyMatch(family::isAtBound)
                                && Math.abs(fitted - seen)
                                        > Math.min(0.025 * family.span(), family.toNearerBound(seen) / 4),
                        "mean_disagrees",
                        "After the change the values average " + shown.apply(seen) + ", but the paper's margin fits "
                                + shown.apply(fitted) + ", since it takes the chances of "
                                + (shares ? "a zero and of a one" : "the lowest and the highest value")
                                + " as the same throughout. If those changed, the effect is wrong.")
                .map(
                        notice -> notice.remedy(
                                "The default follows the data: leave out {method}, {margin}, {copula}, {variance} and {preset}."));
    }
}
