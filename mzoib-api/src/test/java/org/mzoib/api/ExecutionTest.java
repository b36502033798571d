package org.mzoib.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Queue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ExecutionTest {
    @Test
    void returnsResultsInOrderAndCountsProgress() {
        Queue<Integer> heard = new ConcurrentLinkedQueue<>();
        List<Integer> squares = Execution.threads(4)
                .withProgress((stage, done, total) -> heard.add(done))
                .map("squares", 100, i -> i * i);
        assertThat(squares)
                .isEqualTo(IntStream.range(0, 100).map(i -> i * i).boxed().toList());
        assertThat(heard)
                .containsExactlyElementsOf(IntStream.rangeClosed(1, 100).boxed().toList());
    }

    @Test
    void finishesOnAnExecutorThatNeverRunsOrThatRejects() {
        assertThat(Execution.on(work -> {}, 3).map("idle", 3, i -> i)).containsExactly(0, 1, 2);
        assertThat(Execution.on(
                                work -> {
                                    throw new RejectedExecutionException();
                                },
                                3)
                        .map("full", 2, i -> i))
                .containsExactly(0, 1);
    }

    @Test
    void stopsWhenCancelled() {
        AtomicInteger ran = new AtomicInteger();
        Execution execution = Execution.threads(1).withCancellation(() -> ran.get() == 5);
        assertThatThrownBy(() -> execution.map("many", 100, i -> ran.incrementAndGet()))
                .isInstanceOf(CancellationException.class);
        assertThat(ran).hasValue(5);
    }

    @Test
    void stopsWhenInterruptedAndKeepsTheFlag() {
        Thread.currentThread().interrupt();
        assertThatThrownBy(() -> Execution.threads(2).map("many", 100, i -> i))
                .isInstanceOf(CancellationException.class);
        assertThat(Thread.interrupted()).isTrue();
    }

    @Test
    void passesOnATasksFailure() {
        assertThatThrownBy(() -> Execution.threads(2).map("failing", 50, i -> {
                    if (i == 30) {
                        throw new NotEstimableException("thirty");
                    }
                    return i;
                }))
                .hasMessage("thirty");
    }

    /** The helper's task sees the interrupt only through its inner execution, and takes a while to wind down. */
    @Test
    void anInterruptedBatchStopsItsTasksAndWaitsForThem() {
        Thread caller = Thread.currentThread();
        CountDownLatch bothStarted = new CountDownLatch(2);
        AtomicBoolean woundDown = new AtomicBoolean();
        Execution.Task<Integer> task = (index, inner) -> {
            bothStarted.countDown();
            while (bothStarted.getCount() > 0) {
                Thread.onSpinWait();
            }
            if (!Thread.currentThread().equals(caller)) {
                caller.interrupt();
                try {
                    inner.map("endless", 1_000_000, i -> i);
                } catch (CancellationException expected) {
                    LockSupport.parkNanos(100_000_000);
                    woundDown.set(true);
                    throw expected;
                }
            }
            return index;
        };
        assertThatThrownBy(() -> Execution.threads(2).mapNested("pair", 2, task))
                .isInstanceOf(CancellationException.class);
        assertThat(woundDown).isTrue();
        assertThat(Thread.interrupted()).isTrue();
    }
}
