package org.mzoib.cli.page;

import com.google.common.util.concurrent.Uninterruptibles;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.mzoib.api.Execution;
import org.mzoib.report.format.Fields;

/** One task that the page has asked for, from its start to its downloads. */
final class Job {
    private static final Duration PATIENCE = Duration.ofMillis(200);

    private final Task task;
    private final CountDownLatch ended = new CountDownLatch(1);
    private volatile boolean stopped;
    private volatile Reply state = progress(0, 0);
    private volatile @Nullable Found found;

    interface Task {
        /** Takes what adds progress and cancellation to its work. */
        Found run(UnaryOperator<Execution> running);
    }

    Job(Task task) {
        this.task = task;
    }

    private static Reply progress(int done, int total) {
        return Reply.of(new Fields().put("status", "running").put("done", done).put("total", total));
    }

    /** Runs the task, and frees its place before the page can learn that it has ended. */
    void run(Runnable leave) {
        Reply end;
        try {
            Found result = task.run(execution -> execution
                    .withCancellation(() -> stopped)
                    .withProgress((stage, done, total) -> {
                        if (found == null) {
                            state = progress(done, total);
                        }
                    }));
            end = Reply.of(result.shown());
            found = result;
        } catch (RuntimeException | Error cause) {
            end = Messages.failure(cause);
        }
        leave.run();
        state = end;
        ended.countDown();
    }

    /** Waits a moment for the end, so that the page has a quick result as soon as there is one. */
    Reply state() {
        boolean unusedEnded = Uninterruptibles.awaitUninterruptibly(ended, PATIENCE);
        return state;
    }

    /** A finished analysis is left alone, since its report may still be asked for. */
    void stop() {
        if (found == null) {
            stopped = true;
        }
    }

    Reply download(String name) {
        return Optional.ofNullable(found)
                .map(result -> result.downloads().get(name))
                .map(content -> Reply.file(name, content.get()))
                .orElseThrow(Refusal::notFound);
    }
}
