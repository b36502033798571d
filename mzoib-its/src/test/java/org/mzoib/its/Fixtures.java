package org.mzoib.its;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mzoib.api.CopulaFamily;
import org.mzoib.api.Dependence;
import org.mzoib.api.InferenceOptions;
import org.mzoib.api.OutcomeScale;
import org.mzoib.core.outcome.Families;
import org.mzoib.core.outcome.OutcomeFamily;
import org.mzoib.inference.Plugins;
import org.mzoib.its.design.Plan;
import org.mzoib.its.design.Settings;
import org.mzoib.its.structural.Calibration;
import org.mzoib.its.structural.controls.ControlledResponse;
import org.mzoib.its.structural.model.Disturbances;
import org.mzoib.its.structural.model.SeriesResponse;
import org.mzoib.its.structural.model.Specification;
import org.mzoib.its.structural.shapes.ShapeFits;
import org.mzoib.its.study.Scenario;

/** Data that several tests share. */
public final class Fixtures {
    public static final CopulaFamily GAUSSIAN = Plugins.installed().copula("gaussian");
    public static final InferenceOptions QUICK = InferenceOptions.defaults().withReplicates(99);

    private Fixtures() {}

    public static final OutcomeFamily SHARES = Families.of(OutcomeScale.proportion());

    public static Dependence gaussian(double rho) {
        return Dependence.of(GAUSSIAN, rho);
    }

    /** The plan of a default analysis, for what no result shows. */
    public static Plan plan(Series treated, List<Series> controls, int change) {
        Settings settings = new Settings(treated);
        settings.series = Stream.concat(Stream.of(treated), controls.stream()).toList();
        settings.controlNames =
                IntStream.range(0, controls.size()).mapToObj(i -> "c" + i).toList();
        settings.interventions = List.of(change);
        return new Plan(settings);
    }

    /** So precise that estimates must land on the truth. */
    public static Scenario sharp(int length) {
        return Scenario.of(length, gaussian(0))
                .baseline(0.6)
                .trend(0.004)
                .levelChange(0.5)
                .trendChange(-0.02)
                .precision(1e7);
    }

    public static Series draw(Scenario scenario) {
        return scenario.simulate(1, 0).get(0);
    }

    public static Its quick(Series series) {
        return Its.of(series).options(QUICK);
    }

    public static double expit(double logit) {
        return 1 / (1 + Math.exp(-logit));
    }

    /** The default's fits of one series, or of its gap to some controls, with nothing found in it. */
    public static ShapeFits fits(Plan plan, Disturbances found) {
        Specification specification = new Specification(plan, new Calibration());
        return new ShapeFits(
                plan.panel.isControlled() ? ControlledResponse.of(specification) : new SeriesResponse(specification),
                found);
    }

    public static Plan plan(Series series, Consumer<Settings> design) {
        return new Plan(new Settings(series).changed(design));
    }
}
