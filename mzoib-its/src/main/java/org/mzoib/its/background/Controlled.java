package org.mzoib.its.background;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.mzoib.api.Design;
import org.mzoib.api.NotEstimableException;
import org.mzoib.api.Observations;
import org.mzoib.api.Term;
import org.mzoib.core.internal.Probability;
import org.mzoib.inference.background.Assumptions;
import org.mzoib.inference.background.BackgroundEstimates;
import org.mzoib.inference.background.Posterior;
import org.mzoib.inference.background.SeriesFit;
import org.mzoib.inference.background.SharedPass;
import org.mzoib.inference.background.WorkingSeries;
import org.mzoib.its.Impact;
import org.mzoib.its.design.Plan;
import org.mzoib.its.design.SegmentedDesign;
import org.mzoib.its.design.Timing;

/** A treated series less the weighted mean of its controls. */
public final class Controlled implements Subject {
    private final Plan plan;
    private final ControlGroup controls;
    private final WeightedMean others;

    /** The controls' mean, in the periods that the treated series can be compared in. */
    private final WorkingSeries mean;
    /** The share of that mean's departures from its line which is the noise of small counts. */
    private final double noiseShare;

    private Controlled(Plan plan, ControlGroup controls, WeightedMean others) {
        this.plan = plan;
        this.controls = controls;
        this.others = others;
        mean = others.in(IntStream.rangeClosed(1, plan.panel.treated().length())
                .filter(this::covers)
                .toArray());
        double squares = IntStream.range(0, mean.values.length)
                .mapToDouble(row -> Math.pow(mean.values[row] - mean.line[row], 2))
                .sum();
        noiseShare =
                controls.areLinearized ? Math.min(1, Arrays.stream(mean.noise).sum() / (squares + 1e-12)) : 0;
    }

    /** The treated series stands alone if no control can be used. */
    public static Subject of(Plan plan) {
        ControlGroup controls = new ControlGroup(plan);
        return controls.controls.isEmpty()
                ? new Abandoned(plan, controls)
                : new Controlled(plan, controls, controls.mean);
    }

    /**
     * The weight that the treated series, less any controls, gives to a drift beside the free line of one of the plan's
     * designs; 0 if that cannot be told.
     */
    public static double driftWeight(Plan plan, int design) {
        try {
            Subject subject = of(plan);
            List<SegmentedDesign> designs = subject.designs(period -> true).subList(design, design + 1);
            return Posterior.of(
                            subject.working(subject.own(designs)),
                            List.of(designs.get(0).design()),
                            Assumptions.of(Backgrounds.assumptions(plan).background()),
                            plan.settings.options.execution())
                    .driftWeight();
        } catch (NotEstimableException unknown) {
            return 0;
        }
    }

    private record Abandoned(Plan plan, ControlGroup controls) implements Subject {
        @Override
        public BackgroundAnalysis segmented(IntPredicate kept, Optional<SharedPass> shared) {
            List<SegmentedDesign> designs = designs(kept);
            SeriesFit.requireUsable(designs.get(0).observations(), null, 0);
            return BackgroundAnalysis.of(
                    plan,
                    designs,
                    List.of(BackgroundEstimates.Block.of(posterior(working(own(designs)), designs, shared))),
                    (estimates, own) -> own,
                    controls.weights(),
                    controls.notices);
        }
    }

    @Override
    public Plan plan() {
        return plan;
    }

    @Override
    public boolean covers(int period) {
        return plan.isFitted(period) && others.covers(period);
    }

    @Override
    public WorkingSeries working(WorkingSeries own) {
        return own.minus(others.in(own.periods));
    }

    /** The others keep their weights. Only the forecast is wanted, so no shape is sought. */
    @Override
    public Map<String, Supplier<Subject>> pretended(Timing timing) {
        Map<String, Supplier<Subject>> byName = new LinkedHashMap<>();
        controls.controls.forEach((chain, control) -> byName.put(
                controls.name(chain),
                () -> new Controlled(
                        new Plan(plan.settings.changed(next -> {
                            next.series = List.of(plan.panel
                                    .series
                                    .get(chain)
                                    .padded(plan.panel.treated().length())
                                    .head(plan.panel.treated().length()));
                            next.interventions = timing.changePoints();
                            next.window = List.of();
                            next.plateau = 0;
                            next.impact = Impact.LEVEL;
                        })),
                        controls,
                        others.without(control))));
        return byName.size() > 1 ? byName : Map.of();
    }

    @Override
    public boolean isCompared() {
        return true;
    }

    /** A working value is linear in the shares, so its noise is carried over on their scale. */
    @Override
    public Mean mean(int period, double gap) {
        int row = Arrays.binarySearch(mean.periods, period);
        if (row < 0) {
            return new Mean(Probability.expit(gap + mean.line[Math.max(0, -row - 2)]), 1);
        }
        double noise = noiseShare * (mean.values[row] - mean.line[row]);
        double smooth = Probability.expit(gap + mean.values[row] - noise);
        return new Mean(
                Probability.inside(
                        Math.max(smooth / 20, Math.min(1 - (1 - smooth) / 20, smooth + smooth * (1 - smooth) * noise))),
                1);
    }

    @Override
    public BackgroundAnalysis segmented(IntPredicate kept, Optional<SharedPass> shared) {
        List<SegmentedDesign> designs = designs(kept);
        Posterior difference = posterior(working(own(designs)), designs, shared);
        SegmentedDesign design = designs.get(difference.chosen());
        Observations rows = design.observations();
        Assumptions assumptions = Backgrounds.assumptions(plan);
        Posterior theirs = Posterior.of(
                others.in(IntStream.range(0, rows.size()).map(rows::period).toArray()),
                List.of(design.lineAlone().design()),
                assumptions,
                plan.settings.options.execution());
        Map<String, String> beyondControls =
                Map.of(Design.INTERCEPT, "treated", Assumptions.TREND, SegmentedDesign.TREATED_TREND);
        return BackgroundAnalysis.of(
                plan,
                designs,
                List.of(
                        BackgroundEstimates.Block.named(
                                renamed(difference, name -> beyondControls.getOrDefault(name, name)), difference),
                        BackgroundEstimates.Block.named(
                                renamed(theirs, name -> beyondControls.containsKey(name) ? name : "control_" + name),
                                theirs)),
                (estimates, own) -> new ControlledCurve(
                        own,
                        new SeriesCurve(estimates.blocks().get(1), design.lineAlone(), List.of()),
                        BackgroundAnalysis.alone(plan, design, estimates)),
                controls.weights(),
                controls.notices);
    }

    private static List<Term> renamed(Posterior posterior, UnaryOperator<String> name) {
        return posterior.terms.stream()
                .map(term -> Term.mean(name.apply(term.name())))
                .toList();
    }
}
