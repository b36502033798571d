package org.mzoib.its.study;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.mzoib.api.Dependence;
import org.mzoib.api.OutcomeScale;
import org.mzoib.core.margins.Spread;
import org.mzoib.core.outcome.Families;
import org.mzoib.core.outcome.OutcomeFamily;
import org.mzoib.its.TimeScale;
import org.mzoib.its.internal.CopyOnWrite;

/** What a {@link Scenario} was told. */
final class Truth extends CopyOnWrite<Truth> {
    static final int SEASON_LENGTH = 12;

    OutcomeScale scale = OutcomeScale.proportion();
    double exposure = 1;
    int length;
    /** 0 stands for the middle. */
    int changePoint;

    TimeScale timeScale = TimeScale.LINEAR;
    double intercept;
    double trend;
    double levelChange;
    double trendChange;
    /** NaN unless it was stated, itself or by a standard deviation. */
    double precision = Double.NaN;

    double standardDeviation = Double.NaN;
    double logPrecisionChange;
    double zeroChance;
    double oneChance;
    int firstDenominator;
    int lastDenominator;
    double seasonAmplitude;
    double drift;
    int plateau;
    int secondChangePoint;
    double secondLevelChange;
    double secondTrendChange;
    int controls;
    int sites;
    int stagger;
    double siteSpread;
    double effectSpread;
    double commonLevelChange;
    Dependence dependence;

    Truth(int length, Dependence dependence) {
        this.length = length;
        this.dependence = dependence;
    }

    int changePoint() {
        return changePoint > 0 ? changePoint : length / 2 + 1;
    }

    OutcomeFamily family() {
        return Families.of(scale);
    }

    Spread spread() {
        return new Spread(scale, exposure, zeroChance, (1 - zeroChance) * oneChance);
    }

    /** A standard deviation is that at the baseline. */
    double precision() {
        return !Double.isNaN(standardDeviation)
                ? spread().precision(family().mean(intercept), standardDeviation)
                : Double.isNaN(precision) ? spread().usualPrecision() : precision;
    }

    /** Takes where the drift has carried the link. */
    double mean(int period, boolean treated, double drifted) {
        double link = intercept
                + drifted
                + trend * timeScale.at(period)
                + seasonAmplitude * Math.sin(2 * Math.PI * period / SEASON_LENGTH)
                + change(period, changePoint(), commonLevelChange, 0);
        if (treated) {
            link += change(period, changePoint(), levelChange, trendChange)
                    + (secondChangePoint > 0
                            ? change(period, secondChangePoint, secondLevelChange, secondTrendChange)
                            : 0);
        }
        return family().mean(link);
    }

    /** The true difference from the counterfactual along a path of the drift, averaged from the change point on. */
    double averageDifference(IntToDoubleFunction drifted) {
        return IntStream.rangeClosed(changePoint(), length)
                .mapToDouble(period -> mean(period, true, drifted.applyAsDouble(period))
                        - mean(period, false, drifted.applyAsDouble(period)))
                .average()
                .orElse(Double.NaN);
    }

    private double change(int period, int start, double level, double slope) {
        return period < start
                ? 0
                : level
                        + slope
                                * (timeScale.at(plateau > 0 ? Math.min(period, start + plateau) : period)
                                        - timeScale.at(start));
    }

    /** The sites' dates run evenly over the stagger, centred on the change point. */
    int changePoint(int site) {
        return changePoint() - stagger / 2 + (int) Math.round(stagger * site / (sites - 1.0));
    }

    /** One site's own model, from three standard normal deviates. */
    Truth site(int site, double ofIntercept, double ofLevel, double ofTrend) {
        return changed(next -> {
            next.changePoint = changePoint(site);
            next.intercept += siteSpread * ofIntercept;
            next.levelChange += effectSpread * ofLevel;
            next.trendChange += effectSpread / length * ofTrend;
        });
    }

    /** Denominators run evenly from the first to the last. */
    int denominator(int period) {
        return (int)
                Math.round(firstDenominator + (lastDenominator - firstDenominator) * (period - 1.0) / (length - 1));
    }
}
