package org.mzoib.cli;

import java.io.InputStream;
import java.io.PrintWriter;
import java.util.List;
import org.mzoib.cli.output.Text;

/** The process's arguments and streams. Results go to {@code out}; progress and warnings go to {@code err}. */
record Console(List<String> args, InputStream in, PrintWriter out, PrintWriter err, boolean terminal) {
    void say(String message) {
        err.print(Text.safe(message) + "\n");
        err.flush();
    }

    void warn(List<String> warnings) {
        warnings.forEach(warning -> say("warning: " + warning));
    }
}
