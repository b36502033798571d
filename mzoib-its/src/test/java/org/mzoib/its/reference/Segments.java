package org.mzoib.its.reference;

import static org.mzoib.its.reference.Calculus.vector;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.mzoib.api.Design;
import org.mzoib.api.Execution;
import org.mzoib.api.Part;
import org.mzoib.api.Term;
import org.mzoib.inference.Background;
import org.mzoib.inference.Trend;
import org.mzoib.inference.background.Assumptions;
import org.mzoib.inference.background.Linearization;
import org.mzoib.inference.background.Posterior;
import org.mzoib.inference.background.WorkingSeries;
import org.mzoib.its.Series;
import org.mzoib.its.structural.Calibration;

/**
 * The segmented design as docs/model.md writes it: 1, t, [t ≥ τ], [t ≥ τ](min(t, τ + K) − τ).
 *
 * @param change τ
 * @param plateau K; 0 for a change in level alone
 * @param harmonic whether the sine and the cosine of a cycle of 12 periods follow
 */
public record Segments(int change, int plateau, boolean harmonic) {
    public static Segments at(int change) {
        return new Segments(change, 1000, false);
    }

    public Segments withPlateau(int periods) {
        return new Segments(change, periods, harmonic);
    }

    public Segments levelOnly() {
        return withPlateau(0);
    }

    public Segments withHarmonic() {
        return new Segments(change, plateau, true);
    }

    public Segments lineAlone() {
        return new Segments(change, plateau, false);
    }

    public Segments shifted(int periods) {
        return new Segments(change + periods, plateau, harmonic);
    }

    /** The columns of the changes alone. */
    public double[] changes(int t) {
        double step = t >= change ? 1 : 0;
        return plateau == 0 ? new double[] {step} : new double[] {step, step * Math.min(t - change, plateau)};
    }

    public double[] row(int t) {
        return row(t, changes(t));
    }

    public double[] counterfactualRow(int t) {
        return row(t, new double[changes(t).length]);
    }

    private double[] row(int t, double[] changes) {
        double[] row = new double[2 + changes.length + (harmonic ? 2 : 0)];
        row[0] = 1;
        row[1] = t;
        System.arraycopy(changes, 0, row, 2, changes.length);
        if (harmonic) {
            row[row.length - 2] = Math.sin(Math.PI * t / 6);
            row[row.length - 1] = Math.cos(Math.PI * t / 6);
        }
        return row;
    }

    public Design design(int[] periods) {
        Design design = Design.intercepts(periods.length);
        for (int j = 1; j < row(1).length; j++) {
            int column = j;
            design = design.with(
                    Part.MEAN,
                    j == 1 ? "trend" : j == 2 ? "level_change" : "x" + j,
                    vector(periods.length, i -> row(periods[i])[column]));
        }
        return design;
    }

    public static int[] observed(Series series) {
        return IntStream.rangeClosed(1, series.length())
                .filter(t -> !Double.isNaN(series.value(t)))
                .toArray();
    }

    public static List<Design> designs(List<Segments> candidates, int[] periods) {
        return candidates.stream().map(each -> each.design(periods)).toList();
    }

    public static WorkingSeries working(Series series, List<Segments> candidates, double season) {
        return Linearization.ownLink(
                        series.observations(), assumed(Background.drifting().withSeason(season)))
                .filter(own -> !candidates.get(0).harmonic)
                .orElseGet(() -> linearized(series, candidates, season).series);
    }

    /** The variance may differ after the change, and the trend is shrunk. */
    public static Assumptions assumed(Background background) {
        return new Assumptions(
                background.withVarianceChange(Term.mean("level_change")),
                Trend.AUTO,
                Double.NaN,
                new Calibration().background);
    }

    public static Linearization linearized(Series series, List<Segments> candidates, double season) {
        return Linearization.of(
                series.observations(),
                designs(candidates, observed(series)),
                assumed(Background.drifting().withSeason(season)));
    }

    public static Posterior fit(WorkingSeries series, List<Segments> candidates, Background background) {
        return fit(series, candidates, background, Trend.AUTO);
    }

    public static Posterior fit(WorkingSeries series, List<Segments> candidates, Background background, Trend trend) {
        return Posterior.of(
                series,
                designs(candidates, series.periods),
                new Assumptions(assumed(background).background(), trend, Double.NaN, new Calibration().background),
                Execution.threads(1),
                Optional.empty());
    }

    /** A working series' row for a period; negative if it has none. */
    public static int rowOf(WorkingSeries series, int period) {
        return Arrays.binarySearch(series.periods, period);
    }

    public static double residual(WorkingSeries series, int period) {
        return series.values[rowOf(series, period)] - series.line[rowOf(series, period)];
    }
}
