package org.mzoib.report.plot;

import java.util.ArrayList;
import java.util.List;

/** A row of keys that wraps to the plot's width. */
final class Legend {
    static final double LINE_HEIGHT = 20;
    private static final double KEY_WIDTH = 30;

    private final double left;
    private final double right;
    private final List<Item> items = new ArrayList<>();
    private double x;
    private int line;

    /** Draws a key that is 24 pixels wide, from x and centred on y. */
    interface Key {
        void draw(Svg svg, double x, double y);
    }

    private record Item(String label, Key key, double x, int line) {}

    Legend(double left, double right) {
        this.left = left;
        this.right = right;
        this.x = left;
    }

    void add(String label, Key key) {
        String shown = Svg.shorten(label, right - left - KEY_WIDTH);
        if (x > left && x + KEY_WIDTH + Svg.width(shown) > right) {
            x = left;
            line++;
        }
        items.add(new Item(shown, key, x, line));
        x += KEY_WIDTH + Svg.width(shown) + 16;
    }

    double height() {
        return (line + 1) * LINE_HEIGHT;
    }

    void draw(Svg svg, double top) {
        for (Item item : items) {
            double y = top + (item.line + 0.5) * LINE_HEIGHT;
            item.key.draw(svg, item.x, y);
            svg.label(item.x + KEY_WIDTH, y + 4, "start", Svg.INK, item.label);
        }
    }
}
