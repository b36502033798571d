package org.mzoib.report.listing;

import com.google.common.collect.Maps;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mzoib.api.InferenceOptions;
import org.mzoib.its.analysis.Estimation;
import org.mzoib.its.analysis.Provenance;
import org.mzoib.its.study.Measured;
import org.mzoib.its.study.Performance;
import org.mzoib.its.study.StudyResult;
import org.mzoib.report.Format;
import org.mzoib.report.format.Csv;
import org.mzoib.report.format.Fields;
import org.mzoib.report.format.Json;
import org.mzoib.report.format.Text;

/** A study's output. In every format, each line of a cell carries the cell's id, which is how a run resumes. */
public record StudyLines(Format format, Set<String> options, InferenceOptions run) {
    private static final String TEXT_ROW = "%-13s  %-18s %8s %16s %9s %9s %13s %13s %9s\n";

    /** The settings of method that every format stores. JSON also has the method and its background. */
    private static final Set<String> STORED = Set.of("margin", "copula", "variance", "criterion");

    /**
     * One point of the grid.
     *
     * @param id a hash of its settings
     * @param description its settings in words
     * @param values the value of each option that was given
     * @param estimation its method
     */
    public record Cell(String id, String description, Map<String, Object> values, Estimation estimation) {}

    public String header() {
        return switch (format) {
            case TEXT ->
                String.format(
                        Locale.ROOT,
                        TEXT_ROW,
                        "cell",
                        "quantity",
                        "truth",
                        "bias (MC error)",
                        "emp. SD",
                        "mean SE",
                        "coverage %",
                        "rejected %",
                        "corrected");
            case JSON -> "";
            case CSV ->
                Csv.header(row(settings(new Cell("", "", Map.of(), Estimation.defaults()), null), "", null, null));
        };
    }

    /** Whether a cell's lines are all there. */
    public boolean isWhole(String cell) {
        return Stream.of("level_change", "trend_change", "average_difference", "any")
                .allMatch(quantity -> Pattern.compile("[ ,\"]" + quantity + "[ ,\"]")
                        .matcher(cell)
                        .find());
    }

    /** Takes the result of the same study without its changes, if that was run. */
    public String of(Cell cell, StudyResult result, @Nullable StudyResult unchanged) {
        String id = cell.id;
        Fields settings = settings(cell, result);
        return switch (format) {
            case TEXT ->
                id + "  " + Text.safe(cell.description) + "; " + result.series() + " series, "
                        + result.failures() + " failed\n"
                        + result.quantities().stream()
                                .map(quantity -> text(id, quantity, result, unchanged))
                                .collect(Collectors.joining());
            case JSON ->
                Json.line(new Fields()
                        .put("cell", id)
                        .putAll(Json.start("ok"))
                        .putAll(settings)
                        .put(
                                "results",
                                result.quantities().stream()
                                        .map(quantity -> row(new Fields(), quantity, result, unchanged))
                                        .toList()));
            case CSV ->
                Csv.rows(result.quantities().stream()
                        .map(quantity -> row(settings, quantity, result, unchanged))
                        .toList());
        };
    }

    private Fields settings(Cell cell, @Nullable StudyResult result) {
        Fields fields = new Fields().put("cell", cell.id);
        for (String option : options) {
            Object value = cell.values().getOrDefault(option, option.equals("preset") ? "default" : null);
            fields.put(
                    option.replace('-', '_'),
                    value instanceof Enum<?> choice ? choice.name().toLowerCase(Locale.ROOT) : value);
        }
        fields.putAll(Maps.filterKeys(
                        cell.estimation.settings(),
                        name -> STORED.contains(name)
                                || (format == Format.JSON
                                        && Set.of("background", "method").contains(name))))
                .putAll(Provenance.settingsOf(run))
                .put("seed", run.seed())
                .put("version", Provenance.version())
                .put("series", result == null ? null : result.series())
                .put("failures", result == null ? null : result.failures());
        put(fields, "linked_share", Optional.ofNullable(result).map(StudyResult::linkedShare));
        put(fields, "change_point_found", Optional.ofNullable(result).map(StudyResult::changePointFound));
        return fields;
    }

    /** Without a result it has only the names, for a header. */
    private static Fields row(
            Fields settings, String quantity, @Nullable StudyResult result, @Nullable StudyResult unchanged) {
        Optional<Performance> found = Optional.ofNullable(result).map(measured -> measured.performance(quantity));
        Fields row = new Fields()
                .putAll(settings)
                .put("quantity", quantity)
                .put("truth", found.map(Performance::truth).orElse(null));
        put(row, "bias", found.map(Performance::bias));
        put(row, "empirical_error", found.map(Performance::empiricalError));
        put(row, "mean_estimated_error", found.map(Performance::meanEstimatedError));
        put(row, "coverage", found.map(Performance::coverage));
        put(row, "rejection_rate", found.map(Performance::rejectionRate));
        put(row, "corrected_power", found.flatMap(performance -> corrected(performance, quantity, unchanged)));
        return row;
    }

    private static Optional<Measured> corrected(
            Performance performance, String quantity, @Nullable StudyResult unchanged) {
        return Optional.ofNullable(unchanged).map(other -> performance.correctedPower(other.performance(quantity)));
    }

    private static void put(Fields fields, String name, Optional<Measured> figure) {
        fields.put(name, figure.map(Measured::value).orElse(null))
                .put(name + "_mc_error", figure.map(Measured::monteCarloError).orElse(null));
    }

    private static String text(String id, String quantity, StudyResult result, @Nullable StudyResult unchanged) {
        Performance found = result.performance(quantity);
        return String.format(
                Locale.ROOT,
                TEXT_ROW,
                id,
                quantity,
                Text.fixed(found.truth(), 3),
                withError(found.bias(), 1, 3),
                Text.fixed(found.empiricalError().value(), 3),
                Text.fixed(found.meanEstimatedError().value(), 3),
                withError(found.coverage(), 100, 1),
                withError(found.rejectionRate(), 100, 1),
                Text.fixed(
                        100
                                * corrected(found, quantity, unchanged)
                                        .map(Measured::value)
                                        .orElse(Double.NaN),
                        1));
    }

    private static String withError(Measured figure, double scale, int places) {
        return Double.isNaN(figure.value())
                ? "n/a"
                : Text.fixed(scale * figure.value(), places) + " ("
                        + Text.fixed(scale * figure.monteCarloError(), places) + ")";
    }
}
