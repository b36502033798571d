package org.mzoib.inference.background;

import java.util.Map;

/** A set of tuned numbers, each declared with a name under which another value can be put in its place. */
public abstract class Tunable {
    /**
     * Every number by name. It is filled while the fields of a subclass are initialized, and never changes afterwards.
     */
    protected final Map<String, Object> values;

    /** Takes a modifiable map of the values that replace the standard ones. */
    protected Tunable(Map<String, Object> values) {
        this.values = values;
    }

    /** Declares a number, or a table of numbers, and returns the value that is in force. */
    @SuppressWarnings("unchecked") // A replacement has the type of the value that it replaces.
    protected final <T> T tuned(String name, T standard) {
        return (T) values.computeIfAbsent(name, key -> standard);
    }
}
