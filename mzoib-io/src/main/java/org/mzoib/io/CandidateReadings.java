package org.mzoib.io;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Maps;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.mzoib.api.InvalidInputException;
import org.mzoib.api.Notice;
import org.mzoib.io.guess.Suggestions;
import org.mzoib.io.settings.ReadingSettings;
import org.mzoib.io.table.Bytes;
import org.mzoib.its.Cadence;
import org.mzoib.its.Series;
import org.mzoib.its.Site;
import org.mzoib.its.analysis.Data;
import org.mzoib.its.analysis.Inspection;
import org.mzoib.its.analysis.UnitSeries;
import org.mzoib.its.internal.Choices;
import org.mzoib.its.internal.Setting;

/** Runs a guess, and keeps it only if it gives series that can be analysed. */
final class CandidateReadings {
    private static final int FEWEST_PERIODS = 6;

    /** By the code of a refusal, the settings that may each settle it. */
    private static final Map<String, List<Map<String, Object>>> REMEDIES = Map.of(
            "ambiguous_date_order",
            List.of(Map.of("dateOrder", "dmy"), Map.of("dateOrder", "mdy")),
            "mixed_periods",
            List.of(Map.of("cadence", "month"), Map.of("cadence", "quarter")),
            "cumulative_counts",
            List.of(Map.of("cumulative", true)),
            "not_an_answer",
            List.of(Map.of("event", "yes")),
            "stray_date",
            List.of(Map.of("sum", true, "cadence", "month")));

    /** By the code of a warning, the settings of another reading that is at least as likely. */
    private static final Map<String, Map<String, Object>> DOUBTS =
            Map.of("absent_zeros", Map.of("emptyIsZero", true), "cumulative_counts", Map.of("cumulative", true));

    private static final Map<String, Setting<Boolean>> SWITCHES = Maps.uniqueIndex(
            List.of(
                    ReadingSettings.SUM,
                    ReadingSettings.WIDE,
                    ReadingSettings.EMPTY_IS_ZERO,
                    ReadingSettings.CUMULATIVE),
            Setting::name);
    private static final Map<String, Setting<String>> NAMES = Maps.uniqueIndex(
            List.of(
                    ReadingSettings.OUTCOME,
                    ReadingSettings.NUMERATOR,
                    ReadingSettings.DENOMINATOR,
                    ReadingSettings.NON_EVENTS,
                    ReadingSettings.POOL,
                    ReadingSettings.INTERVENTION_COLUMN,
                    ReadingSettings.SHEET,
                    ReadingSettings.MEASURE,
                    ReadingSettings.VALUE),
            Setting::name);

    private CandidateReadings() {}

    /** None if it fails; several if the file leaves something open. */
    static List<Inspection.Trial> of(Bytes source, Map<String, Object> settings) {
        try {
            return run(new OpenedFile(source, choices(settings), List.of()).data(), settings).stream()
                    .flatMap(trial -> Stream.concat(
                            trial.notices().stream()
                                    .map(Notice::code)
                                    .distinct()
                                    .flatMap(code -> Stream.ofNullable(DOUBTS.get(code)))
                                    .flatMap(more -> with(source, settings, more)),
                            Stream.of(trial)))
                    .toList();
        } catch (InvalidInputException refusal) {
            if (settings.containsKey("interventionColumn")
                    && refusal.notice().column().equals(Optional.of(settings.get("interventionColumn")))) {
                Map<String, Object> undated = new LinkedHashMap<>(settings);
                undated.remove("interventionColumn");
                return of(source, Suggestions.joined(undated, Map.of("intervention", Suggestions.WHEN)));
            }
            if (refusal.notice().code().equals("merged_number") && settings.containsKey("by")) {
                return with(source, Maps.filterKeys(settings, name -> !name.equals("by")), Map.of("sum", true))
                        .toList();
            }
            return REMEDIES.getOrDefault(refusal.notice().code(), List.of()).stream()
                    .flatMap(more -> with(source, settings, more))
                    .toList();
        }
    }

    /** Why a guess cannot be read, if it cannot. */
    static Optional<Inspection.Refused> refusal(Bytes source, Map<String, Object> settings) {
        try {
            run(new OpenedFile(source, choices(settings), List.of()).data(), settings);
            return Optional.empty();
        } catch (InvalidInputException refusal) {
            return Optional.of(new Inspection.Refused(settings, refusal.notice()));
        }
    }

    /** The date stays last, where it is easily replaced. */
    private static Stream<Inspection.Trial> with(Bytes source, Map<String, Object> settings, Map<String, Object> more) {
        Predicate<String> isDate = "intervention"::equals;
        return more.keySet().stream().anyMatch(settings::containsKey)
                ? Stream.empty()
                : of(
                        source,
                        Suggestions.joined(
                                Suggestions.joined(
                                        Maps.filterKeys(settings, name -> !isDate.test(name)), new TreeMap<>(more)),
                                Maps.filterKeys(settings, isDate::test)))
                        .stream();
    }

    /** Throws the first unit's fault if most have one. */
    private static Optional<Inspection.Trial> run(Data data, Map<String, Object> settings) {
        List<Series> series = new ArrayList<>();
        List<Notice> notices = new ArrayList<>(data.notices());
        List<InvalidInputException> faults = new ArrayList<>();
        for (Data.Unit unit : data.units()) {
            try {
                UnitSeries read = unit.series().get();
                series.addAll(
                        read.sites().isEmpty()
                                ? List.of(read.treated())
                                : read.sites().stream().map(Site::series).toList());
                notices.addAll(data.units().size() == 1 ? read.notices() : List.of());
            } catch (InvalidInputException fault) {
                faults.add(fault);
            }
        }
        if (2 * faults.size() >= data.units().size()) {
            throw faults.get(0);
        }
        faults.stream()
                .limit(1)
                .forEach(first -> notices.add(first.notice().prefixed(faults.size() + " unit(s) cannot be read. ")));
        DoubleSummaryStatistics range =
                series.stream().flatMapToDouble(CandidateReadings::values).summaryStatistics();
        return series.stream()
                .filter(each -> values(each).count() >= FEWEST_PERIODS
                        && values(each).distinct().count() > 1)
                .max(Comparator.comparingInt(Series::length))
                .map(longest -> new Inspection.Trial(
                        settings,
                        data.outcome(),
                        longest.timeline().label(1),
                        longest.timeline().label(longest.length()),
                        longest.length(),
                        series.size(),
                        range.getMin(),
                        range.getMax(),
                        List.copyOf(notices)));
    }

    private static DoubleStream values(Series series) {
        return Arrays.stream(series.values()).filter(Double::isFinite);
    }

    private static Choices choices(Map<String, Object> settings) {
        Choices choices = Choices.of(ReadingSettings.ALL);
        for (Map.Entry<String, Object> setting : settings.entrySet()) {
            for (Object value : setting.getValue() instanceof List<?> several ? several : List.of(setting.getValue())) {
                choices = with(choices, setting.getKey(), value.toString());
            }
        }
        return choices;
    }

    private static Choices with(Choices choices, String setting, String value) {
        String constant = value.toUpperCase(Locale.ROOT).replace('-', '_');
        return switch (setting) {
            case "time" -> choices.plus(ReadingSettings.TIME, List.of(value));
            case "event" -> choices.plus(ReadingSettings.EVENT, List.of(value));
            case "by" -> choices.plus(ReadingSettings.BY, List.of(value));
            case "scale" -> choices.with(ReadingSettings.SCALE, Scale.valueOf(constant));
            case "cadence" -> choices.with(ReadingSettings.CADENCE, Cadence.valueOf(constant));
            case "dateOrder" -> choices.with(ReadingSettings.DATE_ORDER, DateOrder.valueOf(constant));
            case "intervention" -> choices;
            default ->
                SWITCHES.containsKey(setting)
                        ? choices.with(SWITCHES.get(setting), true)
                        : choices.with(requireNonNull(NAMES.get(setting)), value);
        };
    }
}
