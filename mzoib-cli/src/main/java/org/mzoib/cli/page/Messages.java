package org.mzoib.cli.page;

import com.google.common.base.Splitter;
import com.google.common.base.Strings;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.mzoib.api.InvalidInputException;
import org.mzoib.api.NotEstimableException;
import org.mzoib.api.Notice;
import org.mzoib.report.FrontEnd;
import org.mzoib.report.format.Fields;

/** Notices for the page, which words each setting by the label of its field, and offers its values as buttons. */
final class Messages {
    /** Readers and forms both refuse this character, so it stands in no user's text. */
    private static final String MARK = "\0";

    static final FrontEnd WORDING = (setting, value) -> MARK + setting + MARK + value + MARK;

    private Messages() {}

    /** The parts of a text in that wording are in turn words, a setting and its advised value. */
    static List<String> parts(String text) {
        return Splitter.on(MARK).splitToList(text);
    }

    static Fields of(Notice notice) {
        return new Fields()
                .put("code", notice.code())
                .put("parts", parts(notice.message(WORDING)))
                .put("row", notice.row().isPresent() ? notice.row().getAsInt() : null)
                .put("column", notice.column().orElse(null))
                .put("setting", notice.setting().orElse(null));
    }

    static Reply failure(Throwable cause) {
        if (cause instanceof Refusal refusal) {
            return reply(refusal.status, "refused", Notice.of(refusal.code, Strings.nullToEmpty(refusal.getMessage())));
        }
        if (cause instanceof InvalidInputException invalid) {
            return reply(422, "invalid_input", invalid.notice());
        }
        if (cause instanceof NotEstimableException hopeless) {
            return reply(422, "not_estimable", hopeless.notice());
        }
        if (cause instanceof CancellationException) {
            return Reply.of(new Fields().put("status", "stopped"));
        }
        return cause instanceof OutOfMemoryError
                ? reply(
                        413,
                        "refused",
                        Notice.of("out_of_memory", "This needs more memory than mzoib has. Use fewer rows or units."))
                : reply(
                        500,
                        "bug",
                        Notice.of("bug", "Internal error: " + cause + ". This is a bug in mzoib: please report it."));
    }

    private static Reply reply(int httpStatus, String status, Notice notice) {
        return Reply.of(new Fields().put("status", status).put("error", of(notice)))
                .withStatus(httpStatus);
    }
}
