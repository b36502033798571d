package org.mzoib.its.reference;

import static org.mzoib.its.reference.Calculus.sum;
import static org.mzoib.its.reference.Calculus.vector;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.mzoib.api.Design;
import org.mzoib.api.Estimate;
import org.mzoib.api.Part;
import org.mzoib.inference.Background;
import org.mzoib.inference.background.Mixture;
import org.mzoib.inference.background.Posterior;
import org.mzoib.inference.background.Prediction;
import org.mzoib.inference.background.SmoothFit;
import org.mzoib.inference.background.WorkingSeries;
import org.mzoib.its.Fixtures;
import org.mzoib.its.Series;

/** One working series' curve, read from its posterior. */
public final class ExpectedSeries implements ExpectedCurve {
    public final Posterior posterior;
    public final Segments chosen;
    private final List<Segments> candidates;
    private final SmoothFit path;
    private final WorkingSeries series;
    private final Background background;

    public ExpectedSeries(WorkingSeries series, List<Segments> candidates, Background background) {
        this.candidates = candidates;
        this.series = series;
        this.background = background;
        posterior = Segments.fit(series, candidates, background);
        chosen = candidates.get(posterior.chosen());
        path = posterior.smoothFit();
    }

    public static ExpectedSeries of(Series series, List<Segments> candidates, Background background) {
        return new ExpectedSeries(
                Segments.working(series, candidates, background.seasonLength()), candidates, background);
    }

    /** The forecast from the periods before the change, for a series with large counts and no harmonics. */
    public Prediction prediction() {
        int[] periods =
                IntStream.of(series.periods).filter(t -> t < chosen.change()).toArray();
        UnaryOperator<double[]> head = all -> Arrays.copyOf(all, periods.length);
        return new Prediction(
                WorkingSeries.gaussian(
                        Fixtures.SHARES,
                        periods,
                        head.apply(series.line),
                        head.apply(series.values),
                        head.apply(series.noise),
                        series.countingShare),
                Design.intercepts(periods.length).with(Part.MEAN, "trend", vector(periods.length, i -> periods[i])),
                Segments.assumed(background),
                background.drifts() ? 1 : 0);
    }

    public double forecast(int period) {
        double[] ahead = prediction().path(period, t -> t);
        return ahead[ahead.length - 1];
    }

    public Mixture coefficient(int column) {
        return posterior.acrossDesigns(design -> vector(chosen.row(1).length, j -> j == column ? 1 : 0));
    }

    public Estimate interval(int column) {
        return coefficient(column).interval(ALPHA);
    }

    @Override
    public double fitted(int period) {
        return path.at(period, chosen.row(period));
    }

    @Override
    public double counterfactual(int period) {
        return path.at(period, chosen.counterfactualRow(period));
    }

    @Override
    public List<Mixture> errors(int[] periods, double[] onFitted, double[] onCounterfactual) {
        return List.of(path.sum(
                periods,
                vector(periods.length, i -> onFitted[i] + onCounterfactual[i]),
                contrast(chosen, periods, onFitted, onCounterfactual)));
    }

    /** Each candidate brings its own plateau, and time counts from the chosen change point. */
    @Override
    public Mixture linkDifference(int[] periods, double[] weights) {
        return posterior.acrossDesigns(design -> contrast(
                chosen.withPlateau(candidates.get(design).plateau()),
                periods,
                weights,
                vector(weights.length, i -> -weights[i])));
    }

    private static double[] contrast(Segments design, int[] periods, double[] onFitted, double[] onCounterfactual) {
        return vector(
                design.row(1).length,
                j -> sum(
                        periods.length,
                        i -> onFitted[i] * design.row(periods[i])[j]
                                + onCounterfactual[i] * design.counterfactualRow(periods[i])[j]));
    }
}
