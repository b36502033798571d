package org.mzoib.its.analysis;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.mzoib.api.InferenceOptions;
import org.mzoib.api.Notice;
import org.mzoib.inference.FalseDiscoveryRate;

/** Many units' results, with their p-values adjusted for their number by {@link FalseDiscoveryRate}. */
public final class Overview {
    private final String outcome;
    private final List<UnitSummary> units;
    private final List<UnitSummary.PValues> adjusted;
    private final List<Notice> notices;
    private final InferenceOptions options;
    private final Provenance provenance;

    Overview(
            String outcome,
            List<UnitSummary> units,
            List<Notice> notices,
            InferenceOptions options,
            Provenance provenance) {
        this.outcome = outcome;
        this.units = units;
        this.notices = notices;
        this.options = options;
        this.provenance = provenance;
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
                analysis.outcome(),
                List.of(UnitSummary.of("", analysis, analysis.notices())),
                List.of(),
                analysis.result().inference().options(),
                analysis.provenance());
    }

    private static double[] adjust(List<UnitSummary> units, ToDoubleFunction<UnitSummary.PValues> test) {
        return FalseDiscoveryRate.adjust(
                units.stream().map(UnitSummary::pValues).mapToDouble(test).toArray());
    }

    /** What the proportion is called. */
    public String outcome() {
        return outcome;
    }

    /** Every unit, with or without a result. */
    public List<UnitSummary> units() {
        return units;
    }

    /** The adjusted p-values of the unit at this position. */
    public UnitSummary.PValues adjusted(int unit) {
        return adjusted.get(unit);
    }

    /** Whether the unit at this position changed, after the adjustment. */
    public boolean isDiscovery(int unit) {
        return adjusted(unit).any() < options.alpha();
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
        return provenance;
    }

    @Override
    public String toString() {
        return outcome + ": "
                + IntStream.range(0, units.size()).filter(this::isDiscovery).count() + " of " + units.size()
                + " units changed";
    }
}
