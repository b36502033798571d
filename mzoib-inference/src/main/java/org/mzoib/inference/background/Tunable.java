package org.mzoib.inference.background;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Splitter;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Properties;

/** A set of tuned numbers, each declared with a name under which another value can be put in its place. */
public abstract class Tunable {
    /** The output of {@code calibration/run fit}. */
    private static final Properties FITTED = readFitted();

    /**
     * Every number by name. It is filled while the fields of a subclass are initialized, and never changes afterwards.
     */
    protected final Map<String, Object> values;

    /** Takes a modifiable map of the values that replace the standard ones. */
    protected Tunable(Map<String, Object> values) {
        this.values = values;
    }

    /** Every number that has been declared, by name and in order. */
    public final Map<String, Object> values() {
        return Collections.unmodifiableMap(values);
    }

    /** The number, or the table, that has a name. */
    public final Object value(String name) {
        Object value = values.get(name);
        if (value == null) {
            throw new IllegalArgumentException("No tuned number is named " + name + ".");
        }
        return value;
    }

    /** Declares a list of numbers that were estimated from real series, and returns the one that is in force. */
    protected final List<Double> fitted(String name) {
        List<Double> shipped = new ArrayList<>();
        for (String number : Splitter.on(' ').split(FITTED.getProperty(name))) {
            shipped.add(Double.valueOf(number));
        }
        return tuned(name, List.copyOf(shipped));
    }

    private static Properties readFitted() {
        try (InputStream text = requireNonNull(Tunable.class.getResourceAsStream("fitted.properties"))) {
            Properties fitted = new Properties();
            fitted.load(text);
            return fitted;
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }

    /** Declares a number, or a table of numbers, and returns the value that is in force. */
    @SuppressWarnings("unchecked") // A replacement has the type of the value that it replaces.
    protected final <T> T tuned(String name, T standard) {
        return (T) values.computeIfAbsent(name, key -> standard);
    }
}
