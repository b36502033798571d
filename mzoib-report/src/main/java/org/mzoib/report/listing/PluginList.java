package org.mzoib.report.listing;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mzoib.api.AnalysisMethod;
import org.mzoib.api.DesignFeature;
import org.mzoib.api.OutcomeScale;
import org.mzoib.core.Margin;
import org.mzoib.core.margins.Margins;
import org.mzoib.inference.Plugins;
import org.mzoib.report.Format;
import org.mzoib.report.Table;
import org.mzoib.report.format.Csv;
import org.mzoib.report.format.Fields;
import org.mzoib.report.format.Json;
import org.mzoib.report.format.Text;

/** What is installed, and how a copula family or a margin fared in its check. */
public final class PluginList {
    private PluginList() {}

    public static String of(Plugins installed, Format format) {
        List<String> header = List.of("kind", "name", "parameters", "origin");
        List<List<String>> rows = Stream.of(
                        installed.copulas().stream()
                                .map(family -> List.of(
                                        "copula",
                                        family.name(),
                                        family.parameters().stream()
                                                .map(each -> each.name() + " in [" + each.lower() + ", " + each.upper()
                                                        + "]")
                                                .collect(Collectors.joining(", ")),
                                        installed.originOf(family))),
                        installed.varianceEstimators().stream()
                                .map(estimator ->
                                        List.of("variance", estimator.name(), "", installed.originOf(estimator))),
                        installed.methods().stream()
                                .map(method -> List.of("method", method.name(), "", installed.originOfMethod(method))),
                        Stream.of(Margin.values()).map(margin -> List.of("margin", margin.label(), "", "built in")),
                        installed.margins().stream()
                                .map(margin -> List.of(
                                        "margin",
                                        margin.name(),
                                        margin.parameters().stream()
                                                .map(Object::toString)
                                                .collect(Collectors.joining(", ")),
                                        installed.originOfMargin(margin))))
                .flatMap(each -> each)
                .toList();
        List<Fields> records = rows.stream()
                .map(row -> new Fields()
                        .put("kind", row.get(0))
                        .put("name", row.get(1))
                        .put("parameters", row.get(2))
                        .put("origin", row.get(3))
                        .put("serves", serves(installed, row.get(0), row.get(1))))
                .toList();
        return switch (format) {
            case TEXT ->
                new Table("Installed", "", header.size(), header, rows).toText().stripLeading()
                        + installed.methods().stream()
                                .map(method -> Text.wrap(
                                        "  - ",
                                        method.name() + ": "
                                                + (serves(method).isEmpty() ? "nothing more" : serves(method))))
                                .collect(Collectors.joining(
                                        "", "\nWhat each method serves beyond one series with one date\n", ""))
                        + rows.stream()
                                .filter(row -> row.get(0).equals("margin"))
                                .map(row ->
                                        Text.wrap("  - ", row.get(1) + ": " + serves(installed, "margin", row.get(1))))
                                .collect(Collectors.joining("", "\nWhat each margin describes\n", ""));
            case JSON -> Json.indented(Json.start("ok").put("plugins", records));
            case CSV -> Csv.table(records);
        };
    }

    private static String serves(Plugins installed, String kind, String name) {
        return switch (kind) {
            case "method" -> serves(installed.method(name));
            case "margin" ->
                Margins.served(installed.margins().stream()
                        .filter(margin -> margin.name().equals(name))
                        .map(margin -> margin.support().scale())
                        .findFirst()
                        .orElse(OutcomeScale.proportion()));
            default -> "";
        };
    }

    private static String serves(AnalysisMethod method) {
        return method.serves().stream().sorted().map(DesignFeature::label).collect(Collectors.joining(", "));
    }

    /**
     * How a check went.
     *
     * @param checked what was tested, as a list in words
     * @param failures the detail of each property that does not hold
     */
    public static String verdict(String name, String checked, Map<String, String> failures, Format format) {
        List<Fields> records = failures.entrySet().stream()
                .map(failure -> new Fields().put("property", failure.getKey()).put("detail", failure.getValue()))
                .toList();
        return switch (format) {
            case TEXT ->
                failures.isEmpty()
                        ? Text.wrap("", name + " passed: " + checked + ".")
                        : failures.entrySet().stream()
                                .map(failure -> Text.wrap("  - ", failure.getKey() + ": " + failure.getValue()))
                                .collect(Collectors.joining("", name + " failed:\n", ""));
            case JSON ->
                Json.indented(Json.start("ok")
                        .put("family", name)
                        .put("passed", failures.isEmpty())
                        .put("failures", records));
            case CSV -> "property,detail\n" + Csv.rows(records);
        };
    }
}
