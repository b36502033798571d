package org.mzoib.report;

import org.mzoib.its.analysis.Failure;
import org.mzoib.its.analysis.Inspection;
import org.mzoib.its.analysis.RegressionAnalysis;
import org.mzoib.its.analysis.UnitOutcome;
import org.mzoib.report.format.Fields;
import org.mzoib.report.format.Json;
import org.mzoib.report.json.ItsJson;
import org.mzoib.report.json.NoticeJson;

/** A result as text, JSON and CSV. The framework implements this interface, and may add methods to it. */
public interface Output {
    /** A general regression. */
    static Output of(RegressionAnalysis analysis, FrontEnd frontEnd) {
        return new RegressionOutput(analysis, frontEnd);
    }

    /**
     * The output of a general regression, with settings in their plain wording.
     *
     * @since 0.3
     */
    static Output of(RegressionAnalysis analysis) {
        return of(analysis, FrontEnd.PLAIN);
    }

    /** What a file seems to hold. */
    static Output of(Inspection inspection, FrontEnd frontEnd) {
        return new InspectionOutput(inspection, frontEnd);
    }

    /** One unit's whole result or its failure, as a line of JSON. */
    static String jsonLine(UnitOutcome outcome, FrontEnd frontEnd) {
        Fields record = outcome.analysis()
                .map(analysis -> ItsJson.of(analysis, frontEnd))
                .orElseGet(() -> NoticeJson.failure(outcome.failure().orElseThrow(), frontEnd)
                        .put("seed", outcome.seed()));
        return Json.line(new Fields().put("unit", outcome.unit()).putAll(record));
    }

    /** A failure, as a line of JSON. */
    static String jsonLine(Failure failure, FrontEnd frontEnd) {
        return Json.line(NoticeJson.failure(failure, frontEnd));
    }

    /** Sentences and tables, wrapped for a terminal. */
    String text();

    /** One JSON object. */
    String json();

    /** A row for each unit, or for each coefficient of a regression. */
    String csv();

    /** One of the three. */
    default String as(Format format) {
        return switch (format) {
            case TEXT -> text();
            case JSON -> json();
            case CSV -> csv();
        };
    }
}
