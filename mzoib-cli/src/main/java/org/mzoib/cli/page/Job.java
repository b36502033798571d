package org.mzoib.cli.page;

import com.google.common.util.concurrent.Uninterruptibles;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mzoib.api.InferenceOptions;
import org.mzoib.api.Notice;
import org.mzoib.cli.options.ItsOptions;
import org.mzoib.cli.terminal.Flags;
import org.mzoib.inference.Plugins;
import org.mzoib.its.analysis.Analysis;
import org.mzoib.its.analysis.Data;
import org.mzoib.its.analysis.Overview;
import org.mzoib.its.analysis.Provenance;
import org.mzoib.its.analysis.Request;
import org.mzoib.report.Report;
import org.mzoib.report.Table;
import org.mzoib.report.format.Fields;

/** One analysis that the page has asked for, from its start to its downloads. */
final class Job {
    private static final Duration PATIENCE = Duration.ofMillis(200);

    private final Uploads.Upload upload;
    private final Form form;
    private final ItsOptions options;
    private final Flags flags;
    private final Plugins plugins;

    private final CountDownLatch ended = new CountDownLatch(1);
    private volatile boolean stopped;
    private volatile Reply state = progress(0, 0);
    private volatile @Nullable Report report;

    Job(Uploads.Upload upload, Form form, Installed installed) {
        plugins = installed.plugins();
        this.upload = upload;
        this.form = form;
        options = form.options();
        flags = new Flags(Stream.concat(Stream.of("its", upload.source().name()), installed.arguments().stream())
                .toList());
    }

    private static Reply progress(int done, int total) {
        return Reply.of(new Fields().put("status", "running").put("done", done).put("total", total));
    }

    /** Runs the analysis, and frees its place before the page can learn that it has ended. */
    void run(Runnable leave) {
        Reply end;
        try {
            end = analyse();
        } catch (RuntimeException | Error cause) {
            end = Messages.failure(cause);
        }
        leave.run();
        state = end;
        ended.countDown();
    }

    private Reply analyse() {
        Data read = upload.read(options);
        boolean searched = form.fields().containsKey("changeWindow");
        List<String> dates = searched ? List.of() : Attempts.dates(form, read);
        String question = read.outcome() + form.fields().get("where") + form.first("treated");
        Stream<Notice> others = upload.attempts().notice(question, dates, searched).stream();
        Data data = new Data(
                read.outcome(),
                read.units(),
                Stream.concat(others, read.notices().stream()).toList(),
                read.provenance());
        InferenceOptions running = options.options((stage, done, total) -> {
            if (report == null) {
                state = progress(done, total);
            }
        });
        Request request = options.request()
                .plugins(plugins)
                .options(running.withExecution(running.execution().withCancellation(() -> stopped)));
        Reply result;
        if (options.hasUnits()) {
            Overview overview = request.analyseUnits(data);
            Stream<Notice> failures = overview.units().stream()
                    .flatMap(unit -> unit.failure().stream()
                            .map(failure -> failure.notice().prefixed(unit.unit() + " has no result: ")))
                    .limit(5);
            result = result(
                    Report.of(overview, flags),
                    Stream.concat(overview.notices().stream(), failures).toList(),
                    overview.provenance());
        } else {
            Analysis analysis = request.analyse(data);
            result = result(Report.of(analysis, flags), analysis.notices(), analysis.provenance());
        }
        upload.attempts().record(question, dates);
        return result;
    }

    private Reply result(Report found, List<Notice> notices, Provenance provenance) {
        Reply reply = Reply.of(new Fields()
                .put("status", "ok")
                .put("finding", found.finding())
                .put("notices", notices.stream().map(Messages::of).toList())
                .put("svg", found.svg())
                .put("tables", found.tables().stream().map(Job::table).toList())
                .put("command", flags.command(provenance).orElse("")));
        report = found;
        return reply;
    }

    private static Fields table(Table table) {
        return new Fields()
                .put("title", table.title())
                .put("note", table.note())
                .put("labels", table.labels())
                .put("header", table.header())
                .put("rows", table.rows());
    }

    /** Waits a moment for the end, so that the page has a quick result as soon as there is one. */
    Reply state() {
        boolean unusedEnded = Uninterruptibles.awaitUninterruptibly(ended, PATIENCE);
        return state;
    }

    /** A finished analysis is left alone, since its report may still be asked for. */
    void stop() {
        if (report == null) {
            stopped = true;
        }
    }

    Reply download(String name) {
        Report found = report;
        if (found == null) {
            throw Refusal.notFound();
        }
        return Reply.file(
                name,
                switch (name) {
                    case "report.html" -> found.html();
                    case "plot.svg" -> found.svg();
                    case "result.json" -> found.json();
                    case "result.csv" -> found.csv();
                    default -> throw Refusal.notFound();
                });
    }
}
