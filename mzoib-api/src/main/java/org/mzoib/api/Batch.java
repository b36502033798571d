package org.mzoib.api;

import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One run of numbered tasks, which threads take in turn until none is left or one fails. */
final class Batch<T> {
    private final AtomicReferenceArray<T> results;
    private final Execution.Task<T> task;
    private final Execution inner;
    private final IntConsumer progress;
    private final BooleanSupplier cancelled;
    private final Thread caller = Thread.currentThread();
    private int started;
    private int finished;
    private volatile @Nullable Throwable failure;

    Batch(int count, Execution.Task<T> task, IntConsumer progress, BooleanSupplier cancelled) {
        this.results = new AtomicReferenceArray<>(count);
        this.task = task;
        this.progress = progress;
        this.cancelled = cancelled;
        this.inner = Execution.threads(1).withCancellation(this::isStopping);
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
                inner.requireActive();
                results.set(index, task.run(index, inner));
                finish(null);
            } catch (RuntimeException | Error thrown) {
                finish(thrown);
            }
        }
    }

    private boolean isStopping() {
        return failure != null || caller.isInterrupted() || cancelled.getAsBoolean();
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

    /** An interrupt stops the batch, but does not cut the wait short: no task outlives the call that started it. */
    private synchronized void awaitRunningTasks() {
        boolean interrupted = false;
        while (finished < started) {
            try {
                wait();
            } catch (InterruptedException stop) {
                interrupted = true;
                failure = new CancellationException("The work was interrupted.");
            }
        }
        if (interrupted) {
            caller.interrupt();
        }
        if (failure instanceof Error error) {
            throw error;
        }
        if (failure instanceof RuntimeException exception) {
            throw exception;
        }
    }
}
