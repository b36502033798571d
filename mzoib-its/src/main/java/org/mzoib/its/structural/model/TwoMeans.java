package org.mzoib.its.structural.model;

import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import org.mzoib.api.Estimate;
import org.mzoib.core.outcome.OutcomeFamily;
import org.mzoib.its.Effect;

/**
 * Intervals for the difference and the ratio of two means, from those of their η.
 *
 * <p>Each end is an extreme over an ellipse whose axes are the two intervals' own reaches that way, as in Newcombe
 * (1998), so it stays within what is possible. The ellipse is sized so that an end crosses "no change" together with
 * that of the difference in η.
 *
 * @param fitted the first mean's η
 * @param counterfactual the second's
 * @param linkDifference their difference
 * @param correlation that of the two η
 */
record TwoMeans(
        OutcomeFamily family, Estimate fitted, Estimate counterfactual, Estimate linkDifference, double correlation) {
    private static final int ANGLES = 8;
    private static final int REFINEMENTS = 11;

    /** The effect on a multiple of the means. Means that could be negative have no ratio. */
    Effect effect(double multiple) {
        return new Effect(
                fitted.map(x -> multiple * family.mean(x)),
                counterfactual.map(x -> multiple * family.mean(x)),
                range((f, c) -> family.mean(f) - family.mean(c)).map(x -> multiple * x),
                family.mean(Math.min(fitted.lower(), counterfactual.lower())) < 0
                        ? Estimate.UNKNOWN
                        : range((f, c) -> family.mean(f) / family.mean(c)));
    }

    private Estimate range(DoubleBinaryOperator quantity) {
        double value = quantity.applyAsDouble(fitted.value(), counterfactual.value());
        return new Estimate(value, Math.min(value, extreme(quantity, -1)), Math.max(value, extreme(quantity, 1)));
    }

    private double extreme(DoubleBinaryOperator quantity, int side) {
        double first = halfWidth(fitted, side);
        double second = halfWidth(counterfactual, -side);
        double implied = Math.sqrt(first * first + second * second - 2 * correlation * first * second);
        double matched = implied > 0 ? halfWidth(linkDifference, side) / implied : 0;
        // Away from "no change" nothing has to match, and at a bound the difference in η would hide the other side's
        // error.
        double radius = side * linkDifference.value() > 0 ? Math.max(1, matched) : matched;
        double apart = Math.sqrt(1 - correlation * correlation);
        DoubleUnaryOperator height = angle -> side
                * quantity.applyAsDouble(
                        family.bounded(fitted.value() + radius * first * Math.cos(angle)),
                        family.bounded(counterfactual.value()
                                + radius * second * (correlation * Math.cos(angle) + apart * Math.sin(angle))));

        double step = 2 * Math.PI / ANGLES;
        double centre = 0;
        double best = Double.NEGATIVE_INFINITY;
        for (int round = 0, points = ANGLES / 2; round < REFINEMENTS; round++, points = 1, step /= 2) {
            double from = centre;
            for (int i = -points; i <= points; i += round == 0 ? 1 : 2) {
                double reached = height.applyAsDouble(from + i * step);
                if (reached > best) {
                    best = reached;
                    centre = from + i * step;
                }
            }
        }
        return side * best;
    }

    private static double halfWidth(Estimate estimate, int side) {
        return side > 0 ? estimate.upper() - estimate.value() : estimate.value() - estimate.lower();
    }
}
