package org.mzoib.benchmarks;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import org.mzoib.api.Dependence;
import org.mzoib.api.InferenceOptions;
import org.mzoib.api.VarianceEstimator;
import org.mzoib.inference.ChainFit;
import org.mzoib.inference.Inference;
import org.mzoib.inference.Regression;
import org.mzoib.inference.RegressionFit;
import org.mzoib.its.Its;
import org.mzoib.its.Series;
import org.mzoib.its.TimeScale;
import org.mzoib.its.study.Scenario;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** How time and memory grow with the length of a series in the paper's setting. */
@State(Scope.Thread)
public class LongSeries {
    @Param({"10000", "100000"})
    public int length;

    private final VarianceEstimator hac = Data.PLUGINS.varianceEstimator("hac");
    private @Nullable Regression regression;
    private @Nullable ChainFit chain;

    @Setup
    public void prepare() {
        Series series = Scenario.paper(length, Dependence.of(Data.GAUSSIAN, 0.5))
                .simulate(1, 0)
                .get(0);
        regression = Its.of(series)
                .intervention(length / 2 + 1)
                .timeScale(TimeScale.LOG)
                .regression();
        chain = regression.fit().withCopula(Data.GAUSSIAN);
    }

    @Benchmark
    public RegressionFit fit() {
        return requireNonNull(regression).fit();
    }

    @Benchmark
    public ChainFit copula() {
        return requireNonNull(chain).regression().withCopula(Data.GAUSSIAN);
    }

    @Benchmark
    public Inference hac() {
        return requireNonNull(chain).infer(hac, InferenceOptions.defaults().withLag(10));
    }
}
