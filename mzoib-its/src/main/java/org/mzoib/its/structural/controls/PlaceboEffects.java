package org.mzoib.its.structural.controls;

import com.google.common.collect.Maps;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.mzoib.api.NotEstimableException;
import org.mzoib.its.Series;
import org.mzoib.its.structural.forecast.ForecastEffects;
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
        Iterator<Double> differences = fits.response
                .plan()
                .settings
                .options
                .execution()
                .map("controls", responses.size(), index -> difference(responses.get(index), treated))
                .iterator();
        return Maps.toMap(controls.keySet(), name -> differences.next());
    }

    private static double difference(Supplier<Response> control, ForecastModel treated) {
        try {
            ShapeFits fits = new ShapeFits(control.get(), treated.fits.found.setAsideAlone());
            ForecastEffects effects = new ForecastModel(fits, treated.drifts).effects();
            Series series = fits.response.plan().panel.treated();
            return Arrays.stream(fits.series.periods)
                    .filter(period ->
                            period >= fits.design.timing.changePoints().get(0))
                    .mapToDouble(period -> series.value(period) - effects.expected(period))
                    .average()
                    .orElse(Double.NaN);
        } catch (NotEstimableException tooShort) {
            return Double.NaN;
        }
    }
}
