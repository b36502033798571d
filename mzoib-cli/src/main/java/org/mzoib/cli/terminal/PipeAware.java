package org.mzoib.cli.terminal;

import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Locale;

/**
 * A stream that tells a reader that has gone, as {@code head} does, from a write that failed. A PrintWriter would hide
 * both.
 */
public final class PipeAware extends FilterOutputStream {
    /** Nobody is reading any more, so the work may stop without a word. */
    public static final class Closed extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    public PipeAware(OutputStream stream) {
        super(stream);
    }

    @Override
    public void write(byte[] bytes, int from, int length) throws IOException {
        try {
            out.write(bytes, from, length);
        } catch (IOException failed) {
            if (String.valueOf(failed.getMessage())
                    .toLowerCase(Locale.ROOT)
                    .matches(".*(pipe|tube|tuber|reset by peer).*")) {
                throw new Closed();
            }
            throw failed;
        }
    }
}
