package org.mzoib.io.values;

import static java.util.Objects.requireNonNull;

import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mzoib.api.Notice;
import org.mzoib.api.Observations;
import org.mzoib.io.table.Column;
import org.mzoib.io.table.Selection;
import org.mzoib.io.table.Table;
import org.mzoib.io.time.Schedule;
import org.mzoib.io.time.TimeColumn;
import org.mzoib.its.Covariate;
import org.mzoib.its.Series;
import org.mzoib.its.Timeline;
import org.mzoib.its.analysis.Missing;

/** Turns a selection of rows into a series, or into the rows of a regression. */
public final class SeriesReader {
    private final Table table;
    private final Outcome outcome;
    private final boolean summed;
    private final @Nullable TimeColumn time;
    private final Map<String, CovariateColumn> covariates;

    SeriesReader(
            Table table,
            Outcome outcome,
            boolean summed,
            @Nullable TimeColumn time,
            Map<String, CovariateColumn> covariates) {
        this.table = table;
        this.outcome = outcome;
        this.summed = summed;
        this.time = time;
        this.covariates = covariates;
    }

    /** A series, what was missing from it, and which rows it holds. */
    record ReadSeries(Series series, List<Missing> missing, List<Notice> warnings, IntPredicate isUsed) {}

    /** Places rows on a calendar, with a gap for each period that has none. Excluded periods are not called missing. */
    ReadSeries series(int[] rows, Schedule calendar, IntPredicate excluded) {
        Placement placement = placement(rows, calendar);
        Sums sums = summed
                ? new Sums(
                        table,
                        outcome,
                        outcome.measures.cumulative() ? ownCounts(rows, calendar) : outcome::read,
                        rows,
                        placement.periods,
                        calendar,
                        covariates.values())
                : null;

        int[] own = sums != null ? sums.rowOf : placement.rowsByPeriod();
        // Where a period without a row had no events, so had those after this series' last row.
        int[] rowOf = Arrays.copyOf(own, outcome.absent().isMissing() ? own.length : calendar.lastPeriod());
        Arrays.fill(rowOf, own.length, rowOf.length, -1);
        List<Notice> notices = new ArrayList<>(sums == null ? List.of() : sums.warnings);
        placement.strayDate().ifPresent(notices::add);
        List<Outcome.Value> values = ofPeriods(
                IntStream.range(0, rowOf.length)
                        .mapToObj(at -> rowOf[at] < 0
                                ? absent(excluded.test(at + 1))
                                : usable(sums != null ? sums.values.get(at) : outcome.read(rowOf[at]), rowOf[at]))
                        .toList(),
                rowOf,
                calendar.timeline(),
                notices::add);
        table.members().stream()
                .flatMap(column ->
                        new Membership(table, outcome, List.of(column), rows, calendar).changes(column.name()).stream())
                .findFirst()
                .ifPresent(notices::add);
        List<Missing> missing = IntStream.range(0, rowOf.length)
                .filter(i -> values.get(i).isMissing() && !excluded.test(i + 1))
                .mapToObj(i ->
                        Gaps.of(calendar.timeline().label(i + 1), values.get(i).missingMark()))
                .toList();
        Series series = outcome.series(values).on(calendar.timeline());
        for (CovariateColumn covariate : covariates.values()) {
            series = series.with(covariate.read(rowOf));
        }
        notices.addAll(0, warnings(values, missing, rowOf.length));
        Series whole = series;
        return new ReadSeries(
                whole,
                missing,
                notices,
                row -> whole.isObserved(calendar.periodOfRow(row)) && (sums == null || sums.added.get(row)));
    }

    private Outcome.Value absent(boolean excluded) {
        return excluded ? Outcome.Value.missing(Gaps.EXCLUDED) : outcome.absent();
    }

    private Outcome.Value usable(Outcome.Value value, int row) {
        outcome.requireUsable(value, row);
        return value;
    }

    /** By row. Each unit's counts are taken apart before any are summed, since a unit may lack a period. */
    private IntFunction<Outcome.Value> ownCounts(int[] rows, Schedule calendar) {
        Map<Integer, Outcome.Value> byRow = new HashMap<>();
        for (Selection.Unit unit : Selection.by(table.members(), rows)) {
            if (Arrays.stream(unit.rows()).map(calendar::periodOfRow).distinct().count() < unit.rows().length) {
                throw outcome.error(
                        unit.rows()[0],
                        Notice.of(
                                        "conflicting_settings",
                                        "starts a series with several rows in one period, so its running counts cannot be taken apart.")
                                .remedy(
                                        "Leave out any longer {cadence}, and give {cumulative} counts a column that names their unit."));
            }
            int[] rowOf = placement(unit.rows(), calendar).rowsByPeriod();
            List<Outcome.Value> own = new RunningCounts(read(rowOf), calendar.timeline(), outcome)
                    .own((at, problem) -> outcome.error(rowOf[at], problem));
            IntStream.range(0, rowOf.length).forEach(at -> byRow.put(rowOf[at], own.get(at)));
        }
        return row -> requireNonNull(byRow.get(row));
    }

    private List<Outcome.Value> read(int[] rowOf) {
        return Arrays.stream(rowOf)
                .mapToObj(row -> row < 0 ? Outcome.Value.missing(Gaps.NO_ROW) : outcome.read(row))
                .toList();
    }

    /** Each period's own counts, where those of the file run on. */
    private List<Outcome.Value> ofPeriods(
            List<Outcome.Value> values, int[] rowOf, Timeline timeline, Consumer<Notice> notices) {
        if (summed && (outcome.measures.cumulative() || !outcome.isAdditive())) {
            return values;
        }
        if (!outcome.isAdditive()) {
            new SharedCases(values, outcome.family()).rolling(timeline).ifPresent(notices);
            return values;
        }
        RunningCounts running = new RunningCounts(values, timeline, outcome);
        if (outcome.measures.cumulative()) {
            return running.own((at, problem) -> outcome.error(rowOf[at], problem));
        }
        running = running.withoutSlip();
        boolean runs = running.seemsSo();
        if (runs && running.restarts() && running.casesRun) {
            throw outcome.error(
                    Ints.max(rowOf),
                    Notice.of(
                                    "cumulative_counts",
                                    "and the other counts rise and then start again, time after time, as year-to-date counts do.")
                            .remedy("Give {cumulative} to use each period's own."));
        }
        if (runs) {
            notices.accept(Notice.of(
                            "cumulative_counts",
                            "The counts grow from each period to the next, as running or year-to-date totals do.")
                    .remedy("If that is what they are, give {cumulative}."));
        } else {
            new SharedCases(values, outcome.family()).rolling(timeline).ifPresent(notices);
        }
        return values;
    }

    /** The complete rows of a regression, and what was left out. */
    public record ReadRows(
            Observations observations, List<Covariate> covariates, List<Missing> missing, List<Notice> warnings) {}

    /** Takes the rows that have an outcome and every covariate: in order of time, if there is a time column. */
    public ReadRows regression(int[] rows, Function<Schedule, IntPredicate> exclusions) {
        Schedule calendar = time == null ? null : new Schedule(time, rows);
        IntPredicate excluded = calendar == null ? period -> false : exclusions.apply(calendar);
        int[] ordered = calendar == null ? rows : placement(rows, calendar).rowsByPeriod();
        List<Covariate> all = covariates.values().stream()
                .map(covariate -> covariate.read(ordered))
                .toList();
        Column any = table.columns().values().iterator().next();
        List<Outcome.Value> values = new ArrayList<>();
        List<Missing> missing = new ArrayList<>();
        IntStream.Builder kept = IntStream.builder();
        for (int i = 0; i < ordered.length; i++) {
            if (excluded.test(i + 1)) {
                continue;
            }
            int position = i;
            Outcome.Value value = ordered[i] < 0 ? outcome.absent() : usable(outcome.read(ordered[i]), ordered[i]);
            Optional<String> lack = value.isMissing()
                    ? Optional.of(value.missingMark())
                    : all.stream()
                            .filter(covariate -> covariate.isMissing(position))
                            .map(covariate -> "no " + covariate.name())
                            .findFirst();
            if (lack.isPresent()) {
                missing.add(Gaps.of(
                        calendar == null
                                ? "row " + any.number(ordered[i])
                                : calendar.timeline().label(i + 1),
                        lack.get()));
            } else {
                values.add(value);
                kept.add(i);
            }
        }
        int[] positions = kept.build().toArray();
        Observations observations = outcome.observations(values);
        observations = calendar == null
                ? observations
                : observations.withPeriods(
                        Arrays.stream(positions).map(i -> i + 1).toArray());
        return new ReadRows(
                observations,
                all.stream().map(covariate -> covariate.select(positions)).toList(),
                missing,
                warnings(values, missing, ordered.length));
    }

    private Placement placement(int[] rows, Schedule calendar) {
        return new Placement(requireNonNull(time).column, rows, calendar);
    }

    private List<Notice> warnings(List<Outcome.Value> values, List<Missing> missing, int periods) {
        return Stream.of(
                        outcome.warning(values).stream(),
                        Gaps.suppressionWarning(missing, outcome.isAdditive() || outcome.isOutOfCases()).stream(),
                        Gaps.sparseWarning(missing, periods).stream())
                .flatMap(each -> each)
                .toList();
    }
}
