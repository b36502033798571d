package org.mzoib.its.structural;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.base.Splitter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.mzoib.api.Estimate;
import org.mzoib.inference.Background;
import org.mzoib.its.HeadlineEffect;
import org.mzoib.its.Its;
import org.mzoib.its.ItsResult;
import org.mzoib.its.Series;

/** The whole method against the results of validation/dense.py, which was written from docs/method.md alone. */
class DenseImplementationTest {
    private static Stream<List<String>> rows(String file) throws IOException {
        return Files.readAllLines(Path.of("../validation", file)).stream()
                .skip(1)
                .map(Splitter.on(',')::splitToList);
    }

    static Stream<List<String>> results() throws IOException {
        return rows("dense.csv");
    }

    private static ItsResult analysis(String name) throws IOException {
        List<List<String>> rows =
                rows("dense-series.csv").filter(row -> row.get(0).equals(name)).toList();
        List<String> first = rows.get(0);
        Series series =
                first.get(7).isEmpty() ? Series.ofCounts(column(rows, 5), column(rows, 6)) : Series.of(column(rows, 7));
        Its its = Its.of(series)
                .intervention(Integer.parseInt(first.get(2)))
                .background(first.get(3).equals("steady") ? Background.steady() : Background.drifting());
        return (first.get(1).equals("year")
                        ? its
                        : its.seasonLength(first.get(1).equals("month") ? 12 : 4))
                .run();
    }

    /** By period, with NaN in the gaps. */
    private static double[] column(List<List<String>> rows, int index) {
        double[] values = new double[Integer.parseInt(rows.get(rows.size() - 1).get(4))];
        Arrays.fill(values, Double.NaN);
        rows.forEach(row -> values[Integer.parseInt(row.get(4)) - 1] = Double.parseDouble(row.get(index)));
        return values;
    }

    /** Half a unit in the third digit of the largest number that three digits can hold. */
    @ParameterizedTest
    @MethodSource("results")
    void theTestTheForecastAndTheIntervalsAgreeToThreeDigits(List<String> expected) throws IOException {
        ItsResult result = analysis(expected.get(0));
        Estimate average = result.averageEffect().difference();
        HeadlineEffect headline = result.headlineEffect();
        Estimate quoted = headline.effect().difference();
        double[] found = {
            result.verdict().pValue(),
            result.averageEffect().counterfactual().value(),
            result.effect(result.series().length()).counterfactual().value(),
            average.value(),
            average.lower(),
            average.upper(),
            headline.from(),
            headline.to(),
            quoted.value(),
            quoted.lower(),
            quoted.upper()
        };
        for (int i = 0; i < found.length; i++) {
            double value = Double.parseDouble(expected.get(i + 1));
            assertThat(found[i]).as("column %d", i + 2).isCloseTo(value, within(5e-4 * Math.abs(value)));
        }
        assertThat(result.unusual().stream()
                        .flatMapToInt(run -> IntStream.rangeClosed(run.from(), run.to()))
                        .mapToObj(Integer::toString)
                        .collect(Collectors.joining(" ")))
                .isEqualTo(expected.get(12));
    }
}
