package org.mzoib.its.checks;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mzoib.api.Notice;
import org.mzoib.api.Observations;
import org.mzoib.core.internal.Median;
import org.mzoib.its.Series;
import org.mzoib.its.design.Plan;
import org.mzoib.its.internal.Phrases;

/** Warnings about the data themselves, whatever the method. */
public final class DataCautions {
    private static final int SHORTEST_RUN = 3;
    /** The periods on each side that a level change mostly rests on. */
    private static final int NEAR = 3;

    private final int changePoint;
    private final Plan plan;
    private final Observations rows;
    private final int[] before;
    private final int[] after;

    private DataCautions(Plan plan, int changePoint) {
        this.changePoint = changePoint;
        this.plan = plan;
        rows = plan.panel.observations;
        before = plan.panel.treatedRows(1, changePoint).toArray();
        after = plan.panel.treatedRows(changePoint, Integer.MAX_VALUE).toArray();
    }

    /** Those that hold whatever is done with the values. */
    public static List<Notice> ofValues(Plan plan, int changePoint) {
        DataCautions all = new DataCautions(plan, changePoint);
        return Stream.of(
                        all.closingZeros(),
                        all.collapsingDenominator(),
                        all.unevenDenominators(),
                        all.missingCovariates())
                .flatMap(Optional::stream)
                .toList();
    }

    /** The warnings about the data, with those for a regression that extends the earlier trend. */
    public static List<Notice> ofRegression(Plan plan, int changePoint) {
        DataCautions all = new DataCautions(plan, changePoint);
        return Stream.of(
                        all.neverVaries(),
                        all.closingZeros(),
                        all.collapsingDenominator(),
                        all.unevenDenominators(),
                        all.longExtrapolation(),
                        all.missingCovariates())
                .flatMap(Optional::stream)
                .toList();
    }

    private Optional<Notice> neverVaries() {
        return DesignCautions.when(
                IntStream.range(0, before.length + after.length).allMatch(row -> rows.value(row) == rows.value(0)),
                "constant_outcome",
                "The outcome is constant: every value is " + rows.value(0)
                        + ". The intervals say only how large a change these counts could have hidden.");
    }

    /**
     * A run that starts with the change is the effect itself. One that starts later is suspect if zeros were rare until
     * then.
     */
    private Optional<Notice> closingZeros() {
        int end = before.length + after.length;
        int run = (int) IntStream.range(0, end)
                .takeWhile(back -> rows.value(end - 1 - back) == 0)
                .count();
        if (run < SHORTEST_RUN || run >= after.length) {
            return Optional.empty();
        }
        int[] recent = IntStream.range(Math.max(0, end - run - 12), end - run).toArray();
        double chance =
                (Arrays.stream(recent).filter(row -> rows.value(row) == 0).count() + 0.5) / (recent.length + 1);
        double last = rows.value(end - run - 1);
        boolean abrupt = Math.abs(last)
                > Arrays.stream(recent)
                                .mapToDouble(row -> Math.abs(rows.value(row)))
                                .average()
                                .orElseThrow()
                        / 3;
        return DesignCautions.when(
                abrupt && Math.pow(chance, run) < 1e-3,
                "closing_zeros",
                "The last " + run + " values, from " + label(end - run)
                        + " on, are all 0, unlike those before them. If these periods are not yet filled in, leave their cells empty: as zeros they pull the effect down.");
    }

    private Optional<Notice> collapsingDenominator() {
        if (!plan.panel.treated().hasCounts()) {
            return Optional.empty();
        }
        IntToDoubleFunction size = row -> plan.panel.treated().denominator(rows.period(row));
        ToDoubleFunction<IntStream> median = some -> Median.of(some.mapToDouble(size));
        int first = before.length;
        int end = first + after.length;
        double usual = median.applyAsDouble(IntStream.range(Math.max(0, first - 4 * NEAR), first));
        int start = IntStream.rangeClosed(Math.max(0, first - NEAR), Math.min(first + 1, end - 2))
                .boxed()
                .min(Comparator.comparingDouble(row -> size.applyAsDouble(row) + size.applyAsDouble(row + 1)))
                .orElseThrow();
        double low = (size.applyAsDouble(start) + size.applyAsDouble(start + 1)) / 2;
        return DesignCautions.when(
                isTelling(usual) && low < usual / 3 && !isLowEachSeason(start, low),
                "denominator_collapse",
                "Near the change the " + plan.settings.family().words().size() + " falls from about "
                        + Phrases.significant(usual) + " to about " + Phrases.significant(low)
                        + " (" + label(start)
                        + "). Check that it was counted in the same way: a change in who is counted can pass for an effect.");
    }

    /**
     * As when results of one kind come to be reported in batches. Each period counts equally in an average, so the
     * small ones then carry it.
     */
    private Optional<Notice> unevenDenominators() {
        if (!plan.panel.treated().hasCounts()) {
            return Optional.empty();
        }
        double[] earlier = quartiles(before);
        double[] later = quartiles(after);
        return DesignCautions.when(
                after.length >= 2 * NEAR && isTelling(earlier[0]) && later[1] / later[0] > 3 * earlier[1] / earlier[0],
                "denominators_changed",
                "After the change the " + plan.settings.family().words().size()
                        + "s are far more uneven: the middle half lie between "
                        + Phrases.significant(later[0]) + " and " + Phrases.significant(later[1])
                        + ", and before it between "
                        + Phrases.significant(earlier[0]) + " and " + Phrases.significant(earlier[1])
                        + ". Check that everything is still reported in the period that it belongs to: batches can pass for an effect.");
    }

    /** Under ten cases can halve by chance. An exposure has no least size, and so always tells. */
    private boolean isTelling(double size) {
        return size >= 10 * plan.settings.family().leastSize();
    }

    /** The lower and the upper quartile of some rows' denominators. */
    private double[] quartiles(int[] some) {
        double[] cases = Arrays.stream(some)
                .mapToDouble(row -> plan.panel.treated().denominator(rows.period(row)))
                .sorted()
                .toArray();
        return new double[] {cases[cases.length / 4], cases[cases.length - 1 - cases.length / 4]};
    }

    /** As at weekends, where a row and the next had few cases one season earlier too. */
    private boolean isLowEachSeason(int row, double cases) {
        int season = (int) Math.round(plan.settings.seasonLength);
        int earlier = rows.period(row) - season;
        Series series = plan.panel.treated();
        return season >= 2
                && earlier >= 1
                && (series.denominator(earlier) + series.denominator(rows.period(row + 1) - season)) / 2 < 2 * cases;
    }

    private Optional<Notice> longExtrapolation() {
        int ahead = rows.period(after[after.length - 1]) - changePoint + 1;
        return DesignCautions.when(
                before.length < 12 && ahead >= 3 * before.length,
                "long_extrapolation",
                "The trend of only " + before.length + " periods is extrapolated over " + ahead
                        + ". The counterfactual and the average effect rest on little: add earlier periods, or end the series sooner.");
    }

    private Optional<Notice> missingCovariates() {
        long dropped = plan.panel.series.stream()
                .mapToLong(series -> IntStream.rangeClosed(1, series.length())
                        .filter(period -> !Double.isNaN(series.value(period)) && !series.isObserved(period))
                        .count())
                .sum();
        return DesignCautions.when(
                dropped > 0,
                "missing_covariates",
                dropped + " observed period(s) lack a covariate's value and were left out.");
    }

    private String label(int row) {
        return plan.panel.treated().timeline().label(rows.period(row));
    }
}
