package org.mzoib.report.text;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mzoib.api.Estimate;
import org.mzoib.api.Wording;
import org.mzoib.its.Headline;
import org.mzoib.its.analysis.Alternative;
import org.mzoib.its.analysis.Analysis;
import org.mzoib.its.analysis.Overview;
import org.mzoib.report.Table;
import org.mzoib.report.format.Display;
import org.mzoib.report.format.Text;

/** The effect under several sets of assumptions, side by side. */
public final class Sensitivity {
    private static final String NOTE =
            "Every analysis after the first assumes more, and on real series raises more false alarms. A finding that the first does not share is not established.";

    private Sensitivity() {}

    public static Table of(Analysis analysis, Wording wording) {
        Display display = Display.of(analysis.provenance());
        List<Alternative> all = analysis.alternatives();
        String interval = Text.level(analysis) + " interval";
        String failures = all.stream()
                .flatMap(each -> each.failure().stream()
                        .map(reason -> " " + name(each.method()) + ": " + reason.message(wording)))
                .collect(Collectors.joining());
        return new Table(
                "Under other assumptions",
                "Changes are in " + display.differenceUnit() + ". " + NOTE + failures,
                1,
                List.of("analysis", "at once", interval, "average", interval, "p level", "p trend", "p any"),
                all.stream().map(each -> row(each, display)).toList());
    }

    private static List<String> row(Alternative each, Display display) {
        Headline found = each.headline()
                .orElse(new Headline(Estimate.UNKNOWN, Estimate.UNKNOWN, Double.NaN, Double.NaN, Double.NaN));
        double floor = each.smallestPValue();
        return List.of(
                name(each.method()),
                display.number(found.immediate().value()),
                Text.range(found.immediate(), display::number),
                display.number(found.average().value()),
                Text.range(found.average(), display::number),
                Text.pValue(found.levelP(), floor),
                Text.pValue(found.trendP(), floor),
                Text.pValue(found.anyP(), floor));
    }

    /** Empty unless the request asked for the comparison. */
    public static Optional<Table> of(Overview overview) {
        Display display = Display.of(overview.provenance());
        List<List<String>> rows = overview.units().stream()
                .flatMap(unit -> unit.figures().stream()
                        .filter(figures -> !figures.alternatives().isEmpty())
                        .map(figures -> Stream.concat(
                                        Stream.of(unit.unit()),
                                        figures.alternatives().stream().map(each -> cell(each, display)))
                                .toList()))
                .toList();
        return Optional.of(new Table(
                        "Under other assumptions",
                        "Each cell is the average difference in " + display.differenceUnit()
                                + ", with the unadjusted p-value of any change. " + NOTE,
                        1,
                        List.of("unit", "drifting", "steady", "copula chain", "as published", "least squares"),
                        rows))
                .filter(table -> !rows.isEmpty());
    }

    private static String cell(Alternative each, Display display) {
        return each.headline()
                .map(found -> display.number(found.average().value()) + " ("
                        + Text.pValue(found.anyP(), each.smallestPValue()) + ")")
                .orElse("n/a");
    }

    private static String name(Alternative.Method method) {
        return switch (method) {
            case DRIFTING -> "Drifting background";
            case STEADY -> "Steady background";
            case CHAIN -> "Chain, bootstrap-t";
            case PAPER -> "Paper's procedure";
            case LEAST_SQUARES -> "OLS, Newey-West";
        };
    }
}
