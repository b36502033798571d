package org.mzoib.its.backtest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.mzoib.core.internal.Matrices.vector;

import com.google.common.math.Stats;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mzoib.api.OutcomeScale;
import org.mzoib.its.Series;
import org.mzoib.its.Site;

/** A planted change has the size that was asked for, in the outcome's units, and leaves values of their own kind. */
class PlantedOutcomesTest {
    private static final int LENGTH = 4000;
    private static final int DATE = 1001;

    private static Series planted(Series series, int direction, double size) {
        Untouched source = new Untouched("", Map.of("", series), Map.of(), Untouched.Kind.SERIES);
        Window window = new Window(source, 1, LENGTH, DATE, List.of(Site.of("", series, DATE)), Map.of());
        Series planted = new Planting(window, direction, new SplittableRandom(1))
                .planted(size, false)
                .treated()
                .get(0)
                .series();
        assertThat(planted.scale()).isEqualTo(series.scale());
        assertThat(planted.head(DATE - 1).values())
                .containsExactly(series.head(DATE - 1).values());
        assertThat(later(planted) - later(series)).isCloseTo(direction * size, withinPercentage(5));
        return planted;
    }

    private static double later(Series series) {
        return Stats.meanOf(series.between(DATE, LENGTH).values());
    }

    @ParameterizedTest
    @ValueSource(ints = {-1, 1})
    void eventsStayWhole(int direction) {
        Series rates = planted(Series.ofRates(vector(LENGTH, i -> i % 9), vector(LENGTH, i -> 2.5)), direction, 0.8);
        for (double rate : rates.values()) {
            assertThat(2.5 * rate).isNotNegative().isCloseTo(Math.rint(2.5 * rate), within(1e-12));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {-1, 1})
    void aMeasurementMovesByAConstantOnTheScaleOfItsLink(int direction) {
        assertThat(planted(Series.ofMeasurements(vector(LENGTH, i -> i % 2 == 0 ? 10 : 30)), direction, 5)
                        .between(DATE, DATE + 1)
                        .values())
                .containsExactly(new double[] {10 + 2.5 * direction, 30 + 7.5 * direction}, within(1e-9));
        assertThat(planted(Series.ofMeasurements(vector(LENGTH, i -> i % 2 == 0 ? -10 : 30)), direction, 5)
                        .between(DATE, DATE + 1)
                        .values())
                .containsExactly(new double[] {-10 + 5 * direction, 30 + 5 * direction}, within(1e-9));
    }

    @ParameterizedTest
    @ValueSource(ints = {-1, 1})
    void aScoreMovesTowardAnEndOfItsRange(int direction) {
        assertThat(planted(Series.of(OutcomeScale.score(1, 5), vector(LENGTH, i -> i % 2 == 0 ? 1 : 5)), direction, 1)
                        .between(DATE, DATE + 1)
                        .values())
                .containsExactly(direction > 0 ? new double[] {3, 5} : new double[] {1, 3});
    }
}
