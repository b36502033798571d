package org.mzoib.api;

import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Executor;
import java.util.function.BooleanSupplier;
import java.util.function.IntFunction;

/**
 * Where long work runs, who hears of its progress, and what cancels it. The calling thread always takes part, so a busy
 * executor slows the work but cannot block it.
 */
public final class Execution {
    private static final int MOST_THREADS = 1024;

    private final Executor executor;
    private final int threads;
    private final Progress progress;
    private final BooleanSupplier cancelled;

    private Execution(Executor executor, int threads, Progress progress, BooleanSupplier cancelled) {
        if (threads < 1 || threads > MOST_THREADS) {
            throw new InvalidInputException(Notice.of(
                            "out_of_range",
                            "The number of threads must lie between 1 and " + MOST_THREADS + ", not at " + threads
                                    + ".")
                    .about("threads"));
        }
        this.executor = executor;
        this.threads = threads;
        this.progress = progress;
        this.cancelled = cancelled;
    }

    /** Uses every core. */
    public static Execution allCores() {
        return threads(Math.min(MOST_THREADS, Runtime.getRuntime().availableProcessors()));
    }

    /** Uses this many threads, the caller's among them. */
    public static Execution threads(int threads) {
        return on(Execution::startThread, threads);
    }

    /** Uses the caller's thread and up to {@code threads - 1} tasks on its executor, which is never shut down. */
    public static Execution on(Executor executor, int threads) {
        return new Execution(executor, threads, (stage, done, total) -> {}, () -> false);
    }

    private static void startThread(Runnable work) {
        Thread thread = new Thread(work, "mzoib-worker");
        thread.setDaemon(true);
        thread.start();
    }

    /** Reports to this listener after each task. */
    public Execution withProgress(Progress progress) {
        return new Execution(executor, threads, progress, cancelled);
    }

    /**
     * Stops between tasks, and between the steps of one, once this condition holds. Interrupting the calling thread
     * does the same.
     */
    public Execution withCancellation(BooleanSupplier cancelled) {
        return new Execution(executor, threads, progress, cancelled);
    }

    /**
     * Runs tasks 0 to {@code count - 1} and returns their results in that order.
     *
     * @throws CancellationException if the work was cancelled, once every running task has stopped
     */
    public <T> List<T> map(String stage, int count, IntFunction<T> task) {
        return mapNested(stage, count, (index, inner) -> task.apply(index));
    }

    /**
     * Runs tasks that are long work themselves, such as whole analyses, and returns their results in order.
     *
     * @throws CancellationException if the work was cancelled, once every running task has stopped
     * @since 0.2
     */
    public <T> List<T> mapNested(String stage, int count, Task<T> task) {
        return new Batch<>(count, task, done -> progress.update(stage, done, count), cancelled).run(executor, threads);
    }

    /**
     * Marks a point at which long work may stop.
     *
     * @throws CancellationException if the work was cancelled, or this thread interrupted
     * @since 0.2
     */
    public void requireActive() {
        if (Thread.currentThread().isInterrupted() || cancelled.getAsBoolean()) {
            throw new CancellationException("The work was cancelled.");
        }
    }

    /** One of several tasks. */
    @FunctionalInterface
    public interface Task<T> {
        /**
         * Does the task with this index. The inner execution keeps to the task's thread, and is cancelled with the
         * batch.
         */
        T run(int index, Execution inner);
    }

    /** Hears how far the work has come. Calls come from any thread, one at a time. */
    @FunctionalInterface
    public interface Progress {
        /** Says that {@code done} of a stage's {@code total} tasks have finished. */
        void update(String stage, int done, int total);
    }
}
