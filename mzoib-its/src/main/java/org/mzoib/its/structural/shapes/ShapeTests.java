package org.mzoib.its.structural.shapes;

import com.google.common.base.Suppliers;
import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mzoib.core.internal.Matrices;
import org.mzoib.inference.background.Assumptions;
import org.mzoib.inference.background.BayesFactors;
import org.mzoib.inference.background.ModelChoice;
import org.mzoib.inference.background.SharedPass;
import org.mzoib.inference.background.WorkingSeries;
import org.mzoib.its.design.Plan;
import org.mzoib.its.design.SegmentedDesign;
import org.mzoib.its.design.Span;
import org.mzoib.its.structural.Calibration;
import org.mzoib.its.structural.model.Response;

/** Every shape of one intervention, weighed in turn. Any other interventions keep their changes in level and trend. */
public final class ShapeTests {
    /** A pass of the filters costs the square of its columns, so more shapes than this take several. */
    private static final int MOST_IN_A_PASS = 24;

    private final Response response;
    private final Calibration.Tests calibration;
    private final List<Shape> shapes;

    /** By pass. */
    private final List<BayesFactors> factors = new ArrayList<>();

    /** The other interventions' changes in level and trend. */
    private final List<IntToDoubleFunction> others;

    /** By shape. */
    private final List<BayesFactors.Column> evidence = new ArrayList<>();

    private final Supplier<List<Result>> drifting = Suppliers.memoize(() -> weighAll(true));
    private final Supplier<List<Shape>> best = Suppliers.memoize(this::chooseBest);

    /** The log of a shape's Bayes factor against no change, and its size. */
    public record Result(Shape shape, double logFactor, double size) {
        /** The log of its weight times its factor. */
        public double support() {
            return Math.log(shape.weight()) + logFactor;
        }
    }

    /**
     * Fits the background.
     *
     * @param series what carries the effect, in the design's rows
     * @param index the intervention's position
     * @param found the effects that the search for disturbances has found
     */
    ShapeTests(Response response, SegmentedDesign design, WorkingSeries series, int index, List<Span> found) {
        this.response = response;
        calibration = response.calibration().tests;
        shapes = shapes(design, series, index, found);
        others = new ArrayList<>(design.effects());
        int each = others.size() / design.timing.changePoints().size();
        others.subList(each * index, each * (index + 1)).clear();
        Assumptions assumptions = response.assumptions();
        for (List<Shape> some : Lists.partition(shapes, MOST_IN_A_PASS)) {
            // With the segmented design's own changes in it, the pass also serves that design's fit.
            List<double[]> columns = new ArrayList<>();
            some.forEach(shape -> columns.add(Matrices.at(series.periods, shape.column())));
            for (IntToDoubleFunction change : design.effects().subList(each * index, each * (index + 1))) {
                double[] column = Matrices.at(series.periods, change);
                if (!Iterables.any(columns, other -> Arrays.equals(other, column))) {
                    columns.add(column);
                }
            }
            factors.add(new BayesFactors(
                    series,
                    design.withEffects(others).design(),
                    assumptions,
                    assumptions.varianceBreak(design.design()),
                    columns));
            evidence.addAll(
                    factors.get(factors.size() - 1).of(Matrices.vector(some.size(), i -> priorVariance(some.get(i)))));
        }
    }

    /** Each stays as it is from any next intervention on. */
    private List<Shape> shapes(SegmentedDesign design, WorkingSeries series, int index, List<Span> found) {
        Plan plan = response.plan();
        Span phase = design.timing.phases(Span.LASTING).get(index);
        int date = phase.from();
        int last = series.periods[series.rowsBefore(phase.to() + 1) - 1];
        List<Shape> all;
        if (plan.settings.statesShape()) {
            all = Shape.stated(plan.designs, index, last, calibration);
        } else {
            all = Shape.within(date, last, plan.settings.timeScale(), calibration);
            Trapezoid.fitted(series, date, last, response.calibration())
                    .ifPresent(best -> all.add(new Shape(Shape.Kind.TRAPEZOID, calibration.trapezoid, best::at)));
        }
        int latest = date + plan.settings.phaseIn() + response.calibration().outliers.latestEffect;
        // A run that was found may be the effect itself, or a time without an effect that the other later periods have.
        for (Span run : found) {
            if (phase.contains(run.from())) {
                for (IntPredicate changed :
                        List.<IntPredicate>of(run::contains, period -> period >= date && !run.contains(period))) {
                    int[] periods =
                            IntStream.rangeClosed(date, last).filter(changed).toArray();
                    if (periods.length >= response.calibration().outliers.shortestEffect && periods[0] <= latest) {
                        all.add(new Shape(
                                Shape.Kind.FOUND, calibration.foundEffect, period -> changed.test(period) ? 1 : 0));
                    }
                }
            }
        }
        return all.stream().map(shape -> shape.heldFrom(phase.to())).toList();
    }

    SharedPass pass() {
        return factors.get(0).pass;
    }

    /** Each model's share of the weight, if nothing changed. */
    public Map<ModelChoice, Double> modelShares() {
        return factors.get(0).shares();
    }

    /** The first shape of a kind that every series has. */
    public Shape shape(Shape.Kind kind) {
        return shapes.stream().filter(each -> each.kind() == kind).findFirst().orElseThrow();
    }

    /** The evidence for each shape that can be told from the other terms. */
    public List<Result> results(boolean drifts) {
        return drifts ? drifting.get() : weighAll(false);
    }

    private List<Result> weighAll(boolean drifts) {
        List<Result> results = new ArrayList<>();
        for (int i = 0; i < shapes.size(); i++) {
            Shape shape = shapes.get(i);
            evidence.get(i)
                    .result(drifts)
                    .ifPresent(each -> results.add(new Result(shape, limited(shape, each, drifts), each.size())));
        }
        return results;
    }

    private double priorVariance(Shape shape) {
        return switch (shape.kind()) {
            case STEP -> calibration.stepVariance;
            case BUILD, LATE -> calibration.otherVariance;
            case BEND, TRAPEZOID, FOUND -> calibration.largeVariance;
        };
    }

    /** A pool's units show errors that its average does not. The factor is at most that of a size with those errors. */
    private double limited(Shape shape, BayesFactors.Result found, boolean drifts) {
        double least = response.leastVariance(
                Lists.asList(shape.column(), others.toArray(IntToDoubleFunction[]::new)), drifts);
        double ratio = found.priorVariance() / least;
        return least > 0
                ? Math.min(found.logFactor(), (found.size() * found.size() / least - Math.log1p(ratio)) / 2)
                : found.logFactor();
    }

    /**
     * The fixed shape that fits best, and then the trapezoid if that fits better still. It does not take the other's
     * place, since it has no jump at its start. A steady answer keeps them, so that the two differ in their background
     * alone.
     */
    public List<Shape> best() {
        return best.get();
    }

    private List<Shape> chooseBest() {
        Comparator<Result> bySupport = Comparator.comparingDouble(Result::support);
        return Stream.of(
                        results(true).stream()
                                .filter(each -> each.shape().kind().isFixed())
                                .max(bySupport),
                        results(true).stream()
                                .filter(each -> each.shape().kind() != Shape.Kind.FOUND)
                                .max(bySupport))
                .flatMap(Optional::stream)
                .map(Result::shape)
                .distinct()
                .toList();
    }
}
