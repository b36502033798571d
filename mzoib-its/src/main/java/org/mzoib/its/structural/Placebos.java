package org.mzoib.its.structural;

import com.google.common.base.Suppliers;
import com.google.common.collect.Maps;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.mzoib.api.Execution;
import org.mzoib.api.NotEstimableException;
import org.mzoib.core.outcome.OutcomeFamily;
import org.mzoib.its.Effect;
import org.mzoib.its.PlaceboCheck;
import org.mzoib.its.internal.Deviates;
import org.mzoib.its.structural.forecast.ForecastModel;
import org.mzoib.its.structural.model.Response;
import org.mzoib.its.structural.shapes.ShapeFits;

/**
 * The in-space placebo test: each control is analysed as if it had been treated, beside the other controls. How far
 * they stand out, each in its own standard errors, shows whether the model's errors are large enough for these series.
 */
final class Placebos {
    private static final int ROUNDS = 50;
    private static final double TAIL = 0.05;

    private final ShapeFits treated;
    private final Calibration.Controls calibration;
    private final Execution execution;
    private final List<String> names;

    /** By control. Those of the sample are kept, for a drifting and a steady background to share. */
    private final List<Supplier<ShapeFits>> fits = new ArrayList<>();

    /** Every so many controls, one is in the sample. */
    private final int stride;

    Placebos(ShapeFits treated) {
        this.treated = treated;
        calibration = treated.response.calibration().controls;
        execution = treated.response.plan().settings.options.execution();
        Map<String, Supplier<Response>> controls = treated.response.placebos(treated.design.timing);
        names = List.copyOf(controls.keySet());
        stride = 1 + (names.size() - 1) / calibration.mostPlacebos;
        for (Supplier<Response> control : controls.values()) {
            Supplier<ShapeFits> fit = () -> new ShapeFits(control.get(), treated.found.setAsideAlone());
            fits.add(fits.size() % stride == 0 ? Suppliers.memoize(fit::get) : fit);
        }
    }

    /** Empty if too few controls can be analysed. */
    Optional<PlaceboCheck> check(boolean drifts) {
        if (names.size() < calibration.fewestPlacebos) {
            return Optional.empty();
        }
        double[] scores = execution
                .map("controls", 1 + (names.size() - 1) / stride, i -> measure(i * stride, drifts, this::score))
                .stream()
                .mapToDouble(score -> score)
                .filter(score -> !Double.isNaN(score))
                .toArray();
        if (scores.length < calibration.fewestPlacebos) {
            return Optional.empty();
        }
        double own = score(new ForecastModel(treated, drifts));
        return Optional.of(new PlaceboCheck(
                scores.length,
                (int) Arrays.stream(scores).filter(score -> score >= own).count(),
                widening(scores, calibration)));
    }

    /** How far a series stands out, as a normal deviate. */
    private double score(ForecastModel model) {
        return score(new ChangeVerdict(model).score(), model);
    }

    /**
     * The deviate of a Bayes factor, raised halfway to that of the average effect if that is larger: the factor can
     * take a slow change for a drift, while the average alone can take wilder values for a change.
     */
    double score(double ofFactor, ForecastModel model) {
        return countsAverage(treated) ? Math.max(ofFactor, (ofFactor + model.averageScore()) / 2) : ofFactor;
    }

    /**
     * The average says nothing where the date was chosen to make it large, or where several interventions may cancel in
     * it.
     */
    static boolean countsAverage(ShapeFits treated) {
        return treated.response.plan().designs.size() == 1
                && treated.design.timing.changePoints().size() == 1;
    }

    /**
     * The scores' root mean square, by Huber's (1964) second proposal, so that one control with a change of its own
     * cannot hide any effect. It is drawn toward the model's own scale of 1, and is never less. Scores often have a
     * longer tail than a normal deviate, so it is also so large that no more than one control, or one in twenty, would
     * be a finding.
     */
    static double widening(double[] scores, Calibration.Controls calibration) {
        double square = 1;
        for (int round = 0; round < ROUNDS; round++) {
            double most = square * calibration.largestScore * calibration.largestScore;
            double sum = Arrays.stream(scores)
                    .map(score -> Math.min(most, score * score))
                    .sum();
            square = Math.max(1, (calibration.priorPlacebos + sum) / (calibration.priorPlacebos + scores.length));
        }
        double[] sorted = Arrays.stream(scores).sorted().toArray();
        int findings = Math.max(1, (int) (TAIL * sorted.length));
        return Math.max(Math.sqrt(square), sorted[sorted.length - 1 - findings] / Deviates.of(TAIL));
    }

    /** By name, each control's average difference, at the treated series' level; NaN for one that is too short. */
    Map<String, Double> effects(ForecastModel model) {
        if (names.isEmpty()) {
            return Map.of();
        }
        OutcomeFamily family = treated.response.family();
        double unit = family.effectUnit(model.average().counterfactual().value());
        Iterator<Double> differences = execution
                .map(
                        "controls",
                        names.size(),
                        i -> measure(i, model.drifts, own -> {
                            Effect effect = own.average();
                            return effect.difference().value()
                                    * unit
                                    / family.effectUnit(effect.counterfactual().value());
                        }))
                .iterator();
        return Maps.toMap(names, name -> differences.next());
    }

    private double measure(int control, boolean drifts, ToDoubleFunction<ForecastModel> figure) {
        try {
            return figure.applyAsDouble(new ForecastModel(fits.get(control).get(), drifts));
        } catch (NotEstimableException tooShort) {
            return Double.NaN;
        }
    }
}
