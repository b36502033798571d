package org.mzoib.core.internal;

/** Newton's method with step halving, damped where the information is not positive definite. It allocates nothing. */
final class Newton {
    enum Outcome {
        CONVERGED,
        /** Steps keep running into the bound on μ at a zero or a one. */
        BLOCKED,
        /** The likelihood no longer rises, yet the steps do not shrink: some coefficient has no finite estimate. */
        FLAT,
        /** The precision grows without limit. */
        EXACT,
        FAILED
    }

    private static final int MOST_ITERATIONS = 200;
    private static final int MOST_HALVINGS = 40;
    private static final int MOST_BLOCKED_STEPS = 3;
    /** The longest step, as the root mean square change in the predictors. */
    private static final double LONGEST_STEP = 3;
    /** Beyond this, rounding in log-gamma swamps the likelihood. */
    private static final double LARGEST_LOG_PRECISION = Math.log(1e11);

    final double[] position;
    final double[] step;
    double value;
    private final Likelihood likelihood;
    private final Cholesky cholesky;
    private final double[] trial;
    private int blockedSteps;

    Newton(Likelihood likelihood) {
        this.likelihood = likelihood;
        int size = likelihood.layout.size;
        cholesky = new Cholesky(size);
        position = new double[size];
        step = new double[size];
        trial = new double[size];
    }

    /** Moves to a point; false if the model does not exist there. */
    boolean moveTo(double[] point) {
        System.arraycopy(point, 0, position, 0, position.length);
        value = likelihood.evaluate(position);
        return value > Double.NEGATIVE_INFINITY;
    }

    /**
     * Takes one step with the precision and any shapes held still. From a distance, the mean's misfit looks like a loss
     * of precision, and a step in both overshoots.
     */
    void approach() {
        Layout layout = likelihood.layout;
        for (int j = layout.offsets[Kernel.PRECISION]; j < layout.size; j++) {
            if (layout.parts[j] == Kernel.LINK) {
                continue;
            }
            for (int k = 0; k < layout.size; k++) {
                likelihood.information[j][k] = j == k ? 1 : 0;
                likelihood.information[k][j] = j == k ? 1 : 0;
            }
            likelihood.gradient[j] = 0;
        }
        if (cholesky.factor(likelihood.information)) {
            cholesky.solve(likelihood.gradient, step);
            if (advance(Math.min(1, LONGEST_STEP / Math.sqrt(Matrices.dot(step, step))), 0)) {
                return;
            }
        }
        likelihood.evaluate(position);
    }

    /**
     * Climbs until the squared distance to the top, in standard errors, is below the tolerance. The step that covers
     * that last distance is left in {@link #step}.
     */
    Outcome climb(double tolerance) {
        blockedSteps = 0;
        for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
            double damping = 0;
            while (!cholesky.factor(likelihood.information, damping)) {
                damping = damping == 0 ? 1e-4 : 8 * damping;
                if (damping > 1e12) {
                    return diagnose();
                }
            }
            cholesky.solve(likelihood.gradient, step);
            double decrement = Matrices.dot(likelihood.gradient, step);
            double squaredLength = Matrices.dot(step, step);
            if (damping == 0 && decrement < tolerance && squaredLength < Math.min(1e4 * tolerance, 0.01)) {
                return Outcome.CONVERGED;
            }
            if (decrement < 1e-12) {
                return Outcome.FLAT;
            }
            // Close to the top a step's gain can be smaller than the rounding in the value.
            double slack = damping == 0 && decrement < 1e-4 ? 1e-3 : 0;
            if (!advance(Math.min(1, LONGEST_STEP / Math.sqrt(squaredLength)), slack)) {
                return blockedSteps > 0 ? Outcome.BLOCKED : diagnose();
            }
            if (blockedSteps >= MOST_BLOCKED_STEPS && likelihood.kernel.barrier == 0) {
                return Outcome.BLOCKED;
            }
            if (iteration > 5
                    && largestPredictor(Kernel.PRECISION) > LARGEST_LOG_PRECISION
                    && !likelihood.layout.model.isDiscrete()) {
                return Outcome.EXACT;
            }
        }
        return diagnose();
    }

    /** A climb that stalls far out has met the limits of arithmetic on its way to infinity. */
    private Outcome diagnose() {
        return largestPredictor(Kernel.PRECISION) > LARGEST_LOG_PRECISION - 5
                ? Outcome.EXACT
                : largestPredictor(Kernel.MEAN) > 30 ? Outcome.FLAT : Outcome.FAILED;
    }

    private boolean advance(double firstShare, double slack) {
        boolean blocked = false;
        double share = firstShare;
        for (int halving = 0; halving < MOST_HALVINGS; halving++, share /= 2) {
            for (int j = 0; j < trial.length; j++) {
                trial[j] = position[j] + share * step[j];
            }
            double reached = likelihood.evaluate(trial);
            if (likelihood.kernel.blocked && !blocked) {
                blocked = true;
                blockedSteps++;
            }
            if (reached > value - slack) {
                value = reached;
                System.arraycopy(trial, 0, position, 0, trial.length);
                return true;
            }
        }
        return false;
    }

    /** The largest distance of a part's predictor from its origin. */
    private double largestPredictor(int part) {
        Layout layout = likelihood.layout;
        double origin = layout.has(part) ? layout.model.origin(part) : 0;
        double largest = 0;
        for (int row = 0; row < layout.columns[0].length; row++) {
            double predictor = 0;
            for (int j = layout.offsets[part]; j < layout.offsets[part + 1]; j++) {
                predictor += position[j] * layout.columns[j][row];
            }
            largest = Math.max(largest, Math.abs(predictor - origin));
        }
        return largest;
    }
}
