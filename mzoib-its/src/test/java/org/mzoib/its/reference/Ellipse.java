package org.mzoib.its.reference;

import static org.mzoib.its.reference.Calculus.expit;

import java.util.function.DoubleBinaryOperator;
import org.mzoib.api.Estimate;
import org.mzoib.its.Effect;

/** Extremes over an ellipse, by trying the points of its edge. */
public final class Ellipse {
    /** Both this search and the code's stop within 1e-3 of the best angle, and the error is of its square's order. */
    public static final double TOLERANCE = 1e-6;

    private static final int POINTS = 6000;

    private Ellipse() {}

    /** The greatest (side 1) or least (side −1) value where x² − 2ρxy + y² = 1 − ρ², for x and y in half-widths. */
    public static double extreme(
            DoubleBinaryOperator quantity, int side, double[] centre, double[] halfWidths, double correlation) {
        double offset = Math.acos(correlation);
        double best = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < POINTS; i++) {
            double angle = 2 * Math.PI * i / POINTS;
            best = Math.max(
                    best,
                    side
                            * quantity.applyAsDouble(
                                    centre[0] + halfWidths[0] * Math.sin(angle),
                                    centre[1] + halfWidths[1] * Math.sin(angle + offset)));
        }
        return side * best;
    }

    /**
     * The effect from three intervals in log odds. An end's ellipse is scaled to give the log odds ratio its own end,
     * though the end that faces away from "no change" is never scaled down.
     */
    public static Effect effect(Estimate fitted, Estimate counterfactual, Estimate linkDifference, double correlation) {
        double[] centre = {fitted.value(), counterfactual.value()};
        double[][] halfWidths = {
            {fitted.value() - fitted.lower(), counterfactual.upper() - counterfactual.value()},
            {fitted.upper() - fitted.value(), counterfactual.value() - counterfactual.lower()}
        };
        double[] targets = {
            linkDifference.value() - linkDifference.lower(), linkDifference.upper() - linkDifference.value()
        };
        int away = linkDifference.value() > 0 ? 1 : linkDifference.value() < 0 ? 0 : -1;
        for (int end = 0; end < 2; end++) {
            double scale = targets[end] / extreme((f, c) -> f - c, 1, new double[2], halfWidths[end], correlation);
            halfWidths[end][0] *= end == away ? Math.max(1, scale) : scale;
            halfWidths[end][1] *= end == away ? Math.max(1, scale) : scale;
        }
        return new Effect(
                fitted.map(Calculus::expit),
                counterfactual.map(Calculus::expit),
                range((f, c) -> expit(f) - expit(c), centre, halfWidths, correlation),
                range((f, c) -> expit(f) / expit(c), centre, halfWidths, correlation));
    }

    /** Takes the half-widths for the lower end, and those for the upper. */
    public static Estimate range(
            DoubleBinaryOperator quantity, double[] centre, double[][] halfWidths, double correlation) {
        return new Estimate(
                quantity.applyAsDouble(centre[0], centre[1]),
                extreme(quantity, -1, centre, halfWidths[0], correlation),
                extreme(quantity, 1, centre, halfWidths[1], correlation));
    }
}
