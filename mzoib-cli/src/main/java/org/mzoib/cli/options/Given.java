package org.mzoib.cli.options;

import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** Applies to an immutable builder those options that were given. */
public record Given<B>(B built) {
    public <T> Given<B> set(@Nullable T value, BiFunction<B, T, B> setter) {
        return value == null ? this : new Given<>(setter.apply(built, value));
    }

    public <T> Given<B> each(List<T> values, BiFunction<B, T, B> setter) {
        Given<B> given = this;
        for (T value : values) {
            given = given.set(value, setter);
        }
        return given;
    }
}
