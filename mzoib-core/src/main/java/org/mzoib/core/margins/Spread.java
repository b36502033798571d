package org.mzoib.core.margins;

import java.util.function.DoubleUnaryOperator;
import org.mzoib.api.Link;
import org.mzoib.api.MarginDistribution;
import org.mzoib.api.OutcomeKind;
import org.mzoib.api.OutcomeScale;
import org.mzoib.core.Distribution;
import org.mzoib.core.ZeroOneInflatedBeta;
import org.mzoib.core.internal.Probability;
import org.mzoib.core.outcome.Families;
import org.mzoib.core.outcome.OutcomeFamily;

/**
 * How simulated values of an outcome vary around their mean: as a beta, a negative binomial, a gamma or a normal. Each
 * has one precision, which is φ, θ, the shape, and one over the variance.
 *
 * @param exposure that of each period; 1 unless the values are rates
 * @param zeros the chance of a share of 0
 * @param ones the chance of a share of 1
 */
public record Spread(OutcomeScale scale, double exposure, double zeros, double ones) {
    /** The precision where none is stated. Counts are then Poisson. */
    public double usualPrecision() {
        return switch (scale.kind()) {
            case PROPORTION, SCORE -> 20;
            case COUNT -> Double.POSITIVE_INFINITY;
            case MEASUREMENT -> scale.link() == Link.LOG ? 20 : 1;
        };
    }

    /** Whether {@link #quantiles} gives numbers of events. */
    public boolean drawsEvents() {
        return scale.kind() == OutcomeKind.COUNT;
    }

    /** The least standard deviation that values with a mean can have, which is that of counting events. */
    public double leastDeviation(double mean) {
        return drawsEvents() ? Math.sqrt(mean / exposure) : 0;
    }

    /** The largest, which values have that lie only at the two ends of their range. */
    public double largestDeviation(double mean) {
        OutcomeFamily family = Families.of(scale);
        return hasTwoBounds() ? Math.sqrt(family.variance(mean)) : Double.POSITIVE_INFINITY;
    }

    /** Whether values can pile up at two ends, as a beta's can. */
    public boolean hasTwoBounds() {
        return Margins.builtInServe(scale);
    }

    /** The precision that gives values with a mean a standard deviation. */
    public double precision(double mean, double deviation) {
        double variance = deviation * deviation;
        return switch (scale.kind()) {
            case PROPORTION, SCORE -> Families.of(scale).variance(mean) / variance - 1;
            case COUNT ->
                variance > (1 + 1e-9) * mean / exposure
                        ? mean * mean / (variance - mean / exposure)
                        : Double.POSITIVE_INFINITY;
            case MEASUREMENT -> Families.of(scale).variance(mean) / variance;
        };
    }

    /**
     * The standard deviation that a pilot's implies. Counts keep their overdispersion at another mean or exposure; any
     * other outcome keeps the standard deviation itself.
     */
    public double deviationLike(double mean, double pilotMean, double pilotExposure, double pilotDeviation) {
        return drawsEvents()
                ? Math.sqrt(mean / exposure
                        + mean * mean / new Spread(scale, pilotExposure, 0, 0).precision(pilotMean, pilotDeviation))
                : pilotDeviation;
    }

    /**
     * The quantile function of a period's value; for a rate, that of its events. A mean that leaves no room for the
     * zeros and ones stays at the edge.
     *
     * @param often whether to prepare it for many calls
     */
    public DoubleUnaryOperator quantiles(double mean, double precision, boolean often) {
        OutcomeFamily family = Families.of(scale);
        if (hasTwoBounds()) {
            Distribution share = ZeroOneInflatedBeta.of(
                    zeros, ones, Probability.inside((family.standard(mean) - ones) / (1 - zeros - ones)), precision);
            DoubleUnaryOperator quantile = often ? share.quantiles() : share::quantile;
            return quantile.andThen(family::fromStandard);
        }
        MarginDistribution margin = drawsEvents() && Double.isInfinite(precision)
                ? new Poisson().create(mean * exposure)
                : Margins.usual(scale).orElseThrow().create(mean * exposure, precision);
        return p -> {
            double value = margin.quantile(p);
            // A gamma of small shape can round to 0.
            return scale.holds(value) ? value : family.inside(value);
        };
    }
}
