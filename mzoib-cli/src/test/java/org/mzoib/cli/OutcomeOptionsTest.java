package org.mzoib.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The options that say what kind of outcome a file holds. */
class OutcomeOptionsTest {
    private static final String ITS = "its - --format json --method least-squares ";
    private static final String DATED = ITS + "--time month --intervention 2011-04 ";
    private static final String FILE = Sample.file(
            "month,falls,days,change",
            t -> Sample.month(t) + "," + (20 + t * t * 7 % 23) + "," + (800.5 + t * t % 31) + ","
                    + (t * t * 5 % 19 - 8) / 16.0);

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --count falls                                        | count       | 20
            --count falls --exposure days --per 100 --units days | count       | 0.024984385
            --measurement days --link identity                   | measurement | 800.5
            --outcome change --range -0.594..1                   | score       | -0.5
            """)
    void eachKindIsReadAndRepeatedFromItsSettings(String options, String kind, double first) {
        Path saved = folder.resolve("settings.json");
        JsonNode result =
                Run.piped(FILE, DATED + options + " --save-settings", saved).json();
        assertThat(result.get("outcomeKind").asText()).isEqualTo(kind);
        assertThat(result.at("/periods/0/observed").asDouble()).isCloseTo(first, within(1e-9));
        assertThat(Run.piped(FILE, ITS + "--settings", saved).json()).isEqualTo(result);
        JsonNode other =
                Run.piped(FILE, ITS + "--measurement change --settings", saved).json();
        assertThat(other.at("/outcomeScale/link").asText()).isEqualTo("identity");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            --count falls --measurement days          | --count and --measurement each name the outcome
            --numerator falls --exposure days         | Name those with --count COL
            --count falls --denominator days          | give --count with an --exposure COL
            --measurement change --range 1..5         | whose column is named with --outcome COL
            --measurement change --denominator days   | has no --denominator
            --outcome change --range 5                | needs the form LOW..HIGH
            --outcome change --range 5..1             | not from 5 to 1
            --count falls --scale per-1000            | give --per 1000
            --count falls --exposure-is own           | Give both, or leave it out
            --measurement change --link log           | row 2, column 'change': '-0.5' is not above 0
            --outcome days                            | --measurement
            --outcome change                          | --range
            --numerator days --denominator falls      | give --count and --exposure
            """)
    void whatDoesNotGoTogetherNamesTheRightOption(String options, String words) {
        Run.piped(FILE, DATED + options).refused(2, words);
    }

    @Test
    void inspectSaysWhatItTookEachColumnFor() {
        assertThat(Run.piped(FILE, "inspect -").ok())
                .contains("--count falls --exposure days", "It reads falls as a rate, with days as its exposure")
                .doesNotContain("%", "cases");
        assertThat(Run.piped(FILE, "inspect - --format json")
                        .json()
                        .at("/readings/0/outcomeKind")
                        .asText())
                .isEqualTo("count");
    }
}
