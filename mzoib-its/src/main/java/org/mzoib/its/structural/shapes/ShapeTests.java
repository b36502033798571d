package org.mzoib.its.structural.shapes;

import com.google.common.base.Suppliers;
import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.mzoib.core.internal.Matrices;
import org.mzoib.inference.background.AddedVariableTests;
import org.mzoib.inference.background.Assumptions;
import org.mzoib.inference.background.Mixture;
import org.mzoib.inference.background.SharedPass;
import org.mzoib.inference.background.WorkingSeries;
import org.mzoib.its.design.SegmentedDesign;
import org.mzoib.its.design.Span;
import org.mzoib.its.structural.Calibration;
import org.mzoib.its.structural.model.Response;

/** Every shape of one intervention, tried in turn. Any other interventions keep their changes in level and trend. */
public final class ShapeTests {
    private final Response response;
    private final double inflation;

    /** Each stays as it is from any next intervention on. */
    private final List<Shape> shapes;

    private final double[][] columns;
    private final AddedVariableTests tests;

    /** The other interventions' changes in level and trend. */
    private final List<IntToDoubleFunction> others;

    private final Supplier<List<Result>> drifting = Suppliers.memoize(() -> tryAll(true));

    /**
     * One shape's test.
     *
     * @param support the log of its weight times its likelihood
     */
    public record Result(Shape shape, double pValue, double size, double support) {}

    /**
     * Fits the background.
     *
     * @param series what carries the effect, in the design's rows
     * @param index the intervention's position
     * @param inflation what the variances are multiplied by
     */
    ShapeTests(Response response, SegmentedDesign design, WorkingSeries series, int index, double inflation) {
        this.inflation = inflation;
        this.response = response;
        int date = design.timing.changePoints().get(index);
        int last = design.timing.phases(Span.LASTING).get(index).to();
        int end = series.periods[series.rowsBefore(last + 1) - 1];
        Calibration calibration = response.calibration();
        List<Shape> all =
                Shape.within(date, end - date + 1, response.plan().settings.timeScale(), calibration.tests);
        Trapezoid.fitted(series, date, end, calibration)
                .ifPresent(found -> all.add(new Shape(Shape.Kind.TRAPEZOID, calibration.tests.trapezoid, found::at)));
        shapes = all.stream().map(shape -> shape.heldFrom(last)).toList();
        columns = shapes.stream()
                .map(shape -> Matrices.at(series.periods, shape.column()))
                .toArray(double[][]::new);
        others = new ArrayList<>(design.effects());
        others.subList(2 * index, 2 * index + 2).clear();
        Assumptions assumptions = response.assumptions();
        tests = new AddedVariableTests(
                series,
                design.withEffects(others).design(),
                assumptions,
                assumptions.varianceBreak(design.design()),
                columns,
                design.design());
    }

    SharedPass pass() {
        return tests.pass;
    }

    /** The first shape of a kind that every series has. */
    public Shape shape(Shape.Kind kind) {
        return shapes.stream().filter(each -> each.kind() == kind).findFirst().orElseThrow();
    }

    /** The tests of the shapes that can be told from the other terms. */
    public List<Result> results(boolean drifts) {
        return drifts ? drifting.get() : tryAll(false);
    }

    private List<Result> tryAll(boolean drifts) {
        List<Result> results = new ArrayList<>();
        for (int i = 0; i < shapes.size(); i++) {
            Shape shape = shapes.get(i);
            double prior = Math.log(shape.weight() * Math.sqrt(meanSquare(columns[i])));
            tests.of(i, drifts).ifPresent(found -> {
                Mixture size = response.widenSize(
                        Lists.asList(shape.column(), others.toArray(IntToDoubleFunction[]::new)),
                        found.size().inflated(inflation),
                        drifts);
                results.add(new Result(shape, size.pValue(0), size.estimate(), prior + found.evidence()));
            });
        }
        return results;
    }

    /** A shape's size has a flat prior, so its evidence depends on how large its column is. This evens that out. */
    private static double meanSquare(double[] column) {
        return Matrices.dot(column, column) / column.length;
    }

    /**
     * The fixed shape that fits best, and then the trapezoid if that fits better still. It does not take the other's
     * place, since it has no jump at its start. A steady answer keeps them, so that the two differ in their background
     * alone.
     */
    public List<Shape> best() {
        Comparator<Result> bySupport = Comparator.comparingDouble(Result::support);
        return Stream.of(
                        results(true).stream()
                                .filter(each -> each.shape().kind() != Shape.Kind.TRAPEZOID)
                                .max(bySupport),
                        results(true).stream().max(bySupport))
                .flatMap(Optional::stream)
                .map(Result::shape)
                .distinct()
                .toList();
    }
}
