package org.mzoib.its;

import java.util.Optional;
import java.util.SortedMap;
import org.mzoib.api.Estimate;
import org.mzoib.api.Notice;

/**
 * How one method fared where interventions were pretended. Rates and sizes are proportions. The intervals allow for the
 * overlap of the windows.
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
        Optional<Notice> failure) {
    /**
     * What a method finds of planted changes. A change is found if the verdict establishes it in its own direction.
     *
     * @param size the size that is found four times in five; infinite where no possible change is
     * @param curve by size, the share of all windows in which it is found
     */
    public record Detection(Estimate size, SortedMap<Double, Double> curve) {}
}
