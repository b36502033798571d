package org.mzoib.its.verdict;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import org.mzoib.its.Onset;
import org.mzoib.its.TimeScale;

/** The ways in which a change may come, with their weights in the verdict. */
final class Shapes {
    /** The weight of the later periods' mean distance from the forecast, which needs no shape. */
    static final double DISTANCE = 0.03;

    private static final double STEP = 0.7;
    private static final double BEND = 0.1;

    /** Over 3, 6 and 12 periods. The shortest differs little from a step. */
    private static final double[] BUILDS = {0.02, 0.145, 0.02};

    /** 1, 2 and 3 periods late. */
    private static final double[] LATE = {0.005, 0.01, 0.005};

    private Shapes() {}

    /**
     * Those that so many periods can show.
     *
     * @param later the periods from the date to the last value
     */
    static Map<Onset, Double> within(int later) {
        Map<Onset, Double> weights = new LinkedHashMap<>();
        weights.put(new Onset(Onset.Kind.STEP, 0), STEP);
        weights.put(new Onset(Onset.Kind.BEND, 0), BEND);
        for (int i = 0, periods = 3; periods < later; i++, periods *= 2) {
            // Weeks and days need longer builds. Each further doubling has half the weight of the last.
            weights.put(new Onset(Onset.Kind.BUILD, periods), i < 3 ? BUILDS[i] : BUILDS[2] / (1 << (i - 2)));
        }
        for (int periods = 1; periods <= LATE.length && periods + 2 < later; periods++) {
            weights.put(new Onset(Onset.Kind.LATE, periods), LATE[periods - 1]);
        }
        return weights;
    }

    /** The weight of a shape whose length was chosen among so many. */
    static double ofChosen(int lengths) {
        return 0.05 / lengths;
    }

    /** By period, the share of its full size that a change has reached. A bend gains 1 in 12 periods. */
    static IntToDoubleFunction column(Onset onset, int date, TimeScale scale) {
        int periods = onset.periods();
        return switch (onset.kind()) {
            case STEP, LATE -> period -> period >= date + periods ? 1 : 0;
            case BUILD -> period -> Math.max(0, Math.min(1, (period - date + 1.0) / periods));
            case BEND ->
                period -> period < date
                        ? 0
                        : (scale.at(period) - scale.at(date - 1)) / (scale.at(date + 11) - scale.at(date - 1));
            case TEMPORARY -> period -> period >= date && period < date + periods ? 1 : 0;
        };
    }
}
