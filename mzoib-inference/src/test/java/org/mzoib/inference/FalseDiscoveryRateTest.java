package org.mzoib.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.junit.jupiter.api.Test;

class FalseDiscoveryRateTest {
    @Test
    void matchesAWorkedExample() {
        // In order of size, p · 4 / rank is 0.02, 0.06, 0.0533 and 0.5; each then takes the least from its rank on.
        double[] adjusted = FalseDiscoveryRate.adjust(0.04, 0.005, 0.5, 0.03, Double.NaN);
        assertThat(Arrays.copyOf(adjusted, 4))
                .containsExactly(new double[] {0.16 / 3, 0.02, 0.5, 0.16 / 3}, within(1e-15));
        assertThat(adjusted[4]).isNaN();
    }
}
