package org.mzoib.its.structural.pooling;

import com.google.common.base.Suppliers;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.mzoib.api.Observations;
import org.mzoib.core.internal.Matrices;
import org.mzoib.inference.background.BackgroundEstimates;
import org.mzoib.inference.background.Mixture;
import org.mzoib.inference.background.Posterior;
import org.mzoib.inference.background.SharedPass;
import org.mzoib.inference.background.WorkingSeries;
import org.mzoib.its.design.SegmentedDesign;
import org.mzoib.its.structural.model.Disturbances;
import org.mzoib.its.structural.model.Response;
import org.mzoib.its.structural.model.SegmentedRegression;
import org.mzoib.its.structural.model.Specification;

/** A pool's average as what a background is fitted to, with the errors that only its units show. */
public final class PooledResponse implements Response {
    private final Pooling pooling;
    private final IntPredicate kept;
    private final Supplier<PanelErrors> drifting;
    private final Supplier<PanelErrors> steady;

    /** Whether the units stand for others that the intervention might reach. */
    private final boolean sample;

    public PooledResponse(Pooling pooling) {
        this(pooling, period -> true);
    }

    PooledResponse(Pooling pooling, IntPredicate kept) {
        this.pooling = pooling;
        this.kept = kept;
        drifting = Suppliers.memoize(() -> new PanelErrors(pooling, kept, true));
        steady = Suppliers.memoize(() -> new PanelErrors(pooling, kept, false));
        sample = true;
    }

    private PooledResponse(PooledResponse sampled) {
        pooling = sampled.pooling;
        kept = sampled.kept;
        drifting = sampled.drifting;
        steady = sampled.steady;
        sample = false;
    }

    @Override
    public Response keeping(IntPredicate periods) {
        return new PooledResponse(pooling, periods);
    }

    @Override
    public Response withoutSampling() {
        return new PooledResponse(this);
    }

    @Override
    public Specification specification() {
        return new Specification(pooling.plan, pooling.calibration);
    }

    @Override
    public boolean isCompared() {
        return pooling.selection.isControlled();
    }

    @Override
    public boolean isRescaled() {
        return !isCompared();
    }

    @Override
    public Observations modelled(Observations rows) {
        return rows.withDenominators(Matrices.vector(rows.size(), row -> pooling.share.cases[rows.period(row)]));
    }

    @Override
    public WorkingSeries working(WorkingSeries own) {
        return own.rescaled(pooling.share);
    }

    @Override
    public Mean mean(int period, double common) {
        UnitMeans.Point point = pooling.share.at(period, common);
        return new Mean(family().mean(point.link()), point.slope());
    }

    @Override
    public double without(int period, double link, double change) {
        return pooling.share
                .at(period, pooling.share.value(period, link) - change)
                .link();
    }

    private PanelErrors errors(boolean drifts) {
        return (drifts ? drifting : steady).get();
    }

    PanelErrors.Variances ofSizes(List<IntToDoubleFunction> effects, double[] weights, boolean drifts) {
        int[] later = IntStream.rangeClosed(pooling.selection.firstChange, pooling.selection.length)
                .filter(period -> pooling.share.weights[period] > 0 && kept.test(period))
                .toArray();
        return errors(drifts).ofSizes(later, effects, weights);
    }

    /**
     * The verdict says whether these very units changed, on average. As in a score test, their errors are taken at the
     * mean that no change implies: those of η near a bound would hide any rise from it.
     */
    @Override
    public double leastVariance(List<IntToDoubleFunction> effects, boolean drifts) {
        PanelErrors.Variances found = ofSizes(effects, Matrices.identity(effects.size())[0], drifts);
        double earlier = family().linkVariance(pooling.share.mean(pooling.selection.firstChange - 1));
        double all = family().linkVariance(pooling.share.mean(pooling.selection.length));
        return Math.min(1, all / earlier) * (found.within() + found.controls());
    }

    /** An average loses its units' noise and keeps the drift that they share, so it suffers most from missing one. */
    @Override
    public double driftOdds() {
        return isCompared() ? 1 : calibration().background.driftOdds;
    }

    /** No error is smaller than the units show it to be. */
    @Override
    public Widened widenForecast(List<Weight> weights, Mixture error, boolean drifts) {
        double[] byPeriod = new double[pooling.selection.length + 1];
        weights.forEach(each -> byPeriod[each.period()] = each.value());
        PanelErrors.Variances found = errors(drifts).ofForecast(byPeriod);
        Mixture floored = error.atLeast(found.within() + found.controls());
        Mixture widened = sample ? found.sampled(floored) : floored;
        double added = widened.variance() - floored.variance();
        return new Widened(widened, added > 0 ? added / widened.variance() : 0);
    }

    /** The series shows least of the background's error in a change of trend, so for coefficients that is added. */
    private static Mixture widenCoefficient(PanelErrors.Variances found, Mixture mixture) {
        return found.sampled(mixture.atLeast(found.within()).plus(found.controls()));
    }

    @Override
    public SegmentedRegression segmented(Disturbances found, Optional<SharedPass> shared) {
        List<SegmentedDesign> designs = designs(found);

        Posterior posterior = posterior(this::working, designs, shared);
        List<IntToDoubleFunction> effects = designs.get(posterior.chosen()).effects();
        return SegmentedRegression.of(
                specification(),
                designs,
                List.of(new BackgroundEstimates.Block(
                        posterior.terms,
                        posterior,
                        (weights, mixture, drifts) -> widenCoefficient(
                                ofSizes(effects, Arrays.copyOfRange(weights, 2, 2 + effects.size()), drifts),
                                mixture))),
                (estimates, common) -> new PooledCurve(common, pooling.share),
                Map.of(),
                pooling.notices());
    }
}
