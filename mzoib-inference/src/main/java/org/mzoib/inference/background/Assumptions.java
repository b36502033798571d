package org.mzoib.inference.background;

import org.mzoib.api.Design;
import org.mzoib.inference.Background;
import org.mzoib.inference.Trend;

/**
 * All that a fit is told of the background.
 *
 * @param trend the prior of the term that is named {@link #TREND}
 * @param longCycle the periods in a second season, as the year is to the week; NaN for none
 * @param calibration the prior, and the other tuned numbers
 */
public record Assumptions(Background background, Trend trend, double longCycle, BackgroundCalibration calibration) {
    public static final String TREND = "trend";

    /** One season at most, and every term free. */
    public static Assumptions of(Background background, BackgroundCalibration calibration) {
        return new Assumptions(background, Trend.LINE, Double.NaN, calibration);
    }

    Season season() {
        return new Season(calibration, background.seasonLength(), longCycle);
    }

    /** The first row whose variance may differ; the number of rows if none may. */
    public int varianceBreak(Design design) {
        double[] column = background.varianceChange().map(design::column).orElseGet(() -> new double[design.rows()]);
        int row = 0;
        while (row < column.length && column[row] == 0) {
            row++;
        }
        return row;
    }
}
