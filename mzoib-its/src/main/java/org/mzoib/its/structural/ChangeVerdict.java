package org.mzoib.its.structural;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Suppliers;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.mzoib.core.internal.Matrices;
import org.mzoib.its.Verdict;
import org.mzoib.its.internal.Deviates;
import org.mzoib.its.structural.forecast.ForecastModel;
import org.mzoib.its.structural.shapes.Shape;
import org.mzoib.its.structural.shapes.ShapeFits;
import org.mzoib.its.structural.shapes.ShapeTests;
import org.mzoib.its.structural.shapes.VerdictScale;

/**
 * Whether the series changed: one Bayes factor over all shapes, as a p-value. What the change was is for the course to
 * say.
 */
final class ChangeVerdict {
    private final ShapeFits fits;
    private final double widening;
    private final Calibration.Tests calibration;

    /** The log factors that fix the scale of the p-value. */
    private final List<Double> knots;

    /** By intervention, the evidence for each shape. */
    private final Supplier<List<List<ShapeTests.Result>>> tried;

    ChangeVerdict(ForecastModel model) {
        fits = model.fits;
        widening = model.widening;
        calibration = fits.response.calibration().tests;
        knots = requireNonNull(calibration.scales.get(
                !model.drifts
                        ? VerdictScale.STEADY
                        : fits.response.isRescaled() ? VerdictScale.POOLED : VerdictScale.DRIFTING));
        tried = Suppliers.memoize(() -> fits.onsets.get().stream()
                .map(each -> each.results(model.drifts))
                .toList());
    }

    private List<ShapeTests.Result> all() {
        return ImmutableList.copyOf(Iterables.concat(tried.get()));
    }

    /** The kinds of shape that the verdict tries. */
    List<Shape.Kind> kindsTried() {
        return all().stream()
                .map(each -> each.shape().kind())
                .distinct()
                .sorted()
                .toList();
    }

    /** The log of the Bayes factor over every shape of every intervention. */
    double logFactor() {
        return logFactor(all());
    }

    /** The verdict over every shape of every intervention, with the direction of the best supported. */
    Verdict overall() {
        return verdict(all());
    }

    /** Each intervention's own verdict; none if the shape was stated. */
    List<Verdict> byIntervention() {
        return fits.response.plan().settings.statesShape()
                ? List.of()
                : tried.get().stream().map(this::verdict).toList();
    }

    /** The share of real series like this one that have a larger log factor without an intervention. */
    double pValue(double logFactor) {
        return VerdictScale.pValue(logFactor, knots);
    }

    /** The overall p-value as a normal deviate, before any widening. */
    double score() {
        return Deviates.of(pValue(logFactor()));
    }

    private Verdict verdict(List<ShapeTests.Result> shapes) {
        double unwidened = pValue(logFactor(shapes));
        double p = widening == 1 ? unwidened : Deviates.pValue(Deviates.of(unwidened) / widening);
        double size = shapes.stream()
                .max(Comparator.comparingDouble(ShapeTests.Result::support))
                .map(ShapeTests.Result::size)
                .orElse(0.0);
        return new Verdict(
                p < fits.response.plan().settings.options.alpha(),
                p,
                (int) Math.signum(size),
                Double.NaN,
                Optional.empty());
    }

    /**
     * The log of the shapes' weighted mean factor. Where no shape can be told from the other terms, the factor is 1.
     */
    private double logFactor(List<ShapeTests.Result> shapes) {
        if (shapes.isEmpty()) {
            return 0;
        }
        double top =
                shapes.stream().mapToDouble(ShapeTests.Result::support).max().orElseThrow();
        double log = top
                + Math.log(Matrices.sum(
                                shapes.size(), i -> Math.exp(shapes.get(i).support() - top))
                        / Matrices.sum(shapes.size(), i -> shapes.get(i).shape().weight()));
        int date = fits.design.timing.changePoints().get(0);
        return fits.found.keeps(date - 1) ? log : log - Math.log(calibration.afterOutlier);
    }
}
