package org.mzoib.its.structural.pooling;

import static org.mzoib.its.reference.Calculus.vector;

import com.google.common.primitives.Ints;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.mzoib.its.Series;
import org.mzoib.its.Site;
import org.mzoib.its.design.Settings;
import org.mzoib.its.reference.Draws;
import org.mzoib.its.reference.Panels;
import org.mzoib.its.structural.Calibration;
import org.mzoib.its.structural.forecast.ForecastModel;
import org.mzoib.its.structural.model.Disturbances;
import org.mzoib.its.structural.shapes.ShapeFits;

/** Small pools with unequal, ragged units. Expected figures are worked out from whatever is drawn. */
final class Pools {
    static final PoolScale SCALE = PoolScale.of(List.of(Series.of(0.5)));

    static final Calibration CALIBRATION = new Calibration();

    private Pools() {}

    /** Units at their own levels, which follow a shared wave unequally, wander, and rise by their own amounts. */
    private static Series unit(int index, int date) {
        IntToDoubleFunction walk = Draws.walk(index, 0.08);
        int cases = index == 3 ? 8 : 150 + 100 * index;
        return Draws.counts(
                Draws.shares(
                        index,
                        30,
                        0.08,
                        t -> -1
                                + 0.3 * index
                                + (0.2 + 0.1 * index) * Math.sin(t / 2.0)
                                + walk.applyAsDouble(t)
                                + (t >= date ? 0.3 * index : 0)),
                t -> cases + t % 3);
    }

    static List<Site> commonSites() {
        return IntStream.range(0, 5)
                .mapToObj(i -> Site.of("u" + i, Panels.during(unit(i, 19), 1 + i % 2 * 3, i == 2 ? 25 : 30)))
                .toList();
    }

    static List<Site> staggeredSites() {
        return IntStream.range(0, 6)
                .mapToObj(i -> i < 4
                        ? Site.of("u" + i, unit(i, 13 + 3 * i), 13 + 3 * i)
                        : Site.of("u" + i, Panels.during(unit(i, 99), 1, 26)))
                .toList();
    }

    /** With one date and no controls, or with their own dates beside two controls that end early. */
    static Pooling of(boolean staggered) {
        List<Site> sites = staggered ? staggeredSites() : commonSites();
        Settings settings = new Settings(sites.get(0).series());
        settings.sites = sites;
        settings.interventions = staggered ? List.of() : List.of(19);
        return new Pooling(settings, CALIBRATION);
    }

    static ForecastModel model(Pooling pooling) {
        return new ForecastModel(new ShapeFits(new PooledResponse(pooling), Disturbances.NONE), true);
    }

    /** A unit with exact values in some periods, whose variance beyond the binomial is given. */
    static PooledUnit exact(IntToDoubleFunction share, int date, double excess, double weight, int... periods) {
        double[] values = vector(12, t -> Ints.contains(periods, t + 1) ? share.applyAsDouble(t + 1) : Double.NaN);
        return new PooledUnit("", Series.of(values), Pools.SCALE, periods, date, 0).with(excess, weight);
    }

    static double variance(double share) {
        return share * (1 - share);
    }
}
