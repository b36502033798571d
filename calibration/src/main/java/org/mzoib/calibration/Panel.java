package org.mzoib.calibration;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Random;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.mzoib.io.Reading;
import org.mzoib.io.Source;
import org.mzoib.its.Series;
import org.mzoib.its.Site;
import org.mzoib.its.analysis.Data;

/** Real counts of many units on one timeline, from a time in which nothing was done to all of them at once. */
record Panel(String name, List<Series> units) {
    private static final int SHORTEST = 24;
    private static final int LONGEST = 60;

    /** A window has a value in this share of its periods. */
    private static final double COMPLETE = 0.9;

    /** Reads every CSV file in a folder. Each has the columns unit, period, events and cases. */
    static List<Panel> readAll(Path folder) throws IOException {
        if (!Files.isDirectory(folder)) {
            throw new IOException(folder + " is not a folder. Name one that holds a CSV file for each panel.");
        }
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> file.toString().endsWith(".csv"))
                    .sorted()
                    .map(Panel::read)
                    .toList();
        }
    }

    private static Panel read(Path file) {
        Data data =
                Reading.counts("events", "cases").time("period").pool("unit").read(Source.of(file));
        return new Panel(
                file.getFileName().toString().replaceFirst("\\.csv$", ""),
                data.units().get(0).series().get().sites().stream()
                        .map(Site::series)
                        .toList());
    }

    /**
     * Draws windows of 24 to 60 periods, with a pretended date 40% to 75% of the way through.
     *
     * @param size the units that a window should hold; it may have as few as half
     */
    List<Window> windows(int count, int size, RandomGenerator random) {
        int periods = units.stream().mapToInt(Series::length).max().orElse(0);
        List<Window> windows = new ArrayList<>();
        for (int tries = 0; periods >= SHORTEST && windows.size() < count && tries < 20 * count; tries++) {
            int length = random.nextInt(SHORTEST, Math.min(LONGEST, periods) + 1);
            int from = 1 + random.nextInt(periods - length + 1);
            List<Series> order = new ArrayList<>(units);
            Collections.shuffle(order, new Random(random.nextLong()));
            List<Series> parts = order.stream()
                    .filter(unit -> isUsable(unit, from, length))
                    .limit(size)
                    .map(unit -> unit.between(from, from + length - 1).padded(length))
                    .toList();
            if (2 * parts.size() >= size) {
                windows.add(new Window(name, parts, 1 + random.nextInt(2 * length / 5, 3 * length / 4 + 1)));
            }
        }
        return windows;
    }

    private static boolean isUsable(Series unit, int from, int length) {
        DoubleSummaryStatistics values =
                Window.values(unit, from, from + length - 1).summaryStatistics();
        return values.getCount() >= COMPLETE * length && values.getMax() > values.getMin();
    }
}
