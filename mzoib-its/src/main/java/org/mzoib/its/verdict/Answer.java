package org.mzoib.its.verdict;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Suppliers;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.mzoib.api.Estimate;
import org.mzoib.api.NotEstimableException;
import org.mzoib.api.Observations;
import org.mzoib.core.internal.Probability;
import org.mzoib.inference.background.PValues;
import org.mzoib.inference.background.Posterior;
import org.mzoib.inference.background.SmoothFit;
import org.mzoib.its.Onset;
import org.mzoib.its.Series;
import org.mzoib.its.Verdict;
import org.mzoib.its.background.BackgroundAnalysis;
import org.mzoib.its.background.Subject;

/** What one choice of periods says under a drifting background, or under a steady one. */
public final class Answer {
    /**
     * The harmonic mean of the shapes' p-values is as rare in real series as the least of this many independent ones.
     */
    private static final double LOOKS = 1.8;

    /** In log odds. */
    private static final double ROUNDING = 1e-9;

    private final Trial trial;
    private final boolean drifts;
    private final Supplier<BackgroundAnalysis> segmented;
    private final Supplier<SmoothFit> used;

    /** By intervention, each shape's test. */
    private final Supplier<List<List<OnsetTrial.Tried>>> tried;

    private final Supplier<ForecastEffects> effects;
    private final Supplier<ForecastEffects> withoutSampling;

    Answer(Trial trial, boolean drifts) {
        this.trial = trial;
        this.drifts = drifts;
        segmented = Suppliers.memoize(() ->
                drifts || !trial.segmented.get().estimates().weights().assumed().drifts()
                        ? trial.segmented.get()
                        : trial.segmented.get().steady());
        tried = Suppliers.memoize(
                () -> trial.onsets.stream().map(each -> each.results(drifts)).toList());
        used = Suppliers.memoize(() -> under(trial.whole.get()).smoothFit());
        effects = Suppliers.memoize(() -> forecast(trial.subject));
        Subject seen = trial.subject.withoutSampling();
        withoutSampling = seen == trial.subject ? effects : Suppliers.memoize(() -> forecast(seen));
    }

    private Posterior under(Posterior posterior) {
        return drifts ? posterior : posterior.steady();
    }

    public BackgroundAnalysis segmented() {
        return segmented.get();
    }

    public ForecastEffects effects() {
        return effects.get();
    }

    /** The same, with intervals for the very units of a pool and not for all that they stand for. */
    public ForecastEffects effectsWithoutSampling() {
        return withoutSampling.get();
    }

    /** Whether a period counts in averages. Beside controls it needs one of them. */
    public boolean keeps(int period) {
        return trial.kept.test(period) && (!trial.subject.isCompared() || trial.subject.covers(period));
    }

    /** Whether other units show what would have happened. */
    public boolean isCompared() {
        return trial.subject.isCompared();
    }

    /** Whether the counts are large enough to judge single periods by. */
    public boolean hasLargeCounts() {
        return !trial.own.isLinearized();
    }

    /** The fit with the effects that fit best, to the series that carries them. */
    public Posterior whole() {
        return under(trial.whole.get());
    }

    private ForecastEffects forecast(Subject subject) {
        Observations rows =
                subject.modelled(trial.design.alone(0, subject::covers).observations());
        double[] values = new double[subject.plan().panel.treated().length() + 1];
        Arrays.fill(values, Double.NaN);
        IntStream.range(0, rows.size()).forEach(row -> values[rows.period(row)] = rows.value(row));
        return new ForecastEffects(
                new Counterfactual(
                        subject,
                        trial.shaped,
                        trial.own,
                        trial.series,
                        whole(),
                        trial.forecastFrom(),
                        trial.earlierFits),
                trial.shaped,
                trial.series == trial.own || subject.isRescaled()
                        ? used
                        : Suppliers.memoize(() -> under(trial.fit(trial.own)).smoothFit()),
                period -> value -> trial.own.proportion(
                        period,
                        subject.isRescaled()
                                ? Probability.logit(Probability.inside(
                                        subject.mean(period, value).value()))
                                : value),
                period -> values[period],
                Suppliers.memoize(() -> segmented().effects()),
                subject.plan().settings.options.alpha());
    }

    /** The kinds of shape that the verdict tries; none if the shape was stated. */
    public List<Onset.Kind> kindsTried() {
        return tried.get().stream()
                .flatMap(List::stream)
                .map(each -> each.onset().kind())
                .distinct()
                .sorted()
                .toList();
    }

    /** Each intervention's own verdict over its shapes; none if the shape was stated. */
    public List<Verdict> byIntervention() {
        return IntStream.range(0, trial.onsets.size())
                .mapToObj(i -> verdict(i, combined(tried.get().get(i), 0, 1)))
                .toList();
    }

    /**
     * The p-value over every shape of every intervention, and over the later periods' distance from the forecast where
     * counts are large enough to trust its far tail; empty if the shape was stated.
     */
    public OptionalDouble pValueOverShapes(int[] later, IntToDoubleFunction weight) {
        return trial.onsets.isEmpty()
                ? OptionalDouble.empty()
                : OptionalDouble.of(combined(
                        ImmutableList.copyOf(Iterables.concat(tried.get())),
                        Shapes.DISTANCE,
                        hasLargeCounts() ? effectsWithoutSampling().pValue(later, weight) : 1));
    }

    /** The verdict at a p-value, with the shape of the clearest intervention; empty if the shape was stated. */
    public Optional<Verdict> overShapes(double pValue) {
        return IntStream.range(0, trial.onsets.size())
                .boxed()
                .min(Comparator.comparingDouble(i -> combined(tried.get().get(i), 0, 1)))
                .map(clearest -> verdict(clearest, pValue));
    }

    private static double combined(List<OnsetTrial.Tried> tried, double ofDistance, double distanceP) {
        double[] pValues = new double[tried.size() + 1];
        double[] weights = new double[pValues.length];
        Arrays.setAll(pValues, i -> i < tried.size() ? tried.get(i).pValue() : distanceP);
        Arrays.setAll(weights, i -> i < tried.size() ? tried.get(i).weight() : ofDistance);
        return PValues.combined(pValues, weights, LOOKS);
    }

    private Verdict verdict(int intervention, double p) {
        OnsetTrial shapes = trial.onsets.get(intervention);
        double tested = tried.get().get(intervention).stream()
                .filter(each -> each.onset().equals(shapes.best()))
                .mapToDouble(OnsetTrial.Tried::size)
                .sum();
        // Counts that never vary leave only rounding, which has no direction.
        int direction = Math.abs(tested) < ROUNDING ? 0 : (int) Math.signum(tested);
        // The tests linearize around no effect, which distorts a large one. The fit with the effect does not.
        int period = shapes.complete();
        double size = trial.shaped == trial.design
                ? Double.NaN
                : sizeOf(
                        whole().estimates()[2 + intervention]
                                * shapes.column(shapes.best()).applyAsDouble(period),
                        period);
        return new Verdict(
                p < trial.subject.plan().settings.options.alpha(),
                p,
                direction,
                size * direction > 0 && (intervention > 0 || isNearTheData(size, period)) ? size : Double.NaN,
                Optional.of(shapes.best()));
    }

    /** The difference in proportion that a change in the working series makes to a period's fitted mean. */
    private double sizeOf(double change, int period) {
        double mean = Probability.inside(effects().smoothed(period));
        return mean - Probability.expit(trial.subject.without(period, Probability.logit(mean), change));
    }

    /** A shape that fits badly can have a size far below what the data show where it is complete. */
    private boolean isNearTheData(double size, int period) {
        int[] next = Arrays.stream(trial.series.periods)
                .filter(each -> each >= period)
                .limit(3)
                .toArray();
        Estimate seen = effects().over(next, each -> 1.0 / next.length).difference();
        return seen.covers(0) || Math.abs(size) > Math.abs(seen.value()) / 3;
    }

    /**
     * By name, the average difference that each control gets when it is pretended to be treated; NaN where it has none.
     */
    public Map<String, Double> pretended() {
        Map<String, Supplier<Subject>> controls = trial.subject.pretended(trial.design.timing);
        List<String> names = List.copyOf(controls.keySet());
        List<Double> differences = trial.subject
                .plan()
                .settings
                .options
                .execution()
                .map("controls", names.size(), index -> {
                    try {
                        return new Answer(
                                        new Trial(
                                                requireNonNull(controls.get(names.get(index)))
                                                        .get(),
                                                trial.kept,
                                                Optional.empty()),
                                        drifts)
                                .plainDifference();
                    } catch (NotEstimableException tooShort) {
                        return Double.NaN;
                    }
                });
        Map<String, Double> byName = new LinkedHashMap<>();
        IntStream.range(0, names.size()).forEach(i -> byName.put(names.get(i), differences.get(i)));
        return Collections.unmodifiableMap(byName);
    }

    private double plainDifference() {
        Series series = trial.subject.plan().panel.treated();
        return Arrays.stream(trial.series.periods)
                .filter(period -> period >= trial.design.timing.changePoints().get(0))
                .mapToDouble(period -> series.value(period) - effects().expected(period))
                .average()
                .orElse(Double.NaN);
    }

    /** By period from 1, the errors of the fit that was used; NaN where there is none. */
    public double[] errors(boolean oneStep) {
        double[] residuals = used.get().residuals();
        // An exact fit leaves only rounding, which no check may be made of.
        boolean exact = Arrays.stream(residuals).allMatch(residual -> Math.abs(residual) < ROUNDING);
        double[] byRow = exact ? new double[0] : oneStep ? used.get().oneStepErrors() : residuals;
        double[] byPeriod = new double[trial.subject.plan().panel.treated().length()];
        Arrays.fill(byPeriod, Double.NaN);
        IntStream.range(0, byRow.length).forEach(row -> byPeriod[trial.series.periods[row] - 1] = byRow[row]);
        return byPeriod;
    }
}
