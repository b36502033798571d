package org.mzoib.its.internal;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An immutable set of named settings, which knows which of them were given. Requests keep theirs in one. */
public final class Choices {
    private final List<Key<?>> keys;
    private final Map<String, Object> given;

    /** A setting's name, and its default if it has one. */
    public record Key<T>(String name, @Nullable T otherwise) {
        public static <T> Key<T> optional(String name) {
            return new Key<>(name, null);
        }

        public static <T> Key<List<T>> repeatable(String name) {
            return new Key<>(name, List.of());
        }
    }

    private Choices(List<Key<?>> keys, Map<String, Object> given) {
        this.keys = keys;
        this.given = given;
    }

    public static Choices of(Key<?>... keys) {
        return new Choices(List.of(keys), Map.of());
    }

    public <T> Choices with(Key<T> key, T value) {
        Map<String, Object> more = new HashMap<>(given);
        more.put(key.name, value);
        return new Choices(keys, more);
    }

    public <T> Choices plus(Key<List<T>> key, List<T> values) {
        return with(key, Stream.concat(get(key).stream(), values.stream()).toList());
    }

    @SuppressWarnings("unchecked") // Only with() stores a value, of the key's type, and keys differ in name.
    public <T> Optional<T> find(Key<T> key) {
        return Optional.ofNullable((T) given.getOrDefault(key.name, key.otherwise));
    }

    /** The value of a setting that has a default. */
    public <T> T get(Key<T> key) {
        return find(key).orElseThrow();
    }

    /** Every setting as text, a number or a list of text; empty if it is unset. */
    public Map<String, Optional<Object>> all() {
        Map<String, Optional<Object>> all = new LinkedHashMap<>();
        keys.forEach(key -> all.put(key.name, find(key).map(Choices::plain)));
        return all;
    }

    /** The same for those that are not at their default. */
    public Map<String, Object> given() {
        Map<String, Object> changed = new LinkedHashMap<>();
        keys.forEach(key -> find(key)
                .filter(value -> !value.equals(key.otherwise))
                .ifPresent(value -> changed.put(key.name, plain(value))));
        return changed;
    }

    private static Object plain(Object value) {
        if (value instanceof List<?> items) {
            return items.stream().map(Choices::plain).toList();
        }
        if (value instanceof Enum<?> choice) {
            return choice.name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
        return value instanceof Number || value instanceof Boolean ? value : value.toString();
    }

    @Override
    public String toString() {
        return given().toString();
    }
}
