package org.mzoib.its.internal;

import java.util.function.Consumer;

/** The fields behind an immutable builder. Each setting changes a fresh copy, and none changes after that. */
public abstract class CopyOnWrite<D extends CopyOnWrite<D>> implements Cloneable {
    protected CopyOnWrite() {}

    public final D changed(Consumer<D> change) {
        try {
            @SuppressWarnings("unchecked") // A clone has the class of its original, which is D.
            D copy = (D) clone();
            change.accept(copy);
            return copy;
        } catch (CloneNotSupportedException impossible) {
            throw new AssertionError(impossible);
        }
    }
}
