package org.mzoib.its.backtest;

import java.util.Optional;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import org.mzoib.api.Estimate;
import org.mzoib.api.InvalidInputException;
import org.mzoib.api.NotEstimableException;
import org.mzoib.api.Notice;
import org.mzoib.its.ItsResult;
import org.mzoib.its.Verdict;

/**
 * What one method made of one window.
 *
 * @param difference its average effect where nothing was planted; unknown if it gave none
 * @param failure why it gave none
 */
record WindowResult(
        boolean falseAlarm,
        Estimate difference,
        double ruleOfThumb,
        DetectionThreshold step,
        DetectionThreshold build,
        Optional<Notice> failure) {
    /** The search starts at about this many times the noise. */
    private static final double FIRST = 2.5;

    /** Takes the analysis of a window, and 1 to plant rises or −1 to plant falls. */
    static WindowResult of(Window window, Function<Window, ItsResult> analysis, int direction, RandomGenerator random) {
        Planting planting = new Planting(window, direction, random);
        // Each window tries other sizes, so that together they cover all.
        double first = FIRST * planting.noise() * Math.pow(DetectionThreshold.RATIO, random.nextDouble());
        Function<Boolean, DetectionThreshold> threshold = builds -> DetectionThreshold.of(
                size -> {
                    try {
                        Verdict verdict =
                                analysis.apply(planting.planted(size, builds)).verdict();
                        return verdict.established() && verdict.direction() == direction;
                    } catch (NotEstimableException | InvalidInputException unanswered) {
                        return false;
                    }
                },
                first,
                planting.largest());
        try {
            ItsResult result = analysis.apply(window);
            return new WindowResult(
                    result.verdict().established(),
                    result.averageEffect().difference(),
                    window.ruleOfThumb(),
                    threshold.apply(false),
                    threshold.apply(true),
                    Optional.empty());
        } catch (NotEstimableException refusal) {
            return failed(refusal.notice());
        } catch (InvalidInputException refusal) {
            return failed(refusal.notice());
        }
    }

    private static WindowResult failed(Notice reason) {
        return new WindowResult(
                false,
                Estimate.UNKNOWN,
                Double.NaN,
                DetectionThreshold.NEVER,
                DetectionThreshold.NEVER,
                Optional.of(reason));
    }
}
