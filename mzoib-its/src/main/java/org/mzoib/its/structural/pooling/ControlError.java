package org.mzoib.its.structural.pooling;

import java.util.List;
import org.mzoib.core.internal.Matrices;
import org.mzoib.inference.background.StateComponent;

/**
 * The error of the shared background as a stand-in for what would have happened: the noise and the wander of the units
 * that show it in each period, and its forecast where none does. The pooled series hides much of that, since its
 * earlier periods rest on more such units than its later ones, and averaging by time since each change smooths it.
 */
final class ControlError {
    private final PeriodEffects shared;
    private final List<StateComponent> states;

    /** By period: the variance of the noise, and under each {@link StateComponent} of a shock. */
    private final double[] noise;

    private final double[][] shocks;

    ControlError(UnitModel model) {
        shared = model.shared;
        states = model.calibration.states();
        noise = new double[shared.length() + 1];

        shocks = Matrices.zeros(states.size(), noise.length);
        for (int i = 0; i < model.units.size(); i++) {
            PooledUnit unit = model.units.get(i);
            UnitResidualModel departure = model.departures.get(i);
            double scale = departure.mean(fit -> fit.scale);

            double[] own = states.stream()
                    .mapToDouble(state ->
                            departure.mean(fit -> fit.state.equals(state) ? fit.scale * state.shockVariance() : 0))
                    .toArray();
            double restored = model.restored(i);
            for (int row = 0; row < unit.earlier; row++) {
                int period = unit.periods[row];
                double share = restored * model.influence[i][row] * model.influence[i][row];
                noise[period] += share * scale;

                for (int k = 0; k < own.length; k++) {
                    shocks[k][period] += share * own[k];
                }
            }
        }
    }

    /** The variance of a weighted sum over the calendar whose weights add up to 0. */
    double variance(double[] weights, boolean drifts) {
        double variance = drifts ? shared.unseen(weights) : 0;
        double[] onStates = new double[shocks.length];

        for (int period = weights.length - 1; period > 0; period--) {
            variance += weights[period] * weights[period] * noise[period];
            for (int k = 0; k < onStates.length; k++) {
                onStates[k] = onStates[k] * states.get(k).persistence() + weights[period];
                variance += onStates[k] * onStates[k] * shocks[k][period];
            }
        }
        return variance;
    }
}
