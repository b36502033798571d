package org.mzoib.cli.terminal;

import java.io.InputStream;
import java.io.PrintWriter;
import java.util.List;
import org.mzoib.api.Notice;
import org.mzoib.report.format.Text;

/** The process's arguments and streams. Results go to {@code out}; progress and warnings go to {@code err}. */
public record Terminal(
        List<String> args, InputStream in, PrintWriter out, PrintWriter err, boolean interactive, Flags flags) {
    public void say(String message) {
        err.print(Text.safe(message) + "\n");
        err.flush();
    }

    public void warn(List<Notice> notices) {
        notices.forEach(notice -> say("warning: " + notice.message(flags)));
    }
}
