package org.mzoib.report.text;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mzoib.api.Estimate;
import org.mzoib.api.Wording;
import org.mzoib.its.Headline;
import org.mzoib.its.analysis.Analysis;
import org.mzoib.its.analysis.Comparison;
import org.mzoib.its.analysis.Overview;
import org.mzoib.report.Table;
import org.mzoib.report.format.Display;
import org.mzoib.report.format.Text;

/** The effect under several sets of assumptions, side by side. */
public final class Sensitivity {
    /** What a row and a column call each bundled analysis. A plugin's method goes by its name. */
    private static final Map<String, List<String>> BUNDLED = Map.of(
            "drifting", List.of("Drifting background", "drifting"),
            "steady", List.of("Steady background", "steady"),
            "chain", List.of("Chain, bootstrap-t", "copula chain"),
            "paper", List.of("Ye et al., as published", "Ye et al."),
            "least-squares", List.of("OLS, Newey-West", "least squares"));

    /** The bundled analyses that fit no season unless they are given one. */
    private static final Set<String> WITHOUT_SEASON = Set.of("chain", "paper", "least-squares");

    private Sensitivity() {}

    public static Table of(Analysis analysis, Wording wording) {
        Display display = Display.of(analysis);
        List<Comparison> all = analysis.comparisons();
        String interval = Text.level(analysis) + " interval";
        String failures = all.stream()
                .flatMap(each -> each.failure().stream()
                        .map(reason -> " " + titles(each.name()).get(0) + ": " + reason.message(wording)))
                .collect(Collectors.joining());
        return new Table(
                "Under other assumptions",
                (display.differenceUnit().isEmpty() ? "" : "Changes are in " + display.differenceUnit() + ". ")
                        + season(analysis.comparedHarmonics())
                        + note(all.stream().map(Comparison::name).toList())
                        + failures,
                1,
                List.of("analysis", "at once", interval, "average", interval, "p level", "p trend", "p any"),
                all.stream()
                        .map(each -> row(each, display, analysis.comparedHarmonics() > 0))
                        .toList());
    }

    private static String season(int harmonics) {
        return harmonics == 0
                ? ""
                : "The data have a season. The backgrounds fit their own, and each other analysis that takes one was given "
                        + Text.count(harmonics, "harmonic") + ". ";
    }

    private static List<String> row(Comparison each, Display display, boolean seasonal) {
        Headline found = each.headline()
                .orElse(new Headline(Estimate.UNKNOWN, Estimate.UNKNOWN, Double.NaN, Double.NaN, Double.NaN));
        double floor = each.smallestPValue();
        return List.of(
                titles(each.name()).get(0) + (seasonal && WITHOUT_SEASON.contains(each.name()) ? " + season" : ""),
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
        Display display = Display.of(overview);
        List<List<String>> rows = IntStream.range(0, overview.units().size())
                .filter(unit -> !overview.comparisons(unit).isEmpty())
                .mapToObj(unit -> Stream.concat(
                                Stream.of(overview.units().get(unit).unit()),
                                overview.comparisons(unit).stream()
                                        .map(each -> cell(
                                                each,
                                                display.fittedTo(overview.units()
                                                        .get(unit)
                                                        .difference()))))
                        .toList())
                .toList();
        return Optional.of(new Table(
                        "Under other assumptions",
                        "Each cell is the average difference"
                                + display.notation().difference().after(" in ")
                                + ", with the unadjusted p-value of any change. Where the first analysis found a season, each other that takes one was given it. "
                                + note(overview.compared()),
                        1,
                        Stream.concat(
                                        Stream.of("unit"),
                                        overview.compared().stream()
                                                .map(name -> titles(name).get(1)))
                                .toList(),
                        rows))
                .filter(table -> !rows.isEmpty());
    }

    private static String cell(Comparison each, Display display) {
        return each.headline()
                .map(found -> display.number(found.average().value()) + " ("
                        + Text.pValue(found.anyP(), each.smallestPValue()) + ")")
                .orElse("n/a");
    }

    private static List<String> titles(String name) {
        return BUNDLED.getOrDefault(name, List.of(name, name));
    }

    private static String note(List<String> names) {
        List<String> added =
                names.stream().filter(name -> !BUNDLED.containsKey(name)).toList();
        return (added.isEmpty() ? "Every analysis" : "Every bundled analysis")
                + " after the first assumes more, and on real series raises more false alarms. A finding that the first does not share is not established."
                + (!names.contains("paper")
                        ? ""
                        : " The published procedure is that of Ye, Cruz, Wang and Yu, \"A marginalized three-part interrupted time series regression model for proportional data\".")
                + (added.isEmpty()
                        ? ""
                        : " From plugins, whose false alarms mzoib has not measured: " + String.join(", ", added)
                                + ".");
    }
}
