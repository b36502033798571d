package org.mzoib.its.analysis;

import java.util.List;
import org.mzoib.api.InferenceOptions;
import org.mzoib.api.Notice;
import org.mzoib.api.OutcomeScale;
import org.mzoib.its.BacktestScore;
import org.mzoib.its.Timeline;

/**
 * How each method fared on the user's own series.
 *
 * @param outcome what the outcome is called
 * @param windows the stretches in which an intervention was pretended
 * @param independent how many independent windows they are worth, given their overlap
 * @param level the mean value in them
 * @param direction 1 if rises were planted, and −1 if falls were
 * @param scores one for each method
 * @param timeline the calendar of the first window's unit
 * @param notices what the analyst should know
 * @param provenance what repeats this run
 * @param options those that it ran with
 * @param realEffects the average effect of the real intervention under the first method, in each unit that has one;
 *     none without a date. Since 0.4
 * @param scale what the values are. Since 0.4
 * @since 0.3
 */
public record BacktestResult(
        String outcome,
        List<Pretence> windows,
        double independent,
        double level,
        int direction,
        List<BacktestScore> scores,
        Timeline timeline,
        List<Notice> notices,
        Provenance provenance,
        InferenceOptions options,
        List<Double> realEffects,
        OutcomeScale scale) {
    /** For proportions, and without any real effect. */
    public BacktestResult(
            String outcome,
            List<Pretence> windows,
            double independent,
            double level,
            int direction,
            List<BacktestScore> scores,
            Timeline timeline,
            List<Notice> notices,
            Provenance provenance,
            InferenceOptions options) {
        this(
                outcome,
                windows,
                independent,
                level,
                direction,
                scores,
                timeline,
                notices,
                provenance,
                options,
                List.of(),
                OutcomeScale.proportion());
    }

    /**
     * One window, by its periods' labels.
     *
     * @param unit its unit's name; empty if the data are not split
     * @param from its first period
     * @param at the pretended date; the median one if each unit of a pool has its own
     * @param to its last period
     * @param length the number of its periods
     */
    public record Pretence(String unit, String from, String at, String to, int length) {}
}
