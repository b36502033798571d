package org.mzoib.its.structural.course;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.mzoib.its.HeadlineEffect;
import org.mzoib.its.structural.Calibration;
import org.mzoib.its.structural.forecast.ForecastModel;

/**
 * A straight line through the last values before the change. The forecast damps a steep trend, since most die out, so
 * one that goes on leaves the forecast behind without any change.
 */
public final class RecentTrend {
    private RecentTrend() {}

    /**
     * Whether the values were moving steadily, and by going on as they were would have come about as far from the
     * forecast as they did.
     */
    public static boolean explains(ForecastModel model, HeadlineEffect headline) {
        return !model.fits.response.isCompared()
                && model.fits.response.calibration().tests.recentTrends.stream()
                        .anyMatch(values -> explains(model, headline, values));
    }

    private static boolean explains(ForecastModel model, HeadlineEffect headline, int values) {
        Calibration.Tests calibration = model.fits.response.calibration().tests;
        int date = model.fits.design.timing.changePoints().get(0);
        // A shift is no trend, so the line starts after the last one.
        int since = model.fits.found.shifts().stream()
                .flatMapToInt(shift -> IntStream.of(shift.from(), shift.to() + 1))
                .filter(period -> period < date)
                .max()
                .orElse(1);
        int[] earlier = Arrays.stream(model.fits.series.periods)
                .filter(period -> period >= since && period < date)
                .toArray();
        SimpleRegression line = new SimpleRegression();
        Arrays.stream(earlier)
                .skip(Math.max(0, earlier.length - values))
                .forEach(period -> line.addData(period, model.effects().value(period)));
        double direction = Math.signum(headline.effect().difference().value());
        double continued = IntStream.rangeClosed(headline.from(), headline.to())
                .mapToDouble(period -> Doubles.constrainToRange(line.predict(period), 0, 1))
                .average()
                .orElseThrow();
        return direction * line.getSlope() > calibration.steadyTrend * line.getSlopeStdErr()
                && (continued - headline.observed())
                                / headline.effect().difference().value()
                        >= calibration.explained - 1;
    }
}
