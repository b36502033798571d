package org.mzoib.its.structural;

import com.google.common.base.Suppliers;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import com.google.common.primitives.Doubles;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.mzoib.inference.background.PValues;
import org.mzoib.its.Verdict;
import org.mzoib.its.design.Span;
import org.mzoib.its.segmented.ChangeTests;
import org.mzoib.its.structural.forecast.ForecastModel;
import org.mzoib.its.structural.shapes.Shape;
import org.mzoib.its.structural.shapes.ShapeFits;
import org.mzoib.its.structural.shapes.ShapeTests;

/**
 * Whether the series changed: one p-value for the tests of all shapes. What the change was is for the course to say.
 */
final class ChangeVerdict {
    private final ForecastModel model;
    private final ShapeFits fits;
    private final Calibration.Tests calibration;

    /** By intervention, each shape's test. */
    private final Supplier<List<List<ShapeTests.Result>>> tried;

    ChangeVerdict(ForecastModel model) {
        this.model = model;
        fits = model.fits;
        calibration = fits.response.calibration().tests;
        tried = Suppliers.memoize(() ->
                fits.onsets.stream().map(each -> each.results(model.drifts)).toList());
    }

    /** The kinds of shape that the verdict tries; none if the shape was stated. */
    List<Shape.Kind> kindsTried() {
        return tried.get().stream()
                .flatMap(List::stream)
                .map(each -> each.shape().kind())
                .distinct()
                .sorted()
                .toList();
    }

    /**
     * Each intervention's own p-value over its shapes, with the direction of its clearest; none if the shape was
     * stated.
     */
    List<Verdict> byIntervention() {
        List<Span> phases = fits.design.timing.phases(Span.LASTING);
        return IntStream.range(0, tried.get().size())
                .mapToObj(i -> {
                    List<ShapeTests.Result> shapes = tried.get().get(i);
                    Span phase = phases.get(i);
                    double p = combined(
                            shapes,
                            1,
                            fits.found.effects().stream().anyMatch(effect -> phase.contains(effect.from()))
                                    ? Math.exp(-fits.found.logFactor())
                                    : 1);
                    double size = shapes.stream()
                            .min(Comparator.comparingDouble(
                                    each -> each.pValue() / each.shape().weight()))
                            .map(ShapeTests.Result::size)
                            .orElse(0.0);
                    return new Verdict(
                            p < fits.response.plan().settings.options.alpha(),
                            p,
                            (int) Math.signum(size),
                            Double.NaN,
                            Optional.empty());
                })
                .toList();
    }

    /**
     * The p-value over every shape of every intervention, the later periods' mean distance from the forecast, and any
     * effect that the search for disturbances found. A stated shape has the tests of its own changes in place of the
     * shapes', and the other two count only where they are far clearer.
     */
    double pValue(int[] later, IntToDoubleFunction weight, ChangeTests stated) {
        double distance = model.effectsWithoutSampling().pValue(later, weight);
        double found = Math.exp(-fits.found.logFactor());

        return Math.max(
                PValues.LEAST,
                fits.onsets.isEmpty()
                        ? Doubles.min(
                                ofStatedShape(stated),
                                distance / calibration.distance * calibration.independentTests,
                                found / calibration.foundEffect * calibration.independentTests)
                        : combined(ImmutableList.copyOf(Iterables.concat(tried.get())), distance, found));
    }

    /** The joint test's p-value, joined with those of its two parts where it has both. */
    private double ofStatedShape(ChangeTests tests) {
        double joint = tests.joint().pValue();
        if (tests.levels.isEmpty() || tests.trends.isEmpty()) {
            return joint;
        }
        double[] pValues = {
            tests.of(tests.levels).orElseThrow().pValue(),
            tests.of(tests.trends).orElseThrow().pValue(),
            joint
        };
        return PValues.combined(pValues, Doubles.toArray(calibration.stated), calibration.independentStated);
    }

    private double combined(List<ShapeTests.Result> shapes, double distance, double found) {
        return PValues.combined(
                DoubleStream.concat(
                                shapes.stream().mapToDouble(ShapeTests.Result::pValue),
                                DoubleStream.of(distance, found))
                        .toArray(),
                DoubleStream.concat(
                                shapes.stream().mapToDouble(each -> each.shape().weight()),
                                DoubleStream.of(calibration.distance, calibration.foundEffect))
                        .toArray(),
                calibration.independentTests);
    }
}
