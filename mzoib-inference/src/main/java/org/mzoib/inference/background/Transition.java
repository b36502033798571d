package org.mzoib.inference.background;

/**
 * What some periods do to a component's state: its mean is multiplied by T, and its covariance P becomes TPT′ + Q.
 *
 * <pre>
 * T = [levelDecay, slopeToLevel; 0, slopeDecay]      Q = [levelVariance, covariance; covariance, slopeVariance]
 * </pre>
 */
record Transition(
        double levelDecay,
        double slopeToLevel,
        double slopeDecay,
        double levelVariance,
        double covariance,
        double slopeVariance) {
    /** One period. */
    static Transition of(StateComponent component) {
        return new Transition(
                component.levelPersistence(),
                1,
                component.slopePersistence(),
                component.levelShockVariance(),
                0,
                component.slopeShockVariance());
    }

    /** No time at all, from a state that is known with this covariance. */
    static Transition from(double levelVariance, double covariance, double slopeVariance) {
        return new Transition(1, 0, 1, levelVariance, covariance, slopeVariance);
    }

    Transition then(Transition next) {
        double levelRow = next.levelDecay * levelVariance + next.slopeToLevel * covariance;
        double slopeRow = next.levelDecay * covariance + next.slopeToLevel * slopeVariance;
        return new Transition(
                next.levelDecay * levelDecay,
                next.levelDecay * slopeToLevel + next.slopeToLevel * slopeDecay,
                next.slopeDecay * slopeDecay,
                next.levelDecay * levelRow + next.slopeToLevel * slopeRow + next.levelVariance,
                next.slopeDecay * slopeRow + next.covariance,
                next.slopeDecay * next.slopeDecay * slopeVariance + next.slopeVariance);
    }

    /** This so many times over, at least once, by repeated squaring. */
    Transition times(int count) {
        if (count == 1) {
            return this;
        }
        Transition half = times(count / 2);
        return count % 2 == 0 ? half.then(half) : half.then(half).then(this);
    }
}
