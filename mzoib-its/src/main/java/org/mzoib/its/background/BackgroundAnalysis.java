package org.mzoib.its.background;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import org.mzoib.api.Design;
import org.mzoib.api.Execution;
import org.mzoib.api.NotEstimableException;
import org.mzoib.api.Notice;
import org.mzoib.api.Observations;
import org.mzoib.api.Term;
import org.mzoib.inference.Background;
import org.mzoib.inference.Criterion;
import org.mzoib.inference.background.BackgroundEstimates;
import org.mzoib.inference.background.Linearization;
import org.mzoib.inference.background.Posterior;
import org.mzoib.inference.background.SeriesFit;
import org.mzoib.inference.background.WorkingSeries;
import org.mzoib.its.design.Plan;
import org.mzoib.its.design.SegmentedDesign;
import org.mzoib.its.design.Settings;
import org.mzoib.its.effects.BackgroundEffects;
import org.mzoib.its.effects.Curve;
import org.mzoib.its.effects.Effects;

/**
 * A plan fitted with a background.
 *
 * @param estimates the coefficients
 * @param curves gives the treated series' curve under those estimates, or under their steady twin
 * @param controlWeights each control's weight, by name
 * @param notices what the analyst should know about the controls
 */
public record BackgroundAnalysis(
        Plan plan,
        BackgroundEstimates estimates,
        Function<BackgroundEstimates, Curve> curves,
        Map<String, Double> controlWeights,
        List<Notice> notices) {
    /** Throws a {@link NotEstimableException} if the data cannot answer the question. */
    public static BackgroundAnalysis of(Plan plan) {
        Settings settings = plan.settings;
        ControlGroup controls = new ControlGroup(plan);
        IntPredicate compared = period -> plan.isFitted(period) && controls.covers(period);
        UnaryOperator<SegmentedDesign> alone = design -> plan.panel.isControlled() ? design.alone(0, compared) : design;
        List<SegmentedDesign> designs = plan.designs.stream().map(alone).toList();
        List<BackgroundEstimates.Block> blocks = blocks(plan, designs, controls);
        int chosen = blocks.get(0).posterior().chosen();

        SegmentedDesign design = designs.get(chosen);
        List<SegmentedDesign> rivals =
                plan.rivals(plan.designs.get(chosen)).stream().map(alone).toList();
        Function<BackgroundEstimates, Curve> curves = estimates -> {
            Curve own = new SeriesCurve(estimates.blocks().get(0), design, rivals);
            return controls.isEmpty()
                    ? own
                    : new ControlledCurve(
                            own,
                            new SeriesCurve(estimates.blocks().get(1), design.lineAlone(), List.of()),
                            alone(plan, design, estimates));
        };
        BackgroundEstimates estimates = new BackgroundEstimates(
                blocks, background(plan), () -> plan.regression().describing(chosen), settings.options);
        if (settings.margin != null) {
            estimates.marginFailure().ifPresent(failure -> {
                throw new NotEstimableException(failure);
            });
        }
        return new BackgroundAnalysis(plan, estimates, curves, controls.weights(), controls.notices);
    }

    /** The posterior that holds the effects and, with controls, theirs. */
    private static List<BackgroundEstimates.Block> blocks(
            Plan plan, List<SegmentedDesign> designs, ControlGroup controls) {
        Execution execution = plan.settings.options.execution();
        Background background = background(plan);
        List<Design> columns = designs.stream().map(SegmentedDesign::design).toList();
        Observations rows = designs.get(0).observations();
        if (controls.isEmpty()) {
            return List.of(BackgroundEstimates.Block.of(
                    chosenAsAsked(plan, SeriesFit.of(rows, columns, background, plan.settings.margin, execution))));
        }
        WorkingSeries treated = Linearization.seriesOf(rows, columns);
        WorkingSeries mean = controls.in(treated.periods);
        Posterior difference = chosenAsAsked(plan, Posterior.of(treated.minus(mean), columns, background, execution));
        Posterior theirs = Posterior.of(
                mean, List.of(designs.get(difference.chosen()).lineAlone().design()), background, execution);
        Map<String, String> beyondControls =
                Map.of(Design.INTERCEPT, "treated", "trend", SegmentedDesign.TREATED_TREND);
        return List.of(
                BackgroundEstimates.Block.named(
                        renamed(difference, name -> beyondControls.getOrDefault(name, name)), difference),
                BackgroundEstimates.Block.named(
                        renamed(theirs, name -> beyondControls.containsKey(name) ? name : "control_" + name), theirs));
    }

    private static List<Term> renamed(Posterior posterior, UnaryOperator<String> name) {
        return posterior.terms.stream()
                .map(term -> Term.mean(name.apply(term.name())))
                .toList();
    }

    /**
     * A composite criterion belongs to the margin, so it picks the candidate that is reported. The tests still average
     * over all.
     */
    private static Posterior chosenAsAsked(Plan plan, Posterior posterior) {
        return plan.settings.criterion == Criterion.LIKELIHOOD || plan.designs.size() == 1
                ? posterior
                : posterior.choosing(plan.regression().fit().chosen());
    }

    /** The variance may differ from the first change on, or from another change that was asked for. */
    public static Background background(Plan plan) {
        Background asked = Objects.requireNonNullElse(plan.settings.background, Background.drifting());
        SegmentedDesign design = plan.designs.get(0);
        return asked.withSeason(plan.settings.seasonLength)
                .withVarianceChange(asked.varianceChange()
                        .filter(design.changes()::contains)
                        .orElse(design.changes().get(0)));
    }

    /**
     * The weight that the treated series, less any controls, gives to a drift under one of the plan's designs; 0 if
     * that cannot be told.
     */
    public static double driftWeight(Plan plan, int design) {
        try {
            ControlGroup controls = new ControlGroup(plan);
            SegmentedDesign alone =
                    plan.designs.get(design).alone(0, period -> plan.isFitted(period) && controls.covers(period));
            List<Design> columns = List.of(alone.design());
            WorkingSeries treated = Linearization.seriesOf(alone.observations(), columns);
            return Posterior.of(
                            controls.isEmpty() ? treated : treated.minus(controls.in(treated.periods)),
                            columns,
                            background(plan),
                            plan.settings.options.execution())
                    .driftWeight();
        } catch (NotEstimableException unknown) {
            return 0;
        }
    }

    public BackgroundAnalysis steady() {
        return new BackgroundAnalysis(plan, estimates.steady(), curves, controlWeights, notices);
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
        Map<Integer, Curve> byChain = new ConcurrentHashMap<>();
        return new BackgroundEffects(
                chain -> byChain.computeIfAbsent(
                        chain,
                        key -> chain == 0
                                ? curves.apply(estimates)
                                : alone(
                                        plan,
                                        plan.designs.get(estimates.chosen()).alone(chain, plan::isFitted),
                                        estimates)),
                plan.settings.options.alpha());
    }

    private static Curve alone(Plan plan, SegmentedDesign design, BackgroundEstimates estimates) {
        List<Design> columns = List.of(design.design());
        Posterior own = Posterior.of(
                Linearization.seriesOf(design.observations(), columns),
                columns,
                estimates.weights().assumed(),
                plan.settings.options.execution());
        return new SeriesCurve(BackgroundEstimates.Block.of(own), design, List.of());
    }
}
