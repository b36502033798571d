package org.mzoib.its.design;

import java.util.Comparator;
import java.util.Optional;
import java.util.stream.Stream;
import org.mzoib.api.InvalidInputException;
import org.mzoib.api.Notice;
import org.mzoib.its.Look;
import org.mzoib.its.Series;
import org.mzoib.its.Site;

/** The thresholds of a study that may be looked at after every period, up to a final one. */
public final class SequentialBoundary {
    /** The first look needs this many periods from the change on. */
    private static final int FIRST = 3;

    /**
     * These three were tuned on real series. Successive looks share most of their data, so the share falls far more
     * slowly than their number grows.
     */
    private static final double DECAY = 0.4;

    private static final double RAMP = 0.5;
    private static final double FINAL_SHARE = 0.6;

    private SequentialBoundary() {}

    /** The p-value below which a change is established: the look's, or else α. */
    public static double threshold(Settings settings) {
        return of(settings).map(Look::threshold).orElse(settings.options.alpha());
    }

    /**
     * Empty unless a final period was declared.
     *
     * @throws InvalidInputException if the data go beyond it
     */
    public static Optional<Look> of(Settings settings) {
        if (settings.finalPeriod == null) {
            return Optional.empty();
        }
        int end = settings.finalPeriod;
        String label = settings.timeline().label(end);
        int latest = Stream.concat(
                        Stream.of(settings.series.get(0)),
                        settings.sites.stream().map(Site::series))
                .mapToInt(Series::lastObserved)
                .max()
                .orElseThrow();
        if (latest > end) {
            throw new InvalidInputException(Notice.of(
                            "past_final",
                            "The study was declared to end in " + label + ", but the data go on to "
                                    + settings.timeline().label(latest)
                                    + ". Looking on after the end makes a false finding more likely than was promised.")
                    .remedy("For the study's result, give {to %s}.", label)
                    .about("final"));
        }
        int start = settings.phaseIn()
                + Stream.of(
                                settings.interventions.stream(),
                                settings.window.stream(),
                                settings.sites.stream()
                                        .flatMap(site ->
                                                site.intervention().stream().boxed()))
                        .flatMap(periods -> periods)
                        .filter(period -> period > 1)
                        .min(Comparator.naturalOrder())
                        .orElse(1);
        return Optional.of(
                new Look(latest < end, label, settings.options.alpha() * share(latest - start + 1, end - start + 1)));
    }

    /**
     * The share of the whole chance of a false finding at which one look tests.
     *
     * @param seen the periods from the change to the latest value
     * @param planned those to the final period
     */
    static double share(int seen, int planned) {
        double each = Math.pow(Math.max(1, planned - FIRST + 1), -DECAY);
        return seen >= planned
                ? Math.max(FINAL_SHARE, each)
                : each * Math.pow((double) Math.max(1, seen) / planned, RAMP);
    }
}
