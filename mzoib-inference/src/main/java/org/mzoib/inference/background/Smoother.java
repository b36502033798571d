package org.mzoib.inference.background;

/**
 * The disturbance smoother of Durbin and Koopman (2012, section 4.5), for a drift. From the last row back, with the
 * filter's innovation v, its variance F and its gain K, and with Z = (1, 0):
 *
 * <pre>
 * u = v/F − K′r      E μ = z − hu        r ← T′(r + Z′u)
 * D = 1/F + K′NK     Var μ = h − h²D     N ← T′(N + Z′DZ − Z′K′N − NKZ)T
 * </pre>
 */
final class Smoother {
    private Smoother() {}

    /** What the way back needs of the filter at one row. */
    private record Step(
            double variance,
            double levelGain,
            double slopeGain,
            double levelDecay,
            double slopeToLevel,
            double slopeDecay) {
        Step(Filter.Pass pass) {
            this(
                    pass.innovationVariance,
                    pass.levelGain,
                    pass.slopeGain,
                    pass.levelDecay,
                    pass.slopeToLevel,
                    pass.slopeDecay);
        }
    }

    /** The drift's smoothed path through each column, and last in each row the path's variance. */
    static double[][] smooth(Filter filter, double[][] rows) {
        int width = rows[0].length;
        double[][] paths = new double[rows.length][];
        Step[] steps = new Step[rows.length];
        double[] levels = new double[width];
        double[] slopes = new double[width];
        Filter.Pass pass = filter.pass();
        for (int row = 0; row < rows.length; row++) {
            pass.advance();
            steps[row] = new Step(pass);
            paths[row] = new double[width + 1];
            for (int j = 0; j < width; j++) {
                paths[row][j] = pass.innovation(rows[row][j], levels, slopes, j);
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
            double noise = filter.noise(row);
            for (int j = 0; j < width; j++) {
                double error =
                        paths[row][j] / step.variance - step.levelGain * byLevel[j] - step.slopeGain * bySlope[j];
                paths[row][j] = rows[row][j] - noise * error;
                byLevel[j] += error;
                bySlope[j] = step.slopeDecay * bySlope[j] + step.slopeToLevel * byLevel[j];
                byLevel[j] *= step.levelDecay;
            }
            double towardLevel = levelLevel * step.levelGain + levelSlope * step.slopeGain;
            double towardSlope = levelSlope * step.levelGain + slopeSlope * step.slopeGain;
            double precision = 1 / step.variance + step.levelGain * towardLevel + step.slopeGain * towardSlope;
            paths[row][width] = Math.max(0, noise - noise * noise * precision);
            levelLevel += precision - 2 * towardLevel;
            levelSlope = step.slopeDecay * (levelSlope - towardSlope);
            slopeSlope = step.slopeDecay * step.slopeDecay * slopeSlope
                    + step.slopeToLevel * (2 * levelSlope + step.slopeToLevel * levelLevel);
            levelSlope = step.levelDecay * (levelSlope + step.slopeToLevel * levelLevel);
            levelLevel *= step.levelDecay * step.levelDecay;
        }
        return paths;
    }
}
