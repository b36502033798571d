package org.mzoib.report.format;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mzoib.api.Estimate;

/** Named values in a fixed order: an object in JSON, or a row in CSV. A value that is absent or not finite is null. */
public final class Fields {
    final Map<String, @Nullable Object> values = new LinkedHashMap<>();

    /** Takes a string, a number, a boolean, further fields, or a list of those. */
    public Fields put(String name, @Nullable Object value) {
        values.put(name, value instanceof Double number && !Double.isFinite(number) ? null : value);
        return this;
    }

    public Fields putAll(Fields more) {
        values.putAll(more.values);
        return this;
    }

    public Fields putAll(Map<String, Optional<Object>> settings) {
        settings.forEach((name, value) -> put(name, value.orElse(null)));
        return this;
    }

    public List<String> names() {
        return List.copyOf(values.keySet());
    }

    public static Fields of(Estimate estimate) {
        return new Fields()
                .put("estimate", estimate.value())
                .put("lower", estimate.lower())
                .put("upper", estimate.upper());
    }
}
