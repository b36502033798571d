package org.mzoib.its.background;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.mzoib.api.NotEstimableException;
import org.mzoib.api.Notice;
import org.mzoib.inference.background.WorkingSeries;
import org.mzoib.its.design.Plan;
import org.mzoib.its.design.SegmentedDesign;
import org.mzoib.its.internal.Names;

/**
 * The controls, reduced to one series. Subtracting it cancels the drift and the season that they share with the treated
 * series, and leaves a difference whose own noise and dependence are then estimated.
 */
final class ControlGroup {
    final List<Notice> notices = new ArrayList<>();
    private final Plan plan;
    private final WeightedMean mean;
    /** By chain. A control that never varies, or is too short, is none of them. */
    private final Map<Integer, DetrendedSeries> controls = new LinkedHashMap<>();

    private final Map<Integer, Double> weights = new LinkedHashMap<>();

    ControlGroup(Plan plan) {
        this.plan = plan;
        mean = new WeightedMean(plan.panel.treated().length());
        SegmentedDesign middle = plan.designs.get(plan.designs.size() / 2);
        for (int chain = 1; chain < plan.panel.series.size(); chain++) {
            try {
                controls.put(
                        chain, new DetrendedSeries(middle.alone(chain, plan::isFitted), Backgrounds.assumptions(plan)));
            } catch (NotEstimableException unusable) {
                notices.add(unusable.notice()
                        .prefixed("The control " + Names.quote(plan.settings.controlNames.get(chain - 1))
                                + " gets no weight. "));
            }
        }
        if (controls.isEmpty()) {
            if (plan.panel.isControlled()) {
                notices.add(
                        Notice.of(
                                "no_usable_control",
                                "No control can show how the background moved, so the treated series is compared with its own earlier trend."));
            }
            return;
        }
        DetrendedSeries treated = new DetrendedSeries(middle.alone(0, plan::isFitted), Backgrounds.assumptions(plan));
        int firstChange = plan.designs.get(0).timing.changePoints().get(0);
        controls.forEach(
                (chain, control) -> weights.put(chain, 1 / (gap(treated, control, firstChange) + control.meanNoise())));
        double total = weights.values().stream().mapToDouble(weight -> weight).sum();
        weights.replaceAll((chain, weight) -> weight / total);
        controls.forEach((chain, control) -> mean.add(control, requireNonNull(weights.get(chain))));
    }

    /**
     * How badly a control tracks the treated series before the change: the mean square of the difference around its own
     * trend.
     */
    private static double gap(DetrendedSeries treated, DetrendedSeries control, int firstChange) {
        int[] periods = Arrays.stream(treated.working.periods)
                .filter(period -> period < firstChange && control.row(period) >= 0)
                .toArray();
        double squares = Arrays.stream(periods)
                .mapToDouble(period ->
                        Math.pow(treated.residual(treated.row(period)) - control.residual(control.row(period)), 2))
                .sum();
        // A few periods' worth of unrelated noise keeps a short or lucky overlap from taking all the weight.
        double unrelated = 1 / treated.working.precision() + 1 / control.working.precision();
        return (squares + 4 * unrelated) / (periods.length + 2);
    }

    boolean isEmpty() {
        return controls.isEmpty();
    }

    /** Whether the treated series can be compared in this period. */
    boolean covers(int period) {
        return isEmpty() || controls.values().stream().anyMatch(control -> control.row(period) >= 0);
    }

    WorkingSeries in(int[] periods) {
        return mean.in(periods);
    }

    /** The weighted mean of their lines. */
    double line(int period) {
        return mean.line(period);
    }

    /** Whether most of the weight is on small counts. */
    boolean areLinearized() {
        return controls.entrySet().stream()
                        .filter(control -> control.getValue().working.isLinearized())
                        .mapToDouble(control -> requireNonNull(weights.get(control.getKey())))
                        .sum()
                > 0.5;
    }

    /** Each control's weight by its name. */
    Map<String, Double> weights() {
        Map<String, Double> byName = new LinkedHashMap<>();
        List<String> names = plan.settings.controlNames;
        IntStream.range(0, names.size()).forEach(i -> byName.put(names.get(i), weights.getOrDefault(i + 1, 0.0)));
        return Collections.unmodifiableMap(byName);
    }
}
