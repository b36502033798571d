package org.mzoib.io;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Splitter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.mzoib.its.analysis.Inspection;

/**
 * Pairs of headings as they occur in several fields, model-labelled, over counts of which one never exceeds the other.
 */
class HeadingsTest {
    private static final int MOST_UNTOLD = 4;

    private static Map<String, Object> settings(String events, String kind, String other) {
        return Map.of("time", List.of("month"), "numerator", events, kind, other, "intervention", "WHEN");
    }

    private static Inspection inspect(String small, String large, boolean smallFirst) {
        Random random = new Random(small.hashCode());
        return Read.text(Sample.file("month," + (smallFirst ? small + "," + large : large + "," + small), t -> {
                    int few = 10 + random.nextInt(25);
                    int many = 60 + random.nextInt(80);
                    return Sample.month(t) + "," + (smallFirst ? few + "," + many : many + "," + few);
                }))
                .inspect();
    }

    @Test
    void noGuessIsWrongAndFewAreLeftOpen() throws IOException {
        List<List<String>> pairs = Files.readAllLines(Path.of("src/test/resources/headings.txt")).stream()
                .skip(1)
                .map(Splitter.on('|')::splitToList)
                .toList();
        List<String> wrong = new ArrayList<>();
        Set<List<String>> untold = new LinkedHashSet<>();
        for (List<String> pair : pairs) {
            String first = pair.get(1);
            String second = pair.get(2);
            boolean cases = pair.get(3).equals("cases");
            List<Map<String, Object>> right = cases
                    ? List.of(settings(first, "denominator", second))
                    : List.of(settings(first, "nonEvents", second), settings(second, "nonEvents", first));
            for (boolean smallFirst : List.of(true, false)) {
                for (Inspection found : cases
                        ? List.of(inspect(first, second, smallFirst))
                        : List.of(inspect(first, second, smallFirst), inspect(second, first, smallFirst))) {
                    List<Map<String, Object>> offered = found.readings().stream()
                            .map(Inspection.Trial::settings)
                            .toList();
                    if (!offered.isEmpty() && Collections.disjoint(offered, right)) {
                        wrong.add(pair + " " + offered);
                    } else if (offered.size() != 1) {
                        untold.add(pair);
                    }
                }
            }
        }
        assertThat(pairs).hasSizeGreaterThanOrEqualTo(150);
        assertThat(wrong).isEmpty();
        assertThat(untold).hasSizeLessThanOrEqualTo(MOST_UNTOLD);
    }

    @Test
    void aDenialIsNotTheEvent() {
        assertThat(inspect("No", "Yes", true).suggestion()).isEqualTo(settings("Yes", "nonEvents", "No"));
        assertThat(inspect("not seen", "seen", true).suggestion()).isEqualTo(settings("seen", "nonEvents", "not seen"));
    }

    @Test
    void bothReadingsAreOfferedWhereTheLargerCountMayBeEither() {
        assertThat(inspect("contacted", "missed", true).readings())
                .map(Inspection.Trial::settings)
                .containsExactly(
                        settings("contacted", "nonEvents", "missed"), settings("contacted", "denominator", "missed"));
    }

    @Test
    void moreErrorsThanChartsAreNoShareOfCharts() {
        Inspection found = inspect("charts", "errors", true);
        assertThat(found.suggestion()).isEmpty();
        assertThat(found.refused().orElseThrow().reason().message())
                .contains("More events than cases is no proportion");
    }
}
