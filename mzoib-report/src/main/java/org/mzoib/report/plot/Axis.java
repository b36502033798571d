package org.mzoib.report.plot;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import org.mzoib.api.OutcomeScale;
import org.mzoib.report.format.Display;
import org.mzoib.report.format.Text;

/**
 * Maps a range of values onto a range of pixels.
 *
 * @param anySize whether its numbers can be long, so that their thousands are grouped and room is made for them
 */
record Axis(double low, double high, double start, double end, double step, boolean anySize) {
    Axis(double low, double high, double start, double end) {
        this(low, high, start, end, roundStep(high - low, Math.abs(end - start)), false);
    }

    /** Covers the finite values, out to round numbers. */
    static Axis around(DoubleStream values, double start, double end) {
        DoubleSummaryStatistics range = values.filter(Double::isFinite).summaryStatistics();
        double low = range.getCount() == 0 ? 0 : range.getMin();
        double high = range.getMax() > low ? range.getMax() : low + 1;
        double step = roundStep(high - low, Math.abs(end - start));
        return new Axis(
                Math.floor(low / step + 1e-9) * step, Math.ceil(high / step - 1e-9) * step, start, end, step, false);
    }

    /** Covers differences or sums of an outcome, which are given as they are shown. */
    static Axis ofDifferences(Display display, DoubleStream values, double start, double end) {
        Axis axis = around(values, start, end);
        return new Axis(axis.low, axis.high, start, end, axis.step, display.suitsAnySize());
    }

    /** Covers levels of an outcome, which are given as they are shown, and stays within its range. */
    static Axis ofLevels(Display display, DoubleStream values, double start, double end) {
        Axis axis = ofDifferences(display, values, start, end);
        if (!axis.anySize) {
            return axis;
        }
        OutcomeScale scale = display.family().scale();
        double high = Math.min(axis.high, display.per() * scale.upper());
        double low =
                Math.max(high > axis.low ? axis.low : high - (axis.high - axis.low), display.per() * scale.lower());
        return new Axis(low, high, start, end, axis.step, true);
    }

    /** Where a plot starts that has this axis on its left: as usual, or further in if the labels need that. */
    double margin(double usual) {
        return anySize ? Math.max(usual, widestLabel() + 18) : usual;
    }

    private double widestLabel() {
        return Arrays.stream(ticks()).map(tick -> Svg.width(label(tick))).max().orElse(0);
    }

    /** 1, 2 or 5 times a power of ten, giving a tick about every 50 pixels. */
    private static double roundStep(double span, double pixels) {
        double rough = span / Math.max(5, pixels / 45);
        double power = Math.pow(10, Math.floor(Math.log10(rough)));
        return power * (rough <= power ? 1 : rough <= 2 * power ? 2 : rough <= 5 * power ? 5 : 10);
    }

    double at(double value) {
        return start + (end - start) * (value - low) / (high - low);
    }

    double[] ticks() {
        return LongStream.rangeClosed((long) Math.ceil(low / step - 1e-9), (long) Math.floor(high / step + 1e-9))
                .mapToDouble(i -> i * step)
                .toArray();
    }

    private String label(double tick) {
        return anySize
                ? Text.grouped(tick, (int) -Math.floor(Math.log10(step) + 1e-9))
                : BigDecimal.valueOf(tick)
                        .round(new MathContext(8))
                        .stripTrailingZeros()
                        .toPlainString();
    }

    /** Draws it as a vertical axis, with rules across the plot. */
    void drawLeft(Svg svg, Axis across, String unit) {
        for (double tick : ticks()) {
            svg.line(across.start, at(tick), across.end, at(tick), Svg.RULE, 1);
            svg.label(across.start - 7, at(tick) + 4, "end", Svg.GREY, label(tick) + unit);
        }
    }

    /** Draws it as a horizontal axis at a height, with labels at these values. */
    void drawBelow(Svg svg, double y, Map<Double, String> labels) {
        svg.line(start, y, end, y, Svg.GREY, 1);
        labels.forEach((tick, label) -> {
            svg.line(at(tick), y, at(tick), y + 5, Svg.GREY, 1);
            svg.label(svg.within(at(tick), label), y + 19, "middle", Svg.GREY, label);
        });
    }

    /** Draws a line at a value of a horizontal axis, from a label at a height down to the bottom. */
    void mark(Svg svg, double value, double height, double bottom, String label) {
        double at = at(value);
        boolean fits = at + 5 + Svg.width(label) < end + 20 || at - start < end - at;
        svg.line(at, height - 10, at, bottom, Svg.INK, 1);
        svg.label(
                at + (fits ? 5 : -5),
                height,
                fits ? "start" : "end",
                Svg.INK,
                Svg.shorten(label, fits ? end + 15 - at : at - 5));
    }

    /**
     * Those of a horizontal axis. Long ones are thinned until they fit, and any that would leave the plot is dropped.
     */
    Map<Double, String> labels() {
        long every = anySize ? (long) Math.ceil((widestLabel() + 10) / Math.abs(at(low + step) - start)) : 1;
        Map<Double, String> labels = new TreeMap<>();
        Arrays.stream(ticks())
                .filter(tick -> Math.round(tick / step) % every == 0)
                .filter(tick -> !anySize || Svg.width(label(tick)) / 2 < Math.min(at(tick), end + 20 - at(tick)))
                .forEach(tick -> labels.put(tick, label(tick)));
        return labels;
    }
}
