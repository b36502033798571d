package org.mzoib.its.internal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mzoib.its.Cadence;
import org.mzoib.its.Timeline;
import org.mzoib.its.UnusualRun;

/** The words for numbers and periods that both a method's sentences and the report need. */
public final class Phrases {
    private Phrases() {}

    /** Rounded to decimal places, with no minus on a zero; n/a if it is not finite. */
    public static String fixed(double value, int places) {
        return Double.isFinite(value)
                ? BigDecimal.valueOf(value)
                        .setScale(places, RoundingMode.HALF_UP)
                        .toPlainString()
                : "n/a";
    }

    /** A whole number from 10 on, and below that three significant digits, as in "1532" or "0.25". */
    public static String significant(double value) {
        return Math.abs(value) >= 10
                ? fixed(value, 0)
                : BigDecimal.valueOf(value)
                        .round(new MathContext(3))
                        .stripTrailingZeros()
                        .toPlainString();
    }

    /** As in "95%". */
    public static String level(double level) {
        return BigDecimal.valueOf(level).movePointRight(2).stripTrailingZeros().toPlainString() + "%";
    }

    /** "month", or "period" where the cadence has no simple name. */
    public static String periodName(Timeline timeline) {
        return timeline.cadence() == Cadence.NUMBER || timeline.unitsPerPeriod() > 1
                ? "period"
                : timeline.cadence().label();
    }

    /** With a capital, to begin a sentence. */
    public static String capitalized(String words) {
        return Character.toUpperCase(words.charAt(0)) + words.substring(1);
    }

    /** The sentences that are not empty, as a paragraph. */
    public static String paragraph(String... sentences) {
        return Stream.of(sentences).filter(sentence -> !sentence.isEmpty()).collect(Collectors.joining(" "));
    }

    /** As in "a, b and c". */
    public static String series(List<String> items) {
        int last = items.size() - 1;
        return last < 1
                ? String.join("", items)
                : String.join(", ", items.subList(0, last)) + " and " + items.get(last);
    }

    /** As in "2020-03 to 2020-05, 2021-01". */
    public static String runs(List<UnusualRun> runs, Timeline timeline) {
        return Names.list(
                runs.stream().map(run -> range(run.from(), run.to(), timeline)).toList(), 12);
    }

    /** As in "2020-03 to 2020-05", or "2021-01" for a single period. */
    public static String range(int from, int to, Timeline timeline) {
        return timeline.label(from) + (to > from ? " to " + timeline.label(to) : "");
    }
}
