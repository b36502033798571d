package org.mzoib.report.format;

import com.google.common.base.CaseFormat;
import java.time.Month;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.mzoib.its.Cadence;
import org.mzoib.its.Timeline;
import org.mzoib.its.internal.Phrases;

/** Periods as people say them. */
public final class Spoken {
    private static final Pattern LABEL =
            Pattern.compile("(\\d{4})-(?:(0[1-9]|1[0-2])(?:-0?(\\d{1,2}))?|([QWP])0?(\\d{1,3}))");

    private Spoken() {}

    /** As in "February 1983" for 1983-02. Any text that is no such label stays as it is. */
    public static String label(String label) {
        Matcher parts = LABEL.matcher(label);
        if (!parts.matches()) {
            return label;
        }
        if (parts.group(2) != null) {
            return (parts.group(3) == null ? "" : parts.group(3) + " ")
                    + CaseFormat.UPPER_UNDERSCORE.to(
                            CaseFormat.UPPER_CAMEL,
                            Month.of(Integer.parseInt(parts.group(2))).name())
                    + " "
                    + parts.group(1);
        }
        return switch (parts.group(4)) {
                    case "Q" -> "quarter ";
                    case "W" -> "week ";
                    default -> "period ";
                }
                + parts.group(5) + " of " + parts.group(1);
    }

    /**
     * A period in words, with "period 31" or "the week of 2 July 2017" where a label alone would not say what it is.
     */
    public static String period(Timeline timeline, int period) {
        String label = timeline.label(period);
        if (isDate(label) && !isOneDay(timeline)) {
            return "the " + Phrases.periodName(timeline)
                    + (label.equals(timeline.start(period).toString()) ? " of " : " ending ") + label(label);
        }
        return timeline.cadence() == Cadence.NUMBER && label.equals(label(label)) ? "period " + label : label(label);
    }

    /** With "in" or "on" before it. */
    public static String in(Timeline timeline, int period) {
        return (isOneDay(timeline) ? "on " : "in ") + period(timeline, period);
    }

    /** As in "March to August 2020". */
    public static String range(Timeline timeline, int from, int to) {
        return from == to
                ? period(timeline, from)
                : (timeline.label(to).matches("-?\\d+") && timeline.cadence() == Cadence.NUMBER ? "periods " : "")
                        + range(timeline.label(from), timeline.label(to));
    }

    /** The range between two labels, in words. */
    public static String range(String from, String to) {
        String last = label(to);
        boolean oneYear = !last.equals(to) && from.regionMatches(0, to, 0, 5);
        return (oneYear ? label(from).replaceFirst("( of)? \\d{4}$", "") : label(from)) + " to " + last;
    }

    private static boolean isDate(String label) {
        return label.matches("\\d{4}-\\d\\d-\\d\\d");
    }

    private static boolean isOneDay(Timeline timeline) {
        return timeline.cadence() == Cadence.DAY && timeline.unitsPerPeriod() == 1;
    }
}
