package org.mzoib.api;

import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One run of numbered tasks, which threads take in turn until none is left or one fails. */
final class Batch<T> {
    private final AtomicReferenceArray<T> results;
    private final IntFunction<T> task;
    private final IntConsumer progress;
    private final BooleanSupplier cancelled;
    private final Thread caller = Thread.currentThread();
    private int started;
    private int finished;
    private @Nullable Throwable failure;

    Batch(int count, IntFunction<T> task, IntConsumer progress, BooleanSupplier cancelled) {
        this.results = new AtomicReferenceArray<>(count);
        this.task = task;
        this.progress = progress;
        this.cancelled = cancelled;
    }

    List<T> run(Executor executor, int threads) {
        for (int helper = 1; helper < Math.min(threads, results.length()); helper++) {
            try {
                executor.execute(this::work);
            } catch (RejectedExecutionException full) {
                break; // The caller's thread does the rest.
            }
        }
        work();
        awaitRunningTasks();
        return IntStream.range(0, results.length()).mapToObj(results::get).toList();
    }

    private void work() {
        for (int index = claim(); index >= 0; index = claim()) {
            try {
                if (caller.isInterrupted() || cancelled.getAsBoolean()) {
                    throw new CancellationException("The work was cancelled.");
                }
                results.set(index, task.apply(index));
                finish(null);
            } catch (RuntimeException | Error thrown) {
                finish(thrown);
            }
        }
    }

    private synchronized int claim() {
        return failure != null || started == results.length() ? -1 : started++;
    }

    private synchronized void finish(@Nullable Throwable thrown) {
        if (failure == null) {
            failure = thrown;
        }
        if (failure == null) {
            progress.accept(finished + 1);
        }
        if (++finished == started) {
            notifyAll();
        }
    }

    private synchronized void awaitRunningTasks() {
        try {
            while (finished < started) {
                wait();
            }
        } catch (InterruptedException interrupted) {
            caller.interrupt();
            failure = new CancellationException("The work was interrupted.");
        }
        if (failure instanceof Error error) {
            throw error;
        }
        if (failure instanceof RuntimeException exception) {
            throw exception;
        }
    }
}
