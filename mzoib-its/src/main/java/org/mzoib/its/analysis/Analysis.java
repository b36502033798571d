package org.mzoib.its.analysis;

import com.google.common.base.Suppliers;
import com.google.common.collect.Maps;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.mzoib.api.Notice;
import org.mzoib.its.Diagnostics;
import org.mzoib.its.ItsResult;
import org.mzoib.its.SearchPoint;
import org.mzoib.its.internal.Phrases;
import org.mzoib.its.seam.Seam;

/** One unit's finished analysis, with all that a report needs. */
public final class Analysis {
    final Occasion occasion;
    private final String treated;
    private final List<Missing> missing;
    private final ItsResult result;
    private final Supplier<List<Comparison>> comparisons;
    private final Diagnostics diagnostics;
    private final List<Placebo> placebos;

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
            Occasion occasion,
            String treated,
            List<Missing> missing,
            ItsResult result,
            List<Placebo> placebos,
            List<Notice> ofData,
            List<Notice> ofPlacebos) {
        this.occasion = occasion;
        this.treated = treated;
        this.missing = List.copyOf(missing);
        this.result = result;
        this.placebos = placebos;
        comparisons = Suppliers.memoize(() -> occasion.comparer().beside(result));
        diagnostics = result.diagnostics();
        ownNotices = Stream.of(ofData, result.notices(), diagnostics.notices(), ofPlacebos)
                .flatMap(List::stream)
                .toList();
    }

    /**
     * Makes any result ready for a report.
     *
     * @param outcome what sentences call the proportion
     * @since 0.3
     */
    public static Analysis of(String outcome, ItsResult result) {
        Map<String, Object> given = result.settings();
        Provenance provenance = Provenance.inMemory()
                .with(Maps.transformValues(given, Optional::of), given)
                .with(result.options());
        Comparer comparer =
                new Comparer(Stream.concat(Stream.of(result.method()), Seam.INSTALLED.get().methods().stream()));
        return new Analysis(
                new Occasion(outcome, provenance, comparer, false, List.of()),
                given.getOrDefault("treated", "").toString(),
                UnitSeries.of(result.series()).missing(),
                result,
                List.of(),
                List.of(),
                List.of());
    }

    /** What the proportion is called. */
    public String outcome() {
        return occasion.outcome();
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
        return comparisons.get();
    }

    /** The comparisons, if the request asked for them. */
    List<Comparison> askedComparisons() {
        return comparesMethods() ? comparisons() : List.of();
    }

    /** Whether the request asked for those in every output. */
    public boolean comparesMethods() {
        return occasion.comparesMethods();
    }

    /** The result's checks, worked out once. */
    public Diagnostics diagnostics() {
        return diagnostics;
    }

    /** The analyses of pretended interventions. */
    public List<Placebo> placebos() {
        return placebos;
    }

    /** The periods without a value. */
    public List<Missing> missing() {
        return missing;
    }

    /** All that the analyst should know: about the data, the fit, the checks and the placebos. */
    public List<Notice> notices() {
        return Stream.concat(occasion.notices().stream(), ownNotices.stream()).toList();
    }

    /** What repeats this analysis. */
    public Provenance provenance() {
        return occasion.provenance();
    }

    /** A period's label. */
    public String label(int period) {
        return result.series().timeline().label(period);
    }

    /** "month", or "period" where the cadence has no simple name. */
    public String periodName() {
        return Phrases.periodName(result.series().timeline());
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
