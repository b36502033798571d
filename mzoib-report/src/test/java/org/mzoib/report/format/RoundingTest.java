package org.mzoib.report.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.OptionalInt;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mzoib.core.outcome.Notation.Digits;

class RoundingTest {
    private static final Rounding ANY_SIZE = new Rounding(Digits.SIGNIFICANT, OptionalInt.empty());

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1234567.8  | 50000   | 1,235,000
            -1234.567  | 5       | -1,234.6
            -0.004     | 5       | 0.0
            0.00001234 | 0.00001 | 0.0000123
            16831      | NaN     | 16,831
            0.012345   | NaN     | 0.0123
            123456789  | NaN     | 123,000,000
            """)
    void aNumberIsRoundedToSuitItsInterval(double value, double width, String expected) {
        assertThat(ANY_SIZE.forWidth(width).write(value, 1)).isEqualTo(expected);
    }

    @Property(seed = "1", tries = 300)
    void roundingLosesLittleOfAnIntervalAtAnyMagnitude(
            @ForAll @DoubleRange(min = -6, max = 12) double power,
            @ForAll @DoubleRange(min = -99, max = 99) double widths) {
        double width = Math.pow(10, power);
        String written = ANY_SIZE.forWidth(width).write(widths * width, 1);
        assertThat(written).matches("-?\\d{1,3}(,\\d{3})*(\\.\\d+)?");
        assertThat(Double.parseDouble(written.replace(",", ""))).isCloseTo(widths * width, within(width / 39));
    }
}
