package org.mzoib.cli.terminal;

import java.time.Duration;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;
import org.mzoib.api.Execution;

/** A progress bar on a terminal, once a stage has run long enough to need one. Elsewhere it is silent. */
public final class ProgressDisplay implements Execution.Progress, AutoCloseable {
    private static final long PATIENCE_NANOS = 700_000_000;
    private static final int WIDTH = 78;

    private final Terminal terminal;
    private final long start = System.nanoTime();
    private @Nullable ProgressBar bar;

    public ProgressDisplay(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public void update(String stage, int done, int total) {
        if (done == total) {
            close();
        } else if (bar != null) {
            bar.stepTo(done);
        } else if (terminal.interactive() && System.nanoTime() - start > PATIENCE_NANOS) {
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
        terminal.err().print("\r" + line);
        terminal.err().flush();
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
