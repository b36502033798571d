package org.mzoib.io.values;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mzoib.api.InvalidInputException;
import org.mzoib.api.Notice;
import org.mzoib.io.DecimalMark;
import org.mzoib.io.settings.ReadingSettings;
import org.mzoib.io.table.Column;
import org.mzoib.io.table.RowNumbers;
import org.mzoib.io.table.Table;
import org.mzoib.io.table.WantedColumns;
import org.mzoib.io.time.Schedule;
import org.mzoib.io.time.TimeColumn;
import org.mzoib.io.time.TimeHints;
import org.mzoib.its.Cadence;
import org.mzoib.its.internal.Names;

/** A table with its columns' meanings settled. Any thread may use it. */
public final class Dataset {
    /** Among more pooled units or controls, no total is sought that is only nearly one. */
    private static final int MOST_SEARCHED = 500;

    private final Table table;
    private final Outcome.Numbers numbers;
    private final Outcome outcome;
    private final boolean summed;
    private final @Nullable Cadence cadence;
    private final List<Notice> ofCovariates = new ArrayList<>();
    private final @Nullable TimeColumn time;
    private final Map<String, CovariateColumn> covariates = new LinkedHashMap<>();

    /**
     * How to read the cells.
     *
     * @param decimal the decimal mark, if it was given
     * @param time what was said about the time column
     * @param categorical the covariates that are categories though they look like numbers
     * @param references the reference category of some covariates
     */
    public record Hints(
            @Nullable DecimalMark decimal, TimeHints time, List<String> categorical, Map<String, String> references) {}

    public Dataset(Table table, WantedColumns layout, Measures measures, List<String> covariateNames, Hints hints) {
        this.summed = layout.summed();
        this.table = table;
        cadence = hints.time.cadence();
        List<Column> numeric = Stream.concat(measures.names().stream(), covariateNames.stream())
                .map(table::column)
                .toList();
        numbers = (column, role) -> new NumberColumn(column, role, hints.decimal, numeric, table.separator());
        outcome = outcome(measures, table, numbers);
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
            boolean sparse = categorical && CovariateColumn.isSparse(column);
            if (sparse) {
                ofCovariates.add(Notice.of(
                                "empty_category",
                                "Most cells of the covariate " + Names.quote(name)
                                        + " are empty, so that was taken as a category of its own.")
                        .inColumn(column.name()));
            }
            NumberColumn numeral = categorical ? null : numbers.apply(column, NumberColumn.Role.OTHER);
            Optional.ofNullable(numeral).flatMap(NumberColumn::codesWarning).ifPresent(ofCovariates::add);
            covariates.put(name, new CovariateColumn(name, column, numeral, reference, sparse));
        }
    }

    /** The one place where the settings select the kind of outcome. */
    private static Outcome outcome(Measures measures, Table table, Outcome.Numbers numbers) {
        List<Column> columns = measures.names().stream().map(table::column).toList();
        if (measures.has(ReadingSettings.EXPOSURE_IS)
                && !(measures.has(ReadingSettings.EXPOSURE) && measures.summed())) {
            throw Outcome.conflict(
                    "{exposureIs} says how to add up an {exposure} under {sum}. Give both, or leave it out.");
        }
        if (measures.has(ReadingSettings.COUNT)) {
            return new EventCounts(measures, columns, numbers);
        }
        return measures.has(ReadingSettings.MEASUREMENT) || measures.has(ReadingSettings.RANGE)
                ? new Measurements(measures, columns.get(0), numbers)
                : new Proportions(measures, columns, numbers, table.ordinaryRows());
    }

    /** A further column of amounts, such as populations. */
    NumberColumn amounts(Column column) {
        return numbers.apply(column, NumberColumn.Role.EXPOSURE);
    }

    public Table table() {
        return table;
    }

    /** What the analyst should know about the file as a whole. */
    public List<Notice> warnings() {
        return Stream.of(
                        table.warnings(),
                        outcome.warnings,
                        ofCovariates,
                        time == null ? List.<Notice>of() : time.warnings)
                .flatMap(List::stream)
                .toList();
    }

    public Schedule calendar(int[] rows) {
        return new Schedule(requireNonNull(time), rows);
    }

    /** The rows that are not the sum of the others in their period. */
    public int[] withoutHiddenTotals(int[] rows, RowNumbers leftOut) {
        return outcome.isAdditive()
                ? HiddenTotals.without(table, rows, outcome, row -> time == null ? "" : time.column.cell(row), leftOut)
                : rows;
    }

    /** Where the time column lists years, quarters and months together, the rows of the cadence that was given. */
    public int[] ofCadence(int[] rows, Consumer<Notice> notices) {
        TimeColumn periods = time;
        if (periods == null || cadence == null) {
            return rows;
        }
        int[] kept = Arrays.stream(rows)
                .filter(row -> periods.kind(row).map(cadence::equals).orElse(true))
                .toArray();
        // A single row of another kind is more likely mistyped, and is refused later.
        if (kept.length == 0 || rows.length - kept.length < 2) {
            return rows;
        }
        notices.accept(Notice.of(
                        "other_periods_left_out",
                        "The column " + Names.quote(periods.column.name())
                                + " lists several kinds of period. Only each " + cadence.label() + " was used.")
                .inColumn(periods.column.name()));
        return kept;
    }

    /** Finds the units whose counts are sums of others'. Takes the columns that name the units. */
    public Subtotals subtotals(List<Column> names, int[] rows) {
        if (names.isEmpty()
                || !outcome.isAdditive()
                || (!summed && names.get(0).distinct().size() > MOST_SEARCHED)) {
            return Subtotals.NONE;
        }
        try {
            // A subtotal may be marked in one column alone, and then stands beside each value of the others.
            Schedule calendar = calendar(rows);
            Subtotals found = Subtotals.NONE;
            for (Column name : names.size() > 1 ? names : List.<Column>of()) {
                found = found.and(
                        new Membership(table, outcome, List.of(name), found.from(rows, notice -> {}), calendar)
                                .totals());
            }
            return found.and(new Membership(table, outcome, names, found.from(rows, notice -> {}), calendar).totals());
        } catch (InvalidInputException laterRefused) {
            return Subtotals.NONE;
        }
    }

    public SeriesReader reader() {
        return new SeriesReader(table, outcome, summed, time, covariates);
    }
}
