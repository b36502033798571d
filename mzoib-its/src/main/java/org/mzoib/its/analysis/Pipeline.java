package org.mzoib.its.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.mzoib.api.InferenceOptions;
import org.mzoib.api.InvalidInputException;
import org.mzoib.api.Limits;
import org.mzoib.api.NotEstimableException;
import org.mzoib.api.Notice;
import org.mzoib.inference.Plugins;
import org.mzoib.its.Covariate;
import org.mzoib.its.Its;
import org.mzoib.its.ItsResult;
import org.mzoib.its.Series;
import org.mzoib.its.internal.Choices;
import org.mzoib.its.internal.DesignSettings;
import org.mzoib.its.internal.Names;

/** A request bound to its data: it takes any unit through to a finished analysis. Many threads may share it. */
final class Pipeline {
    final RunContext run;
    private final Choices choices;
    final Estimation estimation;
    private final UnaryOperator<Its> method;

    /** Refuses at once what is wrong whatever a unit holds. */
    Pipeline(Choices choices, Context context, Data data) {
        this.choices = choices;
        Provenance provenance = context.record(data.provenance(), choices);
        Plugins plugins = context.plugins.get();
        estimation = context.estimation;
        method = estimation.bind(plugins);
        run = new RunContext(
                choices.find(DesignSettings.LABEL).orElse(data.outcome()),
                provenance,
                new Comparer(plugins.methods().stream()),
                choices.get(DesignSettings.SENSITIVITY),
                data.notices());
        boolean dated = !choices.get(DesignSettings.INTERVENTION).isEmpty()
                || choices.find(DesignSettings.CHANGE_WINDOW).isPresent();
        if (dated == provenance.given().containsKey("interventionColumn")) {
            throw new InvalidInputException(
                    dated
                            ? Notice.of("conflicting_settings", "The date of the change is given twice:")
                                    .remedy(
                                            "{interventionColumn} cannot be combined with {intervention} or {changeWindow}. Give one of them.")
                            : Notice.of("missing_setting", "Say when the change came,")
                                    .remedy(
                                            "with {intervention WHEN}, {changeWindow FROM..TO} or {interventionColumn COL}."));
        }
        if (choices.find(DesignSettings.EFFECT_OVER).isPresent()
                && choices.find(DesignSettings.EFFECT_AT).isPresent()) {
            throw new InvalidInputException(Notice.of("conflicting_settings", "The headline gives one figure.")
                    .remedy("Give {effectOver} or {effectAt}, not both."));
        }
        Shaping.applied(choices, Its.of(0));
    }

    Analysis analyse(Data.Unit unit, InferenceOptions options) {
        UnitSeries read = WithoutTotals.of(unit.series().get());
        Analysis whole = analyseWhole(unit.name(), read, options);
        Map<String, UnitSeries> parts = SubgroupRun.parts(read);
        if (parts.isEmpty()) {
            return whole;
        }
        if (choices.find(DesignSettings.CHANGE_WINDOW).isPresent()) {
            throw new InvalidInputException(Notice.of("conflicting_settings", "Subgroups are compared at a known date.")
                    .remedy("With {subgroup}, give {intervention} in place of {changeWindow}."));
        }
        SubgroupRun groups = new SubgroupRun(
                parts, choices, (name, part) -> analyse(name, WithoutTotals.of(part), options, List.of()));
        Subgroups compared = groups.compare(whole);
        return new Analysis(whole, compared, groups.notices(whole.ownNotices));
    }

    /** Where an absent subgroup has cost the whole its periods, a refusal says so. */
    private Analysis analyseWhole(String name, UnitSeries read, InferenceOptions options) {
        Optional<CompleteWhole> complete =
                read.subgroups().isEmpty() ? Optional.empty() : Optional.of(new CompleteWhole(read));
        try {
            return analyse(
                    name, complete.map(whole -> whole.read).orElse(read), options, choices.get(DesignSettings.PLACEBO));
        } catch (NotEstimableException refusal) {
            throw complete.flatMap(CompleteWhole::notice)
                    .map(cause -> new NotEstimableException(refusal.notice()
                            .prefixed(cause.message() + " ")
                            .remedy("To leave that subgroup out, use {where}.")))
                    .orElse(refusal);
        }
    }

    private Analysis analyse(String name, UnitSeries read, InferenceOptions options, List<String> placeboDates) {
        estimation.requireSuited(read.treated().scale(), read.treated().hasCounts());
        List<Notice> notices = new ArrayList<>(read.notices());
        Its its =
                read.sites().isEmpty() ? Its.of(read.treated()).treated(read.treatedName()) : Its.pooled(read.sites());
        for (Map.Entry<String, Series> control : read.controls().entrySet()) {
            its = its.control(control.getKey(), control.getValue());
        }
        its = dated(method.apply(Shaping.applied(choices, its)).options(options), read, notices::add);
        List<Integer> pretended = placeboDates.stream()
                .map(text -> read.dates().first(DesignSettings.PLACEBO.name(), text, notice -> {}))
                .toList();

        ItsResult result = run(its, read.treated());
        List<Notice> ofPlacebos = new ArrayList<>();
        List<Analysis.Placebo> placebos = pretended.stream()
                .map(period -> placebo(result, period, ofPlacebos::add))
                .toList();
        return new Analysis(run, name, read.treatedName(), read, result, placebos, notices, ofPlacebos);
    }

    /** Where a covariate has cost most of the periods, a refusal says so. */
    private static ItsResult run(Its its, Series series) {
        try {
            return its.run();
        } catch (NotEstimableException refusal) {
            int[] seen = IntStream.rangeClosed(1, series.length())
                    .filter(period -> !Double.isNaN(series.value(period)))
                    .toArray();
            for (Covariate covariate : series.covariates()) {
                long lacking = Arrays.stream(seen)
                        .filter(period -> covariate.isMissing(period - 1))
                        .count();
                if (4 * lacking > seen.length) {
                    throw new NotEstimableException(
                            refusal.notice()
                                    .prefixed(
                                            "The covariate " + Names.quote(covariate.name()) + " has no value in "
                                                    + lacking
                                                    + " of the periods that have an outcome, and those cannot be used: fill in its cells. "));
                }
            }
            throw refusal;
        }
    }

    private Its dated(Its undated, UnitSeries read, Consumer<Notice> notices) {
        Dates dates = read.dates();
        String setting = DesignSettings.CHANGE_WINDOW.name();
        Its its = choices.find(DesignSettings.CHANGE_WINDOW)
                .map(window -> undated.changeWindow(
                        dates.first(setting, window.from(), notice -> {}), dates.last(setting, window.to())))
                .orElse(undated);
        for (String when : choices.get(DesignSettings.INTERVENTION)) {
            its = its.intervention(dates.first(DesignSettings.INTERVENTION.name(), when, notices));
        }
        its = withEffectPeriods(its, dates);
        Optional<String> end = choices.find(DesignSettings.FINAL);
        if (end.isPresent()) {
            int period = dates.last(DesignSettings.FINAL.name(), end.get());
            if (Math.abs((long) period) > Limits.PERIODS) {
                throw new InvalidInputException(Notice.of("out_of_range", "")
                        .remedy("{final} %s lies too far from the data. Correct it.", Names.quote(end.get())));
            }
            its = its.finalPeriod(Exclusions.lastKept(Exclusions.of(run.provenance(), dates), period));
        }
        return read.intervention().isPresent()
                ? its.intervention(read.intervention().getAsInt())
                : its;
    }

    private Its withEffectPeriods(Its its, Dates dates) {
        Optional<String> at = choices.find(DesignSettings.EFFECT_AT);
        String setting = (at.isPresent() ? DesignSettings.EFFECT_AT : DesignSettings.EFFECT_OVER).name();
        return at.map(when -> new DesignSettings.Window(when, when))
                .or(() -> choices.find(DesignSettings.EFFECT_OVER))
                .map(ends -> {
                    List<String> both = List.of(ends.from().strip(), ends.to().strip());
                    if (both.stream().noneMatch(end -> end.startsWith("+"))) {
                        return its.effectOver(
                                dates.first(setting, ends.from(), notice -> {}), dates.last(setting, ends.to()));
                    }
                    if (!both.stream().allMatch(end -> end.matches("\\+[1-9]\\d{0,6}"))) {
                        throw new InvalidInputException(Notice.of(
                                        "unknown_period",
                                        "Periods that count from the change are whole numbers from +1 on, and cannot be mixed with dates.")
                                .remedy("Give them as in {effectAt +12} or {effectOver +1..+12}.")
                                .about(setting));
                    }
                    return its.effectAfterChange(Integer.parseInt(both.get(0)), Integer.parseInt(both.get(1)));
                })
                .orElse(its);
    }

    private static Analysis.Placebo placebo(ItsResult result, int period, Consumer<Notice> notices) {
        Supplier<String> at = () -> result.series().timeline().label(period);
        try {
            ItsResult pretended = result.placebo(period);
            if (pretended.anyChangeTest().pValue() < result.options().alpha()) {
                notices.accept(Notice.of(
                        "placebo_finds_change",
                        "The placebo at " + at.get()
                                + " finds a change where there was no intervention. The earlier trend may"
                                + " not be as steady as the model assumes, which weakens the main result."));
            }
            return new Analysis.Placebo(at.get(), Optional.of(pretended), Optional.empty());
        } catch (NotEstimableException reason) {
            notices.accept(reason.notice()
                    .prefixed("The placebo at " + at.get() + " cannot be estimated. ")
                    .about(DesignSettings.PLACEBO.name()));
            return new Analysis.Placebo(at.get(), Optional.empty(), Optional.of(reason.notice()));
        }
    }
}
