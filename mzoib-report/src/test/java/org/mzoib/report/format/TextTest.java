package org.mzoib.report.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TextTest {
    @ParameterizedTest
    @CsvSource({"0.153, 15.3", "0.0099, 0.99", "0.000123, 0.012", "0, 0.0", "-0.0625, -6.3", "NaN, n/a"})
    void smallerDifferencesGetMorePlaces(double proportion, String points) {
        assertThat(Text.points(proportion)).isEqualTo(points);
    }

    @ParameterizedTest
    @CsvSource({"0.0009, 0, p < 0.001", "0.001, 0, p = 0.001", "0.0101, 0.0101, p \u2264 0.011", "0.03, 0.01, p = 0.030"
    })
    void aPValueIsABoundOnlyAtItsFloor(double p, double floor, String words) {
        assertThat(Text.p(p, floor)).isEqualTo(words);
    }

    @Property(seed = "1", tries = 200)
    void aNumberReadsBackToThePlacesShown(@ForAll @DoubleRange(min = -9, max = 9) double exponent) {
        double value = Math.pow(10, exponent);
        assertThat(Double.parseDouble(Text.number(value)))
                .isCloseTo(value, within(value >= 1e-3 && value < 1e6 ? 5.1e-5 : 5e-3 * value));
    }

    @Property(seed = "1", tries = 50)
    void wrappingKeepsEveryWordAndTheWidth(@ForAll @IntRange(min = 1, max = 90) int words) {
        String text = IntStream.range(0, words)
                .mapToObj(i -> "w".repeat(1 + i * i % 17))
                .collect(Collectors.joining(" "));
        String wrapped = Text.wrap("  - ", text);
        assertThat(wrapped.lines()).allMatch(line -> line.length() <= 100);
        assertThat(wrapped.replace("\n    ", " ")).isEqualTo("  - " + text + "\n");
    }
}
