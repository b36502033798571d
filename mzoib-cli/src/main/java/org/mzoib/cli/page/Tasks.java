package org.mzoib.cli.page;

import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mzoib.api.InferenceOptions;
import org.mzoib.api.Notice;
import org.mzoib.cli.options.ItsOptions;
import org.mzoib.cli.options.Named;
import org.mzoib.cli.options.PowerOptions;
import org.mzoib.cli.options.RunOptions;
import org.mzoib.cli.options.SettingsFile;
import org.mzoib.cli.terminal.Flags;
import org.mzoib.io.Source;
import org.mzoib.its.analysis.Analysis;
import org.mzoib.its.analysis.BacktestResult;
import org.mzoib.its.analysis.Data;
import org.mzoib.its.analysis.Overview;
import org.mzoib.its.analysis.Request;
import org.mzoib.report.Report;
import org.mzoib.report.format.Fields;
import org.mzoib.report.listing.PowerTable;

/** The work that the page can ask for. A task's settings are checked when it is made, and the rest when it runs. */
record Tasks(Installed installed) {
    private static final int FAILURES_SHOWN = 5;

    /** Enough for a length to within about a tenth, in a wait that suits a page. */
    private static final String PLANNED_SERIES = "200";

    /**
     * An analysis.
     *
     * @param history what the page knows of earlier ones: {@code until}, the last period that they had, and
     *     {@code pickedFrom}, the number of units in the overview that this one was opened from
     */
    Job.Task analysis(Uploads.Upload upload, Named form, Named history) {
        ItsOptions options = form.into(new ItsOptions());
        Flags flags = flags("its", upload);
        return running -> {
            Data read = upload.read(options);
            boolean searched = form.has("changeWindow");
            List<String> dates = searched ? List.of() : Attempts.dates(form, read);
            String question = read.outcome() + form.values().get("where") + form.first("treated");
            Data data = read.with(Stream.of(
                            upload.attempts().notice(question, dates, searched),
                            new SettingsFile(form, history.first("until")).question(read),
                            picked(history))
                    .flatMap(Optional::stream)
                    .toList());
            Request request = options.request()
                    .plugins(installed.plugins())
                    .options(options.run.runBy(InferenceOptions.defaults().replicates(), running));
            Found found =
                    options.hasUnits() ? units(request.analyseUnits(data), flags) : one(request.analyse(data), flags);
            upload.attempts().record(question, dates);
            SettingsFile saved = SettingsFile.after(form, read);
            found.shown().put("until", saved.analysedUntil());
            return found.offering("settings.json", saved::json);
        };
    }

    private static Optional<Notice> picked(Named history) {
        return Optional.ofNullable(Ints.tryParse(history.first("pickedFrom")))
                .filter(count -> count > 1)
                .map(
                        count -> Notice.of(
                                "picked_unit",
                                "This unit is one of " + count
                                        + ", and among many some stand out by chance. The answer for all the units allows for that, and this one does not."));
    }

    private static Found one(Analysis analysis, Flags flags) {
        return Found.of(frontEnd -> Report.of(analysis, frontEnd), flags, analysis.notices(), analysis.provenance());
    }

    private static Found units(Overview overview, Flags flags) {
        Stream<Notice> failures = overview.units().stream()
                .flatMap(unit -> unit.failure().stream()
                        .map(failure -> failure.notice().prefixed(unit.unit() + " has no result: ")))
                .limit(FAILURES_SHOWN);
        Found found = Found.of(
                frontEnd -> Report.of(overview, frontEnd),
                flags,
                Stream.concat(overview.notices().stream(), failures).toList(),
                overview.provenance());
        found.shown()
                .put(
                        "units",
                        IntStream.range(0, overview.units().size())
                                .mapToObj(i -> new Fields()
                                        .put("name", overview.units().get(i).unit())
                                        .put("key", overview.key(i))
                                        .put("seed", overview.units().get(i).seed())
                                        .put("changed", overview.isDiscovery(i)))
                                .toList());
        return found;
    }

    /** A backtest of the one method that the form selects. */
    Job.Task backtest(Uploads.Upload upload, Named form) {
        ItsOptions options = form.only(
                        setting -> !Set.of("final", "placebo", "sensitivity").contains(setting))
                .into(new ItsOptions());
        return running -> {
            BacktestResult result = options.backtestOfItsMethod(request -> request.plugins(installed.plugins())
                            .options(options.run.runBy(RunOptions.FEW_REPLICATES, running)))
                    .run(upload.read(options));
            return Found.of(
                    frontEnd -> Report.of(result, frontEnd),
                    flags("backtest", upload),
                    result.notices(),
                    result.provenance());
        };
    }

    /** The length that a study needs. */
    Job.Task plan(Optional<Source> pilot, Named form) {
        PowerOptions options =
                form.overriddenBy(Form.decode("series=" + PLANNED_SERIES)).into(new PowerOptions());
        return running -> {
            List<Notice> notices = new ArrayList<>();
            PowerTable table = options.table(pilot, installed.plugins(), running, notices::add, ignored -> {});
            return new Found(Found.opening(table.finding(), notices), Map.of());
        };
    }

    private Flags flags(String command, Uploads.Upload upload) {
        return Flags.WORDING.starting(command, upload.source().name(), installed.arguments().stream());
    }
}
