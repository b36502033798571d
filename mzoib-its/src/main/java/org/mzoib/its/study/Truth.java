package org.mzoib.its.study;

import org.mzoib.api.Dependence;
import org.mzoib.core.internal.Probability;
import org.mzoib.its.TimeScale;
import org.mzoib.its.internal.Draft;

/** What a {@link Scenario} was told. */
final class Truth extends Draft<Truth> {
    static final int SEASON_LENGTH = 12;

    int length;
    /** 0 stands for the middle. */
    int changePoint;

    TimeScale timeScale = TimeScale.LINEAR;
    double intercept;
    double trend;
    double levelChange;
    double trendChange;
    double precision = 20;
    double logPrecisionChange;
    double zeroChance;
    double oneChance;
    int firstDenominator;
    int lastDenominator;
    double seasonAmplitude;
    int plateau;
    int secondChangePoint;
    double secondLevelChange;
    double secondTrendChange;
    int controls;
    double commonLevelChange;
    Dependence dependence;

    Truth(int length, Dependence dependence) {
        this.length = length;
        this.dependence = dependence;
    }

    int changePoint() {
        return changePoint > 0 ? changePoint : length / 2 + 1;
    }

    double mean(int period, boolean treated) {
        double logit = intercept
                + trend * timeScale.at(period)
                + seasonAmplitude * Math.sin(2 * Math.PI * period / SEASON_LENGTH)
                + change(period, changePoint(), commonLevelChange, 0);
        if (treated) {
            logit += change(period, changePoint(), levelChange, trendChange)
                    + (secondChangePoint > 0
                            ? change(period, secondChangePoint, secondLevelChange, secondTrendChange)
                            : 0);
        }
        return Probability.expit(logit);
    }

    private double change(int period, int start, double level, double slope) {
        return period < start
                ? 0
                : level
                        + slope
                                * (timeScale.at(plateau > 0 ? Math.min(period, start + plateau) : period)
                                        - timeScale.at(start));
    }

    /** Denominators run evenly from the first to the last. */
    int denominator(int period) {
        return (int)
                Math.round(firstDenominator + (lastDenominator - firstDenominator) * (period - 1.0) / (length - 1));
    }
}
