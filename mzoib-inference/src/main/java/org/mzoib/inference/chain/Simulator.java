package org.mzoib.inference.chain;

import java.util.random.RandomGenerator;
import org.mzoib.api.Dependence;
import org.mzoib.api.NotEstimableException;
import org.mzoib.api.Observations;
import org.mzoib.core.internal.Probability;

/**
 * Draws data from given margins and dependence. The chain runs on the uniform scale, through gaps too, and each
 * observed period's uniform is then turned into a value by its margin.
 */
public final class Simulator {
    private final Observations layout;
    private final Dependence dependence;

    /** Only the layout's periods and chains matter, not its values. */
    public Simulator(Observations layout, Dependence dependence) {
        this.layout = layout;
        this.dependence = dependence;
    }

    /** One uniform for each row. */
    public double[] uniforms(RandomGenerator random) {
        return dependence.sharedShocks() == 0 || layout.chainCount() < 2 ? separately(random) : together(random);
    }

    private double[] separately(RandomGenerator random) {
        double[] uniforms = new double[layout.size()];
        for (int row = 0; row < uniforms.length; row++) {
            if (row == 0 || !layout.hasPeriods() || layout.chain(row) != layout.chain(row - 1)) {
                uniforms[row] = Probability.inside(random.nextDouble());
                continue;
            }
            double u = uniforms[row - 1];
            for (int period = layout.period(row - 1); period < layout.period(row); period++) {
                u = next(u, random.nextDouble());
            }
            uniforms[row] = u;
        }
        return uniforms;
    }

    /** Each chain stays the copula's own; their shocks in one period are equicorrelated on the normal scale. */
    private double[] together(RandomGenerator random) {
        int chains = layout.chainCount();
        int[] nextRow = new int[chains];
        for (int row = layout.size() - 1; row >= 0; row--) {
            nextRow[layout.chain(row)] = row;
        }
        double own = Math.sqrt(1 - dependence.sharedShocks());
        double common = (Math.sqrt(Math.max(0, 1 + (chains - 1) * dependence.sharedShocks())) - own) / chains;
        double[] uniforms = new double[layout.size()];
        double[] states = new double[chains];
        double[] shocks = new double[chains];
        for (int period = 1, filled = 0; filled < uniforms.length; period++) {
            double total = 0;
            for (int chain = 0; chain < chains; chain++) {
                shocks[chain] = Probability.normalQuantile(Probability.inside(random.nextDouble()));
                total += shocks[chain];
            }
            for (int chain = 0; chain < chains; chain++) {
                double p = Probability.normalCdf(own * shocks[chain] + common * total);
                states[chain] = period == 1 ? Probability.inside(p) : next(states[chain], p);
                int row = nextRow[chain];
                if (row < uniforms.length && layout.chain(row) == chain && layout.period(row) == period) {
                    uniforms[nextRow[chain]++] = states[chain];
                    filled++;
                }
            }
        }
        return uniforms;
    }

    private double next(double previous, double p) {
        double next = dependence.copula().inverseConditional(previous, Probability.inside(p));
        if (Double.isNaN(next)) {
            throw new NotEstimableException(
                    "broken_plugin",
                    "The copula " + dependence + " gave NaN for its inverse conditional at u = " + previous + ", p = "
                            + p + ". Check the family.");
        }
        return Probability.inside(next);
    }
}
