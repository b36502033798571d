package com.example.pipeline;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.mzoib.api.Contrast;
import org.mzoib.api.Design;
import org.mzoib.api.Estimate;
import org.mzoib.api.Execution;
import org.mzoib.api.InferenceOptions;
import org.mzoib.api.Observations;
import org.mzoib.api.Part;
import org.mzoib.api.Term;
import org.mzoib.inference.ChainFit;
import org.mzoib.inference.Inference;
import org.mzoib.inference.Plugins;
import org.mzoib.inference.Regression;
import org.mzoib.inference.RegressionFit;

/**
 * The front seats' share of British road casualties, on a design of our own. Takes the path of
 * uk_seatbelts_monthly.csv.
 */
public final class SeatBelts {
    private static final int LAW = 170; // February 1983

    private SeatBelts() {}

    public static void main(String[] args) throws IOException {
        List<String[]> rows = Files.readAllLines(Path.of(args[0])).stream()
                .skip(1)
                .map(line -> line.split(",", -1))
                .toList();
        int[] months = IntStream.rangeClosed(1, rows.size()).toArray();
        Observations observations = Observations.of(rows.stream()
                        .mapToDouble(row -> Double.parseDouble(row[4]))
                        .toArray())
                .withPeriods(months);

        Plugins plugins = Plugins.installed();
        RegressionFit fit = Regression.of(observations, design(months)).fit();
        ChainFit chain = fit.withCopula(plugins.copula("frank"));
        print("Frank's theta: %.2f", chain.copula().dependence().parameters()[0]);

        // Did the law do as much after its first year as within it?
        Contrast fading = Contrast.sum(Map.of(Term.mean("later"), 1.0, Term.mean("first_year"), -1.0));

        ExecutorService executor = Executors.newFixedThreadPool(2);
        try {
            InferenceOptions options = InferenceOptions.defaults()
                    .withExecution(Execution.on(executor, 3).withProgress(SeatBelts::report));
            for (String name : List.of("hac", "bootstrap-t")) {
                Inference inference = chain.infer(plugins.varianceEstimator(name), options);
                Estimate law = inference
                        .coefficient(Term.mean("first_year"))
                        .estimate()
                        .map(Math::exp);
                Estimate next =
                        inference.predict(design(new int[] {rows.size() + 1})).get(0);
                print("%s: odds ratio %.3f (%.3f to %.3f)", name, law.value(), law.lower(), law.upper());
                print("  fading: p = %.3f", inference.test(fading).pValue());
                print("  next month's mean: %.3f (%.3f to %.3f)", next.value(), next.lower(), next.upper());
            }
        } finally {
            executor.shutdown();
        }
    }

    private static Design design(int[] months) {
        return Design.intercepts(months.length)
                .with(Part.MEAN, "years", column(months, t -> t / 12.0))
                .with(Part.MEAN, "sine", column(months, t -> Math.sin(Math.PI * t / 6)))
                .with(Part.MEAN, "cosine", column(months, t -> Math.cos(Math.PI * t / 6)))
                .with(Part.MEAN, "first_year", column(months, t -> t >= LAW && t < LAW + 12 ? 1 : 0))
                .with(Part.MEAN, "later", column(months, t -> t >= LAW + 12 ? 1 : 0))
                .with(Part.PRECISION, "law", column(months, t -> t >= LAW ? 1 : 0));
    }

    private static double[] column(int[] months, IntToDoubleFunction value) {
        return IntStream.of(months).mapToDouble(value).toArray();
    }

    private static void report(String stage, int done, int total) {
        if (done == total) {
            System.err.println(stage + ": " + total + " replicates done");
        }
    }

    @SuppressWarnings("AnnotateFormatMethod") // The annotation would be this example's only other dependency.
    private static void print(String format, Object... values) {
        System.out.println(String.format(Locale.ROOT, format, values));
    }
}
