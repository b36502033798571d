package org.mzoib.report.listing;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.mzoib.its.Series;
import org.mzoib.report.Format;
import org.mzoib.report.format.Csv;
import org.mzoib.report.format.Fields;
import org.mzoib.report.format.Json;

/** Simulated series as rows. */
public final class SimulatedRows {
    private SimulatedRows() {}

    /** The draw with this index, as JSON lines or else as CSV, of which the first has the header. */
    public static String of(List<Series> drawn, List<Integer> siteChangePoints, int index, Format format) {
        List<Fields> rows = rows(drawn, siteChangePoints, index + 1);
        return format == Format.JSON
                ? rows.stream().map(Json::line).collect(Collectors.joining())
                : index == 0 ? Csv.table(rows) : Csv.rows(rows);
    }

    private static List<Fields> rows(List<Series> drawn, List<Integer> siteChangePoints, int number) {
        List<Fields> rows = new ArrayList<>();
        for (int chain = 0; chain < drawn.size(); chain++) {
            Series one = drawn.get(chain);
            for (int period = 1; period <= one.length(); period++) {
                Fields row = new Fields().put("series", number);
                if (!siteChangePoints.isEmpty()) {
                    row.put("site", "site" + (chain + 1)).put("change", siteChangePoints.get(chain));
                } else if (drawn.size() > 1) {
                    row.put("group", chain == 0 ? "treated" : "control" + chain);
                }
                row.put("t", period).put("y", one.value(period));
                rows.add(
                        one.hasCounts()
                                ? row.put("numerator", Math.round(one.value(period) * one.denominator(period)))
                                        .put("denominator", Math.round(one.denominator(period)))
                                : row);
            }
        }
        return rows;
    }
}
