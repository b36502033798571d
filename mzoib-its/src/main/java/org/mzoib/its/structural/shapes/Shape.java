package org.mzoib.its.structural.shapes;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.mzoib.its.TimeScale;
import org.mzoib.its.structural.Calibration;

/**
 * A way in which a change may come.
 *
 * @param weight that of its test in the verdict
 * @param column by period, the share of its full size that the change has reached
 */
public record Shape(Kind kind, double weight, IntToDoubleFunction column) {
    /** Every kind but the last is fixed before the data are seen. */
    public enum Kind {
        STEP,
        BUILD,
        LATE,
        BEND,
        TRAPEZOID
    }

    /**
     * The fixed shapes that so many periods can show. A bend gains 1 in 12 periods.
     *
     * @param later the periods from the date to the last value
     */
    static List<Shape> within(int date, int later, TimeScale scale, Calibration.Tests tests) {
        List<Shape> shapes = new ArrayList<>();
        shapes.add(step(Kind.STEP, tests.step, date));
        shapes.add(new Shape(
                Kind.BEND,
                tests.bend,
                period -> period < date
                        ? 0
                        : (scale.at(period) - scale.at(date - 1)) / (scale.at(date + 11) - scale.at(date - 1))));
        for (int i = 0, periods = 3; periods < later; i++, periods *= 2) {
            // Weeks and days need longer builds. Each further doubling has half the weight of the last.
            shapes.add(build(tests.builds.get(Math.min(i, 2)) / (1 << Math.max(0, i - 2)), date, periods));
        }
        for (int periods = 1; periods <= tests.lateSteps.size() && periods + 2 < later; periods++) {
            shapes.add(step(Kind.LATE, tests.lateSteps.get(periods - 1), date + periods));
        }
        return shapes;
    }

    private static Shape step(Kind kind, double weight, int from) {
        return new Shape(kind, weight, period -> period >= from ? 1 : 0);
    }

    private static Shape build(double weight, int date, int periods) {
        return new Shape(Kind.BUILD, weight, period -> Math.max(0, Math.min(1, (period - date + 1.0) / periods)));
    }

    /** This shape, staying as it is after a period. */
    Shape heldFrom(int last) {
        return new Shape(kind, weight, period -> column.applyAsDouble(Math.min(period, last)));
    }
}
