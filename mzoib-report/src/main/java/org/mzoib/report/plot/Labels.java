package org.mzoib.report.plot;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** Names beside the lines or rows that they belong to, moved apart so that none covers another. */
final class Labels {
    private static final double LINE = 14;

    /** A name, and the height that it belongs at. */
    record Label(String name, double y, String colour) {}

    private Labels() {}

    /** The room that the longest of some names needs, up to a most. */
    static double room(Stream<String> names, double most) {
        return Math.min(
                most,
                names.mapToDouble(name -> Svg.width(name) * 1.15 + 7).max().orElse(0));
    }

    /**
     * Draws each name, with a short line to it from the edge of the plot.
     *
     * @param side 1 for names to the right of that edge, and -1 for the left
     * @param bottom the lowest height for a name
     */
    static void draw(Svg svg, List<Label> labels, double edge, int side, double room, double bottom) {
        List<Label> sorted =
                labels.stream().sorted(Comparator.comparingDouble(Label::y)).toList();
        double[] heights = sorted.stream().mapToDouble(Label::y).toArray();
        for (int i = 1; i < heights.length; i++) {
            heights[i] = Math.max(heights[i], heights[i - 1] + LINE);
        }
        for (int i = heights.length - 1; i >= 0; i--) {
            heights[i] = Math.min(heights[i], i + 1 < heights.length ? heights[i + 1] - LINE : bottom);
            Label label = sorted.get(i);
            svg.line(edge, label.y, edge + 10 * side, heights[i], label.colour, 0.8);
            svg.label(
                    edge + 13 * side,
                    heights[i] + 4,
                    side > 0 ? "start" : "end",
                    label.colour,
                    Svg.shorten(label.name, room));
        }
    }
}
