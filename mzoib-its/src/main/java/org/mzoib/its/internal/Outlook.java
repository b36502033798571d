package org.mzoib.its.internal;

import java.util.Optional;
import java.util.stream.IntStream;
import org.mzoib.api.Estimate;
import org.mzoib.core.internal.Probability;
import org.mzoib.core.outcome.Families;
import org.mzoib.core.outcome.OutcomeFamily;
import org.mzoib.its.Effect;
import org.mzoib.its.ItsResult;
import org.mzoib.its.Shift;

/**
 * What could settle a question that the data leave open. The interval of the average effect has two parts: the noise of
 * the later values, which more periods average away, and the error of the counterfactual, which they do not.
 *
 * @param size the change that is in question, in the outcome's units
 * @param periods how many more periods could show it, if that is the next step
 */
public record Outlook(Step step, double size, int periods) {
    /**
     * A change is large from this share of the expected value's distance to the nearer bound, which is 10 points at
     * 50%. Where there is no bound, it is large from the values' standard deviation on.
     */
    private static final double LARGE = 0.2;

    /** A wait is worth proposing up to so many periods, or twice as many as there are if that is more. */
    private static final int LONGEST_WAIT = 24;

    /** A shorter wait would seem to promise too much. */
    private static final int SHORTEST_WAIT = 3;

    /** So would one that adds less than this share to the later periods. */
    private static final double LEAST_GROWTH = 1 / 3.0;

    /** Noise is much of the error if its variance is this share of the counterfactual's. */
    private static final double NOISY = 0.5;

    /** The next step. */
    public enum Step {
        /** None, since any large change is ruled out. */
        NONE_NEEDED,
        MORE_PERIODS,
        /** A better counterfactual. */
        CONTROLS
    }

    /** Empty if the method gives no interval. */
    public static Optional<Outlook> of(ItsResult result) {
        Effect average = result.averageEffect();
        Estimate difference = average.difference();
        double expected = average.counterfactual().value();
        OutcomeFamily family = Families.of(result.series().scale());
        double room = family.toNearerBound(expected);
        double large = Double.isInfinite(room)
                ? family.magnitudes(result.series().values()).value()
                : LARGE * room;
        if (Double.isNaN(difference.lower() + expected)) {
            return Optional.empty();
        }
        if (Math.max(-difference.lower(), difference.upper()) < large) {
            return Optional.of(new Outlook(Step.NONE_NEEDED, large, 0));
        }
        double size = Math.max(Math.abs(difference.value()), Math.abs(difference.value()) < large / 2 ? large : 0);
        // After a lasting shift, further periods would be set aside too.
        if (result.shifts().stream()
                .filter(new OpeningFigures(result)::isSetAside)
                .anyMatch(Shift::lasting)) {
            return Optional.of(new Outlook(Step.CONTROLS, size, 0));
        }
        double noise = Math.pow(
                Math.max(
                        average.fitted().upper() - average.fitted().value(),
                        average.fitted().value() - average.fitted().lower()),
                2);
        double lasting = Math.max(0, Math.pow((difference.upper() - difference.lower()) / 2, 2) - noise);
        // The reach of an interval with which that size would be found four times in five.
        double needed = size
                * Probability.normalQuantile(result.options().alpha() / 2)
                / (Probability.normalQuantile(result.threshold() / 2) - Probability.normalQuantile(0.8));
        long later = IntStream.rangeClosed(result.changePoint(), result.series().length())
                .filter(result::counts)
                .count();
        double more = later * noise / (needed * needed - lasting) - later;
        if (needed * needed > lasting && more <= Math.max(LONGEST_WAIT, 2 * later)) {
            double shortest = Math.max(SHORTEST_WAIT, LEAST_GROWTH * later);
            return Optional.of(new Outlook(Step.MORE_PERIODS, size, (int) Math.ceil(Math.max(shortest, more))));
        }
        // Where noise is still much of the error, a wait shows at least a larger change.
        int wait = (int) Math.min(LONGEST_WAIT, 3 * later);
        double shown = size * Math.sqrt(lasting + noise * later / (later + wait)) / needed;
        return Optional.of(
                wait > later
                                && noise > NOISY * lasting
                                && shown
                                        < Math.max(
                                                expected - family.scale().lower(),
                                                family.scale().upper() - expected)
                        ? new Outlook(Step.MORE_PERIODS, shown, wait)
                        : new Outlook(Step.CONTROLS, size, 0));
    }
}
