package org.mzoib.benchmarks;

import java.util.List;
import org.mzoib.api.Dependence;
import org.mzoib.api.InferenceOptions;
import org.mzoib.api.VarianceEstimator;
import org.mzoib.inference.ChainFit;
import org.mzoib.inference.Inference;
import org.mzoib.inference.Regression;
import org.mzoib.inference.RegressionFit;
import org.mzoib.its.Series;
import org.mzoib.its.study.Scenario;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** The stages that run once in an analysis of 60 periods, each from scratch. */
@State(Scope.Thread)
public class Stages {
    private final Regression known = Data.reference("interior").regression();
    private final Regression searched =
            Data.reference("interior").changeWindow(25, 37).regression();
    private final ChainFit chain = known.fit().withCopula(Data.GAUSSIAN);
    private final VarianceEstimator hac = Data.PLUGINS.varianceEstimator("hac");
    private final Scenario scenario = Scenario.paper(60, Dependence.of(Data.GAUSSIAN, 0.5));
    private int drawn;

    @Benchmark
    public RegressionFit fit() {
        return known.fit();
    }

    @Benchmark
    public RegressionFit search() {
        return searched.fit();
    }

    @Benchmark
    public List<Series> simulate() {
        return scenario.simulate(1, drawn++);
    }

    @Benchmark
    public Inference hac() {
        return chain.infer(hac, InferenceOptions.defaults());
    }
}
