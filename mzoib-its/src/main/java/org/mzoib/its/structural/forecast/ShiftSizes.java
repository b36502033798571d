package org.mzoib.its.structural.forecast;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mzoib.core.outcome.OutcomeFamily;
import org.mzoib.its.Series;
import org.mzoib.its.Shift;
import org.mzoib.its.design.Span;
import org.mzoib.its.structural.shapes.ShapeFits;

/** The difference that each shift made in its first few periods. */
public final class ShiftSizes {
    private final ForecastModel model;
    private final ShapeFits fits;
    private final Series series;
    private final int few;

    private ShiftSizes(ForecastModel model) {
        this.model = model;
        fits = model.fits;
        series = fits.response.plan().panel.treated();
        few = fits.response.calibration().outliers.shortestShift;
    }

    /** In order of time. */
    public static List<Shift> of(ForecastModel model) {
        ShiftSizes sizes = new ShiftSizes(model);
        return Stream.concat(
                        model.fits.found.shifts().stream().map(span -> sizes.shift(span, sizes.asFitted(span))),
                        model.fits.found.lateShifts().stream().map(span -> sizes.shift(span, sizes.asObserved(span))))
                .sorted(Comparator.comparingInt(Shift::from))
                .toList();
    }

    private Shift shift(Span span, double size) {
        return new Shift(span.from(), Math.min(series.length(), span.to()), span.to() == Span.LASTING, size);
    }

    /** By the shift's coefficient. Those of the shifts are the design's last. */
    private double asFitted(Span span) {
        List<Span> spans = fits.found.shifts();
        double[] coefficients = model.whole().estimates();
        double change = coefficients[coefficients.length - spans.size() + spans.indexOf(span)];
        return Arrays.stream(fits.series.periods)
                .filter(span::contains)
                .limit(few)
                .mapToDouble(period -> {
                    OutcomeFamily family = fits.response.family();
                    double mean = family.inside(model.effects().smoothed(period));
                    return mean - family.mean(fits.response.without(period, family.link(mean), change));
                })
                .average()
                .orElse(Double.NaN);
    }

    /** By how far the values' distance from the forecast moved, since the fit has none of these periods. */
    private double asObserved(Span span) {
        int date = fits.design.timing.changePoints().get(0);
        return distance(IntStream.rangeClosed(span.from(), Math.min(series.length(), span.to())))
                - distance(IntStream.iterate(span.from() - 1, period -> period >= date, period -> period - 1));
    }

    /** The mean distance from the forecast in the first few of some periods, outliers aside. */
    private double distance(IntStream periods) {
        return periods.filter(period -> fits.found.outliers().stream().noneMatch(run -> run.contains(period)))
                .mapToDouble(period -> series.value(period) - model.effects().expected(period))
                .filter(Double::isFinite)
                .limit(few)
                .average()
                .orElse(Double.NaN);
    }
}
