package org.mzoib.its.structural.pooling;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mzoib.core.outcome.OutcomeFamily;

/**
 * A level for each unit and an effect for each period, learnt only from periods in which a unit has not changed, as in
 * the imputation estimator of Borusyak, Jaravel and Spiess (2024).
 *
 * <pre>
 * link(E y(i, t)) = level(i) + effect(t) + γ′x(i, t)
 * </pre>
 *
 * <p>It makes the fitted means have each unit's mean and each period's, as the score equations of a logistic or Poisson
 * regression do, so values at a bound need no adjustment. Half an event at the usual rate keeps a level or an effect
 * finite where all its values are at a bound.
 */
final class TwoWayFit {
    private static final int MOST_ROUNDS = 1000;

    /** By period: its effect, and the weight of the units that show it. Both are 0 where none does. */
    final double[] effects;

    final double[] weights;

    /** By period: whether some unit that shows the background was observed both before it and in or after it. */
    final BitSet linked = new BitSet();

    private final List<PooledUnit> units;
    private final PoolScale scale;
    private final OutcomeFamily family;
    private final List<double[][]> covariates;

    /** The number of those that are the user's. */
    private final int given;

    private final double[] levels;
    private final double[] coefficients;

    /** Takes the number of periods on the calendar, and the covariates' values by unit and row. */
    TwoWayFit(List<PooledUnit> units, int length, List<double[][]> covariates) {
        this.units = units;
        scale = units.get(0).scale;
        family = scale.family();
        given = covariates.size();
        this.covariates =
                Stream.concat(covariates.stream(), trendApart(units).stream()).toList();
        effects = new double[length + 1];
        weights = new double[length + 1];
        coefficients = new double[this.covariates.size()];
        levels = units.stream()
                .mapToDouble(unit -> family.link(usualRate(List.of(unit))))
                .toArray();
        units.stream().filter(PooledUnit::showsBackground).forEach(unit -> {
            unit.earlierRows().forEach(row -> weights[unit.periods[row]] += unit.showing);
            linked.set(unit.periods[0] + 1, unit.periods[unit.earlier - 1] + 1);
        });
        double[] usual = Stream.of(false, true)
                .mapToDouble(changes -> usualRate(
                        units.stream().filter(unit -> unit.changes() == changes).toList()))
                .toArray();
        for (int round = 0; round < MOST_ROUNDS; round++) {
            double moved = stepLevels(usual) + stepEffects();
            for (int j = 0; j < coefficients.length; j++) {
                moved += stepCoefficient(j);
            }
            if (moved < 1e-7 * scale.magnitudes().link()) {
                break;
            }
        }
    }

    /**
     * A trend in the units that will change, beyond that in those which never do. It is kept out of the effects, which
     * would otherwise turn as each unit leaves them, and so stays in the pooled series to be judged there.
     */
    private static Optional<double[][]> trendApart(List<PooledUnit> units) {
        boolean both = units.stream().anyMatch(unit -> !unit.changes())
                && units.stream()
                        .anyMatch(unit -> unit.changes() && unit.showsBackground() && unit.showing == unit.weight);
        return !both
                ? Optional.empty()
                : Optional.of(units.stream()
                        .map(unit -> {
                            double middle = Arrays.stream(unit.periods, 0, unit.earlier)
                                    .average()
                                    .orElseThrow();
                            return unit.rows()
                                    .mapToDouble(row ->
                                            unit.changes() && row < unit.earlier ? unit.periods[row] - middle : 0)
                                    .toArray();
                        })
                        .toArray(double[][]::new));
    }

    /** The mean of some units' earlier values, with half an event. */
    private double usualRate(List<PooledUnit> some) {
        double sum = 0;
        double count = 0;
        double cases = 0;
        for (PooledUnit unit : some) {
            sum += unit.earlierRows().mapToDouble(unit::value).average().orElseThrow();
            count++;
            cases += unit.earlier * UnitSizes.size(unit);
        }
        return family.inside(family.withHalfEvent(sum / count, cases));
    }

    /** A unit's η in a row, without the period's effect. */
    double offset(int unit, int row) {
        return offset(unit, row, given);
    }

    private double offset(int unit, int row, int columns) {
        double sum = levels[unit];
        for (int j = 0; j < columns; j++) {
            sum += coefficients[j] * covariates.get(j)[unit][row];
        }
        return sum;
    }

    private double mean(int unit, int row) {
        return scale.mean(offset(unit, row, coefficients.length) + effects[units.get(unit).periods[row]]);
    }

    private double step(double score, double information) {
        double large = scale.magnitudes().link();
        return Doubles.constrainToRange(score / information, -large, large);
    }

    /** Takes the usual rate of the units that do not change, and of those that do. */
    private double stepLevels(double[] usual) {
        double most = 0;
        for (int i = 0; i < units.size(); i++) {
            PooledUnit unit = units.get(i);
            double rate = usual[unit.changes() ? 1 : 0];
            double rows = 0.5 * unit.noise(0) / family.rarerEvents(rate);
            boolean atBound = unit.earlierRows().allMatch(row -> unit.value(row) == family.nearerBound(rate));
            double added = (atBound ? rows : Math.min(1, rows)) / unit.earlier;
            double score = 0;
            double information = 0;
            for (int row = 0; row < unit.earlier; row++) {
                double mean = mean(i, row);
                score += (unit.value(row) + added * rate) / (1 + added) - mean;
                information += family.slope(mean);
            }
            double step = step(score, information);
            levels[i] += step;
            most = Math.max(most, Math.abs(step));
        }
        return most;
    }

    private double stepEffects() {
        double[] seen = new double[effects.length];
        double[] fitted = new double[effects.length];
        double[] plain = new double[effects.length];
        double[] information = new double[effects.length];
        double[] noise = new double[effects.length];
        for (int i = 0; i < units.size(); i++) {
            PooledUnit unit = units.get(i);
            for (int row = 0; row < unit.earlier && unit.showsBackground(); row++) {
                int period = unit.periods[row];
                double mean = mean(i, row);
                double share = unit.showing / weights[period];
                seen[period] += share * unit.value(row);
                fitted[period] += share * mean;
                plain[period] += share * scale.mean(offset(i, row));
                information[period] += share * family.slope(mean);
                noise[period] += share * share * unit.noise(row);
            }
        }
        double[] steps = new double[effects.length];
        for (int period = 1; period < effects.length; period++) {
            if (weights[period] > 0) {
                double added = Math.min(1, 0.5 * noise[period] / family.rarerEvents(plain[period]));
                double target = family.isAtBound(seen[period])
                        ? (seen[period] + added * plain[period]) / (1 + added)
                        : seen[period];
                steps[period] = step(target - fitted[period], information[period]);
            }
        }
        return centre(steps);
    }

    /**
     * The levels could take up any constant in the effects, so each stretch of linked periods keeps a mean of 0.
     * Returns the largest step that is left.
     */
    private double centre(double[] steps) {
        double most = 0;
        for (int from = 1, until; from < effects.length; from = until) {
            until = Math.min(effects.length, linked.nextClearBit(from + 1));
            int[] known = IntStream.range(from, until)
                    .filter(period -> weights[period] > 0)
                    .toArray();
            double mean = Arrays.stream(known)
                    .mapToDouble(period -> steps[period])
                    .average()
                    .orElse(0);
            for (int period : known) {
                effects[period] += steps[period] - mean;
                most = Math.max(most, Math.abs(steps[period] - mean));
            }
        }
        return most;
    }

    /** A slight ridge keeps a covariate finite that separates the values at a bound from the rest. */
    private double stepCoefficient(int column) {
        double score = 0;
        double information = 0;
        double slight = 1e-6 * scale.magnitudes().value() / scale.magnitudes().link();
        double ridge = 0;
        double largest = 0;
        for (int i = 0; i < units.size(); i++) {
            PooledUnit unit = units.get(i);
            double[] values = covariates.get(column)[i];
            for (int row = 0; row < unit.earlier; row++) {
                double mean = mean(i, row);
                score += unit.weight * values[row] * (unit.value(row) - mean);
                information += unit.weight * values[row] * values[row] * family.slope(mean);
            }
            for (double value : values) {
                ridge += slight * unit.weight * value * value;
                largest = Math.max(largest, Math.abs(value));
            }
        }
        double step = step(largest * (score - ridge * coefficients[column]), information + ridge);
        coefficients[column] += step / largest;
        return Math.abs(step);
    }
}
