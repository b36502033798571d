package org.mzoib.report.format;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import org.mzoib.api.Estimate;
import org.mzoib.api.Notice;
import org.mzoib.api.Wording;
import org.mzoib.its.analysis.Analysis;
import org.mzoib.its.internal.Phrases;

/** Formats numbers and users' text for people to read. */
public final class Text {
    private static final CharMatcher CONTROLS = CharMatcher.javaIsoControl()
            .or(CharMatcher.inRange('\u2028', '\u202E'))
            .or(CharMatcher.inRange('\u2066', '\u2069'))
            .or(CharMatcher.inRange('\uFFFE', '\uFFFF'));
    private static final int WIDTH = 100;

    /** A ratio from this size on stands for one that has no upper limit. */
    public static final double NO_LIMIT = 1e8;

    private Text() {}

    /** Replaces whatever could move a terminal's cursor, break a line or reverse text. */
    public static String safe(String text) {
        return CONTROLS.replaceFrom(text, '\uFFFD');
    }

    /** Rounded to decimal places, with no minus on a zero; n/a if it is not finite. */
    public static String fixed(double value, int places) {
        return Phrases.fixed(value, places);
    }

    /** Four decimal places, or three significant digits where those would hide the value. */
    public static String number(double value) {
        double size = Math.abs(value);
        if (!Double.isFinite(value) || size == 0 || (size >= 1e-3 && size < 1e6)) {
            return fixed(value, 4);
        }
        BigDecimal rounded = BigDecimal.valueOf(value).round(new MathContext(3));
        int exponent = rounded.precision() - rounded.scale() - 1;
        return rounded.scaleByPowerOfTen(-exponent)
                        .setScale(2, RoundingMode.HALF_UP)
                        .toPlainString() + "e" + exponent;
    }

    /** A proportion times 100, with more places the smaller it is. */
    public static String points(double proportion) {
        double size = Math.abs(100 * proportion);
        return fixed(
                100 * proportion, size == 0 || size >= 1 ? 1 : Math.min(8, 1 - (int) Math.floor(Math.log10(size))));
    }

    /** {@link #fixed}, with the thousands grouped, as in "12,300" for −2 places. */
    public static String grouped(double value, int places) {
        return Double.isFinite(value)
                ? String.format(
                        Locale.ROOT,
                        "%,." + Math.max(0, places) + "f",
                        BigDecimal.valueOf(value).setScale(places, RoundingMode.HALF_UP))
                : "n/a";
    }

    public static String percent(double proportion) {
        return Double.isFinite(proportion) ? points(proportion) + "%" : "n/a";
    }

    public static String ratio(double ratio) {
        return ratio >= NO_LIMIT ? "no limit" : ratio >= 1e4 || ratio < 1e-3 ? number(ratio) : fixed(ratio, 3);
    }

    public static String pValue(double p) {
        return p < 0.001 ? "<0.001" : fixed(p, 3);
    }

    /** A p-value that counts replicates cannot fall below a floor, and one that lies there is only a bound. */
    public static String pValue(double p, double floor) {
        return p <= floor * (1 + 1e-9) && p >= 0.001
                ? "\u2264" + BigDecimal.valueOf(p).setScale(3, RoundingMode.UP).toPlainString()
                : pValue(p);
    }

    /** As in "p = 0.012". */
    public static String p(double p, double floor) {
        String text = pValue(p, floor);
        return Character.isLetterOrDigit(text.charAt(0))
                ? "p = " + text
                : "p " + text.charAt(0) + " " + text.substring(1);
    }

    /** As in "1 month" and "1,200 cases". */
    public static String count(long count, String noun) {
        // Loading a locale's separators would slow a short run.
        return (count < 1000 ? Long.toString(count) : String.format(Locale.ROOT, "%,d", count)) + " " + noun
                + (count == 1 ? "" : "s");
    }

    public static String capitalized(String text) {
        return text.isEmpty() ? text : text.substring(0, 1).toUpperCase(Locale.ROOT) + text.substring(1);
    }

    /** As in "95%". */
    public static String level(double level) {
        return Phrases.level(level);
    }

    public static String level(Analysis analysis) {
        return level(analysis.result().options().level());
    }

    public static List<String> messages(List<Notice> notices, Wording wording) {
        return notices.stream().map(notice -> notice.message(wording)).toList();
    }

    public static String range(Estimate estimate, DoubleFunction<String> format) {
        return Double.isNaN(estimate.lower())
                ? "n/a"
                : format.apply(estimate.lower()) + " to " + format.apply(estimate.upper());
    }

    /** A paragraph wrapped to the terminal, with its later lines indented as far as the prefix. */
    public static String wrap(String prefix, String text) {
        StringBuilder lines = new StringBuilder(prefix);
        int column = prefix.length();
        for (String word : Splitter.on(' ').omitEmptyStrings().split(safe(text))) {
            if (column > prefix.length()) {
                boolean fits = column + 1 + word.length() <= WIDTH;
                lines.append(fits ? " " : "\n" + " ".repeat(prefix.length()));
                column = fits ? column + 1 : prefix.length();
            }
            lines.append(word);
            column += word.length();
        }
        return lines.append('\n').toString();
    }

    /** A finding: its first sentence alone, and the others as one paragraph. */
    public static String opening(List<String> sentences) {
        return wrap("", sentences.get(0))
                + (sentences.size() > 1
                        ? "\n" + wrap("", String.join(" ", sentences.subList(1, sentences.size())))
                        : "");
    }

    /** The line that sends a reader to so many warnings. */
    public static String pointer(int warnings) {
        return warnings == 0
                ? ""
                : "\nRead the " + (warnings == 1 ? "warning" : warnings + " warnings")
                        + " at the end before relying on this.\n";
    }

    public static String paragraph(String title, String text) {
        return "\n" + title + "\n" + wrap("  ", text);
    }

    /** A list under a title; nothing if it is empty. */
    public static String section(String title, List<String> items) {
        return items.isEmpty()
                ? ""
                : items.stream()
                        .map(item -> wrap("  - ", item))
                        .collect(Collectors.joining("", "\n" + title + "\n", ""));
    }
}
