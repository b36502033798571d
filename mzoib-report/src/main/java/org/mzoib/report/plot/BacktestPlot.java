package org.mzoib.report.plot;

import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.mzoib.api.Estimate;
import org.mzoib.its.BacktestScore;
import org.mzoib.its.analysis.BacktestResult;
import org.mzoib.report.format.Display;
import org.mzoib.report.format.Text;

/** Each method's false alarms, above how often it finds a change of each size. */
public record BacktestPlot(BacktestResult result) {
    private static final List<String> COLOURS =
            List.of(Svg.BLUE, Svg.VERMILION, Svg.GREEN, "#CC79A7", "#E69F00", Svg.INK);
    private static final double ROW = 24;
    private static final double TOP = 34;

    public String wide() {
        return draw(860, 260);
    }

    public String narrow() {
        return draw(380, 200);
    }

    private String draw(double width, double height) {
        List<BacktestScore> scores =
                result.scores().stream().filter(score -> score.answered() > 0).toList();
        return Svg.stack(
                        "Each method's false alarms and power",
                        falseAlarms(scores, width),
                        power(scores, width, height))
                .finish();
    }

    private static String colour(int method) {
        return COLOURS.get(method % COLOURS.size());
    }

    private Svg falseAlarms(List<BacktestScore> scores, double width) {
        double names = Math.min(
                width / 3,
                scores.stream()
                        .mapToDouble(score -> Svg.width(score.method()) + 8)
                        .max()
                        .orElseThrow());
        double promised = 100 * result.options().alpha();
        Axis x = Axis.around(
                DoubleStream.concat(
                        DoubleStream.of(0, 2 * promised),
                        scores.stream()
                                .mapToDouble(score -> 100 * score.falseAlarms().upper())),
                names + 20,
                width - 22);
        double bottom = TOP + 16 + ROW * scores.size();
        Svg svg = new Svg(width, bottom + 36, "False alarms");
        svg.heading("False alarms (%), with " + Text.level(result.options().level()) + " interval");
        x.drawBelow(svg, bottom, x.labels());
        x.mark(svg, promised, TOP + 8, bottom, Text.level(result.options().alpha()) + " promised");
        for (int i = 0; i < scores.size(); i++) {
            Estimate alarms = scores.get(i).falseAlarms().map(share -> x.at(100 * share));
            double y = TOP + 14 + ROW * (i + 0.5);
            svg.label(
                    names + 8, y + 4, "end", Svg.INK, Svg.shorten(scores.get(i).method(), names));
            svg.line(alarms.lower(), y, alarms.upper(), y, colour(i), 2);
            svg.dot(alarms.value(), y, 4.5, colour(i), true);
        }
        return svg;
    }

    private Svg power(List<BacktestScore> scores, double width, double height) {
        Display display = Display.of(result);
        Axis x = Axis.ofDifferences(
                display,
                DoubleStream.concat(
                        DoubleStream.of(0),
                        scores.stream()
                                .flatMap(score -> Stream.of(score.step(), score.build()))
                                .flatMap(found -> found.curve().keySet().stream())
                                .mapToDouble(size -> display.per() * size)),
                52,
                width - 22);
        Axis y = new Axis(0, 100, TOP + height, TOP);
        Legend legend = new Legend(8, width - 4);
        for (int i = 0; i < scores.size(); i++) {
            String colour = colour(i);
            legend.add(scores.get(i).method(), (svg, at, middle) -> svg.box(at + 6, middle - 6, 12, 12, colour, 1));
        }
        legend.add("Step", (svg, at, middle) -> svg.line(at, middle, at + 24, middle, Svg.GREY, 2));
        legend.add(
                "Build",
                (svg, at, middle) -> svg.curve(
                        List.of(new Svg.Point(at, middle), new Svg.Point(at + 24, middle)), Svg.GREY, 2, true));
        Svg svg = new Svg(width, y.start() + 56 + legend.height(), "How often a planted change is found");
        String change = result.direction() > 0 ? "rise" : "fall";
        svg.heading("How often a planted " + change + " is found");
        y.drawLeft(svg, x, "%");
        svg.line(x.start(), y.at(80), x.end(), y.at(80), Svg.INK, 1);
        x.drawBelow(svg, y.start(), x.labels());
        svg.label(
                (x.start() + x.end()) / 2,
                y.start() + 38,
                "middle",
                Svg.GREY,
                "Size of the " + change + display.notation().brief().inBrackets());
        Function<BacktestScore.Detection, List<Svg.Point>> points = found -> found.curve().entrySet().stream()
                .map(point -> new Svg.Point(x.at(display.per() * point.getKey()), y.at(100 * point.getValue())))
                .toList();
        for (int i = 0; i < scores.size(); i++) {
            svg.curve(points.apply(scores.get(i).step()), colour(i), 2, false);
            svg.curve(points.apply(scores.get(i).build()), colour(i), 2, true);
        }
        legend.draw(svg, y.start() + 48);
        return svg;
    }
}
