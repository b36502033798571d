package org.mzoib.its.structural.shapes;

import com.google.common.base.Suppliers;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.mzoib.api.NotEstimableException;
import org.mzoib.api.Part;
import org.mzoib.core.internal.Basis;
import org.mzoib.inference.background.Assumptions;
import org.mzoib.inference.background.Posterior;
import org.mzoib.inference.background.SharedPass;
import org.mzoib.inference.background.WorkingSeries;
import org.mzoib.its.design.Plan;
import org.mzoib.its.design.SegmentedDesign;
import org.mzoib.its.design.Span;
import org.mzoib.its.structural.model.Disturbances;
import org.mzoib.its.structural.model.Response;
import org.mzoib.its.structural.model.SegmentedRegression;

/**
 * The tests of every shape of change in one choice of periods, and the fits under the best. A drifting and a steady
 * background share them. Each is made when first needed.
 */
public final class ShapeFits {

    public final Response response;
    public final Disturbances found;
    public final Supplier<SegmentedRegression> segmented;
    /** The chosen segmented design, in the kept periods. */
    public final SegmentedDesign design;
    /** The series in which shapes and disturbances are sought. It does not depend on any of them. */
    public final Supplier<WorkingSeries> tested;

    /** One for each intervention. */
    public final Supplier<List<ShapeTests>> onsets;
    /** The design with the effects that fit best, which decides how large the noise and the drift are. */
    public final SegmentedDesign shaped;

    /** The treated series' own working series. */
    public final WorkingSeries own;

    /** The working series that carries the effect. */
    public final WorkingSeries series;

    /** Its fit, over all kept periods, with the effects that fit best. */
    public final Supplier<Posterior> whole;

    /** The first intervention's pass of the filters, which mostly serves the other fits too. */
    public final Optional<SharedPass> shared;

    private final Assumptions assumptions;

    public ShapeFits(Response whole, Disturbances found) {
        Response response = whole.keeping(found::keeps);
        this.response = response;
        this.found = found;
        Plan plan = response.plan();
        assumptions = response.assumptions();
        // A search must come first, to choose the design.
        Optional<SegmentedRegression> searched =
                plan.designs.size() > 1 ? Optional.of(response.segmented(found, Optional.empty())) : Optional.empty();
        design = response.adjusted(
                plan.designs.get(searched.map(each -> each.estimates().chosen()).orElse(0)), found);
        int date = design.timing.changePoints().get(0);
        tested = Suppliers.memoize(() -> response.tested(design));
        onsets = Suppliers.memoize(
                () -> IntStream.range(0, design.timing.changePoints().size())
                        .mapToObj(i -> new ShapeTests(response, design, tested.get(), i, found.effects()))
                        .toList());
        if (plan.settings.statesShape()) {
            shaped = found.effects().isEmpty() ? design : withEffects(design.effects());
            shared = Optional.empty();
        } else {
            // Collinear terms are named as the user knows them.
            Basis.of(design.design(), Part.MEAN);
            Set<Shape> best = new LinkedHashSet<>();
            onsets.get().forEach(each -> best.addAll(each.best()));
            if (found.hasShiftedBefore(date)) {
                // A step keeps the later periods from saying how large an earlier shift was.
                best.add(onsets.get().get(0).shape(Shape.Kind.STEP));
            }
            shaped = withEffects(best.stream().map(Shape::column).toList());
            shared = Optional.of(onsets.get().get(0).pass());
        }
        own = response.own(List.of(shaped));
        series = response.working(own);

        segmented = Suppliers.memoize(() -> searched.orElseGet(() -> response.segmented(found, shared)));
        this.whole = Suppliers.memoize(() -> fit(series));
    }

    /**
     * The design with some effects in place of its own, and with those that were found in the data. Any effect that the
     * ones before it leave no room for is left out.
     */
    public SegmentedDesign withEffects(List<IntToDoubleFunction> effects) {
        List<IntToDoubleFunction> taken = new ArrayList<>(effects);
        SegmentedDesign wanted = design.withEffects(effects);
        if (!isUsable(wanted)) {
            taken = new ArrayList<>(design.effects());
            wanted = design;
        }
        for (Span effect : found.effects()) {
            taken.add(effect::indicator);
            SegmentedDesign larger = design.withEffects(List.copyOf(taken));
            if (isUsable(larger)) {
                wanted = larger;
            } else {
                taken.remove(taken.size() - 1);
            }
        }
        return wanted;
    }

    /** A covariate or a gap can leave a design's terms collinear, and a short series can have too few rows for them. */
    public static boolean isUsable(SegmentedDesign design) {
        try {
            Posterior.requireEnough(design.observations().size(), design.row(0, 1).length);
            Basis.of(design.design(), Part.MEAN);
            return true;
        } catch (NotEstimableException collinear) {
            return false;
        }
    }

    /** A series in these rows, fitted with the effects that fit best. */
    public Posterior fit(WorkingSeries values) {
        return Posterior.of(values, shaped.design(), assumptions.varianceBreak(design.design()), assumptions, shared);
    }

    /**
     * The first period that the forecast does not rest on. It may not use periods that a search could have taken as
     * changed.
     */
    public int forecastFrom() {
        Plan plan = response.plan();
        int date = design.timing.changePoints().get(0);
        double share = 0;
        for (int i = 0; i < plan.designs.size() && plan.designs.size() > 1; i++) {
            share += segmented.get().share(i);
            if (share > response.calibration().forecast.searchTail) {
                return Math.min(date, plan.designs.get(i).timing.changePoints().get(0));
            }
        }
        return date;
    }
}
