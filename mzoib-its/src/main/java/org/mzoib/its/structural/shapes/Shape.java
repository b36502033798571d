package org.mzoib.its.structural.shapes;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.mzoib.api.Term;
import org.mzoib.its.TimeScale;
import org.mzoib.its.design.SegmentedDesign;
import org.mzoib.its.structural.Calibration;

/**
 * A way in which a change may come.
 *
 * @param weight its prior weight in the verdict
 * @param column by period, the share of its full size that the change has reached
 */
public record Shape(Kind kind, double weight, IntToDoubleFunction column) {
    /** The first four kinds are fixed before the data are seen. */
    public enum Kind {
        STEP,
        BUILD,
        LATE,
        BEND,
        TRAPEZOID,
        FOUND;

        boolean isFixed() {
            return compareTo(BEND) <= 0;
        }
    }

    /**
     * The fixed shapes that the periods from the date to the last value can show. The builds share their weight
     * equally, and so do the late steps.
     */
    static List<Shape> within(int date, int last, TimeScale scale, Calibration.Tests tests) {
        List<Shape> shapes = new ArrayList<>();
        shapes.add(step(Kind.STEP, tests.step, date));
        double origin = scale.at(date - 1);
        shapes.add(new Shape(
                Kind.BEND,
                tests.bend,
                period -> period < date ? 0 : (scale.at(period) - origin) / (scale.at(last) - origin)));
        int[] builds = IntStream.iterate(3, periods -> date + periods <= last, periods -> 2 * periods)
                .toArray();
        for (int periods : builds) {
            shapes.add(build(tests.builds / builds.length, date, periods));
        }
        int latest = Math.min(tests.latestStep, last - date - 2);
        for (int periods = 1; periods <= latest; periods++) {
            shapes.add(step(Kind.LATE, tests.lateSteps / latest, date + periods));
        }
        return shapes;
    }

    /**
     * The changes in level and trend that one intervention has in some designs, which share the weight equally.
     *
     * @param last the last period with a value
     */
    static List<Shape> stated(List<SegmentedDesign> designs, int intervention, int last, Calibration.Tests tests) {
        List<Shape> shapes = new ArrayList<>();
        for (SegmentedDesign design : designs) {
            int level = design.changes().indexOf(Term.mean(SegmentedDesign.name(SegmentedDesign.LEVEL, intervention)));
            int trend = design.changes().indexOf(Term.mean(SegmentedDesign.name(SegmentedDesign.TREND, intervention)));
            if (level >= 0) {
                shapes.add(new Shape(
                        Kind.STEP,
                        (trend < 0 ? 1 : tests.step) / designs.size(),
                        design.effects().get(level)));
            }
            if (trend >= 0) {
                IntToDoubleFunction ramp = design.effects().get(trend);
                double full = ramp.applyAsDouble(last);
                shapes.add(new Shape(
                        Kind.BEND,
                        (level < 0 ? 1 : 1 - tests.step) / designs.size(),
                        period -> full > 0 ? ramp.applyAsDouble(period) / full : 0));
            }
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
