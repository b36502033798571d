package org.mzoib.inference.background;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import org.mzoib.api.Estimate;
import org.mzoib.api.TestResult;
import org.mzoib.core.internal.Probability;

/**
 * What is known of one quantity: a weighted mixture of Student's t distributions. It gives the interval and the p-value
 * together.
 */
public final class Mixture {
    private static final int MOST_STEPS = 60;

    private final double estimate;
    private final List<Component> components;
    private final DoubleUnaryOperator curvature;
    private final double noiseShare;

    /**
     * One structure's answer.
     *
     * @param noise the part of the variance that has the shape of counting noise
     */
    public record Component(double weight, double value, double variance, double noise, int freedom) {
        double varianceAt(double curvature) {
            return variance - noise + noise / curvature;
        }
    }

    /** Takes weights that sum to 1, and the {@link Curvature} at each distance from the estimate. */
    Mixture(double estimate, List<Component> components, DoubleUnaryOperator curvature) {
        this.estimate = estimate;
        this.components = components;
        this.curvature = curvature;
        noiseShare = noiseShare(components);
    }

    static double noiseShare(List<Component> components) {
        double share = 0;
        double total = 0;
        for (Component component : components) {
            share += component.variance > 0 ? component.weight * component.noise / component.variance : 0;
            total += component.weight;
        }
        return share / total;
    }

    public double estimate() {
        return estimate;
    }

    /** The mean squared distance from the estimate, taking each component as normal. */
    public double variance() {
        double sum = 0;
        for (Component component : components) {
            sum += component.weight
                    * (component.variance + (component.value - estimate) * (component.value - estimate));
        }
        return sum;
    }

    /**
     * This mixture, widened for a mean over units that differ, where the components know only of the units' noise. The
     * degrees of freedom are Satterthwaite's (1946).
     *
     * @param between the variance of that mean, judged by how the units' own estimates differ
     * @param within the part of it that their noise explains
     */
    public Mixture widened(double between, double within, int freedom) {
        return with(component -> {
            double extra = between - Math.min(within, component.variance);
            if (!(extra > 0)) {
                return component;
            }
            double total = component.variance + extra;
            double combined = total
                    * total
                    / (component.variance * component.variance / component.freedom + between * between / freedom);
            return new Component(component.weight, component.value, total, component.noise, (int)
                    Math.max(freedom, Math.round(combined)));
        });
    }

    /**
     * This mixture, with each structure's variance raised to a least value. The noise keeps its share, and so its shape
     * at a bound.
     */
    public Mixture atLeast(double variance) {
        return with(component -> new Component(
                component.weight,
                component.value,
                Math.max(component.variance, variance),
                component.variance > 0 ? component.noise * Math.max(1, variance / component.variance) : 0,
                component.freedom));
    }

    /** This mixture with a further, independent error. */
    public Mixture plus(double variance) {
        return with(component -> new Component(
                component.weight, component.value, component.variance + variance, component.noise, component.freedom));
    }

    private Mixture with(UnaryOperator<Component> change) {
        return new Mixture(estimate, components.stream().map(change).toList(), curvature);
    }

    /** The two-sided test that the quantity is 0. */
    public TestResult test() {
        return PValues.asTest(pValue(0), 1);
    }

    /** The two-sided p-value of a value. */
    public double pValue(double value) {
        double tail = beyond(estimate > value ? -1 : 1, Math.abs(estimate - value));
        // A value between the estimate and the median lies in every interval, so its p-value is never small.
        return tail > 0.5 ? Math.max(0.5, 2 * (1 - tail)) : 2 * tail;
    }

    /** The share of the variance that is noise. */
    public double noiseShare() {
        return noiseShare;
    }

    public Estimate interval(double alpha) {
        return new Estimate(estimate, estimate - halfWidth(-1, alpha / 2), estimate + halfWidth(1, alpha / 2));
    }

    /** The weight that lies more than a distance from the estimate, on one side. */
    private double beyond(double side, double distance) {
        // Noise and background share a distance in proportion to their variances.
        double devianceRatio = curvature.applyAsDouble(side * distance * noiseShare);
        double sum = 0;
        for (Component component : components) {
            double gap = distance - side * (component.value - estimate);
            double variance = component.varianceAt(devianceRatio);
            sum += component.weight
                    * (variance > 0 ? StudentT.tail(gap / Math.sqrt(variance), component.freedom) : gap > 0 ? 0 : 1);
        }
        return sum;
    }

    /** By secants on the normal scale, where the tail is nearly linear in the distance, inside a bracket. */
    private double halfWidth(double side, double tail) {
        double target = Probability.normalQuantile(tail);
        DoubleUnaryOperator excess =
                distance -> Probability.normalQuantile(Probability.inside(beyond(side, distance))) - target;
        double inside = 0;
        double outside = Double.POSITIVE_INFINITY;
        double last = 0;
        double lastExcess = excess.applyAsDouble(0);
        double distance = lastExcess > 0 ? -target * Math.sqrt(variance()) : 0;
        for (int step = 0; step < MOST_STEPS && distance > 0; step++) {
            double now = excess.applyAsDouble(distance);
            if (now > 0) {
                inside = distance;
            } else {
                outside = distance;
            }
            double next = distance - now * (distance - last) / (now - lastExcess);
            if (Math.abs(next - distance) < 1e-4 * distance && Math.abs(now) < 1e-3) {
                return next;
            }
            last = distance;
            lastExcess = now;
            distance = next > inside && next < Math.min(outside, 4 * distance)
                    ? next
                    : Math.min(2 * distance, (inside + outside) / 2);
            if (outside - inside < 1e-9 * distance) {
                break;
            }
        }
        return distance;
    }

    /** This mixture with every variance multiplied. */
    public Mixture inflated(double factor) {
        return factor == 1
                ? this
                : with(component -> new Component(
                        component.weight,
                        component.value,
                        factor * component.variance,
                        factor * component.noise,
                        component.freedom));
    }
}
