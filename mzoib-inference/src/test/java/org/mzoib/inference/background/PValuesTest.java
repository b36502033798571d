package org.mzoib.inference.background;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PValuesTest {
    /** The 5% points of χ² from any table. */
    @ParameterizedTest
    @CsvSource({"1,3.841459", "2,5.991465", "4,9.487729"})
    void aStatisticIsTheOneThatGivesItsPValue(int freedom, double statistic) {
        assertThat(PValues.asTest(0.05, freedom).statistic()).isCloseTo(statistic, within(1e-6));
        assertThat(PValues.asTest(1, freedom).statistic()).isCloseTo(0, within(1e-6));
        assertThat(PValues.asTest(0, freedom).statistic()).isBetween(1300.0, 1500.0);
    }
}
