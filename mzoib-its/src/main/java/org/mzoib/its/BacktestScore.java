package org.mzoib.its;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.SortedMap;
import org.mzoib.api.Estimate;
import org.mzoib.api.Notice;

/**
 * How one method fared where interventions were pretended. Rates are proportions, and sizes are in the outcome's units.
 * The intervals allow for the overlap of the windows.
 *
 * @param method its name
 * @param answered the number of untouched windows in which it gave a result; the next four figures are of those
 * @param falseAlarms how often its verdict established a change
 * @param coverage how often its interval for the average effect held the truth, which is 0
 * @param error the mean absolute error of the average effect
 * @param errorRatio that over the error of a rule of thumb: the mean after the date, less that of the last twelve
 *     periods before it, less the same for any controls
 * @param step what it finds of a change that comes at once
 * @param build the same for one that takes six periods
 * @param failure why it gave no result in the first window that has none
 * @param effects its average effect in each window that it answered, where the truth is 0. Since 0.4
 * @since 0.3
 */
public record BacktestScore(
        String method,
        int answered,
        Estimate falseAlarms,
        Estimate coverage,
        Estimate error,
        double errorRatio,
        Detection step,
        Detection build,
        Optional<Notice> failure,
        List<Double> effects) {
    /** Without the windows' effects. */
    public BacktestScore(
            String method,
            int answered,
            Estimate falseAlarms,
            Estimate coverage,
            Estimate error,
            double errorRatio,
            Detection step,
            Detection build,
            Optional<Notice> failure) {
        this(method, answered, falseAlarms, coverage, error, errorRatio, step, build, failure, List.of());
    }

    /**
     * Whether a method's false alarms are as rare as it promises.
     *
     * @since 0.4
     */
    public enum Conclusion {
        /** They are at most twice as frequent, and three times is ruled out. */
        KEPT,
        /** They are clearly more frequent. */
        BROKEN,
        /** The windows are too few to tell. */
        CANNOT_SAY;

        /** The name in lower case, as outputs print it. */
        public String label() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /**
     * Takes the promised rate of false alarms.
     *
     * @since 0.4
     */
    public Conclusion conclusion(double alpha) {
        if (falseAlarms.lower() > alpha) {
            return Conclusion.BROKEN;
        }
        return falseAlarms.upper() <= 3 * alpha && falseAlarms.value() <= 2 * alpha
                ? Conclusion.KEPT
                : Conclusion.CANNOT_SAY;
    }

    /**
     * The number of windows whose effect is at least as large as this one, either way.
     *
     * @since 0.4
     */
    public int asLargeAs(double effect) {
        return (int) effects.stream()
                .filter(each -> Math.abs(each) >= Math.abs(effect))
                .count();
    }

    /**
     * What a method finds of planted changes. A change is found if the verdict establishes it in its own direction.
     *
     * @param size the size that is found four times in five; infinite where no possible change is
     * @param curve by size, the share of all windows in which it is found
     */
    public record Detection(Estimate size, SortedMap<Double, Double> curve) {}
}
