package org.mzoib.report.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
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

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"0|0 rows", "1|1 row", "999|999 rows", "1000|1,000 rows", "1234567|1,234,567 rows"})
    void aCountHasItsNounAndSeparatesThousands(long count, String words) {
        assertThat(Text.count(count, "row")).isEqualTo(words);
    }

    @Test
    void onlyCharactersThatSteerATerminalOrBreakXmlAreReplaced() {
        String steering = "\0\n\033\177\u009F\u2028\u2029\u202A\u202E\u2066\u2069\uFFFE\uFFFF";
        String neighbours = " ~\u00A0\u2027\u202F\u2065\u206A\uD83D\uDE00";
        assertThat(Text.safe(steering + neighbours)).isEqualTo("\uFFFD".repeat(13) + neighbours);
    }
}
