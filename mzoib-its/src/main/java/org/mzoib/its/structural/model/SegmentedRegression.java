package org.mzoib.its.structural.model;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.mzoib.api.Design;
import org.mzoib.api.Execution;
import org.mzoib.api.InferenceOptions;
import org.mzoib.api.NotEstimableException;
import org.mzoib.api.Notice;
import org.mzoib.inference.background.Assumptions;
import org.mzoib.inference.background.BackgroundEstimates;
import org.mzoib.inference.background.Linearization;
import org.mzoib.inference.background.Posterior;
import org.mzoib.its.design.Plan;
import org.mzoib.its.design.SegmentedDesign;
import org.mzoib.its.segmented.Effects;

/**
 * The segmented regression over a background, which gives the changes in level and trend.
 *
 * @param estimates the coefficients
 * @param curves gives the treated series' curve under those estimates, or under their steady twin
 * @param controlWeights each control's weight, by name
 * @param notices what the analyst should know about the controls
 */
public record SegmentedRegression(
        Specification specification,
        BackgroundEstimates estimates,
        Function<BackgroundEstimates, Curve> curves,
        Map<String, Double> controlWeights,
        List<Notice> notices) {
    /**
     * Puts the parts together.
     *
     * @param blocks the effects' first
     * @param curve makes the treated series' curve from that of the first block
     * @throws NotEstimableException if a margin was asked for, and cannot be fitted
     */
    public static SegmentedRegression of(
            Specification specification,
            List<SegmentedDesign> designs,
            List<BackgroundEstimates.Block> blocks,
            BiFunction<BackgroundEstimates, Curve, Curve> curve,
            Map<String, Double> controlWeights,
            List<Notice> notices) {
        Plan plan = specification.plan();
        int chosen = blocks.get(0).posterior().chosen();
        List<SegmentedDesign> rivals = plan.rivals(plan.designs.get(chosen)).stream()
                .map(rival -> designs.get(plan.designs.indexOf(rival)))
                .toList();
        InferenceOptions options = plan.settings.options;
        // A margin that was not asked for may be fitted long after the run, which no cancellation should then reach.
        InferenceOptions ofMargin =
                !plan.settings.namesMargin() ? options.withExecution(Execution.threads(1)) : options;
        BackgroundEstimates estimates = new BackgroundEstimates(
                blocks,
                specification.assumptions().background(),
                () -> plan.regression()
                        .criterion(plan.settings.criterion(), ofMargin)
                        .describing(chosen),
                options);
        if (plan.settings.namesMargin()) {
            estimates.marginFailure().ifPresent(failure -> {
                throw new NotEstimableException(failure);
            });
        }
        return new SegmentedRegression(
                specification,
                estimates,
                under -> curve.apply(under, new SeriesCurve(under.blocks().get(0), designs.get(chosen), rivals)),
                controlWeights,
                notices);
    }

    public SegmentedRegression steady() {
        return new SegmentedRegression(specification, estimates.steady(), curves, controlWeights, notices);
    }

    /** −2 log of a candidate's restricted likelihood, up to a constant. */
    public double score(int design) {
        return estimates.blocks().get(0).posterior().score(design);
    }

    /** A candidate's share of the weight. */
    public double share(int design) {
        return estimates.blocks().get(0).posterior().share(design);
    }

    /** A control's curve is fitted on its own, when it is first asked for. */
    public Effects effects() {
        Plan plan = specification.plan();
        Map<Integer, Curve> byChain = new ConcurrentHashMap<>();
        return new CurveEffects(
                plan.settings.family(),
                chain -> byChain.computeIfAbsent(
                        chain,
                        key -> chain == 0
                                ? curves.apply(estimates)
                                : alone(
                                        specification,
                                        plan.designs.get(estimates.chosen()).alone(chain, plan::isFitted),
                                        estimates)),
                plan.settings.options.alpha());
    }

    public static Curve alone(Specification specification, SegmentedDesign design, BackgroundEstimates estimates) {
        List<Design> columns = List.of(design.design());
        Assumptions assumptions = specification.assumptions();
        Posterior own = Posterior.of(
                Linearization.seriesOf(design.observations(), columns, assumptions),
                columns,
                assumptions,
                specification.plan().settings.options.execution(),
                Optional.empty());
        return new SeriesCurve(
                BackgroundEstimates.Block.of(estimates.weights().assumed().drifts() ? own : own.steady()),
                design,
                List.of());
    }
}
