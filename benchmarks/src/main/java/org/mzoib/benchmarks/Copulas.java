package org.mzoib.benchmarks;

import org.mzoib.api.CopulaFamily;
import org.mzoib.core.Margin;
import org.mzoib.inference.ChainFit;
import org.mzoib.inference.RegressionFit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** A family's estimate from a fitted series of 60 periods with zeros and ones. run.py passes every installed family. */
@State(Scope.Thread)
public class Copulas {
    @Param("gaussian")
    public String name = "";

    private final RegressionFit fit =
            Data.reference("zeros-and-ones").margin(Margin.ZOIB).regression().fit();
    private CopulaFamily family = Data.GAUSSIAN;

    @Setup
    public void prepare() {
        family = Data.PLUGINS.copula(name);
    }

    @Benchmark
    public ChainFit estimate() {
        return fit.withCopula(family);
    }
}
