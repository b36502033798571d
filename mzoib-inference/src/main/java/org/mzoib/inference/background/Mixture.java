package org.mzoib.inference.background;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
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
    private final List<Member> members;
    private final DoubleUnaryOperator curvature;
    private final double noiseShare;

    /**
     * One component's answer.
     *
     * @param noise the part of the variance that has the binomial's shape
     */
    public record Member(double weight, double value, double variance, double noise, int freedom) {
        double varianceAt(double curvature) {
            return variance - noise + noise / curvature;
        }
    }

    /** Takes weights that sum to 1, and the {@link Curvature} at each distance from the estimate. */
    Mixture(double estimate, List<Member> members, DoubleUnaryOperator curvature) {
        this.estimate = estimate;
        this.members = members;
        this.curvature = curvature;
        noiseShare = noiseShare(members);
    }

    static double noiseShare(List<Member> members) {
        double share = 0;
        double total = 0;
        for (Member member : members) {
            share += member.variance > 0 ? member.weight * member.noise / member.variance : 0;
            total += member.weight;
        }
        return share / total;
    }

    public double estimate() {
        return estimate;
    }

    /** The mean squared distance from the estimate, taking each member as normal. */
    public double variance() {
        double sum = 0;
        for (Member member : members) {
            sum += member.weight * (member.variance + (member.value - estimate) * (member.value - estimate));
        }
        return sum;
    }

    /**
     * The same for a mean over units that differ, where the members know only of the units' noise. The degrees of
     * freedom are Satterthwaite's (1946).
     *
     * @param between the variance of that mean, judged by how the units' own estimates differ
     * @param within the part of it that their noise explains
     */
    public Mixture widened(double between, double within, int freedom) {
        return new Mixture(
                estimate,
                members.stream()
                        .map(member -> {
                            double extra = between - Math.min(within, member.variance);
                            if (!(extra > 0)) {
                                return member;
                            }
                            double total = member.variance + extra;
                            double combined = total
                                    * total
                                    / (member.variance * member.variance / member.freedom
                                            + between * between / freedom);
                            return new Member(member.weight, member.value, total, member.noise, (int)
                                    Math.max(freedom, Math.round(combined)));
                        })
                        .toList(),
                curvature);
    }

    /** The same with a further, independent error. */
    public Mixture plus(double variance) {
        return new Mixture(
                estimate,
                members.stream()
                        .map(member -> new Member(
                                member.weight, member.value, member.variance + variance, member.noise, member.freedom))
                        .toList(),
                curvature);
    }

    /** The two-sided test that the quantity is 0. Its statistic is the members' mean squared t ratio. */
    public TestResult test() {
        double statistic = members.stream()
                .mapToDouble(member -> member.weight * member.value * member.value / member.variance)
                .sum();
        return new TestResult(statistic, 1, Math.min(1, 2 * beyond(estimate > 0 ? -1 : 1, Math.abs(estimate))));
    }

    public Estimate interval(double alpha) {
        return new Estimate(estimate, estimate - reach(-1, alpha / 2), estimate + reach(1, alpha / 2));
    }

    /** The weight that lies more than a distance from the estimate, on one side. */
    private double beyond(double side, double distance) {
        // Noise and background share a distance in proportion to their variances.
        double bend = curvature.applyAsDouble(side * distance * noiseShare);
        double sum = 0;
        for (Member member : members) {
            double gap = distance - side * (member.value - estimate);
            double variance = member.varianceAt(bend);
            sum += member.weight
                    * (variance > 0 ? StudentT.tail(gap / Math.sqrt(variance), member.freedom) : gap > 0 ? 0 : 1);
        }
        return sum;
    }

    /** By secants on the normal scale, where the tail is nearly linear in the distance, inside a bracket. */
    private double reach(double side, double tail) {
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
}
