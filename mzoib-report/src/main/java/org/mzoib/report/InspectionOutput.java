package org.mzoib.report;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.mzoib.api.OutcomeScale;
import org.mzoib.its.analysis.Inspection;
import org.mzoib.its.analysis.Provenance;
import org.mzoib.its.internal.Names;
import org.mzoib.report.format.Csv;
import org.mzoib.report.format.Display;
import org.mzoib.report.format.Fields;
import org.mzoib.report.format.Json;
import org.mzoib.report.format.Text;

/** What a file seems to hold, in every form. */
record InspectionOutput(Inspection inspection, FrontEnd frontEnd) implements Output {
    private Optional<String> command(Map<String, Object> settings) {
        return settings.isEmpty() ? Optional.empty() : frontEnd.command(provenance(settings));
    }

    private Provenance provenance(Map<String, Object> settings) {
        return Provenance.of(inspection.input(), () -> "").with(Map.of(), settings);
    }

    private String readings() {
        List<Inspection.Trial> readings = inspection.readings();
        if (inspection
                .refused()
                .filter(refused -> refused.settings().equals(inspection.suggestion()))
                .isPresent()) {
            return Text.wrap(
                            "",
                            "This reading fits the file, once the following is settled:  "
                                    + inspection.refused().get().reason().message(frontEnd))
                    + "\n  "
                    + Text.safe(command(inspection.suggestion())
                            .orElse(inspection.suggestion().toString())) + "\n"
                    + (asksForScale() && !readings.isEmpty() ? "\n" + asNoPercents() : "");
        }
        if (inspection.refused().isPresent() && readings.isEmpty()) {
            return Text.wrap(
                    "",
                    "No reading works as the file stands. The likeliest one is refused: "
                            + inspection.refused().get().reason().message(frontEnd));
        }
        if (asksForScale()) {
            return Text.wrap(
                            "",
                            "The numbers could be percents, and mzoib does not assume so: "
                                    + inspection
                                            .refused()
                                            .orElseThrow()
                                            .reason()
                                            .message(frontEnd))
                    + "\n" + asNoPercents();
        }
        if (readings.isEmpty()) {
            return Text.wrap(
                    "",
                    "mzoib cannot tell how to read this file. It needs a column of periods, and an outcome that varies: a share, events with their cases, an answer for each case, a count, a measurement or a score. If these are there, name the columns yourself.");
        }
        return inspection
                        .refused()
                        .map(refused -> Text.wrap(
                                        "",
                                        "A likely reading is refused: "
                                                + refused.reason().message(frontEnd)
                                                + " Correct that before you settle for another reading.")
                                + "\n")
                        .orElse("")
                + listed(
                        readings.size() == 1
                                ? "This reading was tried, and works."
                                : "These readings were tried, and each works. Only you can tell which one asks your question.");
    }

    /** Whether the likeliest reading takes bare numbers for shares, and the others for something else. */
    private boolean asksForScale() {
        return inspection
                        .refused()
                        .filter(refused -> refused.reason().code().equals("ambiguous_scale"))
                        .isPresent()
                && inspection.readings().stream().noneMatch(read -> read.scale().equals(OutcomeScale.proportion()));
    }

    private String asNoPercents() {
        return listed("If they are no percents, "
                + (inspection.readings().size() == 1 ? "this reading works." : "each of these readings works."));
    }

    private String listed(String opening) {
        List<Inspection.Trial> readings = inspection.readings();
        return Text.wrap(
                        "",
                        opening
                                + (readings.stream()
                                                .anyMatch(
                                                        each -> each.settings().containsKey("intervention"))
                                        ? " In place of WHEN, put the first period after the change."
                                        : ""))
                + readings.stream().map(this::reading).collect(Collectors.joining());
    }

    private String reading(Inspection.Trial read) {
        Display display = Display.of(provenance(read.settings()), read.scale(), read.highest(), "period");
        return "\n  "
                + Text.safe(command(read.settings()).orElse(read.settings().toString())) + "\n"
                + Text.wrap(
                        "    ",
                        "It reads " + read.outcome() + kind(read) + ", from " + level(display, read.lowest()) + " to "
                                + level(display, read.highest()) + ", in "
                                + (read.units() == 1 ? "one series of " : read.units() + " units with up to ")
                                + read.periods() + " periods, " + read.from() + " to " + read.to() + ".")
                + Text.messages(read.notices(), frontEnd).stream()
                        .map(warning -> Text.wrap("    ", "Warning: " + warning))
                        .collect(Collectors.joining());
    }

    /** A count or a whole measurement is written as the file has it. */
    private static String level(Display display, double value) {
        return display.per() == 1 && value % 1 == 0 ? Text.grouped(value, 0) : display.level(value);
    }

    /** That of a proportion goes without saying. */
    private static String kind(Inspection.Trial read) {
        Object exposure = read.settings().get("exposure");
        return read.scale().equals(OutcomeScale.proportion())
                ? ""
                : " as a " + read.scale() + (exposure == null ? "" : ", with " + exposure + " as its exposure");
    }

    @Override
    public String text() {
        String tables = inspection.sheets().stream()
                .map(sheet -> new Table(
                                (sheet.name().isEmpty() ? inspection.input() : "Sheet " + Names.quote(sheet.name()))
                                        + (sheet.columns().stream()
                                                        .allMatch(column ->
                                                                column.heading().isEmpty())
                                                ? ", without a header"
                                                : ", header in row " + sheet.headerRow()),
                                "",
                                3,
                                List.of("column", "seems to hold", "starts with"),
                                sheet.columns().stream()
                                        .map(column -> List.of(
                                                column.name().startsWith("#")
                                                        ? (column.name() + " " + column.heading()).strip()
                                                        : column.name(),
                                                column.kind().label(),
                                                column.first().stream()
                                                        .limit(3)
                                                        .map(Names::quote)
                                                        .collect(Collectors.joining(", "))))
                                        .toList())
                        .toText())
                .collect(Collectors.joining());
        return tables.stripLeading() + "\n" + readings();
    }

    @Override
    public String json() {

        return Json.indented(Json.start("ok")
                .put("input", inspection.input())
                .put(
                        "sheets",
                        inspection.sheets().stream()
                                .map(sheet -> new Fields()
                                        .put("name", sheet.name())
                                        .put("headerRow", sheet.headerRow())
                                        .put(
                                                "columns",
                                                sheet.columns().stream()
                                                        .map(column -> fields(column)
                                                                .put("heading", column.heading())
                                                                .put("first", column.first()))
                                                        .toList()))
                                .toList())
                .put("suggestion", fields(inspection.suggestion()))
                .put("command", command(inspection.suggestion()).orElse(null))
                .put(
                        "refused",
                        inspection
                                .refused()
                                .map(read -> new Fields()
                                        .put("settings", fields(read.settings()))
                                        .put("reason", read.reason().message(frontEnd))
                                        .put(
                                                "row",
                                                read.reason().row().isPresent()
                                                        ? read.reason().row().getAsInt()
                                                        : null)
                                        .put("column", read.reason().column().orElse(null)))
                                .orElse(null))
                .put(
                        "readings",
                        inspection.readings().stream()
                                .map(read -> new Fields()
                                        .put("settings", fields(read.settings()))
                                        .put("command", command(read.settings()).orElse(null))
                                        .put("outcome", read.outcome())
                                        .put("outcomeKind", read.scale().kind().label())
                                        .put("from", read.from())
                                        .put("to", read.to())
                                        .put("periods", read.periods())
                                        .put("units", read.units())
                                        .put("lowest", read.lowest())
                                        .put("highest", read.highest())
                                        .put("warnings", Text.messages(read.notices(), frontEnd)))
                                .toList()));
    }

    private static Fields fields(Map<String, Object> settings) {
        Fields fields = new Fields();
        settings.forEach(fields::put);
        return fields;
    }

    @Override
    public String csv() {
        return "sheet,name,kind\n"
                + Csv.rows(inspection.sheets().stream()
                        .flatMap(sheet -> sheet.columns().stream()
                                .map(column ->
                                        new Fields().put("sheet", sheet.name()).putAll(fields(column))))
                        .toList());
    }

    private static Fields fields(Inspection.Column column) {
        return new Fields().put("name", column.name()).put("kind", column.kind().label());
    }
}
