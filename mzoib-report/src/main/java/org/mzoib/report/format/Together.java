package org.mzoib.report.format;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.mzoib.its.Series;
import org.mzoib.its.Timeline;
import org.mzoib.its.analysis.Overview;

/** Many units' series, lined up at their change points. A period is counted since the change, which is 0. */
public final class Together {
    public final List<Lined> courses;
    public final int first;
    public final int last;

    /** A series, and the period at which it is lined up. */
    public record Lined(Series series, int changePoint) {}

    /** The units that have a result, of which there must be one. */
    public static Together of(Overview overview) {
        return new Together(overview.courses().stream()
                .map(course -> new Lined(course.series(), course.changePoint()))
                .toList());
    }

    /** Takes at least one. */
    public Together(List<Lined> courses) {
        this.courses = courses;
        first = courses.stream()
                .mapToInt(course -> 1 - course.changePoint())
                .min()
                .orElseThrow();
        last = courses.stream()
                .mapToInt(course -> course.series().length() - course.changePoint())
                .max()
                .orElseThrow();
    }

    public static double value(Lined course, int since) {
        return course.series().value(course.changePoint() + since);
    }

    /** Whether all changed in the same period, so that the calendar serves for all. */
    public boolean shareADate() {
        return courses.stream()
                        .map(course -> course.series().timeline().label(course.changePoint()))
                        .distinct()
                        .count()
                == 1;
    }

    /** A timeline on which the first of the periods is 1. */
    public Timeline timeline() {
        return shareADate()
                ? courses.get(0).series().timeline().from(courses.get(0).changePoint() + first)
                : Timeline.numbered(first);
    }

    /** The units' mean in a period; NaN unless most of them have a value, since a few say little of all. */
    public double mean(int since) {
        double[] values = courses.stream()
                .mapToDouble(course -> value(course, since))
                .filter(Double::isFinite)
                .toArray();
        return 2 * values.length > courses.size()
                ? Arrays.stream(values).average().orElseThrow()
                : Double.NaN;
    }

    /** The mean of the units' own averages over some periods. */
    public double mean(int from, int to) {
        return courses.stream()
                .flatMapToDouble(course -> IntStream.rangeClosed(from, to)
                        .mapToDouble(since -> value(course, since))
                        .filter(Double::isFinite)
                        .average()
                        .stream())
                .average()
                .orElse(Double.NaN);
    }
}
