package org.mzoib.report.plot;

import com.google.common.html.HtmlEscapers;
import java.util.List;
import java.util.stream.Collectors;
import org.mzoib.report.format.Text;

/** Builds an SVG document. All text passes through one escaping method. */
final class Svg {
    /** From Okabe and Ito's palette, which readers with any common colour blindness can tell apart. */
    static final String BLUE = "#0072B2";

    static final String VERMILION = "#D55E00";
    static final String GREEN = "#009E73";
    static final String INK = "#222222";
    static final String GREY = "#666666";
    static final String PALE = "#9A9A9A";
    static final String RULE = "#E3E3E3";

    private final StringBuilder text = new StringBuilder();
    private final double width;
    private final double height;

    record Point(double x, double y) {}

    Svg(double width, double height, String title) {
        this.width = width;
        this.height = height;
        text.append("<svg xmlns=\"http://www.w3.org/2000/svg\" role=\"img\" viewBox=\"0 0 " + n(width) + " " + n(height)
                + "\" width=\"" + n(width) + "\" height=\"" + n(height)
                + "\" font-family=\"Helvetica, Arial, sans-serif\" font-size=\"13\">\n<title>" + escape(title)
                + "</title>\n");
        box(0, 0, width, height, "#FFFFFF", 1);
    }

    /** One plot above another of the same width. */
    static Svg stack(String title, Svg upper, Svg lower) {
        Svg both = new Svg(upper.width, upper.height + lower.height, title);
        both.text.append(upper.finish() + "<g transform=\"translate(0 " + n(upper.height) + ")\">\n" + lower.finish()
                + "</g>\n");
        return both;
    }

    void box(double x, double y, double width, double height, String colour, double opacity) {
        text.append("<rect x=\"" + n(x) + "\" y=\"" + n(y) + "\" width=\"" + n(width) + "\" height=\"" + n(height)
                + "\" fill=\"" + colour + "\" fill-opacity=\"" + opacity + "\"/>\n");
    }

    void line(double x1, double y1, double x2, double y2, String colour, double width) {
        curve(List.of(new Point(x1, y1), new Point(x2, y2)), colour, width, false);
    }

    void curve(List<Point> points, String colour, double width, boolean dashed) {
        text.append("<polyline points=\"" + points(points) + "\" fill=\"none\" stroke=\"" + colour
                + "\" stroke-width=\"" + width + "\" stroke-linejoin=\"round\""
                + (dashed ? " stroke-dasharray=\"7 5\"" : "") + "/>\n");
    }

    /** A curve that stops at each point whose height is unknown. */
    void brokenCurve(List<Point> points, String colour, double width) {
        for (int from = 0, until = 0; until <= points.size(); until++) {
            if (until == points.size() || Double.isNaN(points.get(until).y)) {
                if (until - from > 1) {
                    curve(points.subList(from, until), colour, width, false);
                } else if (until > from) {
                    dot(points.get(from).x, points.get(from).y, width, colour, true);
                }
                from = until + 1;
            }
        }
    }

    void area(List<Point> outline, String colour, double opacity) {
        text.append("<polygon points=\"" + points(outline) + "\" fill=\"" + colour + "\" fill-opacity=\"" + opacity
                + "\"/>\n");
    }

    /** Stands in place of the dot of a period that was set aside. */
    void cross(double x, double y) {
        dot(x, y, 5.5, INK, false);
        line(x - 3, y - 3, x + 3, y + 3, INK, 1.4);
        line(x - 3, y + 3, x + 3, y - 3, INK, 1.4);
    }

    void dot(double x, double y, double radius, String colour, boolean filled) {
        text.append("<circle cx=\"" + n(x) + "\" cy=\"" + n(y) + "\" r=\"" + radius + "\" "
                + (filled
                        ? "fill=\"" + colour + "\" fill-opacity=\"0.8\""
                        : "fill=\"#FFFFFF\" stroke=\"" + colour + "\"")
                + "/>\n");
    }

    /** An invisible box that a page can let the reader click. */
    void target(double x, double y, double width, double height, String name) {
        text.append("<rect class=\"period\" x=\"" + n(x) + "\" y=\"" + n(y) + "\" width=\"" + n(width) + "\" height=\""
                + n(height) + "\" fill-opacity=\"0\"><title>" + escape(name) + "</title></rect>\n");
    }

    /** The anchor is start, middle or end. */
    void label(double x, double y, String anchor, String colour, String label) {
        text.append("<text x=\"" + n(x) + "\" y=\"" + n(y) + "\" text-anchor=\"" + anchor + "\" fill=\"" + colour
                + "\">" + escape(label) + "</text>\n");
    }

    /** The nearest place to one at which a centred label is not cut off at the right. */
    double within(double x, String label) {
        return Math.min(x, width - width(label) / 2);
    }

    /** A label in the top left corner. */
    void heading(String label) {
        label(8, 18, "start", INK, label);
    }

    /** About how wide a label is; no font is at hand to measure it with. */
    static double width(String label) {
        return 6.7 * label.length();
    }

    static String shorten(String label, double width) {
        int most = (int) (width / width(" "));
        return label.codePointCount(0, label.length()) <= most
                ? label
                : label.substring(0, label.offsetByCodePoints(0, most - 1)) + "\u2026";
    }

    String finish() {
        return text + "</svg>\n";
    }

    private static String points(List<Point> points) {
        return points.stream().map(point -> n(point.x) + "," + n(point.y)).collect(Collectors.joining(" "));
    }

    private static String n(double coordinate) {
        return Text.fixed(coordinate, 1);
    }

    private static String escape(String label) {
        return HtmlEscapers.htmlEscaper().escape(Text.safe(label));
    }
}
