package org.mzoib.inference.chain;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;
import org.apache.commons.math3.optim.univariate.UnivariatePointValuePair;
import org.mzoib.api.CopulaFamily;
import org.mzoib.api.Dependence;
import org.mzoib.core.internal.Matrices;
import org.mzoib.inference.CopulaFit;

/** The pseudo maximum likelihood estimate of a family's parameters, one at a time until none moves. */
public final class CopulaEstimator {
    private static final int GRID = 6;
    private static final int MOST_ROUNDS = 30;

    private final PairLikelihood likelihood;
    private final CopulaFamily family;
    private final List<CopulaFamily.Parameter> parameters;
    /** Each parameter's place in its range, from 0 to 1. */
    private final double[] positions;

    private double best;

    private CopulaEstimator(PairLikelihood likelihood, CopulaFamily family) {
        this.likelihood = likelihood;
        this.family = family;
        parameters = family.parameters();
        positions = new double[parameters.size()];
        Arrays.fill(positions, 0.5);
    }

    /** To the precision that is reported. A grid that includes the range's ends guards against a second peak. */
    public static CopulaFit estimate(PairLikelihood likelihood, CopulaFamily family) {
        CopulaEstimator estimator = new CopulaEstimator(likelihood, family);
        estimator.best = likelihood.logLikelihood(family.at(estimator.values()));
        for (int round = 0; round < MOST_ROUNDS; round++) {
            double before = estimator.best;
            for (int index = 0; index < estimator.positions.length; index++) {
                if (round == 0 && likelihood.discrete) {
                    estimator.climb(index);
                } else if (round == 0) {
                    estimator.scan(index);
                }
                estimator.refine(index, round == 0 ? 1.0 / GRID : 1, 1e-7);
            }
            if (estimator.positions.length < 2 || estimator.best - before < 1e-7) {
                break;
            }
        }
        return new CopulaFit(Dependence.of(family, estimator.values()), estimator.best);
    }

    /**
     * A replicate's estimate, roughly. Each parameter that moves Kendall's τ is estimated again, in two rounds if there
     * are several.
     */
    static Dependence reestimate(PairLikelihood likelihood, Dependence truth, int[] strengths) {
        double[] values = truth.parameters();
        for (int round = 0; round < Math.min(2, strengths.length); round++) {
            for (int index : strengths) {
                CopulaFamily.Parameter parameter = truth.family().parameters().get(index);
                values[index] = parameter.valueAt(maximize(
                                x -> {
                                    values[index] = parameter.valueAt(x);
                                    return likelihood.logLikelihood(
                                            truth.family().at(values));
                                },
                                0,
                                1,
                                0.5,
                                1e-3)
                        .getPoint());
            }
        }
        return Dependence.of(truth.family(), values);
    }

    /** The positions of the parameters that move Kendall's τ: the first, and any other that does so here. */
    static int[] strengths(Dependence dependence) {
        return IntStream.range(0, dependence.parameters().length)
                .filter(index -> {
                    double[] values = dependence.parameters();
                    DoubleUnaryOperator tau = position -> {
                        values[index] =
                                dependence.family().parameters().get(index).valueAt(position);
                        return dependence.family().at(values).kendallsTau();
                    };
                    return index == 0 || Math.abs(tau.applyAsDouble(1) - tau.applyAsDouble(0)) > 0.01;
                })
                .toArray();
    }

    private void scan(int index) {
        for (int point = 0; point <= GRID; point++) {
            double position = (double) point / GRID;
            keepIfBetter(index, position, at(index, position));
        }
    }

    /**
     * Walks the grid only while it rises. Rectangles near the range's ends cost more than the rest of an analysis, and
     * being probabilities they cannot make a spike there, as densities can.
     */
    private void climb(int index) {
        for (int step : new int[] {1, -1}) {
            for (int point = GRID / 2;
                    point > 0 && point < GRID && positions[index] == (double) point / GRID;
                    point += step) {
                double position = (double) (point + step) / GRID;
                keepIfBetter(index, position, at(index, position));
            }
        }
    }

    private void refine(int index, double reach, double tolerance) {
        double centre = positions[index];
        UnivariatePointValuePair top = maximize(
                x -> at(index, x), Math.max(0, centre - reach), Math.min(1, centre + reach), centre, tolerance);
        keepIfBetter(index, top.getPoint(), top.getValue());
    }

    private void keepIfBetter(int index, double position, double value) {
        if (value > best) {
            best = value;
            positions[index] = position;
        }
    }

    private double at(int index, double position) {
        double[] values = values();
        values[index] = parameters.get(index).valueAt(position);
        return likelihood.logLikelihood(family.at(values));
    }

    private double[] values() {
        return Matrices.vector(positions.length, i -> parameters.get(i).valueAt(positions[i]));
    }

    private static UnivariatePointValuePair maximize(
            DoubleUnaryOperator function, double low, double high, double start, double tolerance) {
        return new BrentOptimizer(1e-12, tolerance)
                .optimize(
                        new MaxEval(500),
                        new UnivariateObjectiveFunction(function::applyAsDouble),
                        GoalType.MAXIMIZE,
                        new SearchInterval(low, high, start));
    }
}
