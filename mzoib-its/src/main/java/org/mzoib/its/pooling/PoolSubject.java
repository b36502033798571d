package org.mzoib.its.pooling;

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
import org.mzoib.core.internal.Probability;
import org.mzoib.inference.background.BackgroundEstimates;
import org.mzoib.inference.background.Mixture;
import org.mzoib.inference.background.Posterior;
import org.mzoib.inference.background.SharedPass;
import org.mzoib.inference.background.WorkingSeries;
import org.mzoib.its.background.BackgroundAnalysis;
import org.mzoib.its.background.Subject;
import org.mzoib.its.design.Plan;
import org.mzoib.its.design.SegmentedDesign;

/** A pool's average as what a background is fitted to, with the errors that only its units show. */
public final class PoolSubject implements Subject {
    private final Pooling pooling;
    private final IntPredicate kept;
    private final Supplier<PanelErrors> drifting;
    private final Supplier<PanelErrors> steady;

    /** Whether the units stand for others that the intervention might reach. */
    private final boolean sample;

    public PoolSubject(Pooling pooling) {
        this(pooling, period -> true);
    }

    PoolSubject(Pooling pooling, IntPredicate kept) {
        this.pooling = pooling;
        this.kept = kept;
        drifting =
                Suppliers.memoize(() -> new PanelErrors(pooling.selection, pooling.shared, pooling.share, kept, true));
        steady =
                Suppliers.memoize(() -> new PanelErrors(pooling.selection, pooling.shared, pooling.share, kept, false));
        sample = true;
    }

    private PoolSubject(PoolSubject sampled) {
        pooling = sampled.pooling;
        kept = sampled.kept;
        drifting = sampled.drifting;
        steady = sampled.steady;
        sample = false;
    }

    @Override
    public Subject keeping(IntPredicate periods) {
        return new PoolSubject(pooling, periods);
    }

    @Override
    public Subject withoutSampling() {
        return new PoolSubject(this);
    }

    @Override
    public Plan plan() {
        return pooling.plan;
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
        return rows.withDenominators(IntStream.range(0, rows.size())
                .mapToDouble(row -> pooling.share.cases[rows.period(row)])
                .toArray());
    }

    @Override
    public WorkingSeries working(WorkingSeries own) {
        return own.rescaled(pooling.share);
    }

    @Override
    public Mean mean(int period, double common) {
        Shares.Point point = pooling.share.at(period, common);
        return new Mean(Probability.expit(point.logOdds()), point.slope());
    }

    @Override
    public double without(int period, double logOdds, double change) {
        return pooling.share
                .at(period, pooling.share.value(period, logOdds) - change)
                .logOdds();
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
     * mean that no change implies: those of log odds near a bound would hide any rise from it.
     */
    @Override
    public Mixture widenSize(List<IntToDoubleFunction> effects, Mixture size, boolean drifts) {
        PanelErrors.Variances found = ofSizes(effects, Matrices.identity(effects.size())[0], drifts);
        double earlier = Shares.variance(pooling.share.mean(pooling.selection.firstChange - 1));
        double all = Shares.variance(pooling.share.mean(pooling.selection.length));
        return size.atLeast(Math.min(1, earlier / all) * (found.within() + found.controls()));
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
    public BackgroundAnalysis segmented(IntPredicate periods, Optional<SharedPass> shared) {
        List<SegmentedDesign> designs = designs(periods);
        IntToDoubleFunction composition = errors(true).composition(pooling.selection.firstChange, periods);
        Posterior posterior = posterior(own(designs).rescaled(pooling.share.less(composition)), designs, shared);
        List<IntToDoubleFunction> effects = designs.get(posterior.chosen()).effects();
        return BackgroundAnalysis.of(
                plan(),
                designs,
                List.of(new BackgroundEstimates.Block(
                        posterior.terms,
                        posterior,
                        (weights, mixture, drifts) -> widenCoefficient(
                                ofSizes(effects, Arrays.copyOfRange(weights, 2, 2 + effects.size()), drifts),
                                mixture))),
                (estimates, common) -> new PooledCurve(common, pooling.share, composition),
                Map.of(),
                pooling.notices());
    }
}
