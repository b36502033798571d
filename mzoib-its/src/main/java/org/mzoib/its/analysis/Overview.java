package org.mzoib.its.analysis;

import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mzoib.api.InferenceOptions;
import org.mzoib.api.InvalidInputException;
import org.mzoib.api.Notice;
import org.mzoib.api.OutcomeScale;
import org.mzoib.core.outcome.Families;
import org.mzoib.inference.FalseDiscoveryRate;
import org.mzoib.its.Effect;
import org.mzoib.its.HeadlineEffect;
import org.mzoib.its.Look;
import org.mzoib.its.UnusualRun;
import org.mzoib.its.internal.PrintSettings;

/** Many units' results, with their p-values adjusted for their number by {@link FalseDiscoveryRate}. */
public final class Overview {
    private final RunContext run;
    private final List<List<Comparison>> comparisons;
    private final List<Optional<Course>> courses;
    private final List<Optional<HeadlineEffect>> headlines;
    private final List<Effect> averages;
    private final List<List<UnusualRun>> unusual;
    private final Optional<Ledger> rows;
    private final String method;
    private final double[] detectable;
    private final List<UnitSummary> units;
    private final List<List<String>> keys;
    private final List<UnitSummary.PValues> adjusted;
    private final List<Notice> notices;
    private final InferenceOptions options;

    /** A unit's summary, with what that has no place for. */
    record Kept(
            UnitSummary summary,
            List<Comparison> comparisons,
            Optional<Course> course,
            Optional<HeadlineEffect> headline,
            Effect average,
            List<UnusualRun> unusual,
            Optional<Ledger> rows,
            double detectable) {
        /** Takes whether the unit is one of those that the typical detectable change is taken from. */
        static Kept of(String unit, Analysis analysis, List<Notice> notices, boolean sampled) {
            return new Kept(
                    UnitSummary.of(unit, analysis, notices),
                    analysis.askedComparisons(),
                    Optional.of(Course.of(unit, analysis.result())),
                    Optional.of(analysis.result().headlineEffect()),
                    analysis.result().averageEffect(),
                    analysis.result().unusual(),
                    analysis.rows(),
                    sampled ? analysis.result().detectableChange() : Double.NaN);
        }
    }

    Overview(RunContext run, String method, List<Kept> kept, Data data, InferenceOptions options) {
        this.run = run;
        this.method = method;
        this.keys = data.units().stream().map(Data.Unit::key).toList();

        this.options = options;
        units = kept.stream().map(Kept::summary).toList();
        comparisons = kept.stream().map(Kept::comparisons).toList();
        courses = kept.stream().map(Kept::course).toList();
        notices = Stream.concat(
                        data.notices().stream(),
                        scale().stream()
                                .flatMap(scale ->
                                        PrintSettings.of(run.provenance().given()).unused(scale).stream()))
                .toList();
        headlines = kept.stream().map(Kept::headline).toList();
        averages = kept.stream().map(Kept::average).toList();
        unusual = kept.stream().map(Kept::unusual).toList();
        rows = Ledger.ofAll(kept.stream().flatMap(each -> each.rows().stream()).toList());
        detectable = kept.stream()
                .mapToDouble(Kept::detectable)
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        double[] level = adjust(units, UnitSummary.PValues::level);
        double[] trend = adjust(units, UnitSummary.PValues::trend);
        double[] any = adjust(units, UnitSummary.PValues::any);
        adjusted = IntStream.range(0, units.size())
                .mapToObj(i -> new UnitSummary.PValues(level[i], trend[i], any[i]))
                .toList();
    }

    /** One analysis, as the only unit. */
    public static Overview of(Analysis analysis) {
        return new Overview(
                analysis.run,
                analysis.result().method().name(),
                List.of(Kept.of("", analysis, analysis.notices(), true)),
                Data.of("", analysis.result().series()),
                analysis.result().options());
    }

    private static double[] adjust(List<UnitSummary> units, ToDoubleFunction<UnitSummary.PValues> test) {
        return FalseDiscoveryRate.adjust(
                units.stream().map(UnitSummary::pValues).mapToDouble(test).toArray());
    }

    /** What the outcome is called. */
    public String outcome() {
        return run.outcome();
    }

    /**
     * What the values are; empty if no unit has a result, or if the units are different outcomes. Measurements are on
     * the plain scale if any unit's are, and each {@link #course} has its own.
     *
     * @since 0.4
     */
    public Optional<OutcomeScale> scale() {
        try {
            return courses().stream().map(course -> course.series().scale()).reduce(Families::shared);
        } catch (InvalidInputException unlike) {
            return Optional.empty();
        }
    }

    /** Every unit, with or without a result. */
    public List<UnitSummary> units() {
        return units;
    }

    /**
     * The {@linkplain Data.Unit#key() key} of the unit at a position.
     *
     * @since 0.4
     */
    public List<String> key(int unit) {
        return keys.get(unit);
    }

    /**
     * The series of the units that have a result, in order.
     *
     * @since 0.3
     */
    public List<Course> courses() {
        return courses.stream().flatMap(Optional::stream).toList();
    }

    /**
     * That of the unit at this position; empty if it has no result.
     *
     * @since 0.3
     */
    public Optional<Course> course(int unit) {
        return courses.get(unit);
    }

    /**
     * The figure that the headline of the unit at this position quotes; empty if it has no result. Its periods are
     * those of the unit's {@link #course}.
     *
     * @since 0.4
     */
    public Optional<HeadlineEffect> headlineEffect(int unit) {
        return headlines.get(unit);
    }

    /**
     * The periods of its {@link #course} that were set aside in the unit at this position.
     *
     * @since 0.4
     */
    public List<UnusualRun> unusual(int unit) {
        return unusual.get(unit);
    }

    /**
     * The effect over all the later periods in the unit at this position; unknown if it has no result.
     *
     * @since 0.4
     */
    public Effect averageEffect(int unit) {
        return averages.get(unit);
    }

    /**
     * What became of the file's rows; empty for series that came from no file, and if no unit has a result.
     *
     * @since 0.3
     */
    public Optional<Ledger> rows() {
        return rows;
    }

    /**
     * The median of the units' detectable changes; NaN if none has one. Among more than 200 units it is that of a
     * sample.
     *
     * @since 0.3
     */
    public double typicalDetectableChange() {
        return detectable.length == 0 ? Double.NaN : detectable[detectable.length / 2];
    }

    /** The adjusted p-values of the unit at this position. */
    public UnitSummary.PValues adjusted(int unit) {
        return adjusted.get(unit);
    }

    /**
     * The name of the method that ran.
     *
     * @since 0.3
     */
    public String methodName() {
        return method;
    }

    /**
     * The names of the {@link #comparisons}, in order; none unless the request asked for them.
     *
     * @since 0.3
     */
    public List<String> compared() {
        return run.comparesMethods() ? run.comparer().names(scale().orElse(OutcomeScale.proportion())) : List.of();
    }

    /**
     * The effect under each of those in the unit at this position; none if it has no result.
     *
     * @since 0.3
     */
    public List<Comparison> comparisons(int unit) {
        return comparisons.get(unit);
    }

    /** Whether the unit at this position changed, after the adjustment. */
    public boolean isDiscovery(int unit) {
        return adjusted(unit).any()
                < course(unit).flatMap(Course::look).map(Look::threshold).orElse(options.alpha());
    }

    /** What the analyst should know about the data as a whole. Each unit has its own notices too. */
    public List<Notice> notices() {
        return notices;
    }

    /** The request's options. */
    public InferenceOptions options() {
        return options;
    }

    /** What repeats this run. */
    public Provenance provenance() {
        return run.provenance();
    }

    @Override
    public String toString() {
        return outcome() + ": "
                + IntStream.range(0, units.size()).filter(this::isDiscovery).count() + " of " + units.size()
                + " units changed";
    }
}
