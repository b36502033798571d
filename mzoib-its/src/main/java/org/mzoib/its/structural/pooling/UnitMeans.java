package org.mzoib.its.structural.pooling;

import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.mzoib.core.outcome.OutcomeFamily;

/**
 * The weighted average of some units' means, as a function of an η that they have in common, c. Unit i has the η
 * offsetᵢ + loadingᵢ·c.
 */
final class UnitMeans {
    private static final int MOST_STEPS = 100;

    private final PoolScale scale;
    private final List<Part> parts = new ArrayList<>();

    private record Part(double weight, double offset, double loading) {}

    /** The η of the average, and its slope in the common one. */
    record Point(double link, double slope) {}

    UnitMeans(PoolScale scale) {
        this.scale = scale;
    }

    /** By period from 0, none yet. */
    static List<UnitMeans> byPeriod(PoolScale scale, int length) {
        return Stream.generate(() -> new UnitMeans(scale)).limit(length + 1L).toList();
    }

    void add(double weight, double offset, double loading) {
        parts.add(new Part(weight, offset, loading));
    }

    /** These units and some others; this very object if there are no others. */
    UnitMeans and(UnitMeans others) {
        if (others.isEmpty()) {
            return this;
        }
        UnitMeans both = new UnitMeans(scale);
        both.parts.addAll(parts);
        both.parts.addAll(others.parts);
        return both;
    }

    boolean isEmpty() {
        return parts.isEmpty();
    }

    Point at(double common) {
        OutcomeFamily family = scale.family();
        double weights = 0;
        double sum = 0;
        double toUpper = 0;
        double slope = 0;
        for (Part part : parts) {
            double mean = scale.mean(part.offset + part.loading * common);
            weights += part.weight;
            sum += part.weight * mean;
            toUpper += part.weight * (family.scale().upper() - mean);
            slope += part.weight * part.loading * family.slope(mean);
        }
        double link = family.link(sum / weights, toUpper / weights);
        return new Point(link, slope / weights / family.slopeAt(link));
    }

    /** The common η that gives the average this one, by Newton steps inside a bracket. */
    double solve(double link) {
        double target = scale.family().solvable(link);
        double large = scale.magnitudes().link();
        double tolerance = Math.max(1e-11 * large, 1e-13 * Math.abs(target));
        double low = Double.NEGATIVE_INFINITY;
        double high = Double.POSITIVE_INFINITY;
        double common = target - at(0).link;
        for (int round = 0; round < MOST_STEPS; round++) {
            Point point = at(common);
            double shortfall = target - point.link;
            if (Math.abs(shortfall) < tolerance) {
                break;
            }
            low = shortfall > 0 ? common : low;
            high = shortfall > 0 ? high : common;
            double reach = 2 * large + Math.abs(common);
            double next = common + Doubles.constrainToRange(shortfall / point.slope, -reach, reach);
            common = next > low && next < high ? next : (low + high) / 2;
        }
        return common;
    }
}
