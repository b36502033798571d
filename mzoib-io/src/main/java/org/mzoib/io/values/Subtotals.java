package org.mzoib.io.values;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.mzoib.api.Notice;
import org.mzoib.io.table.Selection;
import org.mzoib.its.internal.Names;

/**
 * The units whose counts are the sums of others'.
 *
 * @param exact those that add up exactly
 * @param likely one that does so but for rounding or suppression, which only the analyst can confirm
 */
public record Subtotals(List<Selection.Unit> exact, Optional<String> likely) {
    static final Subtotals NONE = new Subtotals(List.of(), Optional.empty());

    Subtotals and(Subtotals more) {
        return new Subtotals(Stream.concat(exact.stream(), more.exact.stream()).toList(), likely.or(more::likely));
    }

    /** Some rows without those of the exact ones; all, if none would be left. */
    public int[] from(int[] rows, Consumer<Notice> notices) {
        BitSet kept = new BitSet();
        Arrays.stream(rows).forEach(kept::set);
        List<Selection.Unit> gone = exact.stream()
                .filter(unit -> Arrays.stream(unit.rows()).anyMatch(kept::get))
                .toList();
        gone.forEach(unit -> Arrays.stream(unit.rows()).forEach(kept::clear));
        if (gone.isEmpty() || kept.isEmpty()) {
            return rows;
        }
        notices.accept(Notice.of(
                "totals_left_out",
                "Left out, since their counts are the sums of other rows: "
                        + Names.list(gone.stream().map(Selection.Unit::name).toList(), 8) + "."));
        return Arrays.stream(rows).filter(kept::get).toArray();
    }

    Optional<Notice> warning() {
        return likely.map(name -> Notice.of(
                        "likely_total",
                        "The counts of " + Names.quote(name)
                                + " are nearly a sum of the other units'. If it is a total, what it holds counts more than once here, as does that of any regions.")
                .remedy("Select one level with {where}."));
    }
}
