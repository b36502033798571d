package org.mzoib.its.structural.forecast;

import com.google.common.base.Suppliers;
import java.util.Arrays;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.mzoib.api.Observations;
import org.mzoib.core.outcome.OutcomeFamily;
import org.mzoib.inference.background.Posterior;
import org.mzoib.inference.background.SmoothFit;
import org.mzoib.its.Effect;
import org.mzoib.its.Series;
import org.mzoib.its.internal.Deviates;
import org.mzoib.its.structural.model.Response;
import org.mzoib.its.structural.model.SegmentedRegression;
import org.mzoib.its.structural.shapes.ShapeFits;

/** The model of one choice of periods, under a drifting or a steady background, with the forecast that it gives. */
public final class ForecastModel {

    /** As a share of a large change. */
    private static final double ROUNDING = 1e-9;

    public final ShapeFits fits;
    public final boolean drifts;
    /**
     * The factor by which the forecast's errors are widened, since the controls strayed further than the model allows
     * for.
     */
    public final double widening;

    private final Supplier<SegmentedRegression> segmented;
    private final Supplier<SmoothFit> used;

    private final Supplier<ForecastEffects> effects;
    private final Supplier<ForecastEffects> withoutSampling;

    public ForecastModel(ShapeFits fits, boolean drifts) {
        this(fits, drifts, 1);
    }

    public ForecastModel(ShapeFits fits, boolean drifts, double widening) {
        this.widening = widening;
        this.fits = fits;
        this.drifts = drifts;
        segmented = Suppliers.memoize(() ->
                drifts || !fits.segmented.get().estimates().weights().assumed().drifts()
                        ? fits.segmented.get()
                        : fits.segmented.get().steady());

        used = Suppliers.memoize(() -> under(fits.whole.get()).smoothFit());
        effects = Suppliers.memoize(() -> forecast(fits.response));
        Response seen = fits.response.withoutSampling();
        withoutSampling = seen == fits.response ? effects : Suppliers.memoize(() -> forecast(seen));
    }

    private Posterior under(Posterior posterior) {
        return drifts ? posterior : posterior.steady();
    }

    public SegmentedRegression segmented() {
        return segmented.get();
    }

    public ForecastEffects effects() {
        return effects.get();
    }

    /** The effects, with intervals for the very units of a pool and not for all that they stand for. */
    public ForecastEffects effectsWithoutSampling() {
        return withoutSampling.get();
    }

    /** The mean distance from the forecast in the later periods that were fitted. */
    public Effect average() {
        Series series = fits.response.plan().panel.treated();
        int[] later = Arrays.stream(fits.series.periods)
                .filter(period -> period >= fits.design.timing.changePoints().get(0))
                .toArray();
        double total = Arrays.stream(later).mapToDouble(series::weight).sum();
        return effects().over(later, period -> series.weight(period) / total);
    }

    /** That distance as the normal deviate which its interval's reach toward 0 implies. */
    public double averageScore() {
        return Deviates.of(
                average().difference(), fits.response.plan().settings.options.alpha());
    }

    /** Whether a period counts in averages. Beside controls it needs one of them. */
    public boolean keeps(int period) {
        return fits.found.keeps(period) && (!fits.response.isCompared() || fits.response.covers(period));
    }

    /** The fit with the effects that fit best, to the series that carries them. */
    public Posterior whole() {
        return under(fits.whole.get());
    }

    private ForecastEffects forecast(Response response) {
        OutcomeFamily family = response.family();
        Observations rows =
                response.modelled(fits.design.alone(0, response::covers).observations());
        double[] values = new double[response.plan().panel.treated().length() + 1];
        Arrays.fill(values, Double.NaN);
        IntStream.range(0, rows.size()).forEach(row -> values[rows.period(row)] = rows.value(row));
        return new ForecastEffects(
                family,
                Suppliers.memoize(() -> new Counterfactual(response, fits, whole(), widening)),
                fits.shaped,
                fits.series == fits.own || response.isRescaled()
                        ? used
                        : Suppliers.memoize(() -> under(fits.fit(fits.own)).smoothFit()),
                period -> value -> fits.found.isInLateShift(period)
                        ? Double.NaN
                        : fits.own.mean(
                                period,
                                response.isRescaled()
                                        ? family.link(family.inside(
                                                response.mean(period, value).value()))
                                        : value),
                period -> values[period],
                Suppliers.memoize(() -> segmented().effects()),
                response.plan().settings.options.alpha());
    }

    /** By period from 1, the errors of the fit that was used; NaN where there is none. */
    public double[] errors(boolean oneStep) {
        double[] residuals = used.get().residuals();
        // An exact fit leaves only rounding, and a side at a bound only a constant. No check may be made of those.
        int earlier = fits.own.rowsBefore(fits.design.timing.changePoints().get(0));
        double rounding = ROUNDING * fits.own.magnitude();
        boolean exact = fits.own.isAtOneBound(0, earlier)
                || fits.own.isAtOneBound(earlier, residuals.length)
                || Arrays.stream(residuals).allMatch(residual -> Math.abs(residual) < rounding);
        double[] byRow = exact ? new double[0] : oneStep ? used.get().oneStepErrors() : residuals;
        double[] byPeriod = new double[fits.response.plan().panel.treated().length()];
        Arrays.fill(byPeriod, Double.NaN);
        IntStream.range(0, byRow.length).forEach(row -> byPeriod[fits.series.periods[row] - 1] = byRow[row]);
        return byPeriod;
    }
}
