package org.mzoib.its.structural.controls;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.mzoib.api.Design;
import org.mzoib.api.Observations;
import org.mzoib.api.Term;
import org.mzoib.core.internal.Matrices;
import org.mzoib.core.outcome.OutcomeFamily;
import org.mzoib.inference.background.Assumptions;
import org.mzoib.inference.background.BackgroundEstimates;
import org.mzoib.inference.background.Mixture;
import org.mzoib.inference.background.Posterior;
import org.mzoib.inference.background.SeriesFit;
import org.mzoib.inference.background.SharedPass;
import org.mzoib.inference.background.WorkingSeries;
import org.mzoib.its.design.Plan;
import org.mzoib.its.design.SegmentedDesign;
import org.mzoib.its.design.Timing;
import org.mzoib.its.structural.model.Disturbances;
import org.mzoib.its.structural.model.Response;
import org.mzoib.its.structural.model.SegmentedRegression;
import org.mzoib.its.structural.model.SeriesCurve;
import org.mzoib.its.structural.model.Specification;

/** A treated series less the weighted mean of its controls. */
public final class ControlledResponse implements Response {
    private final Specification specification;
    private final Plan plan;
    private final ControlGroup controls;
    private final ControlMean others;

    /** The controls' mean, in the periods that the treated series can be compared in. */
    private final WorkingSeries mean;
    /** The share of that mean's departures from its line which is the noise of small counts. */
    private final double noiseShare;

    private ControlledResponse(Specification specification, ControlGroup controls, ControlMean others) {
        this.specification = specification;
        plan = specification.plan();
        this.controls = controls;
        this.others = others;
        mean = others.in(
                family(),
                IntStream.rangeClosed(1, plan.panel.treated().length())
                        .filter(this::covers)
                        .toArray());
        double squares = Matrices.sum(mean.values.length, row -> Math.pow(mean.values[row] - mean.line[row], 2));
        noiseShare =
                controls.areLinearized ? Math.min(1, Arrays.stream(mean.noise).sum() / (squares + 1e-12)) : 0;
    }

    /** The treated series stands alone if no control can be used. */
    public static Response of(Specification specification) {
        ControlGroup controls = new ControlGroup(specification);
        return controls.controls.isEmpty()
                ? new WithoutControls(specification, controls)
                : new ControlledResponse(specification, controls, controls.mean);
    }

    /** A treated series whose controls were all left out. */
    private record WithoutControls(Specification specification, ControlGroup controls) implements Response {
        @Override
        public SegmentedRegression segmented(Disturbances found, Optional<SharedPass> shared) {
            SeriesFit.requireUsable(designs(found).get(0).observations(), null, 0);
            return alone(found, shared, controls.weights(), controls.notices);
        }
    }

    @Override
    public Specification specification() {
        return specification;
    }

    @Override
    public boolean covers(int period) {
        return plan.isFitted(period) && others.covers(period);
    }

    @Override
    public WorkingSeries working(WorkingSeries own) {
        return own.minus(others.in(family(), own.periods));
    }

    /** The others keep their weights. */
    @Override
    public Map<String, Supplier<Response>> placebos(Timing timing) {
        Map<String, Supplier<Response>> byName = new LinkedHashMap<>();
        controls.controls.forEach((chain, control) -> byName.put(
                controls.name(chain),
                () -> new ControlledResponse(
                        new Specification(
                                new Plan(plan.settings.changed(next -> {
                                    next.series = List.of(plan.panel
                                            .series
                                            .get(chain)
                                            .padded(plan.panel.treated().length())
                                            .head(plan.panel.treated().length()));
                                    next.interventions = timing.changePoints();
                                    next.window = List.of();
                                    next.plateau = timing.plateau();
                                })),
                                calibration()),
                        controls,
                        others.without(control))));
        return byName.size() > 1 ? byName : Map.of();
    }

    @Override
    public boolean isCompared() {
        return true;
    }

    /** The doubt is about the treated series' level, and so concerns no control that stands in for it. */
    private double varianceOfDoubt() {
        return others == controls.mean ? controls.varianceOfDoubt() : 0;
    }

    @Override
    public double leastVariance(List<IntToDoubleFunction> effects, boolean drifts) {
        return varianceOfDoubt();
    }

    @Override
    public Widened widenForecast(List<Weight> weights, Mixture error, boolean drifts) {
        double total = varianceOfDoubt() > 0
                ? weights.stream().mapToDouble(Weight::value).sum()
                : 0;
        return new Widened(total == 0 ? error : error.plus(total * total * varianceOfDoubt()), 0);
    }

    /** A working value is linear in the values, so its noise is carried over on their scale. */
    @Override
    public Mean mean(int period, double gap) {
        OutcomeFamily family = mean.family;
        int row = Arrays.binarySearch(mean.periods, period);
        if (row < 0) {
            return new Mean(family.mean(gap + mean.line[Math.max(0, -row - 2)]), 1);
        }
        double noise = noiseShare * (mean.values[row] - mean.line[row]);
        double smooth = family.mean(gap + mean.values[row] - noise);
        double room = 1 - 1.0 / calibration().controls.mostTowardBound;
        return new Mean(
                family.inside(smooth + room * family.clampedChange(smooth, family.slope(smooth) * noise / room)), 1);
    }

    @Override
    public SegmentedRegression segmented(Disturbances found, Optional<SharedPass> shared) {
        List<SegmentedDesign> designs = designs(found);
        Posterior difference = posterior(this::working, designs, shared);
        SegmentedDesign design = designs.get(difference.chosen());
        Observations rows = design.observations();

        Posterior theirs = Posterior.of(
                others.in(
                        family(),
                        IntStream.range(0, rows.size()).map(rows::period).toArray()),
                List.of(design.lineAlone().design()),
                assumptions(),
                plan.settings.options.execution(),
                Optional.empty());
        Map<String, String> beyondControls =
                Map.of(Design.INTERCEPT, "treated", Assumptions.TREND, SegmentedDesign.TREATED_TREND);
        return SegmentedRegression.of(
                specification,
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
                        SegmentedRegression.alone(specification, design, estimates)),
                controls.weights(),
                controls.notices);
    }

    private static List<Term> renamed(Posterior posterior, UnaryOperator<String> name) {
        return posterior.terms.stream()
                .map(term -> Term.mean(name.apply(term.name())))
                .toList();
    }
}
