package org.mzoib.its.analysis;

import com.google.common.base.Suppliers;
import com.google.common.collect.Maps;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mzoib.api.Notice;
import org.mzoib.core.outcome.EffectWords;
import org.mzoib.its.Diagnostics;
import org.mzoib.its.ItsResult;
import org.mzoib.its.Pooled;
import org.mzoib.its.SearchPoint;
import org.mzoib.its.Series;
import org.mzoib.its.Site;
import org.mzoib.its.Timeline;
import org.mzoib.its.internal.PhaseIn;
import org.mzoib.its.internal.Phrases;
import org.mzoib.its.internal.PrintSettings;
import org.mzoib.its.method.MethodDispatcher;

/** One unit's finished analysis, with all that a report needs. */
public final class Analysis {
    final RunContext run;
    private final String unit;
    private final String treated;
    private final UnitSeries read;
    private final ItsResult result;
    private final Supplier<Comparer.Compared> comparisons;
    private final Diagnostics diagnostics;
    private final List<Placebo> placebos;

    private final Optional<Subgroups> subgroups;
    final List<Notice> ownNotices;

    /**
     * The analysis at a pretended date, or why there is none.
     *
     * @param at the date's label
     * @param result the analysis of the earlier period alone
     * @param failure why that cannot be estimated
     */
    public record Placebo(String at, Optional<ItsResult> result, Optional<Notice> failure) {}

    Analysis(
            RunContext run,
            String unit,
            String treated,
            UnitSeries read,
            ItsResult result,
            List<Placebo> placebos,
            List<Notice> ofData,
            List<Notice> ofPlacebos) {
        this.run = run;
        this.unit = unit;
        this.treated = treated;
        this.read = read;
        this.result = result;
        this.placebos = placebos;
        comparisons = Suppliers.memoize(() -> run.comparer().beside(result));
        diagnostics = result.diagnostics();
        ownNotices = Stream.of(ofData, result.notices(), diagnostics.notices(), ofPlacebos)
                .flatMap(List::stream)
                .toList();
        subgroups = Optional.empty();
    }

    /** The analysis of a whole, with its subgroups and what there is to say of them. */
    Analysis(Analysis whole, Subgroups subgroups, List<Notice> ofSubgroups) {
        run = whole.run;
        unit = whole.unit;
        treated = whole.treated;
        read = whole.read;
        result = whole.result;
        placebos = whole.placebos;
        comparisons = whole.comparisons;
        diagnostics = whole.diagnostics;
        ownNotices =
                Stream.concat(whole.ownNotices.stream(), ofSubgroups.stream()).toList();
        this.subgroups = Optional.of(subgroups);
    }

    /**
     * Makes any result ready for a report.
     *
     * @param outcome what sentences call the outcome
     * @since 0.3
     */
    public static Analysis of(String outcome, ItsResult result) {
        Map<String, Object> given = result.settings();
        Provenance provenance = Provenance.inMemory()
                .by(result.method())
                .with(Maps.transformValues(given, Optional::of), given)
                .with(result.options());
        Comparer comparer = new Comparer(
                Stream.concat(Stream.of(result.method()), MethodDispatcher.INSTALLED.get().methods().stream()));
        return new Analysis(
                new RunContext(outcome, provenance, comparer, false, List.of()),
                "",
                given.getOrDefault("treated", "").toString(),
                UnitSeries.of(result.series()),
                result,
                List.of(),
                List.of(),
                List.of());
    }

    /** What the outcome is called. */
    public String outcome() {
        return run.outcome();
    }

    /**
     * Its unit's name; empty unless the data were split.
     *
     * @since 0.3
     */
    public String unit() {
        return unit;
    }

    /**
     * The data's own calendar. It is the result's too, unless that counts periods from each unit's change.
     *
     * @since 0.3
     */
    public Timeline calendar() {
        return read.treated().timeline();
    }

    /** The units that were to be pooled. */
    List<Site> sites() {
        return read.sites();
    }

    /** The number of periods on that calendar. */
    int calendarLength() {
        return read.sites().stream()
                .map(Site::series)
                .mapToInt(Series::length)
                .max()
                .orElse(read.treated().length());
    }

    /** The treated series' name; empty without controls. */
    public String treated() {
        return treated;
    }

    /** The estimates and tests. */
    public ItsResult result() {
        return result;
    }

    /**
     * The effect under each of the bundled assumptions.
     *
     * @deprecated It leaves out the methods of plugins. Use {@link #comparisons()}.
     */
    @Deprecated(since = "0.3")
    public List<Alternative> alternatives() {
        return Alternative.among(comparisons());
    }

    /**
     * The effect under each of the bundled assumptions, and under each plugin's method. They take two bootstraps, and
     * are worked out when first asked for.
     *
     * @since 0.3
     */
    public List<Comparison> comparisons() {
        return comparisons.get().rows();
    }

    /**
     * The harmonics that the other methods of the {@link #comparisons()} were given because the default found a season;
     * 0 if it found none, or if the request stated its own.
     *
     * @since 0.4
     */
    public int comparedHarmonics() {
        return comparisons.get().harmonics();
    }

    /** The comparisons, if the request asked for them. */
    List<Comparison> askedComparisons() {
        return comparesMethods() ? comparisons() : List.of();
    }

    /** Whether the request asked for those in every output. */
    public boolean comparesMethods() {
        return run.comparesMethods();
    }

    /** The result's checks, worked out once. */
    public Diagnostics diagnostics() {
        return diagnostics;
    }

    /**
     * The effect in each subgroup, and how they differ; empty unless the data have subgroups.
     *
     * @since 0.4
     */
    public Optional<Subgroups> subgroups() {
        return subgroups;
    }

    /** The analyses of pretended interventions. */
    public List<Placebo> placebos() {
        return placebos;
    }

    /**
     * The periods that were left out on request, as labels like 2020-03 or 2020-03..2020-08.
     *
     * @since 0.3
     */
    public List<String> excluded() {
        return Exclusions.of(provenance(), read.dates()).stream()
                .map(range -> Stream.of(range.lowerEndpoint(), range.upperEndpoint())
                        .distinct()
                        .map(calendar()::label)
                        .collect(Collectors.joining("..")))
                .toList();
    }

    /** The periods without a value. */
    public List<Missing> missing() {
        return List.copyOf(read.missing());
    }

    /**
     * What became of the file's rows; empty for series that came from no file.
     *
     * @since 0.3
     */
    public Optional<Ledger> rows() {
        List<String> unusable = Stream.concat(
                        result.pooled().stream().flatMap(pool -> pool.leftOut().keySet().stream()),
                        Maps.filterValues(result.controlWeights(), weight -> weight == 0).keySet().stream())
                .toList();
        return read.rows().map(rows -> rows.without(unusable, Ledger.Reason.UNUSABLE_UNIT));
    }

    /**
     * The cases in the treated series, or in all the pooled ones, before the first change and from it on, but for any
     * phase-in and unusual periods; empty unless the outcome is a proportion with its counts.
     *
     * @since 0.3
     */
    public Optional<Cases> cases() {
        return totals(basis() == EffectWords.Basis.CASES, Series::denominator)
                .map(cases -> new Cases(Math.round(cases.before()), Math.round(cases.after())));
    }

    /**
     * The events in the series and periods that {@link #cases()} would cover; empty unless the outcome is a count.
     *
     * @since 0.4
     */
    public Optional<Totals> events() {
        return totals(
                basis() == EffectWords.Basis.EVENTS,
                (series, period) -> Math.rint(series.value(period) * series.denominator(period)));
    }

    /**
     * The exposure in which those {@link #events()} came; empty if none was given.
     *
     * @since 0.4
     */
    public Optional<Totals> exposure() {
        return totals(result.series().scale().hasExposure(), Series::denominator);
    }

    private EffectWords.Basis basis() {
        return EffectWords.of(result.series().scale()).basis();
    }

    private Optional<Totals> totals(boolean applies, ToDoubleBiFunction<Series, Integer> amount) {
        if (!applies) {
            return Optional.empty();
        }
        Set<String> pooled = result.pooled().stream()
                .flatMap(pool -> pool.units().stream())
                .map(Pooled.Unit::name)
                .collect(Collectors.toSet());
        Set<Integer> setAside = result.unusual().stream()
                .flatMap(run -> IntStream.rangeClosed(run.from(), run.to()).boxed())
                .collect(Collectors.toSet());
        double[] sides = new double[2];
        for (Site site : read.sites().isEmpty()
                ? List.of(Site.of("", result.series()))
                : read.sites().stream()
                        .filter(each -> pooled.contains(each.name()))
                        .toList()) {
            List<Integer> dates = site.intervention().isPresent()
                    ? List.of(site.intervention().getAsInt())
                    : result.changePoints();
            IntStream.rangeClosed(1, site.series().length())
                    .filter(period -> site.series().isObserved(period)
                            && !PhaseIn.holds(period, dates, result.phaseIn())
                            && !setAside.contains(period + result.changePoint() - dates.get(0)))
                    .forEach(period ->
                            sides[period < dates.get(0) ? 0 : 1] += amount.applyAsDouble(site.series(), period));
        }
        return Double.isNaN(sides[0] + sides[1]) ? Optional.empty() : Optional.of(new Totals(sides[0], sides[1]));
    }

    /**
     * An amount that was summed over periods.
     *
     * @param before the first change
     * @param after from it on
     * @since 0.4
     */
    public record Totals(double before, double after) {}

    /**
     * The sums of the denominators.
     *
     * @param before the first change
     * @param after from it on
     * @since 0.3
     */
    public record Cases(long before, long after) {}

    /** All that the analyst should know: about the data, the fit, the checks and the placebos. */
    public List<Notice> notices() {
        return Stream.of(
                        run.notices(),
                        PrintSettings.of(provenance().given())
                                .unused(result.series().scale()),
                        ownNotices)
                .flatMap(List::stream)
                .toList();
    }

    /** What repeats this analysis. */
    public Provenance provenance() {
        return run.provenance();
    }

    /** A period's label. */
    public String label(int period) {
        return result.series().timeline().label(period);
    }

    /** "month", or "period" where the cadence has no simple name. */
    public String periodName() {
        return Phrases.periodName(calendar());
    }

    /** Whether the change point was chosen from the data. */
    public boolean searchedChangePoint() {
        return result.search().stream().map(SearchPoint::changePoint).distinct().count() > 1;
    }

    /** Whether the time to the plateau was chosen from the data. */
    public boolean searchedPlateau() {
        return result.search().stream().map(SearchPoint::plateau).distinct().count() > 1;
    }

    @Override
    public String toString() {
        return outcome() + ": " + result;
    }
}
