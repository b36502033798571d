package org.mzoib.its.structural.controls;

import com.google.common.collect.Maps;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.mzoib.api.NotEstimableException;
import org.mzoib.core.outcome.OutcomeFamily;
import org.mzoib.its.Series;
import org.mzoib.its.structural.forecast.ForecastModel;
import org.mzoib.its.structural.model.Response;
import org.mzoib.its.structural.shapes.ShapeFits;

/** The in-space placebo test: each control is analysed as if it had been treated, beside the other controls. */
public final class PlaceboEffects {
    private PlaceboEffects() {}

    /** By name, the average difference of each control that has a weight; NaN for one that is too short. */
    public static Map<String, Double> of(ForecastModel treated) {
        ShapeFits fits = treated.fits;
        Map<String, Supplier<Response>> controls = fits.response.placebos(fits.design.timing);
        List<Supplier<Response>> responses = List.copyOf(controls.values());
        double level = expected(treated, later(fits));
        Iterator<Double> differences = fits.response
                .plan()
                .settings
                .options
                .execution()
                .map("controls", responses.size(), index -> difference(responses.get(index), treated, level))
                .iterator();
        return Maps.toMap(controls.keySet(), name -> differences.next());
    }

    private static int[] later(ShapeFits fits) {
        return Arrays.stream(fits.series.periods)
                .filter(period -> period >= fits.design.timing.changePoints().get(0))
                .toArray();
    }

    /** The mean counterfactual in some later periods. */
    private static double expected(ForecastModel model, int[] periods) {
        Series series = model.fits.response.plan().panel.treated();
        return Arrays.stream(periods)
                        .mapToDouble(period ->
                                series.weight(period) * model.effects().expected(period))
                        .sum()
                / Arrays.stream(periods).mapToDouble(series::weight).sum();
    }

    /** Takes the treated series' counterfactual, at which level the difference is given. */
    private static double difference(Supplier<Response> control, ForecastModel treated, double level) {
        try {
            ShapeFits fits = new ShapeFits(control.get(), treated.fits.found.setAsideAlone());
            ForecastModel own = new ForecastModel(fits, treated.drifts);
            Series series = fits.response.plan().panel.treated();
            int[] later = later(fits);
            OutcomeFamily family = fits.response.family();
            double expected = expected(own, later);
            return (series.mean(later) - expected) * family.effectUnit(level) / family.effectUnit(expected);
        } catch (NotEstimableException tooShort) {
            return Double.NaN;
        }
    }
}
