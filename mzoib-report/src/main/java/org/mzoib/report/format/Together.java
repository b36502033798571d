package org.mzoib.report.format;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.mzoib.api.OutcomeScale;
import org.mzoib.core.outcome.EffectWords;
import org.mzoib.its.Series;
import org.mzoib.its.Timeline;
import org.mzoib.its.analysis.Overview;

/** Many units' series, lined up at their change points. A period is counted since the change, which is 0. */
public final class Together {
    private static final int ROUNDS = 8;

    public final List<Lined> courses;
    public final int first;
    public final int last;

    /** By period from the first. */
    private final double[] means;

    /** A series, the period at which it is lined up, and what it counts for. */
    public record Lined(Series series, int changePoint, double weight) {}

    /** The units that have a result, of which there must be one. */
    public static Together of(Overview overview) {
        return new Together(overview.courses().stream()
                .map(course -> new Lined(course.series(), course.changePoint(), 1))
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
        means = standardized();
    }

    /**
     * The means that all the units would have had, so that one which enters or leaves does not move them. A unit
     * without a value is taken to lie as far from the mean as it usually does: by a factor if the outcome has a log
     * link.
     */
    private double[] standardized() {
        boolean byFactor = courses.stream()
                .allMatch(course -> EffectWords.hasMeanRatios(course.series().scale()));
        OutcomeScale scale = courses.get(0).series().scale();
        double total = courses.stream().mapToDouble(Lined::weight).sum();
        double[] present = new double[last - first + 1];
        double[] seen = new double[present.length];
        for (Lined course : courses) {
            observed(course).forEach(at -> {
                present[at] += course.weight();
                seen[at] += course.weight() * value(course, first + at);
            });
        }
        double[] found = IntStream.range(0, present.length)
                .mapToDouble(at -> seen[at] / present[at])
                .toArray();
        for (int round = 0; round < ROUNDS; round++) {
            double[] usual = new double[found.length];
            double all = 0;
            for (Lined course : courses) {
                double own = observed(course)
                        .mapToDouble(at -> value(course, first + at))
                        .average()
                        .orElse(0);
                double common =
                        observed(course).mapToDouble(at -> found[at]).average().orElse(0);
                double level = course.weight() * (byFactor ? (common > 0 ? own / common : 1) : own - common);
                observed(course).forEach(at -> usual[at] += level);
                all += level;
            }
            double mean = all / total;
            Arrays.setAll(
                    found,
                    at -> !byFactor
                            ? (seen[at] - usual[at]) / present[at] + mean
                            : usual[at] > 0 ? seen[at] / usual[at] * mean : seen[at] / present[at]);
        }
        return IntStream.range(0, found.length)
                .mapToDouble(at -> 2 * present[at] > total
                        ? Math.max(scale.lower(), Math.min(scale.upper(), found[at]))
                        : Double.NaN)
                .toArray();
    }

    /** The positions, from the first period, in which a unit has a value. */
    private IntStream observed(Lined course) {
        return IntStream.rangeClosed(1, course.series().length())
                .filter(period -> !Double.isNaN(course.series().value(period)))
                .map(period -> period - course.changePoint() - first);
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
        return means[since - first];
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
