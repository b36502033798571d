package org.mzoib.report.text;

import java.util.function.DoubleFunction;
import org.mzoib.api.Estimate;
import org.mzoib.its.Effect;
import org.mzoib.report.format.Text;

/** The headline's figure in relative terms, for an outcome whose ratios have a meaning. */
record RatioText(Words words) {
    private static final int MOST_PLACES = 6;

    private Effect effect() {
        return words.result.headlineEffect().effect();
    }

    /** There is none where what was expected is as good as 0, or rests on no event at all. */
    private boolean hasRatio() {
        return !words.effects.ratio().isEmpty()
                && Double.isFinite(effect().ratio().value())
                && words.result.sides().get(0).mean() != 0
                && !words.display.isNil(effect().counterfactual().value());
    }

    /** What follows the difference, as in ", or 12% lower in relative terms"; empty if there is no ratio. */
    String clause() {
        String relative = hasRatio() ? relative(effect().ratio().value()) : "";
        return relative.isEmpty() || !words.effects.quotesRatio()
                ? relative
                : relative + " (" + words.effects.ratio() + " " + figures(", ", "") + ")";
    }

    /** For an opening whose first sentence has no figure; empty unless the ratio is a main figure. */
    String sentence() {
        return hasRatio() && words.effects.quotesRatio()
                ? "The " + words.effects.ratio() + " is " + figures(" (", ")") + "."
                : "";
    }

    private static String relative(double ratio) {
        double percent = 100 * Math.abs(ratio - 1);
        return ratio >= 2
                ? ", or " + Text.fixed(ratio, ratio < 10 ? 1 : 0) + " times as high"
                : percent < 0.05
                        ? ""
                        : ", or " + Text.fixed(percent, percent < 10 || (percent > 99 && percent < 100) ? 1 : 0)
                                + (ratio < 1 ? "% lower" : "% higher") + " in relative terms";
    }

    /** No events at all are 0 times whatever was expected, and that ratio has no interval to give. */
    private String figures(String open, String close) {
        Estimate ratio = effect().ratio();
        double width = ratio.upper() - ratio.lower();
        int places = width > 0 ? (int) Math.max(2, Math.min(MOST_PLACES, Math.ceil(Math.log10(5 / width)))) : 2;
        DoubleFunction<String> written = value -> Text.fixed(value, value < 100 ? places : 0);
        return written.apply(ratio.value())
                + (width > 0
                        ? open + Text.level(words.analysis) + " interval " + written.apply(ratio.lower())
                                + (ratio.upper() < Text.NO_LIMIT ? " to " + written.apply(ratio.upper()) : " or more")
                                + close
                        : "");
    }
}
