package org.mzoib.cli.options;

import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.mzoib.api.Execution;
import org.mzoib.api.InferenceOptions;
import picocli.CommandLine.Option;

/** The numbers that every analysis runs with. */
public final class RunOptions {
    /** The size of a bootstrap where each analysis is one of hundreds. */
    public static final int FEW_REPLICATES = 199;

    @Option(
            names = "--replicates",
            paramLabel = "N",
            description = "Bootstrap replicates. Default: 999, or 199 in study, power and backtest.")
    @Nullable
    Integer replicates;

    @Option(
            names = "--lag",
            paramLabel = "L",
            description = "The longest lag for HAC, cBIC and cAIC. Default: floor(4 (n/100)^(2/9)).")
    @Nullable
    Integer lag;

    @Option(names = "--level", paramLabel = "P", description = "The confidence level. Default: 0.95.")
    double level = InferenceOptions.defaults().level();

    @Option(names = "--seed", paramLabel = "N", description = "Default: 1.")
    long seed = InferenceOptions.defaults().seed();

    @Option(names = "--threads", paramLabel = "N", description = "Default: all cores. Threads never change a result.")
    @Nullable
    Integer threads;

    public InferenceOptions options(int defaultReplicates, Execution.Progress progress) {
        return runBy(defaultReplicates, execution -> execution.withProgress(progress));
    }

    /** Takes what adds progress and cancellation. */
    public InferenceOptions runBy(int defaultReplicates, UnaryOperator<Execution> running) {
        InferenceOptions options = InferenceOptions.defaults()
                .withReplicates(replicates != null ? replicates : defaultReplicates)
                .withLevel(level)
                .withSeed(seed)
                .withExecution(running.apply(threads == null ? Execution.allCores() : Execution.threads(threads)));
        return lag == null ? options : options.withLag(lag);
    }
}
