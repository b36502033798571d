package org.mzoib.its.structural.controls;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Maps;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.mzoib.api.NotEstimableException;
import org.mzoib.api.Notice;
import org.mzoib.core.internal.Median;
import org.mzoib.its.Series;
import org.mzoib.its.checks.DesignCautions;
import org.mzoib.its.design.Plan;
import org.mzoib.its.design.SegmentedDesign;
import org.mzoib.its.internal.Names;
import org.mzoib.its.structural.Calibration;
import org.mzoib.its.structural.model.Specification;

/**
 * The controls, reduced to one series. Subtracting it cancels the drift and the season that they share with the treated
 * series, and leaves a difference whose own noise and dependence are then estimated.
 */
final class ControlGroup {

    final List<Notice> notices = new ArrayList<>();
    final ControlMean mean;

    /**
     * By chain. A control that never varies, is too short, lies at a bound or has a step of its own is none of them.
     */
    final Map<Integer, DetrendedSeries> controls = new LinkedHashMap<>();

    /** Whether most of the weight is on small counts. */
    final boolean areLinearized;

    /**
     * The part of their mean's movement that may not have carried over to the treated series; see
     * {@link Leverage#doubt}.
     */
    private double doubt;

    private final Plan plan;
    private final Calibration.Controls calibration;
    private final Map<DetrendedSeries, Double> weights = new LinkedHashMap<>();

    ControlGroup(Specification specification) {
        plan = specification.plan();
        calibration = specification.calibration().controls;
        SegmentedDesign middle = plan.designs.get(plan.designs.size() / 2);
        int firstChange = plan.designs.get(0).timing.changePoints().get(0);
        for (int chain = 1; chain < plan.panel.series.size(); chain++) {
            try {
                requireBothSides(
                        plan.panel.series.get(chain),
                        firstChange,
                        middle.timing.changePoints().get(0));
                controls.put(
                        chain, new DetrendedSeries(middle.alone(chain, plan::isFitted), specification.assumptions()));
            } catch (NotEstimableException unusable) {
                leaveOut(chain, unusable.notice());
            }
        }
        if (!controls.isEmpty()) {
            weigh(new DetrendedSeries(middle.alone(0, plan::isFitted), specification.assumptions()), firstChange);
        }
        if (controls.isEmpty() && plan.panel.isControlled()) {
            notices.add(
                    Notice.of(
                            "no_usable_control",
                            "No control can show how the background moved, so the treated series is compared with its own earlier trend."));
        }
        mean = new ControlMean(
                plan.panel.series.stream().mapToInt(Series::length).max().orElseThrow(), weights);
        areLinearized = weights.entrySet().stream()
                        .filter(each -> each.getKey().working.isLinearized())
                        .mapToDouble(Map.Entry::getValue)
                        .sum()
                > 0.5;
        nameUncovered();
    }

    /**
     * A control counts for more the better it tracked the treated series, and the less its movements are magnified. One
     * near a bound must show that it moves with the treated series: taking it away must leave much less than there was.
     */
    private void weigh(DetrendedSeries treated, int firstChange) {
        Leverage leverage = new Leverage(
                plan.settings.family(),
                Leverage.level(plan.panel.treated(), period -> period < firstChange),
                plan::isFitted,
                calibration);
        double tracked = calibration.tracking * treated.meanSquareBefore(firstChange);
        Map<Integer, Double> gaps =
                Maps.toMap(controls.keySet(), chain -> gap(treated, requireNonNull(controls.get(chain)), firstChange));
        gaps.forEach((chain, gap) -> {
            if (gap >= tracked) {
                leverage.objection(plan.panel.series.get(chain), firstChange)
                        .ifPresent(reason -> leaveOut(chain, reason));
            }
        });
        leaveOutOwnSteps(firstChange);
        double usual = controls.isEmpty()
                ? 0
                : Median.of(controls.keySet().stream().mapToDouble(chain -> requireNonNull(gaps.get(chain))));
        // Two of the periods went into the trend.
        double periods = Math.max(1, treated.working.rowsBefore(firstChange) - 2);
        double borrowed = calibration.borrowedPeriods / (calibration.borrowedPeriods + periods);
        controls.forEach((chain, control) -> {
            double gap = requireNonNull(gaps.get(chain));
            double magnified = gap < tracked ? 1 : leverage.of(plan.panel.series.get(chain), firstChange);
            weights.put(control, 1 / (magnified * (gap + borrowed * (usual - gap) + control.meanNoise())));
        });
        double total = weights.values().stream().mapToDouble(weight -> weight).sum();
        weights.replaceAll((control, weight) -> weight / total);
        doubt = Math.abs(controls.keySet().stream()
                .filter(chain -> requireNonNull(gaps.get(chain)) >= tracked)
                .mapToDouble(chain -> requireNonNull(weights.get(controls.get(chain)))
                        * leverage.doubt(plan.panel.series.get(chain), firstChange))
                .sum());
        DesignCautions.when(
                        doubt * doubt > treated.meanSquareBefore(firstChange),
                        "controls_magnified",
                        "The controls lie much nearer to an end of the range than the treated series, so their movement counts several times over in what was expected of it. The intervals allow that less of it may have carried over.")
                .map(notice -> notice.remedy("Controls at a level like its own would tell more."))
                .ifPresent(notices::add);
    }

    /** That part counts as one standard error of a later period's η. */
    double varianceOfDoubt() {
        return doubt * doubt;
    }

    String name(int chain) {
        return plan.settings.controlNames.get(chain - 1);
    }

    private void leaveOut(int chain, Notice reason) {
        controls.remove(chain);
        notices.add(reason.prefixed("The control " + Names.quote(name(chain)) + " gets no weight. "));
    }

    /** Takes the first period that may have changed, and the one that the control's own changes are fitted at. */
    private void requireBothSides(Series control, int firstChange, int change) {
        int[] periods = IntStream.rangeClosed(1, control.length())
                .filter(control::isObserved)
                .filter(plan::isFitted)
                .toArray();
        long before =
                Arrays.stream(periods).filter(period -> period < firstChange).count();
        long after = Arrays.stream(periods).filter(period -> period >= change).count();
        if (before == 0 || after < calibration.fewestOnASide || periods.length - after < calibration.fewestOnASide) {
            boolean early = before > 0 && after < calibration.fewestOnASide;
            throw new NotEstimableException(
                    "too_few_observations",
                    "It has " + ((early ? after : before) == 0 ? "no data " : "fewer than three values ")
                            + (early
                                    ? "from " + label(change) + " on"
                                    : "before " + label(before == 0 ? firstChange : change))
                            + ", and so cannot show how the background moved.");
        }
    }

    private void leaveOutOwnSteps(int firstChange) {
        List<Integer> chains = List.copyOf(controls.keySet());
        if (chains.size() < 2) {
            return;
        }
        ControlBreaks steps = new ControlBreaks(
                controls.values().stream().map(DetrendedSeries::track).toList(),
                plan.panel.series.stream().mapToInt(Series::length).max().orElseThrow(),
                firstChange,
                calibration);
        if (chains.size() == 2) {
            steps.step(0)
                    .ifPresent(
                            period -> notices.add(
                                    Notice.of(
                                            "controls_disagree",
                                            "The controls " + Names.quote(name(chains.get(0))) + " and "
                                                    + Names.quote(name(chains.get(1))) + " moved apart in about "
                                                    + label(period)
                                                    + ", so at least one of them had a change of its own, which passes into the effect. Try each as the only control.")));
            return;
        }
        for (int i = 0; i < chains.size(); i++) {
            int chain = chains.get(i);
            steps.of(i, plan.settings.timeline()).ifPresent(reason -> leaveOut(chain, reason));
        }
    }

    private void nameUncovered() {
        List<String> periods = plan.panel
                .treatedRows(1, Integer.MAX_VALUE)
                .map(plan.panel.observations::period)
                .filter(period -> !controls.isEmpty() && !mean.covers(period))
                .mapToObj(this::label)
                .toList();
        DesignCautions.when(
                        !periods.isEmpty(),
                        "periods_without_control",
                        "No control has a value in " + Names.list(periods, 6)
                                + (periods.size() == 1 ? ", so that period is" : ", so those periods are")
                                + " left out.")
                .ifPresent(notices::add);
    }

    private String label(int period) {
        return plan.settings.timeline().label(period);
    }

    /**
     * How badly a control tracks the treated series before the change: the mean square of the difference around its own
     * trend.
     */
    private double gap(DetrendedSeries treated, DetrendedSeries control, int firstChange) {
        int[] periods = Arrays.stream(treated.working.periods)
                .filter(period -> period < firstChange && control.row(period) >= 0)
                .toArray();
        double squares = Arrays.stream(periods)
                .mapToDouble(period ->
                        Math.pow(treated.residual(treated.row(period)) - control.residual(control.row(period)), 2))
                .sum();

        return squares / Math.max(1, periods.length);
    }

    /** Each control's weight by its name. */
    Map<String, Double> weights() {
        Map<String, Double> byName = new LinkedHashMap<>();
        List<String> names = plan.settings.controlNames;
        IntStream.range(0, names.size())
                .forEach(i -> byName.put(names.get(i), weights.getOrDefault(controls.get(i + 1), 0.0)));
        return Collections.unmodifiableMap(byName);
    }
}
