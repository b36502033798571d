package org.mzoib.its.study;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.mzoib.api.InvalidInputException;
import org.mzoib.api.Notice;

/** What a study measured. */
public final class StudyResult {
    private final int series;
    private final List<Outcome> outcomes;
    private final Map<String, Double> truths;
    private final double alpha;
    private final Optional<Notice> firstFailure;

    /** What one analysis found. */
    record Outcome(Map<String, Performance.Finding> findings, boolean linked, boolean foundChangePoint) {}

    StudyResult(
            int series,
            List<Outcome> outcomes,
            Map<String, Double> truths,
            double alpha,
            Optional<Notice> firstFailure) {
        this.firstFailure = firstFailure;
        this.series = series;
        this.outcomes = outcomes;
        this.truths = truths;
        this.alpha = alpha;
    }

    /** The number of series drawn. */
    public int series() {
        return series;
    }

    /** The number of them that could not be estimated. They count in no other figure. */
    public int failures() {
        return series - outcomes.size();
    }

    /**
     * Why the first of those could not be estimated.
     *
     * @since 0.3
     */
    public Optional<Notice> firstFailure() {
        return firstFailure;
    }

    /**
     * The names of what was measured: {@code level_change}, {@code trend_change}, their {@code _2} for a second
     * intervention, {@code average_difference} (a proportion), and {@code any}, the joint test.
     */
    public List<String> quantities() {
        return List.copyOf(truths.keySet());
    }

    /** The figures for one of {@link #quantities()}. A change that the analysis leaves out has NaN throughout. */
    public Performance performance(String quantity) {
        Double truth = truths.get(quantity);
        if (truth == null) {
            throw new InvalidInputException(
                    "unknown_value", "The study measured " + quantities() + ", not '" + quantity + "'.");
        }
        return new Performance(
                truth,
                outcomes.stream()
                        .flatMap(outcome -> Stream.ofNullable(outcome.findings.get(quantity)))
                        .toList(),
                alpha);
    }

    /** The share of analyses that used the linked margin. */
    public Measured linkedShare() {
        return Measured.share(outcomes.stream().filter(Outcome::linked).count(), outcomes.size());
    }

    /** The share of analyses whose change point was the true one. */
    public Measured changePointFound() {
        return Measured.share(
                outcomes.stream().filter(Outcome::foundChangePoint).count(), outcomes.size());
    }
}
