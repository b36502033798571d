package org.mzoib.its.internal;

import com.google.common.base.Splitter;
import com.google.common.base.Strings;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Ranges of periods as people type them, and as findings write them. */
public final class Ranges {
    /** As the last period, the last that is not part filled. */
    public static final String COMPLETE = "complete";

    private static final Pattern OPENING = Pattern.compile("(?i)^(from|between|periods) ");
    private static final Splitter BETWEEN = Splitter.onPattern(
                    "(?i)\\.\\.|\\s+(to|until|till|through|and|[-\\u2013\\u2014])\\s+")
            .trimResults();
    private static final Pattern DASH = Pattern.compile("[-\u2013\u2014]");

    /** A month, a day of one, a quarter or a week, without its year. */
    private static final Pattern NO_YEAR = Pattern.compile("(?i)(\\d\\d? )?\\p{L}{3,}\\.?|(q|w|quarter |week )\\d\\d?");

    private static final Pattern YEAR = Pattern.compile("(.*?)((?: of |[-,/ ]+)'?)(\\d\\d|\\d{4})");
    private static final Pattern DAY_OF_MONTH = Pattern.compile("\\d\\d?( \\p{L}{3,}.*)");
    private static final String MONTHS = "jan feb mar apr may jun jul aug sep oct nov dec ";

    private Ranges() {}

    /**
     * The ends of the likes of "2020-03..2020-08", "Mar-20 to Aug-20" or "Mar-Aug 2020", each in full; one end for a
     * single period.
     */
    public static List<String> ends(String range) {
        String text = OPENING.matcher(range.strip()).replaceFirst("");
        List<String> ends = BETWEEN.splitToList(text);
        ends = ends.size() > 1
                ? ends
                : DASH.matcher(text)
                        .results()
                        .map(dash -> List.of(
                                text.substring(0, dash.start()).strip(),
                                text.substring(dash.end()).strip(),
                                dash.group()))
                        .filter(parts -> areEnds(parts.get(0), parts.get(1), parts.get(2)))
                        .map(parts -> parts.subList(0, 2))
                        .findFirst()
                        .orElse(ends);
        return ends.size() == 2 ? List.of(completed(ends.get(0), ends.get(1)), ends.get(1)) : ends;
    }

    /** A dash also stands within a period, as in "Mar-20" and the fiscal "2019-2020". Two periods are written alike. */
    private static boolean areEnds(String first, String last, String dash) {
        if (first.matches("\\d+") && last.matches("\\d+")) {
            return !dash.equals("-") && first.length() <= last.length() && last.length() - first.length() < 2;
        }
        UnaryOperator<String> form =
                end -> end.replaceAll("\\p{L}+", "a").replaceAll("\\d{4}", "y").replaceAll("\\d+", "0");
        return form.apply(first).equals(form.apply(last))
                || (NO_YEAR.matcher(first).matches()
                        && YEAR.matcher(last).matches()
                        && form.apply(last).startsWith(form.apply(first)))
                || (first.matches("\\d\\d?") && DAY_OF_MONTH.matcher(last).matches());
    }

    /** The first end, with what it leaves to the last. "November to February 2021" begins in 2020. */
    private static String completed(String first, String last) {
        Matcher day = DAY_OF_MONTH.matcher(last);
        if (first.matches("\\d\\d?") && day.matches()) {
            return first + day.group(1);
        }
        Matcher dated = YEAR.matcher(last);
        if (!NO_YEAR.matcher(first).matches() || !dated.matches()) {
            return first;
        }
        int year = Integer.parseInt(dated.group(3)) - (placeInYear(first) > placeInYear(dated.group(1)) ? 1 : 0);
        return first
                + dated.group(2)
                + Strings.padStart(Integer.toString(year), dated.group(3).length(), '0');
    }

    /** Orders the periods of one kind. Months that are not in English count as equal. */
    private static int placeInYear(String period) {
        String letters = period.replaceAll("\\P{L}", "").toLowerCase(Locale.ROOT);
        String digits = period.replaceAll("\\D", "");
        return 100 * (letters.length() < 3 ? 0 : MONTHS.indexOf(letters.substring(0, 3) + " "))
                + (digits.isEmpty() || digits.length() > 2 ? 0 : Integer.parseInt(digits));
    }
}
