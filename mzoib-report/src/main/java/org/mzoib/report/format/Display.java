package org.mzoib.report.format;

import java.util.Locale;
import org.mzoib.its.analysis.Provenance;

/**
 * How proportions are shown: as percents, or as the rate that the data were given in.
 *
 * @param per 100 for percents
 */
public record Display(int per) {
    public static Display of(Provenance provenance) {
        String scale = String.valueOf(provenance.given().get("scale"));
        return new Display(scale.startsWith("per-") ? Integer.parseInt(scale.substring(4)) : 100);
    }

    /** The bare number. */
    public String number(double proportion) {
        return Text.points(proportion * (per / 100.0));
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

    /** The same where there is little room. */
    public String shortUnit() {
        return per == 100 ? "points" : unit();
    }
}
