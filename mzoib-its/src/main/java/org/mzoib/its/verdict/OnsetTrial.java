package org.mzoib.its.verdict;

import com.google.common.base.Suppliers;
import com.google.common.collect.Lists;
import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import org.mzoib.core.internal.Matrices;
import org.mzoib.inference.background.Assumptions;
import org.mzoib.inference.background.Mixture;
import org.mzoib.inference.background.OnsetTests;
import org.mzoib.inference.background.SharedPass;
import org.mzoib.inference.background.WorkingSeries;
import org.mzoib.its.Onset;
import org.mzoib.its.background.Backgrounds;
import org.mzoib.its.background.Subject;
import org.mzoib.its.design.SegmentedDesign;

/** Every shape of one intervention, tried in turn. Any other interventions keep their changes in level and trend. */
final class OnsetTrial {
    private final Subject subject;
    private final SegmentedDesign design;
    private final int index;

    /** Those with a value, until any next intervention. */
    private final int[] periods;

    private final List<Onset> onsets;
    private final double[] weights;
    private final double[][] columns;
    private final OnsetTests tests;

    /** The other interventions' changes in level and trend. */
    private final List<IntToDoubleFunction> others;

    private final Supplier<List<Tried>> drifting = Suppliers.memoize(() -> tryAll(true));
    private final Supplier<Onset> best =
            Suppliers.memoize(() -> Collections.max(results(true), Comparator.comparingDouble(Tried::support))
                    .onset());

    /**
     * One shape's test.
     *
     * @param support the log of its weight times its likelihood
     */
    record Tried(Onset onset, double weight, double pValue, double size, double support) {}

    /**
     * Fits the background.
     *
     * @param series what carries the effect, in the design's rows
     * @param index the intervention's position
     * @param further a shape to try as well, whose length the data chose
     */
    OnsetTrial(Subject subject, SegmentedDesign design, WorkingSeries series, int index, Optional<Onset> further) {
        this.subject = subject;
        this.design = design;
        this.index = index;
        List<Integer> dates = design.timing.changePoints();
        int date = dates.get(index);
        periods = Arrays.stream(series.periods)
                .filter(period -> index + 1 == dates.size() || period < dates.get(index + 1))
                .toArray();
        int end = periods[periods.length - 1];
        Map<Onset, Double> shapes = Shapes.within(end - date + 1);
        further.ifPresent(onset -> shapes.put(onset, Shapes.ofChosen(end - date)));
        onsets = List.copyOf(shapes.keySet());
        weights = Doubles.toArray(shapes.values());
        columns = onsets.stream()
                .map(this::column)
                .map(column -> Arrays.stream(series.periods).mapToDouble(column).toArray())
                .toArray(double[][]::new);
        others = new ArrayList<>(design.effects());
        others.subList(2 * index, 2 * index + 2).clear();
        Assumptions assumptions = Backgrounds.assumptions(subject.plan());
        tests = new OnsetTests(
                series,
                design.withEffects(others).design(),
                assumptions,
                assumptions.firstAfter(design.design()),
                columns,
                design.design());
    }

    SharedPass pass() {
        return tests.pass;
    }

    /** It stays as it is from the next intervention on. */
    IntToDoubleFunction column(Onset onset) {
        List<Integer> dates = design.timing.changePoints();
        int last = index + 1 < dates.size() ? dates.get(index + 1) - 1 : Integer.MAX_VALUE;
        IntToDoubleFunction column = Shapes.column(onset, dates.get(index), subject.plan().settings.timeScale);
        return period -> column.applyAsDouble(Math.min(period, last));
    }

    /** Those that the other terms leave anything of. */
    List<Tried> results(boolean drifts) {
        return drifts ? drifting.get() : tryAll(false);
    }

    private List<Tried> tryAll(boolean drifts) {
        List<Tried> results = new ArrayList<>();
        for (int i = 0; i < onsets.size(); i++) {
            int shape = i;
            tests.of(shape, drifts).ifPresent(found -> {
                Mixture size = subject.widenSize(
                        Lists.asList(column(onsets.get(shape)), others.toArray(IntToDoubleFunction[]::new)),
                        found.size(),
                        drifts);
                results.add(new Tried(
                        onsets.get(shape),
                        weights[shape],
                        size.pValue(0),
                        size.estimate(),
                        Math.log(weights[shape]) + found.evidence() + Math.log(Math.sqrt(meanSquare(columns[shape])))));
            });
        }
        return results;
    }

    /** A shape's size has a flat prior, so its evidence depends on how large its column is. This evens that out. */
    private static double meanSquare(double[] column) {
        return Matrices.dot(column, column) / column.length;
    }

    /** The shape that fits best. A steady answer keeps it, so that the two differ in their background alone. */
    Onset best() {
        return best.get();
    }

    /** The first period in which that shape is at its largest. */
    int complete() {
        IntToDoubleFunction column = column(best());
        double[] values = Arrays.stream(periods).mapToDouble(column).toArray();
        return periods[Doubles.indexOf(values, Doubles.max(values))];
    }
}
