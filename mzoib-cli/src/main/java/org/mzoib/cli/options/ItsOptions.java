package org.mzoib.cli.options;

import java.util.function.UnaryOperator;
import org.mzoib.api.Execution;
import org.mzoib.api.InferenceOptions;
import org.mzoib.io.Reading;
import org.mzoib.its.analysis.Backtest;
import org.mzoib.its.analysis.Estimation;
import org.mzoib.its.analysis.Request;
import org.mzoib.its.internal.MethodSettings;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;

/** All that describes an analysis, and nothing that names a path. The command and the page share it. */
public final class ItsOptions {
    @Mixin
    public DataOptions data = new DataOptions();

    @Mixin
    DesignOptions design = new DesignOptions();

    @Mixin
    MethodOptions method = new MethodOptions();

    private final Declared<Estimation> assumed = new Declared<Estimation>()
            .set(MethodSettings.TREND, Estimation::trend)
            .set(MethodSettings.KEEP_UNUSUAL, Estimation::keepUnusual)
            .set(MethodSettings.CRITERION, Estimation::criterion);

    @Mixin
    CommandSpec assumptions = assumed.options;

    @Mixin
    ModelOptions model = new ModelOptions();

    @Mixin
    public RunOptions run = new RunOptions();

    public boolean hasUnits() {
        return design.hasUnits();
    }

    public Reading reading() {
        return design.columns(data.reading());
    }

    public Request request() {
        return request(method.addTo(estimation()));
    }

    /** Each method that was named is scored. */
    public Backtest backtest(UnaryOperator<Request> completed) {
        return new Given<>(Backtest.of(completed.apply(request(method.addBackground(estimation())))))
                .each(method.names(), Backtest::method)
                .built();
    }

    /** Only the method that an analysis would use is scored, on changes like the one that it finds. */
    public Backtest backtestOfItsMethod(UnaryOperator<Request> completed) {
        return Backtest.of(completed.apply(request()))
                .method(method.addTo(estimation()).methodName())
                .direction(Backtest.Direction.FOUND);
    }

    private Estimation estimation() {
        return assumed.applyTo(model.estimation());
    }

    private Request request(Estimation estimation) {
        return design.request().estimation(estimation);
    }

    public InferenceOptions options(Execution.Progress progress) {
        return run.options(InferenceOptions.defaults().replicates(), progress);
    }

    public InferenceOptions options(int replicates, Execution.Progress progress) {
        return run.options(replicates, progress);
    }
}
