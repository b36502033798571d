package org.mzoib.report.listing;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.mzoib.core.outcome.EffectWords;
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
                long events = Math.round(one.value(period) * one.denominator(period));
                if (one.hasCounts() && EffectWords.of(one.scale()).basis() == EffectWords.Basis.CASES) {
                    row.put("numerator", events).put("denominator", Math.round(one.denominator(period)));
                } else if (one.hasCounts()) {
                    row.put("count", events);
                }
                rows.add(one.scale().hasExposure() ? row.put("exposure", one.denominator(period)) : row);
            }
        }
        return rows;
    }
}
