package org.mzoib.its.internal;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Maps;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The immutable values of one group of settings, which knows which of them were given. */
public final class Choices {
    private final List<Setting<?>> keys;
    private final Map<String, Object> given;

    private Choices(List<Setting<?>> keys, Map<String, Object> given) {
        this.keys = keys;
        this.given = given;
    }

    public static Choices of(Setting.Group group) {
        return new Choices(group.settings(), Map.of());
    }

    public <T> Choices with(Setting<T> key, T value) {
        Map<String, Object> more = new HashMap<>(given);
        more.put(key.name(), value);
        return new Choices(keys, more);
    }

    /** These choices with one setting no longer given. */
    public Choices without(Setting<?> key) {
        return new Choices(keys, Map.copyOf(Maps.filterKeys(given, name -> !name.equals(key.name()))));
    }

    /** These choices, with another's for the settings that were not given. */
    public Choices over(Choices base) {
        Map<String, Object> both = new HashMap<>(base.given);
        both.putAll(given);
        return new Choices(keys, both);
    }

    public <T> Choices plus(Setting<List<T>> key, List<T> values) {
        return with(key, Stream.concat(get(key).stream(), values.stream()).toList());
    }

    public <T> Optional<T> find(Setting<T> key) {
        return Optional.ofNullable(value(key));
    }

    @SuppressWarnings("unchecked") // Only with() stores a value, of the key's type, and keys differ in name.
    private <T> @Nullable T value(Setting<T> key) {
        return (T) given.getOrDefault(key.name(), key.otherwise());
    }

    /** The value of a setting that has a default. */
    public <T> T get(Setting<T> key) {
        return requireNonNull(value(key));
    }

    /** Every setting as text, a number or a list of text; empty if it is unset. */
    public Map<String, Optional<Object>> all() {
        Map<String, Optional<Object>> all = new LinkedHashMap<>();
        keys.forEach(key -> all.put(key.name(), find(key).map(Choices::plain)));
        return all;
    }

    /** The settings that are not at their default, each as text, a number or a list of text. */
    public Map<String, Object> given() {
        return listed(key -> !find(key).equals(Optional.ofNullable(key.otherwise())));
    }

    /** The settings that were given, even at their default. That matters where a preset would replace it. */
    public Map<String, Object> stated() {
        return listed(key -> given.containsKey(key.name()));
    }

    private Map<String, Object> listed(Predicate<Setting<?>> wanted) {
        Map<String, Object> listed = new LinkedHashMap<>();
        keys.stream().filter(wanted).forEach(key -> listed.put(key.name(), plain(get(key))));
        return listed;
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
