package org.mzoib.calibration;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/** A table of the manual. */
record Table(List<String> header, List<List<String>> rows) {
    private static final String END = "<!-- end -->";

    static String percent(double rate) {
        return String.format(Locale.ROOT, "%.1f", rate);
    }

    static String ratio(double value) {
        return String.format(Locale.ROOT, "%.2f", value);
    }

    String markdown() {
        StringBuilder text = new StringBuilder(line(header) + "|" + "---|".repeat(header.size()) + "\n");
        rows.forEach(row -> text.append(line(row)));
        return text.toString();
    }

    private static String line(List<String> cells) {
        return "| " + String.join(" | ", cells) + " |\n";
    }

    static boolean hasPlace(String page, String name) {
        return page.contains(start(name));
    }

    private static String start(String name) {
        return "<!-- " + name + " -->\n";
    }

    /** A page with this table between the comment that holds its name and the next that says "end". */
    String placedIn(String page, String name) {
        String start = start(name);
        int at = page.indexOf(start);
        if (at < 0) {
            throw new IllegalArgumentException("The page has no place for the table " + name + ".");
        }
        return page.substring(0, at) + start + markdown() + page.substring(page.indexOf(END, at));
    }

    /** Prints this table, and writes it into its place in a page. */
    void publish(Path page, String name) throws IOException {
        System.out.print(markdown());
        Files.writeString(page, placedIn(Files.readString(page), name));
    }
}
