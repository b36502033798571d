package org.mzoib.its.structural.forecast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.mzoib.inference.background.WorkingSeries;
import org.mzoib.its.Fixtures;
import org.mzoib.its.Series;
import org.mzoib.its.reference.Draws;
import org.mzoib.its.reference.Segments;
import org.mzoib.its.structural.model.Response;

/** The noise that a forecast expects of later periods. */
class ForecastNoiseTest {
    private static final Series SERIES = Draws.shares(1, 30, 0.1, t -> 0);
    private static final int[] PERIODS = Segments.observed(SERIES);
    private static final Response.Mean[] HALVES =
            Collections.nCopies(10, new Response.Mean(0.5, 1)).toArray(Response.Mean[]::new);

    /** The gap to a control with three times the noise has four times the series' own. */
    @Test
    void aControlsNoiseAddsToTheSeriesOwn() {
        WorkingSeries own = Segments.working(SERIES, List.of(Segments.at(21).levelOnly()), Double.NaN);
        double earlier = Arrays.stream(own.noise, 0, 20).average().orElseThrow();
        double[] thrice = Arrays.stream(own.noise).map(noise -> 3 * noise).toArray();
        WorkingSeries gap =
                own.minus(WorkingSeries.gaussian(Fixtures.SHARES, PERIODS, new double[30], new double[30], thrice, 0));
        assertThat(new ForecastNoise(SERIES.observations(), own, own, 20).at(21, HALVES)[0])
                .isCloseTo(earlier, withinPercentage(1));
        assertThat(new ForecastNoise(SERIES.observations(), own, gap, 20).at(21, HALVES)[0])
                .isCloseTo(4 * earlier, withinPercentage(1));
    }
}
