package org.mzoib.report.format;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Stream;
import org.mzoib.api.Estimate;
import org.mzoib.its.Series;
import org.mzoib.its.analysis.Analysis;
import org.mzoib.its.analysis.Course;
import org.mzoib.its.analysis.Overview;
import org.mzoib.its.analysis.Provenance;

/**
 * How proportions are shown: as percents, or as a rate if the data were given so or are rare.
 *
 * @param per 100 for percents
 * @param places the decimal places of every figure; 0 for as many as each needs
 */
public record Display(int per, int places) {
    private static final int MOST_PLACES = 6;

    private Display(int per) {
        this(per, 0);
    }

    /** Figures are rounded alike, and so that an interval of this width spans several units of their last place. */
    private Display roundedFor(double width) {
        double needed = Math.ceil(Math.log10(8 / (per * width)));
        return new Display(per, Double.isFinite(needed) ? (int) Math.max(1, Math.min(MOST_PLACES, needed)) : 1);
    }

    private static double width(Estimate estimate) {
        return estimate.upper() - estimate.lower();
    }

    /** Takes the proportion's usual level. */
    public static Display of(Provenance provenance, double level) {
        String scale = String.valueOf(provenance.given().get("scale"));
        return scale.startsWith("per-")
                ? new Display(Integer.parseInt(scale.substring(4)))
                : scale.equals("percent") ? new Display(100) : of(level);
    }

    public static Display of(double level) {
        return new Display(!(level > 0 && level < 0.005) ? 100 : level < 0.0005 ? 100_000 : 1000);
    }

    public static Display of(Provenance provenance, Stream<Series> series) {
        return of(
                provenance,
                series.flatMapToDouble(each -> Arrays.stream(each.values()))
                        .filter(Double::isFinite)
                        .average()
                        .orElse(1));
    }

    public static Display of(Analysis analysis) {
        return of(analysis.provenance(), Stream.of(analysis.result().series()))
                .roundedFor(width(analysis.result().averageEffect().difference()));
    }

    public static Display of(Overview overview) {
        double[] widths = overview.units().stream()
                .mapToDouble(unit -> width(unit.difference()))
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        return of(overview.provenance(), overview.courses().stream().map(Course::series))
                .roundedFor(widths.length == 0 ? Double.NaN : widths[widths.length / 2]);
    }

    /** The bare number. */
    public String number(double proportion) {
        return places == 0 ? Text.points(proportion * (per / 100.0)) : Text.fixed(proportion * per, places);
    }

    /** With its unit, as in "4.5%" or "4.5 per 1,000". */
    public String level(double proportion) {
        return Double.isFinite(proportion) ? number(proportion) + (per == 100 ? "%" : " " + unit()) : "n/a";
    }

    /** The unit of a level. */
    public String unit() {
        return per == 100 ? "percent" : String.format(Locale.ROOT, "per %,d", per);
    }

    /** What follows a quantity's name above its axis. */
    public String suffix() {
        return " (" + (per == 100 ? "%" : unit()) + ")";
    }

    /** The unit of a difference. */
    public String differenceUnit() {
        return per == 100 ? "percentage points" : unit();
    }

    /** The unit of a difference, where there is little room. */
    public String shortUnit() {
        return per == 100 ? "points" : unit();
    }
}
