package org.mzoib.its.structural.outliers;

import com.google.common.collect.Streams;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mzoib.core.internal.Matrices;
import org.mzoib.inference.background.OutlierRuns;
import org.mzoib.inference.background.SmoothFit;
import org.mzoib.inference.background.WorkingSeries;
import org.mzoib.its.design.SegmentedDesign;
import org.mzoib.its.design.Span;
import org.mzoib.its.structural.Calibration;
import org.mzoib.its.structural.model.Disturbances;
import org.mzoib.its.structural.model.Response;
import org.mzoib.its.structural.shapes.Shape;
import org.mzoib.its.structural.shapes.ShapeFits;
import org.mzoib.its.structural.shapes.ShapeTests;

/**
 * Looks for outliers, level shifts and temporary changes over the whole series. Each is a run of periods with a mean of
 * its own, which is judged by its Bayes factor under the background. The clearest are taken first, and the series is
 * fitted again after each round.
 */
public final class OutlierDetection {
    private final ShapeFits fits;
    private final Calibration.Outliers calibration;
    private final int longestRun;
    private final WorkingSeries series;
    private final RunKinds kinds;

    private OutlierDetection(ShapeFits fits) {
        this.fits = fits;
        calibration = fits.response.calibration().outliers;
        longestRun = fits.response.calibration().background.longestRun;
        series = fits.tested.get();
        // A link stretches the noise near a bound, so that a jump to it would seem to go on moving.
        // A season would make a shock seem to lie on the way to another level.
        SmoothFit fit = fits.whole.get().smoothFit();
        kinds = new RunKinds(
                fits,
                fits.response.stabilized(
                                fits.design, fits.own, fits.series.less(Matrices.at(series.periods, fit::season)))
                        .values);
    }

    /**
     * The fits that allow for all that was found.
     *
     * @throws NotEstimableException if the data cannot answer
     */
    public static ShapeFits of(Response response) {
        ShapeFits latest = new ShapeFits(response, Disturbances.NONE);
        for (int round = 0; round < response.calibration().outliers.rounds; round++) {
            Disturbances more = new OutlierDetection(latest).search();
            if (more.equals(latest.found)) {
                break;
            }
            latest = new ShapeFits(response, more);
        }
        return latest;
    }

    /**
     * Outliers that lie far apart do not disturb each other, and are taken in one round. Anything else ends its round.
     */
    private Disturbances search() {
        OutlierRuns runs = new OutlierRuns(
                series, expected().design(), fits.response.assumptions(), kinds.firstAfter, starts(), fits.shared);
        List<OutlierRuns.Run> clear = new ArrayList<>(runs.above(this::neededFactor));
        // Runs that differ by a column of the design are equally clear but for rounding. The longer is the simpler
        // story.
        clear.sort(Comparator.comparingLong((OutlierRuns.Run run) ->
                        Math.round(1e4 * (Math.log(neededFactor(run.first(), run.until())) - run.logFactor())))
                .thenComparingInt(run -> run.first() - run.until())
                .thenComparingInt(OutlierRuns.Run::first));
        Disturbances found = fits.found;
        TreeSet<Integer> taken = new TreeSet<>();
        for (OutlierRuns.Run run : clear) {
            RunKinds.Kind kind = kinds.of(run.first(), run.until());
            Span span = kinds.span(kind, run.first(), run.until());
            if (kind == RunKinds.Kind.OUTLIER
                    && taken.subSet(run.first() - calibration.shortSeries, run.first() + calibration.shortSeries)
                            .isEmpty()
                    && (found.shifts().isEmpty() || leavesRoom(fits.response, found.withOutlier(span)))) {
                taken.add(run.first());
                found = found.withOutlier(span);
            } else if (taken.isEmpty()) {
                Disturbances more = with(kind, span);
                if (!more.equals(found)) {
                    return more;
                }
            }
        }
        return found;
    }

    /** What has been found, and one more shift or effect if there is room for it. */
    private Disturbances with(RunKinds.Kind kind, Span span) {
        Disturbances found = fits.found;
        return switch (kind) {
            case SHIFT -> leavesRoom(fits.response, found.withShift(span)) ? found.withShift(span) : found;
            case LATE_SHIFT ->
                leavesRoom(fits.response, found.withLateShift(span))
                        ? found.withLateShift(span)
                        : with(RunKinds.Kind.EFFECT, span);
            case EFFECT -> found.effects().contains(span) ? found : found.withEffect(span);
            case OUTLIER, NONE -> found;
        };
    }

    /** The more places a run could have had, the larger the factor that it needs. */
    private double neededFactor(int first, int until) {
        int rows = series.periods.length;
        double anywhere = calibration.bayesFactor * Math.max(1, (double) rows / calibration.shortSeries);
        if (until - first <= longestRun) {
            return until == kinds.firstAfter ? calibration.factorAtDate : anywhere;
        }
        return (until == rows ? 1 : calibration.anyLength) * anywhere;
    }

    /**
     * The rows from which runs of every length are tried: the first after the date, those at which something was found
     * to begin or end, and those with the largest other jumps.
     */
    private int[] starts() {
        int rows = series.periods.length;
        double[] jumps = Matrices.vector(
                rows,
                row -> row == 0
                        ? 0
                        : Math.abs(kinds.jump(row))
                                / Math.sqrt(1.0 / Math.min(row, calibration.fewestKept)
                                        + 1.0 / Math.min(rows - row, calibration.fewestKept)));
        Set<Integer> known = Stream.concat(fits.found.shifts().stream(), fits.found.effects().stream())
                .flatMap(span -> Stream.of(span.from(), span.to() + 1))
                .map(series::rowsBefore)
                .collect(Collectors.toSet());
        IntStream peaks = IntStream.range(1, rows - 1)
                .filter(row -> jumps[row] > jumps[row - 1]
                        && jumps[row] >= jumps[row + 1]
                        && row != kinds.firstAfter
                        && !known.contains(row))
                .boxed()
                .sorted(Comparator.comparingDouble(row -> -jumps[row]))
                .limit(calibration.jumpsTried)
                .mapToInt(row -> row);
        return Streams.concat(
                        IntStream.of(kinds.firstAfter),
                        known.stream().mapToInt(row -> row).filter(row -> row < rows),
                        peaks)
                .distinct()
                .toArray();
    }

    /**
     * What is no surprise: the effects found so far, and the fixed shape that fits best, with room for it to have come
     * otherwise.
     */
    private SegmentedDesign expected() {
        if (fits.response.plan().settings.statesShape()) {
            return fits.shaped;
        }
        List<IntToDoubleFunction> effects = new ArrayList<>();
        for (ShapeTests each : fits.onsets.get()) {
            Shape best = each.best().get(0);
            Stream.of(
                            best,
                            each.shape(Shape.Kind.BEND),
                            best.kind() == Shape.Kind.BUILD ? each.shape(Shape.Kind.STEP) : best)
                    .distinct()
                    .map(Shape::column)
                    .forEach(effects::add);
        }
        return fits.withEffects(effects);
    }

    private static boolean leavesRoom(Response response, Disturbances found) {
        return Set.copyOf(found.shifts()).size() == found.shifts().size()
                && response.designs(found).stream()
                        .allMatch(design -> ShapeFits.isUsable(design)
                                && design.observations().size()
                                        >= design.row(0, 1).length + response.calibration().outliers.fewestKept);
    }
}
