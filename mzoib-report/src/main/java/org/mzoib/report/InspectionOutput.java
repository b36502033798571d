package org.mzoib.report;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.mzoib.its.analysis.Inspection;
import org.mzoib.its.analysis.Provenance;
import org.mzoib.its.internal.Names;
import org.mzoib.report.format.Csv;
import org.mzoib.report.format.Fields;
import org.mzoib.report.format.Json;
import org.mzoib.report.format.Text;

/** What a file seems to hold, in every form. */
record InspectionOutput(Inspection inspection, FrontEnd frontEnd) implements Output {
    private Optional<String> command() {
        return inspection.suggestion().isEmpty()
                ? Optional.empty()
                : frontEnd.command(Provenance.of(inspection.input(), () -> "").with(Map.of(), inspection.suggestion()));
    }

    @Override
    public String text() {
        String tables = inspection.sheets().stream()
                .map(sheet -> new Table(
                                (sheet.name().isEmpty() ? inspection.input() : "Sheet " + Names.quote(sheet.name()))
                                        + ", header in row " + sheet.headerRow(),
                                "",
                                3,
                                List.of("column", "seems to hold", "starts with"),
                                sheet.columns().stream()
                                        .map(column -> List.of(
                                                column.name(),
                                                column.kind().label(),
                                                column.first().stream()
                                                        .limit(3)
                                                        .map(Names::quote)
                                                        .collect(Collectors.joining(", "))))
                                        .toList())
                        .toText())
                .collect(Collectors.joining());
        return tables.stripLeading() + "\n"
                + (inspection.suggestion().isEmpty()
                        ? Text.wrap(
                                "",
                                "No columns were found that look like periods and a proportion, or counts that make one.")
                        : "To try"
                                + (inspection.suggestion().containsKey("intervention")
                                        ? ", with the real date of the change in place of this one"
                                        : "")
                                + ":\n  "
                                + Text.safe(
                                        command().orElse(inspection.suggestion().toString())) + "\n");
    }

    @Override
    public String json() {
        Fields settings = new Fields();
        inspection.suggestion().forEach(settings::put);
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
                                                        .map(column ->
                                                                fields(column).put("first", column.first()))
                                                        .toList()))
                                .toList())
                .put("suggestion", settings)
                .put("command", command().orElse(null)));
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
