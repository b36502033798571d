package org.mzoib.io.values;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Iterables;
import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mzoib.api.InvalidInputException;
import org.mzoib.api.Notice;
import org.mzoib.api.Observations;
import org.mzoib.io.DecimalMark;
import org.mzoib.io.Scale;
import org.mzoib.io.table.Column;
import org.mzoib.io.table.RowNumbers;
import org.mzoib.io.table.Table;
import org.mzoib.io.table.WantedColumns;
import org.mzoib.io.time.Schedule;
import org.mzoib.io.time.TimeColumn;
import org.mzoib.io.time.TimeHints;
import org.mzoib.its.Covariate;
import org.mzoib.its.Series;
import org.mzoib.its.analysis.Missing;
import org.mzoib.its.internal.Names;

/**
 * A table with its columns' meanings settled. It turns any selection of rows into data for an analysis, from any
 * thread.
 */
public final class Dataset {
    private final Table table;
    private final Outcome outcome;
    private final boolean summed;
    private final @Nullable TimeColumn time;
    private final Map<String, CovariateColumn> covariates = new LinkedHashMap<>();

    /**
     * How to read the cells.
     *
     * @param scale what bare outcomes are, if it was given
     * @param decimal the decimal mark, if it was given
     * @param time what was said about the time column
     * @param categorical the covariates that are categories though they look like numbers
     * @param references the reference category of some covariates
     */
    public record Hints(
            @Nullable Scale scale,
            @Nullable DecimalMark decimal,
            TimeHints time,
            List<String> categorical,
            Map<String, String> references) {}

    public Dataset(Table table, WantedColumns layout, Measures measures, List<String> covariateNames, Hints hints) {
        this.summed = layout.summed();
        this.table = table;
        List<Column> numeric = Stream.concat(measures.names().stream(), covariateNames.stream())
                .map(table::column)
                .toList();
        BiFunction<Column, NumberColumn.Role, NumberColumn> numbers =
                (column, role) -> new NumberColumn(column, role, hints.decimal, numeric, table.separator());
        outcome = new Outcome(
                measures,
                numbers.apply(
                        numeric.get(0), measures.share() == null ? NumberColumn.Role.COUNT : NumberColumn.Role.SHARE),
                measures.names().size() == 2 ? numbers.apply(numeric.get(1), NumberColumn.Role.COUNT) : null,
                hints.scale,
                summed,
                table.ordinaryRows());
        time = layout.time().isEmpty()
                ? null
                : new TimeColumn(layout.time().stream().map(table::column).toList(), hints.time);
        for (String named : Iterables.concat(hints.categorical, hints.references.keySet())) {
            if (Names.find(covariateNames, named).length == 0) {
                throw new InvalidInputException(
                        Notice.of("unknown_term", Names.quote(named) + " is none of the model's covariates,")
                                .remedy("which {categorical} and {reference} apply to."));
            }
        }
        for (String name : covariateNames) {
            String reference = hints.references.entrySet().stream()
                    .filter(entry -> Names.key(entry.getKey()).equals(Names.key(name)))
                    .map(Map.Entry::getValue)
                    .findFirst()
                    .orElse(null);
            Column column = table.column(name);
            boolean categorical = reference != null
                    || Names.find(hints.categorical, name).length > 0
                    || CovariateColumn.isText(column);
            covariates.put(
                    name,
                    new CovariateColumn(
                            name,
                            column,
                            categorical ? null : numbers.apply(column, NumberColumn.Role.OTHER),
                            reference));
        }
    }

    public Table table() {
        return table;
    }

    /** What the analyst should know about the file as a whole. */
    public List<Notice> warnings() {
        return Stream.of(table.warnings(), outcome.warnings, time == null ? List.<Notice>of() : time.warnings)
                .flatMap(List::stream)
                .toList();
    }

    public Schedule calendar(int[] rows) {
        return new Schedule(requireNonNull(time), rows);
    }

    /** The rows that are not the sum of the others in their period. */
    public int[] withoutHiddenTotals(int[] rows, RowNumbers leftOut) {
        return outcome.hasDenominators()
                ? HiddenTotals.without(table, rows, outcome, row -> time == null ? "" : time.column.cell(row), leftOut)
                : rows;
    }

    /** A series, and what was missing from it. */
    public record ReadSeries(Series series, List<Missing> missing, List<Notice> warnings) {}

    /** Places rows on a calendar, with a gap for each period that has none. */
    public ReadSeries series(int[] rows, Schedule calendar) {
        Sums sums = summed ? new Sums(table, outcome, rows, calendar, covariates.values()) : null;
        int[] rowOf = sums != null ? sums.rowOf : rowsByPeriod(rows, calendar);
        List<Outcome.Value> values = sums != null
                ? sums.values
                : Arrays.stream(rowOf)
                        .mapToObj(row -> row < 0 ? Outcome.Value.missing(Gaps.NO_ROW) : outcome.read(row))
                        .toList();
        List<Missing> missing = IntStream.range(0, rowOf.length)
                .filter(i -> values.get(i).isMissing())
                .mapToObj(i ->
                        Gaps.of(calendar.timeline().label(i + 1), values.get(i).missingMark()))
                .toList();
        Series series = (hasCounts(values)
                        ? Series.ofCounts(
                                numbers(values, value -> value.isMissing() ? Double.NaN : value.numerator()),
                                numbers(values, value -> value.isMissing() ? Double.NaN : value.denominator()))
                        : Series.of(numbers(values, Outcome.Value::share)))
                .on(calendar.timeline());
        for (CovariateColumn covariate : covariates.values()) {
            series = series.with(covariate.read(rowOf));
        }
        return new ReadSeries(
                series,
                missing,
                Stream.concat(
                                warnings(values, missing, rowOf.length).stream(),
                                sums == null ? Stream.empty() : sums.warnings.stream())
                        .toList());
    }

    /** The complete rows of a regression, and what was left out. */
    public record ReadRows(
            Observations observations, List<Covariate> covariates, List<Missing> missing, List<Notice> warnings) {}

    /** Takes the rows that have an outcome and every covariate: in order of time, if there is a time column. */
    public ReadRows regression(int[] rows) {
        Schedule calendar = time == null ? null : calendar(rows);
        int[] ordered = calendar == null ? rows : rowsByPeriod(rows, calendar);
        List<Covariate> all = covariates.values().stream()
                .map(covariate -> covariate.read(ordered))
                .toList();
        Column any = table.columns().values().iterator().next();
        List<Outcome.Value> values = new ArrayList<>();
        List<Missing> missing = new ArrayList<>();
        IntStream.Builder kept = IntStream.builder();
        for (int i = 0; i < ordered.length; i++) {
            int position = i;
            Outcome.Value value = ordered[i] < 0 ? null : outcome.read(ordered[i]);
            Optional<String> lack = value == null
                    ? Optional.of(Gaps.NO_ROW)
                    : value.isMissing()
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
                values.add(requireNonNull(value));
                kept.add(i);
            }
        }
        int[] positions = kept.build().toArray();
        Observations observations = Observations.of(numbers(values, Outcome.Value::share));
        observations = hasCounts(values)
                ? observations.withDenominators(numbers(values, Outcome.Value::denominator))
                : observations;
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

    /** The row of each period, or −1. */
    private int[] rowsByPeriod(int[] rows, Schedule calendar) {
        int[] periods = Arrays.stream(rows).map(calendar::periodOfRow).toArray();
        int[] rowOf = new int[Ints.max(periods)];
        Arrays.fill(rowOf, -1);
        for (int i = 0; i < rows.length; i++) {
            if (rowOf[periods[i] - 1] >= 0) {
                Column column = requireNonNull(time).column;
                throw column.error(
                        rows[i],
                        Notice.of(
                                        "repeated_period",
                                        "repeats the period "
                                                + calendar.timeline().label(periods[i]) + " of row "
                                                + column.number(rowOf[periods[i] - 1]) + ".")
                                .remedy(
                                        "If the file holds several series, analyse each with {by COLUMN}, select one with {where COLUMN=VALUE}, or add them up with {sum}."));
            }
            rowOf[periods[i] - 1] = rows[i];
        }
        return rowOf;
    }

    private boolean hasCounts(List<Outcome.Value> values) {
        return outcome.isCounted() && values.stream().allMatch(value -> value.isMissing() || value.isWhole());
    }

    private List<Notice> warnings(List<Outcome.Value> values, List<Missing> missing, int periods) {
        Stream<Notice> fractions = outcome.isCounted() && !hasCounts(values)
                ? Stream.of(Notice.of(
                        "fractional_counts",
                        "The numerators or denominators are not whole numbers, so only their ratios were used."))
                : Stream.empty();
        return Stream.of(
                        fractions,
                        Gaps.suppressionWarning(missing).stream(),
                        Gaps.sparseWarning(missing, periods).stream())
                .flatMap(each -> each)
                .toList();
    }

    private static double[] numbers(List<Outcome.Value> values, ToDoubleFunction<Outcome.Value> number) {
        return values.stream().mapToDouble(number).toArray();
    }
}
