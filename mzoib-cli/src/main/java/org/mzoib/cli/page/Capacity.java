package org.mzoib.cli.page;

import java.util.concurrent.Semaphore;
import java.util.function.Supplier;

/** A limit on work at once. Nothing waits for its turn, so a refusal is quick. */
final class Capacity {
    private final Semaphore free;
    private final String full;

    /** Takes what the work is, in the plural. */
    Capacity(int most, String what) {
        free = new Semaphore(most);
        full = "mzoib is already busy with " + most + " " + what + ". Try again when one has ended.";
    }

    void enter() {
        if (!free.tryAcquire()) {
            throw new Refusal(429, "busy", full);
        }
    }

    void leave() {
        free.release();
    }

    <T> T within(Supplier<T> work) {
        enter();
        try {
            return work.get();
        } finally {
            leave();
        }
    }
}
