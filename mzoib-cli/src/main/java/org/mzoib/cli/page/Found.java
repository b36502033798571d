package org.mzoib.cli.page;

import com.google.common.collect.ImmutableMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.mzoib.api.Notice;
import org.mzoib.cli.terminal.Flags;
import org.mzoib.its.analysis.Provenance;
import org.mzoib.report.FrontEnd;
import org.mzoib.report.Report;
import org.mzoib.report.Table;
import org.mzoib.report.format.Fields;

/**
 * What the page shows of a finished job, and the files that it offers.
 *
 * @param downloads by name; each is written when it is asked for
 */
record Found(Fields shown, Map<String, Supplier<String>> downloads) {

    /** Takes the sentences in the page's {@linkplain Messages#WORDING wording}. */
    static Fields opening(List<String> finding, List<Notice> notices) {
        return new Fields()
                .put("status", "ok")
                .put("finding", finding.stream().map(Messages::parts).toList())
                .put("notices", notices.stream().map(Messages::of).toList());
    }

    /**
     * The page words settings by their fields. Its downloads word them as options, beside the command that repeats the
     * run.
     */
    static Found of(Function<FrontEnd, Report> report, Flags flags, List<Notice> notices, Provenance provenance) {
        Report onPage = report.apply(Messages.WORDING);
        Report saved = report.apply(flags);
        return new Found(
                opening(onPage.finding(), notices)
                        .put("svg", onPage.svg())
                        .put(
                                "tables",
                                onPage.tables().stream().map(Found::table).toList())
                        .put("command", flags.command(provenance).orElse("")),
                Map.of(
                        "report.html",
                        saved::html,
                        "plot.svg",
                        saved::svg,
                        "result.json",
                        saved::json,
                        "result.csv",
                        saved::csv));
    }

    Found offering(String name, Supplier<String> content) {
        return new Found(
                shown,
                ImmutableMap.<String, Supplier<String>>builder()
                        .putAll(downloads)
                        .put(name, content)
                        .buildOrThrow());
    }

    private static Fields table(Table table) {
        return new Fields()
                .put("title", table.title())
                .put("note", Messages.parts(table.note()))
                .put("labels", table.labels())
                .put("header", table.header())
                .put("rows", table.rows());
    }
}
