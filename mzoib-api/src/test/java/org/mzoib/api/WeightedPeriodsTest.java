package org.mzoib.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WeightedPeriodsTest {
    @Test
    void weightsAreScaledToOne() {
        WeightedPeriods periods = WeightedPeriods.of(new int[] {0, 2}, new int[] {7, 9}, new double[] {1, 3});
        assertThat(List.of(periods.size(), periods.unit(1), periods.period(1))).containsExactly(2, 2, 9);
        assertThat(List.of(
                        periods.weight(0),
                        periods.weight(1),
                        WeightedPeriods.of(4, 5).weight(1)))
                .containsExactly(0.25, 0.75, 0.5);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, -1, Double.NaN, Double.POSITIVE_INFINITY})
    void aWeightMustBeFiniteAndPositive(double weight) {
        assertThatThrownBy(() -> WeightedPeriods.of(new int[2], new int[] {1, 2}, new double[] {2, weight}))
                .hasMessageContaining("finite and above 0");
    }

    @Test
    void anAverageNeedsAPeriod() {
        assertThatThrownBy(WeightedPeriods::of).hasMessageContaining("at least one period");
    }
}
