package org.mzoib.inference;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.mzoib.api.CopulaFamily;
import org.mzoib.api.Design;
import org.mzoib.api.InferenceOptions;
import org.mzoib.api.Observations;
import org.mzoib.api.Part;
import org.mzoib.api.Term;
import org.mzoib.core.Margin;

/** Data and designs that several tests share. */
final class Fixtures {
    static final Plugins PLUGINS = Plugins.installed();
    static final CopulaFamily GAUSSIAN = PLUGINS.copula("gaussian");
    static final Term LEVEL = Term.mean("level_change");
    static final Term TREND = Term.mean("trend_change");
    static final Path REFERENCE = Path.of("src/test/resources/reference");

    private Fixtures() {}

    static List<String[]> rows(Path csv) {
        try {
            return Files.readAllLines(csv).stream()
                    .skip(1)
                    .map(line -> line.split(",", -1))
                    .toList();
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }

    static double[] column(List<String[]> rows, int index) {
        return rows.stream().mapToDouble(row -> Double.parseDouble(row[index])).toArray();
    }

    static Observations reference(String file) {
        List<String[]> rows = rows(REFERENCE.resolve(file));
        return Observations.of(column(rows, 1))
                .withPeriods(
                        Arrays.stream(column(rows, 0)).mapToInt(t -> (int) t).toArray());
    }

    static double[] byPeriod(Observations rows, IntToDoubleFunction value) {
        return IntStream.range(0, rows.size())
                .map(rows::period)
                .mapToDouble(value)
                .toArray();
    }

    static Design segmented(Observations rows, int changePoint) {
        double[] step = byPeriod(rows, t -> t >= changePoint ? 1 : 0);
        return Design.intercepts(rows.size())
                .with(Part.MEAN, "trend", byPeriod(rows, t -> t))
                .with(Part.MEAN, LEVEL.name(), step)
                .with(Part.MEAN, TREND.name(), byPeriod(rows, t -> Math.max(0, t - changePoint)))
                .with(Part.PRECISION, LEVEL.name(), step);
    }

    static Regression searching(Observations rows, int from, int to) {
        return Regression.searching(
                rows,
                IntStream.rangeClosed(from, to)
                        .mapToObj(period -> segmented(rows, period))
                        .toList());
    }

    static RegressionFit paperFit(String file) {
        return searching(reference(file), 31, 31).margin(Margin.ZOIB).fit();
    }

    static Inference infer(ChainFit chain, String estimator, InferenceOptions options) {
        return chain.infer(PLUGINS.varianceEstimator(estimator), options);
    }
}
