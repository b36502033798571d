package org.mzoib.report.plot;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mzoib.api.InvalidInputException;
import org.mzoib.its.Series;
import org.mzoib.its.analysis.Data;
import org.mzoib.its.analysis.UnitSeries;
import org.mzoib.report.format.Display;

/** A series before any analysis. Each period has a target, of the class {@code period}, whose title is its label. */
public final class SeriesPlot {
    private static final double WIDTH = 860;
    private static final double TOP = 34;
    private static final double BOTTOM = 250;
    /** More periods than this are thinned, since they would be less than a pixel apart. */
    private static final int MOST_DRAWN = 2000;

    private SeriesPlot() {}

    /** Draws the first unit that can be read. */
    public static String of(Data data) {
        Data.Unit unit = data.units().stream()
                .filter(SeriesPlot::isReadable)
                .findFirst()
                .orElse(data.units().get(0));
        UnitSeries read = unit.series().get();
        int count = Math.max(data.units().size(), read.sites().size());
        String name = read.sites().isEmpty()
                ? (unit.name() + " " + read.treatedName()).strip()
                : read.sites().get(0).name();
        return draw(
                read.treated(),
                Display.of(data.provenance(), Stream.of(read.treated())),
                data.outcome()
                        + (name.isEmpty() ? "" : ": " + name)
                        + (count > 1 ? ", one of " + count + " units" : ""));
    }

    private static boolean isReadable(Data.Unit unit) {
        try {
            return unit.series().get().treated().length() > 0;
        } catch (InvalidInputException spoiled) {
            return false;
        }
    }

    private static String draw(Series series, Display display, String title) {
        int stride = (series.length() - 1) / MOST_DRAWN + 1;
        int[] periods = IntStream.iterate(1, period -> period <= series.length(), period -> period + stride)
                .toArray();
        Axis x = new Axis(0.5, series.length() + 0.5, 52, WIDTH - 22);
        Axis y = Axis.around(Arrays.stream(series.values()).map(value -> display.per() * value), BOTTOM, TOP);
        Svg svg = new Svg(WIDTH, BOTTOM + 30, title);
        svg.heading(Svg.shorten(title + " (" + display.unit() + ")", WIDTH - 16));
        y.drawLeft(svg, x, display.per() == 100 ? "%" : "");
        x.drawBelow(svg, BOTTOM, CalendarTicks.of(series.timeline(), x));
        Arrays.stream(periods)
                .filter(period -> !Double.isNaN(series.value(period)))
                .forEach(period -> svg.dot(
                        x.at(period),
                        y.at(display.per() * series.value(period)),
                        periods.length > 140 ? 2 : 3,
                        Svg.INK,
                        true));
        for (int period : periods) {
            svg.target(
                    x.at(period - 0.5),
                    TOP,
                    x.at(stride) - x.at(0),
                    BOTTOM - TOP,
                    series.timeline().label(period));
        }
        return svg.finish();
    }
}
