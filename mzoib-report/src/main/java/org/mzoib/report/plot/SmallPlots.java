package org.mzoib.report.plot;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.mzoib.its.Residuals;
import org.mzoib.its.SearchPoint;
import org.mzoib.its.analysis.Analysis;

/** The search profile and the residual plots. */
public final class SmallPlots {
    private static final double WIDTH = 340;
    private static final double LEFT = 46;
    private static final double RIGHT = WIDTH - 26;
    private static final double TOP = 34;
    private static final double BOTTOM = 190;

    private SmallPlots() {}

    /** How much worse than the best each value of a searched setting scores, at its own best. */
    public static List<String> profiles(Analysis analysis) {
        List<String> plots = new ArrayList<>();
        if (analysis.searchedChangePoint()) {
            plots.add(profile(
                    analysis,
                    SearchPoint::changePoint,
                    "Change point",
                    axis -> CalendarTicks.of(analysis.result().series().timeline(), axis)));
        }
        if (analysis.searchedPlateau()) {
            plots.add(profile(
                    analysis, point -> point.plateau().orElseThrow(), "Periods until the plateau", Axis::labels));
        }
        return plots;
    }

    private static String profile(
            Analysis analysis,
            ToIntFunction<SearchPoint> setting,
            String name,
            Function<Axis, Map<Double, String>> ticks) {
        TreeMap<Integer, Double> scores = new TreeMap<>();
        analysis.result().search().stream()
                .filter(point -> point.fit().failure().isEmpty())
                .forEach(point ->
                        scores.merge(setting.applyAsInt(point), point.fit().score(), Math::min));
        double best = Collections.min(scores.values());
        int chosen = setting.applyAsInt(analysis.result().search().stream()
                .filter(SearchPoint::chosen)
                .findFirst()
                .orElseThrow());
        Axis x = new Axis(scores.firstKey() - 0.5, scores.lastKey() + 0.5, LEFT, RIGHT);
        Axis y = Axis.around(scores.values().stream().mapToDouble(score -> score - best), BOTTOM, TOP);
        Svg svg = frame("Score above the best (lower is better)", name, x, ticks.apply(x), y);
        svg.curve(
                scores.entrySet().stream()
                        .map(entry -> new Svg.Point(x.at(entry.getKey()), y.at(entry.getValue() - best)))
                        .toList(),
                Svg.BLUE,
                1.5,
                false);
        scores.forEach((value, score) -> svg.dot(
                x.at(value),
                y.at(score - best),
                value == chosen ? 5 : 2.5,
                value == chosen ? Svg.VERMILION : Svg.BLUE,
                true));
        return svg.finish();
    }

    public static List<String> of(Residuals residuals) {
        return List.of(
                bars("Autocorrelation (ACF)", residuals.autocorrelations(), residuals.noiseBand()),
                bars("Partial autocorrelation (PACF)", residuals.partialAutocorrelations(), residuals.noiseBand()),
                quantiles(residuals));
    }

    private static String bars(String title, double[] values, double band) {
        double reach = Math.max(
                band,
                Arrays.stream(values)
                        .filter(Double::isFinite)
                        .map(Math::abs)
                        .max()
                        .orElse(0));
        Axis x = new Axis(0.3, values.length + 0.7, LEFT, RIGHT);
        Axis y = Axis.around(DoubleStream.of(-reach, reach), BOTTOM, TOP);
        Map<Double, String> lags = x.labels();
        lags.keySet().removeIf(lag -> lag % 1 != 0);
        Svg svg = frame(title, "Lag", x, lags, y);
        svg.box(LEFT, y.at(band), RIGHT - LEFT, y.at(-band) - y.at(band), Svg.BLUE, 0.12);
        svg.line(LEFT, y.at(0), RIGHT, y.at(0), Svg.GREY, 1);
        IntStream.range(0, values.length)
                .filter(i -> Double.isFinite(values[i]))
                .forEach(i -> svg.line(
                        x.at(i + 1),
                        y.at(0),
                        x.at(i + 1),
                        y.at(values[i]),
                        Math.abs(values[i]) > band ? Svg.VERMILION : Svg.BLUE,
                        values.length > 30 ? 2 : 5));
        return svg.finish();
    }

    private static String quantiles(Residuals residuals) {
        double[] sorted = residuals.sorted();
        double[] normal = residuals.normalQuantiles();
        Axis x = Axis.around(Arrays.stream(normal), LEFT, RIGHT);
        Axis y = Axis.around(
                DoubleStream.concat(Arrays.stream(sorted), DoubleStream.of(x.low(), x.high())), BOTTOM, TOP);
        Svg svg = frame("Normal Q-Q plot", "Normal quantile", x, x.labels(), y);
        svg.line(x.start(), y.at(x.low()), x.end(), y.at(x.high()), Svg.GREY, 1);
        int stride = 1 + sorted.length / 1000;
        IntStream.range(0, sorted.length)
                .filter(i -> i % stride == 0 || Math.abs(normal[i]) > 3)
                .forEach(i -> svg.dot(x.at(normal[i]), y.at(sorted[i]), 2.2, Svg.BLUE, true));
        return svg.finish();
    }

    private static Svg frame(String title, String across, Axis x, Map<Double, String> ticks, Axis y) {
        Svg svg = new Svg(WIDTH, BOTTOM + 46, title);
        svg.label(6, 18, "start", Svg.INK, title);
        y.drawLeft(svg, x, "");
        x.drawBelow(svg, BOTTOM, ticks);
        svg.label((LEFT + RIGHT) / 2, BOTTOM + 38, "middle", Svg.GREY, across);
        return svg;
    }
}
