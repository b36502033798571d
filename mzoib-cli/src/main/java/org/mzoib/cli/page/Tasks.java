package org.mzoib.cli.page;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Streams;
import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.LinkedHashMap;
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
import org.mzoib.cli.options.Usage;
import org.mzoib.cli.terminal.Flags;
import org.mzoib.io.Source;
import org.mzoib.its.analysis.Analysis;
import org.mzoib.its.analysis.BacktestResult;
import org.mzoib.its.analysis.Data;
import org.mzoib.its.analysis.Overview;
import org.mzoib.its.analysis.Request;
import org.mzoib.its.analysis.UnitSeries;
import org.mzoib.its.internal.Ranges;
import org.mzoib.report.Report;
import org.mzoib.report.format.Fields;
import org.mzoib.report.listing.PowerTable;
import picocli.CommandLine.Model.CommandSpec;

/** The work that the page can ask for. A task's settings are checked when it is made, and the rest when it runs. */
record Tasks(Installed installed) {
    /** The settings of an analysis that tell its series apart, or say when they changed. */
    private static final Set<String> OF_DESIGN =
            Set.of("by", "pool", "group", "treated", "intervention", "interventionColumn", "changeWindow");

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
            String question = question(form);
            Data data = read.with(Stream.of(
                            upload.attempts().notice(question, dates, searched).stream(),
                            new SettingsFile(form, history.first("until")).questions(read, upload.source()).stream(),
                            picked(history).stream())
                    .flatMap(each -> each)
                    .toList());
            Request request = options.request()
                    .plugins(installed.plugins())
                    .options(options.run.runBy(InferenceOptions.defaults().replicates(), running));
            Found found =
                    options.hasUnits() ? units(request.analyseUnits(data), flags) : one(request.analyse(data), flags);
            upload.attempts().record(question, dates);
            SettingsFile saved = SettingsFile.after(form, read, upload.source());
            found.shown()
                    .put("until", saved.analysedUntil())
                    .put("nextTo", saved.settings().first("to"))
                    .put("tried", upload.attempts().others(question, dates));
            return found.offering("settings.json", saved::json);
        };
    }

    /** What an attempt at a date is about: the outcome, and the selection of rows. */
    static String question(Named form) {
        return Stream.of(
                        "outcome",
                        "numerator",
                        "denominator",
                        "nonEvents",
                        "count",
                        "exposure",
                        "measurement",
                        "where",
                        "treated")
                .map(form.values()::get)
                .toList()
                .toString();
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
        Map<String, List<Notice>> ofUnits = new LinkedHashMap<>();
        overview.units()
                .forEach(unit -> ofUnits.put(
                        unit.unit(),
                        Stream.concat(
                                        unit.failure().stream()
                                                .map(failure -> failure.notice().prefixed("No result. ")),
                                        unit.notices().stream()
                                                .filter(notice ->
                                                        !overview.notices().contains(notice)))
                                .toList()));
        Found found = Found.of(
                frontEnd -> Report.of(overview, frontEnd),
                flags,
                Stream.concat(overview.notices().stream(), UnitNotices.onceEach(ofUnits).stream())
                        .toList(),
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

    /**
     * The same from the earlier periods of the one series that an analysis reads, or that it takes as treated.
     *
     * @param planned the settings of the plan itself
     */
    Job.Task plan(Uploads.Upload upload, Named analysis, Named planned) {
        Data data = upload.read(analysis.into(new ItsOptions()));
        UnitSeries read = data.units().get(0).series().get();
        if (data.units().size() > 1 || read.sites().size() > 1) {
            throw Usage.refusal(
                    "A plan starts from one series. Select one unit with {where}, or give the figures yourself.");
        }
        CommandSpec taken = CommandSpec.forAnnotatedObject(new PowerOptions());
        ListMultimap<String, String> pilot =
                ArrayListMultimap.create(analysis.only(setting -> !OF_DESIGN.contains(setting)
                                && !setting.equals("impact")
                                && Named.option(taken, setting).isPresent())
                        .values());
        if (analysis.has("group")) {
            pilot.put("where", analysis.first("group") + "=" + analysis.first("treated"));
        }
        Streams.concat(
                        Stream.concat(
                                        analysis.values().get("intervention").stream(),
                                        analysis.values().get("changeWindow").stream()
                                                .map(range -> Ranges.ends(range).get(0)))
                                .mapToInt(text -> read.dates().first("intervention", text, notice -> {})),
                        read.intervention().stream(),
                        read.sites().stream().flatMapToInt(site -> site.intervention().stream()))
                .min()
                .ifPresent(period ->
                        pilot.put("intervention", read.treated().timeline().label(period)));
        return plan(Optional.of(upload.source()), new Named(pilot).overriddenBy(planned));
    }

    private Flags flags(String command, Uploads.Upload upload) {
        return Flags.WORDING.starting(command, upload.source().name(), installed.arguments().stream());
    }
}
