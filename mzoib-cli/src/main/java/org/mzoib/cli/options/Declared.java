package org.mzoib.cli.options;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mzoib.api.Notice;
import org.mzoib.cli.terminal.Flags;
import org.mzoib.its.internal.Setting;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/**
 * Options that are made from the declarations of settings, each with what it does to an immutable builder B. A command
 * mixes in the {@link #options}.
 */
public final class Declared<B> {
    public final CommandSpec options = CommandSpec.create();

    private final List<UnaryOperator<B>> setters = new ArrayList<>();

    /** Adds options whose values their owner asks for itself. */
    public Declared<B> with(Setting<?>... settings) {
        Stream.of(settings)
                .forEach(setting ->
                        options.addOption(option(setting, setting.type()).build()));
        return this;
    }

    public <T> Declared<B> set(Setting<T> setting, BiFunction<B, T, B> setter) {
        with(setting)
                .setters
                .add(built ->
                        find(setting).map(value -> setter.apply(built, value)).orElse(built));
        return this;
    }

    Declared<B> when(Setting<Boolean> setting, UnaryOperator<B> setter) {
        return set(setting, (built, on) -> on ? setter.apply(built) : built);
    }

    /** Adds an option whose values are read as another class than the setting keeps, and are applied one by one. */
    public <V> Declared<B> each(Setting<?> setting, Class<V> type, BiFunction<B, V, B> setter) {
        OptionSpec option = option(setting, type).build();
        options.addOption(option);
        setters.add(built -> new Given<>(built)
                .each(values(option.getValue()), (next, value) -> setter.apply(next, type.cast(value)))
                .built());
        return this;
    }

    /** Adds an option that lists columns. */
    Declared<B> columns(Setting<List<String>> setting, BiFunction<B, String[], B> setter) {
        return set(
                setting,
                (built, lists) -> setter.apply(built, Flags.columns(lists).toArray(String[]::new)));
    }

    private static List<?> values(@Nullable Object given) {
        return given instanceof List<?> several
                ? several
                : Stream.ofNullable(given).toList();
    }

    static OptionSpec.Builder option(Setting<?> setting, Class<?> type) {
        OptionSpec.Builder option = OptionSpec.builder(Flags.WORDING.of(setting.name(), ""))
                .paramLabel(setting.placeholder())
                .description(Notice.of("help", "").remedy(setting.help()).message(Flags.WORDING));
        return setting.isRepeatable() ? option.type(List.class).auxiliaryTypes(type) : option.type(type);
    }

    /** The value of a setting whose option was given. */
    public <T> Optional<T> find(Setting<T> setting) {
        return Optional.ofNullable(
                options.findOption(Flags.WORDING.of(setting.name(), "")).getValue());
    }

    /** Applies the options that were given, in the order that they were added. */
    public B applyTo(B builder) {
        return new Given<>(builder)
                .each(setters, (built, setter) -> setter.apply(built))
                .built();
    }
}
