package org.mzoib.cli.page;

import static java.util.Objects.requireNonNull;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicLong;
import org.mzoib.report.format.Fields;

/** The analyses that are running, and the latest that have ended. */
final class Jobs implements AutoCloseable {
    private static final int MOST_AT_ONCE = 8;
    private static final int MOST_KEPT = 40;

    private final Capacity capacity = new Capacity(MOST_AT_ONCE, "analyses");
    private final AtomicLong count = new AtomicLong();
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final Cache<String, Job> kept = CacheBuilder.newBuilder()
            .concurrencyLevel(1)
            .maximumSize(MOST_KEPT)
            .<String, Job>removalListener(
                    gone -> requireNonNull(gone.getValue()).stop())
            .build();

    Reply start(Job job) {
        capacity.enter();
        String id = Long.toString(count.incrementAndGet());
        kept.put(id, job);
        threads.execute(() -> job.run(capacity::leave));
        return Reply.of(new Fields().put("id", id));
    }

    Job get(String id) {
        Job job = kept.getIfPresent(id);
        if (job == null) {
            throw new Refusal(404, "result_gone", "mzoib no longer holds this result. Analyse again.");
        }
        return job;
    }

    @Override
    public void close() {
        kept.invalidateAll();
        threads.shutdownNow();
    }
}
