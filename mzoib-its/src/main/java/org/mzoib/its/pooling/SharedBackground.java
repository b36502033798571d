package org.mzoib.its.pooling;

import com.google.common.math.Quantiles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.mzoib.api.Design;
import org.mzoib.api.NotEstimableException;
import org.mzoib.api.Observations;
import org.mzoib.api.Part;
import org.mzoib.core.internal.Matrices;
import org.mzoib.inference.Background;
import org.mzoib.inference.background.Assumptions;
import org.mzoib.inference.background.Linearization;
import org.mzoib.inference.background.Posterior;
import org.mzoib.inference.background.SeriesFit;
import org.mzoib.inference.background.WorkingSeries;
import org.mzoib.its.Site;
import org.mzoib.its.design.Settings;

/**
 * What units have in common in each period, learnt only from periods in which they have not changed. It is the period
 * effect of a regression that gives each unit its own line, as in the imputation estimator of Borusyak, Jaravel and
 * Spiess (2024).
 */
final class SharedBackground {
    private static final int FEWEST = 4;
    private static final int MOST_ROUNDS = 2000;

    private final Settings settings;
    private final Assumptions assumptions;
    private final List<Unchanged> units = new ArrayList<>();

    /** A unit's residuals from its own line before its change, and their weight. */
    private static final class Unchanged {
        final int[] periods;
        final double[] residuals;
        final double noise;
        final double centre;
        final double periodSquares;

        Unchanged(WorkingSeries working) {
            periods = working.periods;
            residuals = IntStream.range(0, periods.length)
                    .mapToDouble(row -> working.values[row] - working.line[row])
                    .toArray();
            noise = Arrays.stream(working.noise).average().orElseThrow();
            centre = Arrays.stream(periods).average().orElseThrow();
            periodSquares = Arrays.stream(periods)
                    .mapToDouble(period -> (period - centre) * (period - centre))
                    .sum();
        }

        /**
         * Adds a multiple of what is left of some values, one for each of its periods, once its own line is taken from
         * them.
         */
        void addDetrended(double[] byPeriod, double multiple, IntToDoubleFunction byRow) {
            double mean = 0;
            double slope = 0;
            for (int row = 0; row < periods.length; row++) {
                mean += byRow.applyAsDouble(row) / periods.length;
                slope += byRow.applyAsDouble(row) * (periods[row] - centre) / periodSquares;
            }
            for (int row = 0; row < periods.length; row++) {
                byPeriod[periods[row]] +=
                        multiple * (byRow.applyAsDouble(row) - mean - slope * (periods[row] - centre));
            }
        }
    }

    SharedBackground(Settings settings) {
        this.settings = settings;
        assumptions = Assumptions.of(Background.drifting().withSeason(settings.seasonLength));
    }

    /** Takes a unit's periods before its change, and returns whether they are of any use. */
    boolean add(Site site) {
        int until = site.intervention().orElse(Integer.MAX_VALUE);
        if (until <= FEWEST) {
            return false;
        }
        try {
            Observations rows = site.series().head(until - 1).observations();
            if (rows.size() < FEWEST || SeriesFit.isConstant(rows)) {
                return false;
            }
            return units.add(new Unchanged(Linearization.seriesOf(
                    rows,
                    List.of(line(
                            IntStream.range(0, rows.size()).map(rows::period).toArray())),
                    assumptions)));
        } catch (NotEstimableException empty) {
            return false;
        }
    }

    Forecast estimate() {
        int length = settings.series.get(0).length();
        if (units.isEmpty()) {
            return Forecast.NONE;
        }
        double typical = Quantiles.median()
                .compute(units.stream().mapToDouble(unit -> unit.noise).toArray());
        ToDoubleFunction<Unchanged> weight = unit -> 1 / (typical + unit.noise);
        double[] precision = new double[length + 1];
        double[] moments = new double[length + 1];
        for (Unchanged unit : units) {
            Arrays.stream(unit.periods).forEach(period -> precision[period] += weight.applyAsDouble(unit));
            unit.addDetrended(moments, weight.applyAsDouble(unit), row -> unit.residuals[row]);
        }
        double[] effects = solve(moments, guess -> {
            double[] product = new double[guess.length];
            units.forEach(
                    unit -> unit.addDetrended(product, weight.applyAsDouble(unit), row -> guess[unit.periods[row]]));
            return product;
        });

        int[] known = IntStream.rangeClosed(1, length)
                .filter(period -> precision[period] > 0)
                .toArray();
        double[] values =
                Arrays.stream(known).mapToDouble(period -> effects[period]).toArray();
        Posterior fit = Posterior.of(
                WorkingSeries.gaussian(
                        known,
                        new double[known.length],
                        values,
                        Arrays.stream(known)
                                .mapToDouble(period -> 1 / precision[period])
                                .toArray(),
                        0),
                List.of(line(known)),
                assumptions,
                settings.options.execution());
        return Forecast.of(effects, known, fit, settings.seasonLength);
    }

    /** Conjugate gradients. The system leaves a line open, and starting from 0 they add none. */
    private static double[] solve(double[] target, UnaryOperator<double[]> system) {
        double[] solution = new double[target.length];
        double[] residual = target.clone();
        double[] direction = target.clone();
        double squares = Matrices.dot(residual, residual);
        double enough = 1e-14 * squares;
        for (int round = 0; round < MOST_ROUNDS && squares > enough; round++) {
            double[] product = system.apply(direction);
            double step = squares / Matrices.dot(direction, product);
            Matrices.addMultiple(solution, step, direction);
            Matrices.addMultiple(residual, -step, product);
            double kept = Matrices.dot(residual, residual) / squares;
            Arrays.setAll(direction, i -> residual[i] + kept * direction[i]);
            squares *= kept;
        }
        return solution;
    }

    private static Design line(int[] periods) {
        return Design.intercepts(periods.length)
                .with(
                        Part.MEAN,
                        "trend",
                        Arrays.stream(periods).asDoubleStream().toArray());
    }
}
