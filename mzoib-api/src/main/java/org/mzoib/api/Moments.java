package org.mzoib.api;

import java.util.function.BiConsumer;
import java.util.function.DoubleUnaryOperator;

/**
 * A margin's moments about its stated mean, worked out from its density and its atoms alone.
 *
 * @param total the probability of all values
 * @param first 0 if the stated mean is right
 * @param second the variance; infinite if a tail is too heavy to tell
 */
record Moments(double total, double first, double second) {
    private static final double PANEL = 0.025;

    /** Any further out, a share could hardly be told from 1. */
    private static final double REACH = 24;

    private static final int MOST_COUNTS = 1_000_000;

    /** Hands some values to a listener along the way, each with the probability up to it. */
    static Moments of(Support support, MarginDistribution member, double mean, BiConsumer<Double, Double> listener) {
        return support == Support.COUNTS
                ? summed(member, mean, listener)
                : new Density(support, member, mean).moments(listener);
    }

    /** The standard deviation, or 1 if there is none. */
    double deviation() {
        return Double.isFinite(second) ? Math.sqrt(second) : 1;
    }

    private static Moments summed(MarginDistribution member, double mean, BiConsumer<Double, Double> listener) {
        double total = 0;
        double first = 0;
        double second = 0;
        for (int count = 0; count < MOST_COUNTS; count++) {
            double mass = Math.exp(member.logDensity(count));
            total += mass;
            first += mass * (count - mean);
            second += mass * (count - mean) * (count - mean);
            if (count < 500 || count % 100 == 0) {
                listener.accept((double) count, total);
            }
            if (count > 20 * mean + 100 && !(mass > 1e-18)) {
                break;
            }
        }
        return new Moments(total, first, second);
    }

    /** Integrates on a scale x on which the range is the whole line, and a power of y is an exponential. */
    private record Density(Support support, MarginDistribution member, double mean) {
        Moments moments(BiConsumer<Double, Double> listener) {
            return new Moments(moment(0, listener), moment(1, (y, upTo) -> {}), moment(2, (y, upTo) -> {}));
        }

        private double moment(int power, BiConsumer<Double, Double> listener) {
            Link link = support.scale().link();
            DoubleUnaryOperator integrand = x -> {
                double y = valueAt(x);
                return weighted(y, power) * (link == Link.IDENTITY ? Math.cosh(x) : link.slope(y));
            };

            double sum = (support.isAtom(0) ? weighted(0, power) : 0) + tail(integrand, -REACH);
            for (int panel = 1; panel <= Math.round(2 * REACH / PANEL); panel++) {
                double x = -REACH + panel * PANEL;
                sum += GaussLegendre.integral(integrand, x - PANEL, x);
                if (panel % 4 == 0) {
                    listener.accept(valueAt(x), sum);
                }
            }
            return sum + tail(integrand, REACH) + (support.isAtom(1) ? weighted(1, power) : 0);
        }

        private double valueAt(double x) {
            return switch (support.scale().link()) {
                case LOGIT -> Link.LOGIT.inverse(x);
                case LOG -> mean * Math.exp(x);
                case IDENTITY -> mean + Math.sinh(x);
            };
        }

        private double weighted(double y, int power) {
            return Math.exp(member.logDensity(y)) * Math.pow(y - mean, power);
        }

        /** What lies beyond an end, if the integrand goes on falling at the rate that it has there. */
        private static double tail(DoubleUnaryOperator integrand, double end) {
            double last = integrand.applyAsDouble(end);
            double rate = Math.log(integrand.applyAsDouble(end - Math.signum(end)) / last);
            return last == 0 ? 0 : rate > 1e-4 ? last / rate : last * Double.POSITIVE_INFINITY;
        }
    }
}
