package org.mzoib.its.structural.shapes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VerdictScaleTest {
    private static final List<Double> KNOTS = List.of(-1.0, 0.0, 2.0, 3.0, 5.0);

    /**
     * The odds are 4, 1, 1/4, their geometric mean with 1/9, then 1/19, 1/99, and a tenth of that for ten times the
     * factor.
     */
    @ParameterizedTest
    @CsvSource({"-2, 0.8", "-1, 0.5", "0, 0.2", "1, 0.142857143", "3, 0.05", "5, 0.01", "7.302585093, 0.001009082"})
    void theLogOddsOfPAreLinearBetweenTheKnots(double logFactor, double p) {
        assertThat(VerdictScale.pValue(logFactor, KNOTS)).isCloseTo(p, withinPercentage(1e-4));
    }

    @Property(seed = "1", tries = 100)
    void moreEvidenceNeverRaisesP(@ForAll @DoubleRange(min = -50, max = 2000) double logFactor) {
        assertThat(VerdictScale.pValue(logFactor + 0.1, KNOTS))
                .isPositive()
                .isLessThanOrEqualTo(VerdictScale.pValue(logFactor, KNOTS));
    }
}
