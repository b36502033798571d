package org.mzoib.cli.options;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.mzoib.its.analysis.Estimation;
import org.mzoib.its.internal.BacktestSettings;
import org.mzoib.its.internal.MethodSettings;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Which method analyses an intervention, and what the default assumes. */
public final class MethodOptions {
    private final OptionSpec methods = Declared.option(BacktestSettings.METHODS, String.class)
            .splitRegex(",")
            .build();
    private final Declared<Estimation> assumed =
            new Declared<Estimation>().set(MethodSettings.BACKGROUND, Estimation::background);

    @Mixin
    CommandSpec options = assumed.options.addOption(methods);

    List<String> names() {
        return Objects.requireNonNullElse(methods.getValue(), List.of());
    }

    /** The one method that was named, if any was. */
    public @Nullable String name() {
        List<String> names = names();
        if (names.size() > 1) {
            throw Usage.refusal("{method} takes one name here. To compare methods, use {sensitivity}, or a backtest.");
        }
        return names.isEmpty() ? null : names.get(0);
    }

    public Estimation addTo(Estimation estimation) {
        return new Given<>(addBackground(estimation))
                .set(name(), Estimation::method)
                .built();
    }

    Estimation addBackground(Estimation estimation) {
        return assumed.applyTo(estimation);
    }
}
