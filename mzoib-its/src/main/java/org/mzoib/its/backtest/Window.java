package org.mzoib.its.backtest;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mzoib.core.outcome.Families;
import org.mzoib.core.outcome.OutcomeFamily;
import org.mzoib.its.Cadence;
import org.mzoib.its.Its;
import org.mzoib.its.Series;
import org.mzoib.its.Site;
import org.mzoib.its.Timeline;

/**
 * A stretch of untouched data with a pretended date. Its series start with its first period.
 *
 * @param from that period, as the source counts it
 * @param date the pretended date, as the window counts it; the median one if each unit has its own
 * @param treated each series with its date
 */
public record Window(
        Untouched source, int from, int length, int date, List<Site> treated, Map<String, Series> controls) {
    private static final int RECENT = 12;

    /** The label of one of its periods. */
    public String label(int period) {
        return source.timeline().label(from + period - 1);
    }

    public OutcomeFamily family() {
        return Families.of(treated.get(0).series().scale());
    }

    /** Where its date lies on a calendar that all sources share. */
    long position() {
        Timeline timeline = source.timeline();
        return (long) from
                + date
                - (timeline.cadence() == Cadence.NUMBER ? timeline.periodOf(0) : timeline.periodOf(LocalDate.EPOCH));
    }

    /** This window with other values in the treated series. */
    Window with(List<Site> changed) {
        return new Window(source, from, length, date, changed, controls);
    }

    /** Its analysis, with the date searched among so many periods if they are more than one. */
    Its its(int searched) {
        if (source.kind() == Untouched.Kind.STAGGERED) {
            return source.pooled(Stream.concat(
                    treated.stream(),
                    controls.entrySet().stream().map(each -> Site.of(each.getKey(), each.getValue()))));
        }
        Its its = source.kind() == Untouched.Kind.POOL
                ? source.pooled(treated.stream().map(site -> Site.of(site.name(), site.series())))
                : Its.of(treated.get(0).series());
        for (Map.Entry<String, Series> control : controls.entrySet()) {
            its = its.control(control.getKey(), control.getValue());
        }
        int first = date - (searched - 1) / 2;
        return searched > 1
                ? its.changeWindow(Math.max(1, first), Math.min(length, first + searched - 1))
                : its.intervention(date);
    }

    /** The mean after the date, less that of the last twelve values before it, less the same for any controls. */
    double ruleOfThumb() {
        return treated.stream()
                        .mapToDouble(site ->
                                change(site.series(), site.intervention().orElseThrow()))
                        .average()
                        .orElseThrow()
                - controls.values().stream()
                        .mapToDouble(control -> change(control, date))
                        .filter(Double::isFinite)
                        .average()
                        .orElse(0);
    }

    private static double change(Series series, int date) {
        return values(series, date, series.length()).average().orElse(Double.NaN)
                - IntStream.iterate(date - 1, period -> period > 0, period -> period - 1)
                        .filter(series::isObserved)
                        .limit(RECENT)
                        .mapToDouble(series::value)
                        .average()
                        .orElse(Double.NaN);
    }

    /** The observed values in some periods, both ends included. */
    static DoubleStream values(Series series, int from, int to) {
        return IntStream.rangeClosed(from, to).filter(series::isObserved).mapToDouble(series::value);
    }
}
