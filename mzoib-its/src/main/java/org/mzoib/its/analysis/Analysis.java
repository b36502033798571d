package org.mzoib.its.analysis;

import com.google.common.base.Suppliers;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.mzoib.api.Notice;
import org.mzoib.its.Cadence;
import org.mzoib.its.Diagnostics;
import org.mzoib.its.ItsResult;
import org.mzoib.its.SearchPoint;
import org.mzoib.its.Timeline;

/** One unit's finished analysis, with all that a report needs. */
public final class Analysis {
    private final String outcome;
    private final Provenance provenance;
    private final String treated;
    private final List<Missing> missing;
    private final ItsResult result;
    private final boolean comparesMethods;
    private final Supplier<List<Alternative>> alternatives;
    private final Diagnostics diagnostics;
    private final List<Placebo> placebos;
    private final List<Notice> dataNotices;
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
            Pipeline pipeline,
            UnitSeries read,
            ItsResult result,
            Diagnostics diagnostics,
            List<Placebo> placebos,
            List<Notice> dataNotices,
            List<Notice> ownNotices) {
        this.outcome = pipeline.outcome;
        this.provenance = pipeline.provenance;
        this.treated = read.treatedName();
        this.missing = List.copyOf(read.missing());
        this.result = result;
        this.comparesMethods = pipeline.comparesMethods;
        this.alternatives = Suppliers.memoize(() -> Alternative.beside(result));
        this.diagnostics = diagnostics;
        this.placebos = placebos;
        this.dataNotices = dataNotices;
        this.ownNotices = List.copyOf(ownNotices);
    }

    /** What the proportion is called. */
    public String outcome() {
        return outcome;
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
     * The effect under each of the other assumptions. They take two bootstraps, and are worked out when first asked
     * for.
     */
    public List<Alternative> alternatives() {
        return alternatives.get();
    }

    /** Whether the request asked for those in every output. */
    public boolean comparesMethods() {
        return comparesMethods;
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
        return Stream.concat(dataNotices.stream(), ownNotices.stream()).toList();
    }

    /** What repeats this analysis. */
    public Provenance provenance() {
        return provenance;
    }

    /** A period's label. */
    public String label(int period) {
        return result.series().timeline().label(period);
    }

    /** "month", or "period" where the cadence has no simple name. */
    public String periodName() {
        Timeline timeline = result.series().timeline();
        return timeline.cadence() == Cadence.NUMBER || timeline.unitsPerPeriod() > 1
                ? "period"
                : timeline.cadence().label();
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
        return outcome + ": " + result;
    }
}
