package org.mzoib.io.guess;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/** A suggestion is a map of settings by name, in the order in which they are printed. */
public final class Suggestions {
    /** Stands for the date of the change, which no file without a column for it can tell. */
    public static final String WHEN = "WHEN";

    private Suggestions() {}

    public static Map<String, Object> joined(Map<String, Object> first, Map<String, Object> second) {
        Map<String, Object> both = new LinkedHashMap<>(first);
        both.putAll(second);
        return Collections.unmodifiableMap(both);
    }
}
