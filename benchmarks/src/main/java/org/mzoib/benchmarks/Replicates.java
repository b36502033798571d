package org.mzoib.benchmarks;

import static java.util.Objects.requireNonNull;

import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.mzoib.api.Resampler;
import org.mzoib.core.Margin;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.infra.Blackhole;

/** One bootstrap replicate as bootstrap-t makes it: simulate, refit and studentize. */
@State(Scope.Thread)
public class Replicates {
    /** The series, the margin and the number of candidate change points. */
    @Param({"interior ZOIB 1", "zeros-and-ones ZOIB 1", "zeros-and-ones LINKED 1", "zeros-and-ones ZOIB 13"})
    public String model = "";

    private final RandomGenerator random = new SplittableRandom(1);
    private @Nullable Resampler resampler;

    @Setup
    public void prepare() {
        String[] parts = model.split(" ", -1);
        int reach = Integer.parseInt(parts[2]) / 2;
        resampler = Data.reference(parts[0])
                .margin(Margin.valueOf(parts[1]))
                .changeWindow(31 - reach, 31 + reach)
                .regression()
                .fit()
                .withCopula(Data.GAUSSIAN)
                .model()
                .resampler();
    }

    @Benchmark
    public void replicate(Blackhole sink) {
        requireNonNull(resampler).replicate(random).ifPresent(fit -> {
            sink.consume(fit.estimates());
            sink.consume(fit.quickCovariance());
        });
    }
}
