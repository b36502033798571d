package org.mzoib.cli.options;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.mzoib.api.Execution;
import org.mzoib.api.InferenceOptions;
import org.mzoib.inference.Trend;
import org.mzoib.io.Reading;
import org.mzoib.its.analysis.Backtest;
import org.mzoib.its.analysis.Estimation;
import org.mzoib.its.analysis.Request;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** All that describes an analysis, and nothing that names a path. The command and the page share it. */
public final class ItsOptions {
    @Mixin
    public DataOptions data = new DataOptions();

    @Mixin
    DesignOptions design = new DesignOptions();

    @Option(names = "--by", paramLabel = "COL[,COL]", description = "One analysis for each unit.")
    List<String> by = new ArrayList<>();

    @Mixin
    MethodOptions method = new MethodOptions();

    @Option(
            names = "--trend",
            paramLabel = "auto|line|none",
            description =
                    "How the earlier trend goes on: as far as the data bear it out (default), in full, or only as a drift.")
    @Nullable
    Trend trend;

    @Option(names = "--keep-unusual", description = "Set no period aside as a slip or a shock.")
    boolean keepUnusual;

    @Option(names = "--sensitivity", description = "Also show the effect under other assumptions, side by side.")
    boolean sensitivity;

    @Mixin
    ModelOptions model = new ModelOptions();

    @Mixin
    public RunOptions run = new RunOptions();

    @Option(
            names = "--label",
            paramLabel = "TEXT",
            description = "What sentences and plots call the outcome. Default: its columns' names.")
    @Nullable
    String label;

    public boolean hasUnits() {
        return !DataOptions.columns(by).isEmpty();
    }

    public Reading reading() {
        return design.columns(data.reading()).by(DataOptions.columns(by).toArray(String[]::new));
    }

    public Request request() {
        return request(method.addTo(model.estimation(design.criterion)));
    }

    /** Each method that was named is scored. */
    public Backtest backtest(UnaryOperator<Request> completed) {
        return new Given<>(
                        Backtest.of(completed.apply(request(method.addBackground(model.estimation(design.criterion))))))
                .each(method.names, Backtest::method)
                .built();
    }

    /** Only the method that an analysis would use is scored. */
    public Backtest backtestOfItsMethod(UnaryOperator<Request> completed) {
        return Backtest.of(completed.apply(request()))
                .method(estimation(method.addTo(model.estimation(design.criterion)))
                        .methodName());
    }

    private Estimation estimation(Estimation chosen) {
        return new Given<>(chosen).set(trend, Estimation::trend).built().keepUnusual(keepUnusual);
    }

    private Request request(Estimation estimation) {
        return new Given<>(design.request())
                .set(label, Request::label)
                .built()
                .sensitivity(sensitivity)
                .estimation(estimation(estimation));
    }

    public InferenceOptions options(Execution.Progress progress) {
        return run.options(InferenceOptions.defaults().replicates(), progress);
    }

    public InferenceOptions options(int replicates, Execution.Progress progress) {
        return run.options(replicates, progress);
    }
}
