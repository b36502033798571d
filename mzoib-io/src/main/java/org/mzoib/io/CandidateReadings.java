package org.mzoib.io;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Iterables;
import com.google.common.collect.Maps;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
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

/** Runs a guess, to see whether it gives series that can be analysed. */
final class CandidateReadings {
    private static final int FEWEST_PERIODS = 6;

    /** So many faulty rows are slips. More say that the reading is wrong. */
    private static final int MOST_SLIPS = 3;

    /**
     * What may settle a refusal.
     *
     * @param slips so many such rows are slips even so
     * @param settings any of these
     */
    private record Remedy(int slips, List<Map<String, Object>> settings) {}

    /** By the refusal's code. */
    private static final Map<String, Remedy> REMEDIES = Map.of(
            "ambiguous_date_order", new Remedy(0, List.of(Map.of("dateOrder", "dmy"), Map.of("dateOrder", "mdy"))),
            "mixed_periods", new Remedy(1, List.of(Map.of("cadence", "month"), Map.of("cadence", "quarter"))),
            "cumulative_counts", new Remedy(0, List.of(Map.of("cumulative", true))),
            "repeated_exposure",
                    new Remedy(0, List.of(Map.of("exposureIs", "own"), Map.of("exposureIs", "population"))),
            "merged_number", new Remedy(0, List.of(Map.of("sum", true))),
            "stray_date", new Remedy(MOST_SLIPS, List.of(Map.of("sum", true, "cadence", "month"))));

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
            Iterables.concat(
                    ReadingSettings.OF_OUTCOME,
                    List.of(
                            ReadingSettings.POOL,
                            ReadingSettings.INTERVENTION_COLUMN,
                            ReadingSettings.SHEET,
                            ReadingSettings.MEASURE,
                            ReadingSettings.VALUE)),
            Setting::name);

    private CandidateReadings() {}

    /**
     * How a reading fared.
     *
     * @param read what it gave, without any faulty rows, or with its question answered; empty if it gave nothing even
     *     so
     * @param fault why it cannot be used as the file stands
     */
    record Attempt(Map<String, Object> settings, Optional<Inspection.Trial> read, Optional<Notice> fault) {}

    /** Several if the file leaves something open. A faulty row is passed over, so that the rest decides the reading. */
    static List<Attempt> of(Bytes source, Map<String, Object> settings) {
        List<Notice> faults = new ArrayList<>();
        Set<Integer> passedOver = new HashSet<>();
        while (true) {
            try {
                Optional<Inspection.Trial> read =
                        run(new OpenedFile(source, choices(settings), List.of(), passedOver).data(), settings);
                return Stream.concat(
                                read.stream()
                                        .flatMap(trial -> trial.notices().stream())
                                        .map(Notice::code)
                                        .distinct()
                                        .flatMap(code -> Stream.ofNullable(DOUBTS.get(code)))
                                        .flatMap(more -> with(source, settings, more)),
                                Stream.of(new Attempt(
                                        settings, read, faults.stream().findFirst())))
                        .toList();
            } catch (InvalidInputException refusal) {
                Notice fault = refusal.notice();
                faults.add(fault);
                Remedy remedy = REMEDIES.getOrDefault(fault.code(), new Remedy(MOST_SLIPS, List.of()));
                boolean slip = passedOver.size() < MOST_SLIPS
                        && faults.stream()
                                        .filter(each -> each.code().equals(fault.code()))
                                        .count()
                                <= remedy.slips
                        && fault.row().isPresent()
                        && passedOver.add(fault.row().getAsInt());
                if (!slip) {
                    List<Attempt> remedied = remedied(source, settings, fault, remedy);
                    return remedied.isEmpty()
                            ? List.of(new Attempt(settings, Optional.empty(), Optional.of(faults.get(0))))
                            : remedied;
                }
            }
        }
    }

    private static List<Attempt> remedied(Bytes source, Map<String, Object> settings, Notice fault, Remedy remedy) {
        if (settings.containsKey("interventionColumn")
                && fault.column().equals(Optional.of(settings.get("interventionColumn")))) {
            return of(
                    source,
                    Suggestions.joined(
                            Maps.filterKeys(settings, name -> !name.equals("interventionColumn")),
                            Map.of("intervention", Suggestions.WHEN)));
        }
        // Numbers that could be percents could be much else, so that is tried only to see that the rest of the reading
        // works.
        if (fault.code().equals("ambiguous_scale")
                && fault.parts().contains(new Notice.Piece("setting", "scale", "percent"))) {
            return with(source, settings, Map.of("scale", "percent"))
                    .map(attempt -> new Attempt(
                            Maps.filterKeys(attempt.settings, name -> !name.equals("scale")),
                            attempt.read,
                            Optional.of(fault)))
                    .toList();
        }
        // Units that share a merged count mean something only together.
        Map<String, Object> kept = Maps.filterKeys(
                settings, name -> !name.equals("by") || !fault.code().equals("merged_number"));
        return remedy.settings.stream()
                .flatMap(more -> with(source, kept, more))
                .toList();
    }

    /** Those that give series with further settings. The date stays last, where it is easily replaced. */
    private static Stream<Attempt> with(Bytes source, Map<String, Object> settings, Map<String, Object> more) {
        Predicate<String> isDate = "intervention"::equals;
        return more.keySet().stream().anyMatch(settings::containsKey)
                ? Stream.empty()
                : of(
                                source,
                                Suggestions.joined(
                                        Suggestions.joined(
                                                Maps.filterKeys(settings, name -> !isDate.test(name)),
                                                new TreeMap<>(more)),
                                        Maps.filterKeys(settings, isDate::test)))
                        .stream()
                        .filter(attempt -> attempt.read.isPresent());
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
                read.notices().stream()
                        .filter(notice -> data.units().size() == 1
                                || notices.stream()
                                        .noneMatch(earlier -> earlier.code().equals(notice.code())))
                        .map(notice -> notice.prefixed(data.units().size() == 1 ? "" : unit.name() + ": "))
                        .forEach(notices::add);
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
                        List.copyOf(notices),
                        longest.scale()));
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
            case "exposureIs" -> choices.with(ReadingSettings.EXPOSURE_IS, ExposureKind.valueOf(constant));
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
