package org.mzoib.cli.page;

import static java.util.Objects.requireNonNull;

import java.text.NumberFormat;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mzoib.api.InvalidInputException;
import org.mzoib.api.Notice;
import org.mzoib.cli.options.SettingsFile;
import org.mzoib.core.outcome.Families;
import org.mzoib.io.Source;
import org.mzoib.its.Series;
import org.mzoib.its.analysis.Data;
import org.mzoib.its.analysis.UnitSeries;
import org.mzoib.report.format.Display;
import org.mzoib.report.format.Fields;
import org.mzoib.report.format.Spoken;
import org.mzoib.report.plot.SeriesPlot;

/** What the page shows of a reading before any analysis. */
final class Preview {
    private Preview() {}

    /**
     * A plot, one period in words, the reading's warnings, and the questions to be answered before an analysis.
     *
     * @param earlier the settings, with the last period that they had on earlier data
     */
    static Fields of(Data data, Source source, SettingsFile earlier) {
        Map<String, UnitSeries> read = new LinkedHashMap<>();
        Map<String, List<Notice>> ofUnits = new LinkedHashMap<>();
        List<Notice> faults = new ArrayList<>();
        for (Data.Unit unit : data.units()) {
            try {
                UnitSeries series = unit.series().get();
                read.put(unit.name(), series);
                ofUnits.put(unit.name(), series.notices());
            } catch (InvalidInputException fault) {
                faults.add(fault.notice());
                ofUnits.put(unit.name(), List.of(fault.notice()));
            }
        }
        Map.Entry<String, UnitSeries> first =
                read.entrySet().stream().findFirst().orElseThrow(() -> new InvalidInputException(faults.get(0)));
        Map<Boolean, List<Notice>> byDoubt = Stream.concat(
                        data.notices().stream(), UnitNotices.onceEach(ofUnits).stream())
                .collect(Collectors.partitioningBy(notice -> notice.code().equals("outside_series")));
        return new Fields()
                .put("svg", SeriesPlot.of(data, List.copyOf(read.values())))
                .put("outcome", data.outcome())
                .put("example", example(data, first.getKey(), first.getValue()))
                .put(
                        "notices",
                        requireNonNull(byDoubt.get(false)).stream()
                                .map(Messages::of)
                                .toList())
                .put(
                        "questions",
                        Stream.concat(
                                        requireNonNull(byDoubt.get(true)).stream(),
                                        earlier.questions(data, source).stream())
                                .map(Messages::of)
                                .toList());
    }

    /** As in "January 2022: 22 of 40, which is 55%". A share between 0 and 1 shows best which count is which. */
    private static String example(Data data, String unit, UnitSeries read) {
        Series series = read.treated();
        Display display = Display.of(data.provenance(), Stream.of(series));
        String name = (read.sites().isEmpty()
                        ? unit + " " + read.treatedName()
                        : read.sites().get(0).name())
                .strip();
        return IntStream.rangeClosed(1, series.length())
                .filter(series::isObserved)
                .boxed()
                .min(Comparator.comparing(period -> series.value(period) % 1 == 0))
                .map(period -> (name.isEmpty() ? "" : name + ", ") + Spoken.period(series.timeline(), period) + ": "
                        + counts(series, period)
                        + display.observed().level(series.value(period)).replaceFirst("\\.0+(?!\\d)", ""))
                .orElse("no period has a value");
    }

    /** What a share or a rate is made of; empty for any other value. */
    private static String counts(Series series, int period) {
        if (!series.hasCounts() || Families.of(series.scale()).words().size().isEmpty()) {
            return "";
        }
        NumberFormat number = NumberFormat.getNumberInstance(Locale.ROOT);
        return number.format(Math.rint(series.value(period) * series.denominator(period)))
                + (series.scale().hasExposure() ? " in an exposure of " : " of ")
                + number.format(series.denominator(period)) + ", which is ";
    }
}
