package org.mzoib.inference.background;

import org.mzoib.core.internal.Matrices;

/**
 * The disturbance smoother of Durbin and Koopman (2012, section 4.5). From the last row back, with the filter's
 * innovation v, its variance F and its gain K, and with Z = (λ, 0):
 *
 * <pre>
 * u = v/F − K′r      E λμ = z − hu        r ← T′(r + Z′u)
 * D = 1/F + K′NK     Var λμ = h − h²D     N ← T′(N + Z′DZ − Z′K′N − NKZ)T
 * </pre>
 *
 * <p>The errors u are Σ⁻¹z, and D is the diagonal of Σ⁻¹.
 */
final class Smoother {
    /** u, by row and column, and last in each row D. */
    final double[][] errors;

    private final Step[] steps;
    /** By row, the entries of N that the rows after it give. */
    private final double[][] later;

    /** What the way back needs of the filter at one row. */
    private record Step(
            double variance,
            double loading,
            double levelGain,
            double slopeGain,
            double levelDecay,
            double slopeToLevel,
            double slopeDecay) {
        Step(Filter.Pass pass) {
            this(
                    pass.innovationVariance,
                    pass.loading,
                    pass.levelGain,
                    pass.slopeGain,
                    pass.levelDecay,
                    pass.slopeToLevel,
                    pass.slopeDecay);
        }
    }

    Smoother(Filter filter, double[][] rows) {
        int width = rows[0].length;
        errors = Matrices.zeros(rows.length, width + 1);
        steps = new Step[rows.length];
        later = new double[rows.length][];
        double[] levels = new double[width];
        double[] slopes = new double[width];
        Filter.Pass pass = filter.pass();
        for (int row = 0; row < rows.length; row++) {
            pass.advance();
            steps[row] = new Step(pass);
            for (int j = 0; j < width; j++) {
                errors[row][j] = pass.innovation(rows[row][j], levels, slopes, j);
            }
        }
        // r for each column, and N, which they share.
        double[] byLevel = new double[width];
        double[] bySlope = new double[width];
        double levelLevel = 0;
        double levelSlope = 0;
        double slopeSlope = 0;
        for (int row = rows.length - 1; row >= 0; row--) {
            Step step = steps[row];
            later[row] = new double[] {levelLevel, levelSlope, slopeSlope};
            for (int j = 0; j < width; j++) {
                errors[row][j] =
                        errors[row][j] / step.variance - step.levelGain * byLevel[j] - step.slopeGain * bySlope[j];
                byLevel[j] += step.loading * errors[row][j];
                bySlope[j] = step.slopeDecay * bySlope[j] + step.slopeToLevel * byLevel[j];
                byLevel[j] *= step.levelDecay;
            }
            double towardLevel = levelLevel * step.levelGain + levelSlope * step.slopeGain;
            double towardSlope = levelSlope * step.levelGain + slopeSlope * step.slopeGain;
            errors[row][width] = 1 / step.variance + step.levelGain * towardLevel + step.slopeGain * towardSlope;
            levelLevel += step.loading * (step.loading * errors[row][width] - 2 * towardLevel);
            levelSlope = step.slopeDecay * (levelSlope - step.loading * towardSlope);
            slopeSlope = step.slopeDecay * step.slopeDecay * slopeSlope
                    + step.slopeToLevel * (2 * levelSlope + step.slopeToLevel * levelLevel);
            levelSlope = step.levelDecay * (levelSlope + step.slopeToLevel * levelLevel);
            levelLevel *= step.levelDecay * step.levelDecay;
        }
    }

    /** The component's smoothed path through each column, and last in each row the path's variance. */
    static double[][] smooth(Filter filter, double[][] rows) {
        double[][] paths = new Smoother(filter, rows).errors;
        int width = rows[0].length;
        for (int row = 0; row < rows.length; row++) {
            double noise = filter.noise(row);
            for (int j = 0; j < width; j++) {
                paths[row][j] = rows[row][j] - noise * paths[row][j];
            }
            paths[row][width] = Math.max(0, noise - noise * noise * paths[row][width]);
        }
        return paths;
    }

    /**
     * For each length up to the longest, x′Σ⁻¹x, where x is 1 in that many rows from the first and 0 elsewhere (de Jong
     * and Penzer 1998).
     */
    double[] runPrecisions(int first, int longest) {
        double[] precisions = new double[longest];
        double level = 0;
        double slope = 0;
        double squares = 0;
        for (int i = 0; i < longest; i++) {
            Step step = steps[first + i];
            double predicted = step.levelDecay * level + step.slopeToLevel * slope;
            double innovation = 1 - step.loading * predicted;
            squares += innovation * innovation / step.variance;
            level = predicted + step.levelGain * innovation;
            slope = step.slopeDecay * slope + step.slopeGain * innovation;
            double[] rest = later[first + i];
            precisions[i] = squares + rest[0] * level * level + 2 * rest[1] * level * slope + rest[2] * slope * slope;
        }
        return precisions;
    }
}
