package org.mzoib.io.values;

import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.mzoib.api.Notice;
import org.mzoib.io.table.RowNumbers;
import org.mzoib.io.table.Table;
import org.mzoib.io.time.Schedule;
import org.mzoib.its.internal.Names;

/** Adds up the rows that share a period. */
final class Sums {
    /** Rows with this many cases are seldom equal by chance. */
    private static final int MANY_CASES = 20;

    /** A count that lacks less than this share of its rows is still used. */
    private static final double MATERIAL = 0.05;

    final List<Outcome.Value> values = new ArrayList<>();
    final List<Notice> warnings = new ArrayList<>();
    /** A row of each period, or −1. */
    final int[] rowOf;

    /** The rows that have an outcome. */
    final BitSet added = new BitSet();

    /** Takes each row's own value, and its period. */
    Sums(
            Table table,
            Outcome outcome,
            IntFunction<Outcome.Value> own,
            int[] rows,
            int[] periods,
            Schedule calendar,
            Collection<CovariateColumn> covariates) {

        rowOf = new int[Ints.max(periods)];
        Arrays.fill(rowOf, -1);
        double[] events = new double[rowOf.length];
        double[] ofRows = new double[rows.length];
        double[] present = new double[rowOf.length];
        double[] unknown = new double[rowOf.length];
        String[] marks = new String[rowOf.length];
        Arrays.fill(marks, Gaps.NO_ROW);
        Set<String> lacking = new TreeSet<>();
        RowNumbers copies = new RowNumbers();
        long skipped = 0;
        int firstSkipped = -1;
        long suppressed = 0;
        for (int i = 0; i < rows.length; i++) {
            int at = periods[i] - 1;
            int repeats = table.repeats().applyAsInt(rows[i]);
            requireSame(covariates, rowOf[at], rows[i]);
            if (i + 1 == rows.length || rows[i + 1] != rows[i] + 1 || periods[i + 1] != periods[i]) {
                outcome.requireUnmerged(rows[i]);
            }
            rowOf[at] = rows[i];
            Outcome.Value value = own.apply(rows[i]);
            if (repeats > 1
                    && outcome.bulk(value.numerator(), value.denominator()) >= MANY_CASES
                    && !table.members().isEmpty()) {
                copies.add(table.members().get(0).number(rows[i]));
            }

            ofRows[i] = value.isMissing() ? Double.NaN : value.denominator();
            present[at] += repeats;
            if (value.isMissing()) {
                unknown[at] += value.denominator() == 0 || Gaps.isSuppressed(value.missingMark()) ? 0 : repeats;
                marks[at] = value.missingMark();
                lacking.add(marks[at].isEmpty() ? "empty" : Names.quote(marks[at]));
                skipped += value.denominator() == 0 ? 0 : repeats;
                firstSkipped = firstSkipped < 0 && skipped > 0 ? rows[i] : firstSkipped;
                suppressed += Gaps.isSuppressed(value.missingMark()) ? repeats : 0;
            } else {
                added.set(rows[i]);
                events[at] += repeats * value.numerator();
            }
        }
        Denominators denominators =
                outcome.denominators(new SummedRows(table, calendar, rows, periods, ofRows), warnings::add);
        double[] cases = denominators.byPeriod();
        IntPredicate incomplete = at -> !denominators.ofEachRow() && unknown[at] >= MATERIAL * present[at];
        IntStream.range(0, rowOf.length)
                .filter(at -> outcome.isOutOfCases() && events[at] > cases[at])
                .findFirst()
                .ifPresent(at -> {
                    throw outcome.error(
                            rowOf[at],
                            Notice.of(
                                    "above_denominator",
                                    "and the other rows of its period add up to more events than cases. Check the cells that are merged there."));
                });
        IntStream.range(0, rowOf.length)
                .forEach(at -> values.add(
                        cases[at] > 0 && !incomplete.test(at)
                                ? Outcome.Value.ratio(events[at], cases[at])
                                : Outcome.Value.missing(marks[at])));
        List<String> lost = IntStream.range(0, rowOf.length)
                .filter(at -> cases[at] > 0 && incomplete.test(at))
                .mapToObj(at -> calendar.timeline().label(at + 1))
                .toList();
        if (!lost.isEmpty()) {
            warnings.add(Notice.of(
                            "incomplete_sums",
                            lost.size() + " period(s) were left out, since some of their rows have no count and"
                                    + " their sums would be too low: " + Names.list(lost, 5) + ".")
                    .remedy(
                            "If an empty cell is no event, give {emptyIsZero}. Leave out a unit that seldom reports with {where}.")
                    .inColumn(outcome.column().name()));
        }
        if (skipped > 0) {
            warnings.add(Notice.of(
                            "rows_not_summed",
                            skipped
                                    + " row(s) have no outcome, and "
                                    + (outcome.isOutOfCases()
                                            ? "are in neither the events nor the cases of"
                                            : "add nothing to")
                                    + " their periods: "
                                    + Names.list(List.copyOf(lacking), 4) + (skipped > 1 ? ", first" : ",") + " in row "
                                    + Notice.markRow(outcome.column().number(firstSkipped)) + "."
                                    + (suppressed > 0
                                            ? " " + suppressed
                                                    + " of them look like suppressed small counts, which are not missing at random."
                                            : ""))
                    .inRow(outcome.column().number(firstSkipped))
                    .inColumn(outcome.column().name()));
        }
        copies.notice(
                        "repeated_rows",
                        "The same unit, period and counts come again after row %s, and each copy was added. Remove any that was pasted twice.")
                .ifPresent(warnings::add);
        warnings.addAll(new PartFilled(table, rows, periods, calendar).warnings());
    }

    private static void requireSame(Collection<CovariateColumn> covariates, int earlier, int row) {
        for (CovariateColumn covariate : covariates) {
            if (earlier >= 0
                    && !covariate
                            .column()
                            .cell(earlier)
                            .equals(covariate.column().cell(row))) {
                throw covariate
                        .column()
                        .error(
                                row,
                                Notice.of(
                                                "varies_within_period",
                                                "differs from row "
                                                        + Notice.markRow(covariate
                                                                .column()
                                                                .number(earlier))
                                                        + " of the same period, so the rows cannot be summed.")
                                        .remedy(
                                                "Leave out this {covariate}, or analyse each of its values with {by}."));
            }
        }
    }
}
