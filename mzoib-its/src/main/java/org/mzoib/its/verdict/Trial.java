package org.mzoib.its.verdict;

import com.google.common.base.Suppliers;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.mzoib.api.NotEstimableException;
import org.mzoib.api.Part;
import org.mzoib.core.internal.Basis;
import org.mzoib.inference.background.Assumptions;
import org.mzoib.inference.background.EarlierFit;
import org.mzoib.inference.background.Posterior;
import org.mzoib.inference.background.SharedPass;
import org.mzoib.inference.background.WorkingSeries;
import org.mzoib.its.Onset;
import org.mzoib.its.background.BackgroundAnalysis;
import org.mzoib.its.background.Backgrounds;
import org.mzoib.its.background.Subject;
import org.mzoib.its.design.Plan;
import org.mzoib.its.design.SegmentedDesign;

/**
 * The fits to one choice of periods: those that a drifting and a steady answer share. Each is made when first needed.
 */
final class Trial {
    /** A search's forecast starts before the candidates that hold all but this share of its weight. */
    private static final double EARLIEST = 0.025;

    final Subject subject;
    final IntPredicate kept;
    final Supplier<BackgroundAnalysis> segmented;
    /** The chosen segmented design, in the kept periods. */
    final SegmentedDesign design;
    /** One for each intervention; none if the shape was stated. */
    final List<OnsetTrial> onsets;
    /** The design with the effects that fit best, which decides how large the noise and the drift are. */
    final SegmentedDesign shaped;

    final WorkingSeries own;
    final WorkingSeries series;
    final Supplier<Posterior> whole;

    /** The first intervention's pass of the filters, which mostly serves the other fits too. */
    final Optional<SharedPass> shared;

    /** By what covariates add to the earlier rows. */
    final Map<List<Double>, EarlierFit> earlierFits = new ConcurrentHashMap<>();

    private final Assumptions assumptions;

    /** Takes any further shape to try for the first intervention. */
    Trial(Subject whole, IntPredicate kept, Optional<Onset> further) {
        Subject subject = whole.keeping(kept);
        this.subject = subject;
        this.kept = kept;
        Plan plan = subject.plan();
        assumptions = Backgrounds.assumptions(plan);
        // A search must come first, to choose the design.
        Optional<BackgroundAnalysis> searched =
                plan.designs.size() > 1 ? Optional.of(subject.segmented(kept, Optional.empty())) : Optional.empty();
        design = plan.designs
                .get(searched.map(each -> each.estimates().chosen()).orElse(0))
                .alone(0, kept.and(subject::covers));
        if (plan.settings.statesShape()) {
            onsets = List.of();
            shaped = design;
        } else {
            // Collinear terms are named as the user knows them.
            Basis.of(design.design(), Part.MEAN);
            // Linearized without any effect, as in a score test, a side at a bound keeps its weight as evidence.
            WorkingSeries unchanged = subject.working(subject.own(List.of(design.level())));
            onsets = IntStream.range(0, design.timing.changePoints().size())
                    .mapToObj(i -> new OnsetTrial(subject, design, unchanged, i, i == 0 ? further : Optional.empty()))
                    .toList();
            shaped = usable(design.withEffects(
                    onsets.stream().map(each -> each.column(each.best())).toList()));
        }
        own = subject.own(List.of(shaped));
        series = subject.working(own);
        shared = onsets.stream().findFirst().map(OnsetTrial::pass);
        segmented = Suppliers.memoize(() -> searched.orElseGet(() -> subject.segmented(kept, shared)));
        this.whole = Suppliers.memoize(() -> fit(series));
    }

    /** A design, unless a covariate or a gap has left its terms collinear; then the segmented one. */
    SegmentedDesign usable(SegmentedDesign wanted) {
        try {
            Posterior.requireEnough(wanted.observations().size(), wanted.row(0, 1).length);
            Basis.of(wanted.design(), Part.MEAN);
            return wanted;
        } catch (NotEstimableException collinear) {
            return design;
        }
    }

    /** A series in these rows, fitted with the effects that fit best. */
    Posterior fit(WorkingSeries values) {
        return Posterior.of(values, shaped.design(), assumptions.firstAfter(design.design()), assumptions, shared);
    }

    /**
     * The first period that the forecast does not rest on. It may not use periods that a search could have taken as
     * changed.
     */
    int forecastFrom() {
        Plan plan = subject.plan();
        int date = design.timing.changePoints().get(0);
        double share = 0;
        for (int i = 0; i < plan.designs.size() && plan.designs.size() > 1; i++) {
            share += segmented.get().share(i);
            if (share > EARLIEST) {
                return Math.min(date, plan.designs.get(i).timing.changePoints().get(0));
            }
        }
        return date;
    }
}
