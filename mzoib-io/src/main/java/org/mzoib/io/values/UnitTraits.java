package org.mzoib.io.values;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.mzoib.api.InvalidInputException;
import org.mzoib.api.Notice;
import org.mzoib.io.table.Column;
import org.mzoib.its.Series;
import org.mzoib.its.Site;

/** The columns that say what each unit of a pool counts for, and which subgroup it lies in. */
public final class UnitTraits {
    /** Empty if there are none, or if they are the denominators. */
    private final Optional<NumberColumn> weights;

    private final Optional<Column> subgroups;

    /** Whether the weights are the outcome's own cases or exposure, which any summing has already added up. */
    private final boolean byDenominator;

    /** Takes those of the columns that were named. */
    public UnitTraits(Dataset data, Optional<Column> weights, boolean byDenominator, Optional<Column> subgroups) {
        this.weights = weights.map(data::amounts);
        this.byDenominator = byDenominator;
        this.subgroups = subgroups;
    }

    /** A site, with what its rows say of it. One that only serves as a control needs no subgroup. */
    Site of(Site site, int[] rows, boolean isControl) {
        Site weighted = byDenominator
                ? site.weighted(meanDenominator(site.series()))
                : weights.map(column -> site.weighted(mean(column, rows))).orElse(site);
        return subgroups
                .filter(column -> !isControl)
                .map(column -> weighted.in(subgroup(column, rows)))
                .orElse(weighted);
    }

    private static double meanDenominator(Series series) {
        return IntStream.rangeClosed(1, series.length())
                .filter(series::isObserved)
                .mapToDouble(series::denominator)
                .average()
                .orElse(0);
    }

    private static double mean(NumberColumn numbers, int[] rows) {
        return Arrays.stream(rows)
                .mapToDouble(row -> {
                    double weight = numbers.read(row, 0);
                    if (weight < 0) {
                        throw numbers.column.error(
                                row, "out_of_range", "is negative, which a weight cannot be. Correct it.");
                    }
                    return weight;
                })
                .filter(weight -> !Double.isNaN(weight))
                .average()
                .orElseThrow(
                        () -> numbers.column.error(
                                rows[0],
                                "empty_cell",
                                "gives its unit no weight, nor does any other of its rows. Fill one in, or write 0 to leave the unit out."));
    }

    private static String subgroup(Column column, int[] rows) {
        return Arrays.stream(rows)
                .mapToObj(column::cell)
                .filter(cell -> !cell.isEmpty())
                .findFirst()
                .orElseThrow(() -> unnamed(column, rows[0]));
    }

    /** The error for a row that names no subgroup. */
    public static InvalidInputException unnamed(Column column, int row) {
        return column.error(
                row, Notice.of("empty_cell", "names no subgroup.").remedy("Fill it in, or remove the row."));
    }
}
