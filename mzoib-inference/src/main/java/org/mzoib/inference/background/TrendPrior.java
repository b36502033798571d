package org.mzoib.inference.background;

import java.util.List;
import org.mzoib.api.Design;
import org.mzoib.api.Part;
import org.mzoib.api.Term;
import org.mzoib.core.internal.Matrices;
import org.mzoib.inference.Trend;

/**
 * What is believed of the trend's coefficient β before the data: that it is normal around 0, with one of several
 * variances.
 *
 * <pre>
 * Var(β · rise over 12 periods) = q(1 + a)σ²
 * </pre>
 *
 * <p>A fit that left β free, and found it to be m with variance sσ², needs no second pass. With v the prior variance
 * over σ², its likelihood is multiplied by (s + v)^−½, its sum of squares gains m²/(s + v), and β is drawn toward 0 by
 * the share s/(s + v).
 *
 * @param sizes each q with its weight; none if β stays free
 * @param rise how far the trend's column rises in 12 periods
 * @param limited whether the limits for a forecast hold
 */
record TrendPrior(List<Weighted<BackgroundCalibration.TrendVariance>> sizes, double rise, boolean limited) {
    static final TrendPrior FREE = new TrendPrior(List.of(), 1, false);

    static TrendPrior of(Assumptions assumptions, Design design, int[] periods) {
        Trend trend = assumptions.trend();
        if (trend == Trend.LINE) {
            return FREE;
        }
        double[] column = design.column(Term.mean(Assumptions.TREND));
        int last = periods.length - 1;
        return new TrendPrior(
                trend == Trend.NONE ? assumptions.calibration().trends.subList(0, 1) : assumptions.calibration().trends,
                12 * (column[last] - column[0]) / (periods[last] - periods[0]),
                false);
    }

    TrendPrior forForecast() {
        return new TrendPrior(sizes, rise, true);
    }

    /** A prior with more weight on the trends that a short stretch can hide. */
    TrendPrior forForecastVariance(BackgroundCalibration calibration) {
        return sizes.size() > 1 ? new TrendPrior(calibration.trendsForForecastVariance, rise, limited) : this;
    }

    boolean isFree() {
        return sizes.isEmpty();
    }

    /** The prior variance v of β, over σ². */
    double variance(int size, StateComponent component, double scale) {
        BackgroundCalibration.TrendVariance slope = sizes.get(size).value();
        double relative = slope.relative() * component.shortTermVariance();
        return (limited ? Math.min(relative, slope.mostInForecast() / scale) : relative) / (rise * rise);
    }

    /** The weights on a design's terms that pick β. */
    static double[] weights(Design design) {
        return Matrices.identity(design.terms(Part.MEAN).size())[
                design.terms(Part.MEAN).indexOf(Term.mean(Assumptions.TREND))];
    }
}
