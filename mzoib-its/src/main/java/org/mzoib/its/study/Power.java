package org.mzoib.its.study;

import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.mzoib.core.internal.Probability;

/** The chance that a planned study detects a level change, found by simulating and analysing it many times. */
public final class Power {
    private static final int SHORTEST = 8;

    private final IntFunction<Study> studyOfLength;

    private final Consumer<StudyResult> observer;

    private Power(IntFunction<Study> studyOfLength, Consumer<StudyResult> observer) {
        this.observer = observer;
        this.studyOfLength = studyOfLength;
    }

    /** Takes the study for each length, such as {@code n -> Study.of(baseline.scenario(n, 0.1, family))}. */
    public static Power of(IntFunction<Study> studyOfLength) {
        return new Power(studyOfLength, result -> {});
    }

    /**
     * Hands on each study's whole result, which says why any series failed.
     *
     * @since 0.3
     */
    public Power observedBy(Consumer<StudyResult> receiver) {
        return new Power(studyOfLength, receiver);
    }

    /**
     * The power at one length.
     *
     * @param length the number of periods
     * @param power the share of series in which the level change is found; one that cannot be estimated finds nothing
     * @param failures the number of series that could not be estimated
     */
    public record Point(int length, Measured power, int failures) {}

    /**
     * The shortest series that reaches a target.
     *
     * @param point its length and power
     * @param lengthError the Monte Carlo standard error of that length, in periods
     */
    public record Needed(Point point, double lengthError) {}

    /**
     * The power at this length: under a background that of the verdict, and otherwise that of the test of a level
     * change if there is one.
     */
    public Point at(int length) {
        Study study = studyOfLength.apply(length);
        StudyResult result = study.run();
        observer.accept(result);
        int analysed = result.series() - result.failures();
        double level = result.performance("level_change").rejectionRate().value();
        double rate = Double.isNaN(level) || study.hasBackground()
                ? result.performance("any").rejectionRate().value()
                : level;
        long found = analysed == 0 ? 0 : Math.round(rate * analysed);
        return new Point(length, Measured.share(found, result.series()), result.failures());
    }

    /**
     * The shortest even length, of at least 8, whose power reaches the target; empty if the longest allowed does not.
     */
    public Optional<Needed> shortest(double target, int longest) {
        Requirements.require(
                target >= 0.2 && target < 1,
                "The target power must be at least 0.2 and below 1, such as 0.8, not " + target + ".");
        Requirements.require(longest >= SHORTEST, "The longest series must have at least " + SHORTEST + " periods.");
        int fails = SHORTEST - 2;
        int passes = longest / 2 * 2 + 2;
        Point best = null;
        for (int length = Math.min(40, passes - 2); passes - fails > 2; ) {
            Point point = at(length);
            if (point.power.value() >= target) {
                best = point;
                passes = length;
            } else {
                fails = length;
            }
            double guess = length * Math.min(4, Math.pow(signal(target) / signal(point.power.value()), 2));
            length = (int) Math.max(fails + 2, Math.min(passes - 2, 2 * Math.round(guess / 2)));
        }
        return Optional.ofNullable(best).map(point -> new Needed(point, lengthError(point)));
    }

    /**
     * The effect in standard errors that gives this power at the 5% level. It grows about as the root of the length.
     */
    private static double signal(double power) {
        return 1.96 + Probability.normalQuantile(Math.max(0.03, Math.min(0.999, power)));
    }

    private static double lengthError(Point point) {
        Measured power = point.power;
        return point.length
                * (signal(power.value() + power.monteCarloError()) - signal(power.value() - power.monteCarloError()))
                / signal(power.value());
    }
}
