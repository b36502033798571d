package org.mzoib.inference.background;

import java.util.List;
import org.mzoib.api.Design;
import org.mzoib.api.Part;
import org.mzoib.api.Term;
import org.mzoib.core.internal.Matrices;
import org.mzoib.core.outcome.OutcomeFamily;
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
 * @param reach the most that the variance of that rise can be, on the link's scale
 */
record TrendPrior(List<Weighted<Double>> sizes, double rise, double reach) {
    static final TrendPrior FREE = new TrendPrior(List.of(), 1, Double.POSITIVE_INFINITY);

    static TrendPrior of(Assumptions assumptions, Design design, WorkingSeries series) {
        Trend trend = assumptions.trend();
        if (trend == Trend.LINE) {
            return FREE;
        }
        double[] column = design.column(Term.mean(Assumptions.TREND));
        int last = column.length - 1;
        List<Weighted<Double>> all = assumptions
                .calibration()
                .prior(series.noiseKind(assumptions.calibration()))
                .trendVariances();
        return new TrendPrior(
                trend == Trend.NONE ? all.subList(0, 1) : all,
                12 * (column[last] - column[0]) / (series.periods[last] - series.periods[0]),
                Double.POSITIVE_INFINITY);
    }

    /** A straight link has no bound to run into, and so no limit. */
    TrendPrior forForecast(BackgroundCalibration calibration, OutcomeFamily family) {
        return new TrendPrior(sizes, rise, calibration.trendReach * Math.pow(family.straightReach(), 2));
    }

    boolean isFree() {
        return sizes.isEmpty();
    }

    /** The prior variance v of β, over σ². */
    private double variance(int size, StateComponent component, double scale) {
        return Math.min(sizes.get(size).value() * component.shortTermVariance(), reach / scale) / (rise * rise);
    }

    /** The weights on a design's terms that pick β. */
    static double[] weights(Design design) {
        return Matrices.identity(design.terms(Part.MEAN).size())[
                design.terms(Part.MEAN).indexOf(Term.mean(Assumptions.TREND))];
    }

    /** 1/(s + v), for the free estimate's variance s over σ², and the variance v that one of the sizes gives. */
    double pull(int size, double freeVariance, StateComponent component, double scale) {
        return 1 / (freeVariance + variance(size, component, scale));
    }

    /** What one of the sizes adds to a model's log weight, given its pull. */
    double logWeight(int size, double pull) {
        return Math.log(sizes.get(size).prior() * Math.sqrt(pull));
    }
}
