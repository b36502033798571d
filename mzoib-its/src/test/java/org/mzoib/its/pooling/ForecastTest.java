package org.mzoib.its.pooling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.mzoib.its.reference.Calculus.vector;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mzoib.api.Execution;
import org.mzoib.inference.Background;
import org.mzoib.inference.background.Assumptions;
import org.mzoib.inference.background.Posterior;
import org.mzoib.inference.background.SmoothFit;
import org.mzoib.inference.background.WorkingSeries;
import org.mzoib.its.reference.Draws;

class ForecastTest {
    /** The span is 24 periods or one long cycle, cut to what is known and then to whole cycles. */
    @ParameterizedTest
    @CsvSource({
        "1, 40, NaN, 24",
        "3, 14, NaN, 11",
        "1, 14, 2, 12",
        "1, 40, 7, 21",
        "1, 40, 12, 24",
        "2, 20, 12, 12",
        "1, 11, 12, 10",
        "1, 31, 30, 30",
        "1, 60, 52.18, 52"
    })
    void theSlopeIsTakenOverWholeCycles(int first, int last, double season, int span) {
        int[] known = IntStream.rangeClosed(first, last).toArray();
        double[] effects = vector(last + 6, Draws.walk(2, 0.2));
        Posterior fit = Posterior.of(
                WorkingSeries.gaussian(
                        known,
                        new double[known.length],
                        vector(known.length, i -> effects[known[i]]),
                        vector(known.length, i -> 0.01),
                        0),
                List.of(ExpectedPeriodEffects.line(known)),
                Assumptions.of(Background.drifting().withSeason(season)),
                Execution.threads(1));
        SmoothFit path = fit.smoothFit();
        IntToDoubleFunction smoothed = t -> path.at(t, new double[] {1, t});
        double slope = (smoothed.applyAsDouble(last) - smoothed.applyAsDouble(last - span)) / span;

        Forecast forecast = Forecast.of(effects, known, fit, season);
        assertThat(forecast.at(first)).isEqualTo(effects[first]);
        assertThat(forecast.at(last)).isEqualTo(effects[last]);
        assertThat(forecast.at(last + 5))
                .isCloseTo(path.at(last + 5, new double[] {1, last}) + 5 * slope, within(1e-12));
        assertThat(forecast.at(last + 6)).isZero();
    }
}
