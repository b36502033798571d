package org.mzoib.report.format;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.mzoib.its.Timeline;
import org.mzoib.its.analysis.Course;

/** Many units' series, lined up at their change points. A period is counted since the change, which is 0. */
public final class Together {
    public final List<Course> courses;
    public final int first;
    public final int last;

    /** Takes at least one. */
    public Together(List<Course> courses) {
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

    public static double value(Course course, int since) {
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
