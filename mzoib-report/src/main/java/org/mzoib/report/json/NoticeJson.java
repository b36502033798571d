package org.mzoib.report.json;

import java.util.List;
import org.mzoib.api.Notice;
import org.mzoib.api.Wording;
import org.mzoib.its.analysis.Failure;
import org.mzoib.report.format.Fields;
import org.mzoib.report.format.Json;
import org.mzoib.report.format.Text;

/** Warnings and failures in JSON. */
public final class NoticeJson {
    private NoticeJson() {}

    public static Fields failure(Failure failure, Wording wording) {
        return Json.start(failure.status())
                .put("reason", failure.notice().message(wording))
                .put("error", of(failure.notice(), wording));
    }

    public static Fields warnings(List<Notice> notices, Wording wording) {
        return new Fields()
                .put("warnings", Text.messages(notices, wording))
                .put(
                        "notices",
                        notices.stream().map(notice -> of(notice, wording)).toList());
    }

    static Fields of(Notice notice, Wording wording) {
        return new Fields()
                .put("code", notice.code())
                .put("message", notice.message(wording))
                .put("row", notice.row().isPresent() ? notice.row().getAsInt() : null)
                .put("column", notice.column().orElse(null))
                .put("setting", notice.setting().orElse(null))
                .put("parts", notice.parts().stream().map(NoticeJson::part).toList());
    }

    private static Fields part(Notice.Piece part) {
        return new Fields().put("kind", part.kind()).put("text", part.text()).put("value", part.value());
    }
}
