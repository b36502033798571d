package org.mzoib.cli;

import java.time.Duration;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;
import org.mzoib.api.Execution;

/** A progress bar on a terminal, once a stage has run long enough to need one. Elsewhere it is silent. */
final class Meter implements Execution.Progress, AutoCloseable {
    private static final long PATIENCE_NANOS = 700_000_000;
    private static final int WIDTH = 78;

    private final Console console;
    private final long start = System.nanoTime();
    private @Nullable ProgressBar bar;

    Meter(Console console) {
        this.console = console;
    }

    @Override
    public void update(String stage, int done, int total) {
        if (done == total) {
            close();
        } else if (bar != null) {
            bar.stepTo(done);
        } else if (console.terminal() && System.nanoTime() - start > PATIENCE_NANOS) {
            bar = new ProgressBarBuilder()
                    .setTaskName(stage)
                    .setInitialMax(total)
                    .startsFrom(done, Duration.ZERO)
                    .setStyle(ProgressBarStyle.ASCII)
                    .setUpdateIntervalMillis(200)
                    .setConsumer(new DelegatingProgressBarConsumer(this::draw, WIDTH))
                    .build();
        }
    }

    private void draw(String line) {
        console.err().print("\r" + line);
        console.err().flush();
    }

    @Override
    public void close() {
        if (bar != null) {
            bar.close();
            bar = null;
            draw(" ".repeat(WIDTH) + "\r");
        }
    }
}
