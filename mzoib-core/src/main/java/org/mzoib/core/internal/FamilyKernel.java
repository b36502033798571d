package org.mzoib.core.internal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mzoib.api.MarginDistribution;
import org.mzoib.core.Distribution;

/**
 * Any family's likelihood. A shape may have no finite estimate, and neither has the precision of counts that vary no
 * more than a Poisson's. A penalty of λ(η − η₀)²/2 on each such predictor η, averaged over the rows, keeps it finite
 * and moves other estimates by about λ. η₀ is where it started.
 */
final class FamilyKernel extends Kernel {
    private static final double LAMBDA = 1e-4;

    /** The step of a difference in a predictor, which balances truncation against rounding in the second ones. */
    private static final double STEP = 1e-3;

    /** A step that bends the log density by more is too long for so narrow a distribution. */
    private static final double LARGEST_BEND = 1e-3;

    private final FamilyModel model;
    private final double[] level;
    private final double[] held;

    /** The predictors that are not held. */
    private final int[] fitted;

    private final double[] own;

    /** By predictor. */
    private final double[] weights;

    private final double[] at;
    private final double[] steps;
    private final double[] bends;
    private final double[] first;
    private final double[][] second;

    FamilyKernel(Sample sample, FamilyModel model, double[] level) {
        super(sample, Arrays.stream(model.parts).max().orElseThrow() + 1);
        this.model = model;
        this.level = level;
        held = model.held(sample.hasZeros, sample.hasOnes);
        int size = held.length;
        fitted = IntStream.range(0, size).filter(j -> Double.isNaN(held[j])).toArray();
        own = Matrices.vector(sample.values.length, row -> model.own(row, sample.values[row]));
        weights = Matrices.vector(
                size, j -> j > 0 && (model.isDiscrete() || model.parts[j] != PRECISION) ? LAMBDA / own.length : 0);
        at = new double[size];
        steps = new double[size];
        bends = new double[size];
        first = new double[size];
        second = Matrices.zeros(size);
    }

    private @Nullable MarginDistribution member(int row, int slot) {
        for (int j : fitted) {
            at[j] = predictor[model.parts[j]][slot] * unit(j);
        }
        return model.member(row, at, held);
    }

    private double unit(int j) {
        return j == 0 ? model.unit : 1;
    }

    @Override
    double evaluate(int row, int slot) {
        MarginDistribution member = member(row, slot);
        double value = member == null ? Double.NaN : model.family.call(() -> member.logDensity(own[row]));
        if (member == null || !Double.isFinite(value)) {
            return Double.NEGATIVE_INFINITY;
        }
        if (!model.family.get(() -> member.derivatives(own[row], first, second))) {
            takeDifferences(row, value);
        }
        double all = 0;
        for (int j : fitted) {
            double distance = at[j] - level[j];
            double cost = weights[j] * distance * distance / 2;
            value -= cost;
            penalty += cost;
            int part = model.parts[j];
            gradient[part][slot] = first[j] * unit(j) - weights[j] * distance;
            all += first[j];
            for (int k : fitted) {
                if (k >= j) {
                    hessian[Math.min(part, model.parts[k])][Math.max(part, model.parts[k])][slot] =
                            second[j][k] * unit(j) * unit(k) - (k == j ? weights[j] : 0);
                    all += second[j][k];
                }
            }
        }
        return Double.isFinite(all) ? value : Double.NEGATIVE_INFINITY;
    }

    /** Central differences, which are not finite where a neighbouring member does not exist. */
    private void takeDifferences(int row, double value) {
        for (int j : fitted) {
            steps[j] = STEP * unit(j);
            for (int tries = 0; tries < 5; tries++, steps[j] /= 10) {
                double above = moved(row, j, steps[j], j, 0);
                double below = moved(row, j, -steps[j], j, 0);
                bends[j] = above + below - 2 * value;
                first[j] = (above - below) / (2 * steps[j]);
                second[j][j] = bends[j] / (steps[j] * steps[j]);
                if (Math.abs(bends[j]) <= LARGEST_BEND || tries == 4) {
                    break;
                }
            }
            for (int k : fitted) {
                if (k < j) {
                    double together = moved(row, j, steps[j], k, steps[k]) + moved(row, j, -steps[j], k, -steps[k]);
                    second[k][j] = (together - 2 * value - bends[j] - bends[k]) / (2 * steps[j] * steps[k]);
                }
            }
        }
    }

    private double moved(int row, int j, double byJ, int k, double byK) {
        double[] other = at.clone();
        other[j] += byJ;
        other[k] += byK;
        return model.logDensity(row, own[row], other, held);
    }

    @Override
    @Nullable
    Distribution distribution(int row, int slot) {
        MarginDistribution member = member(row, slot);
        return member == null
                ? null
                : new FamilyDistribution(
                        model.family, member, model.observations.scale().link().inverse(at[0]), model.exposure(row));
    }
}
