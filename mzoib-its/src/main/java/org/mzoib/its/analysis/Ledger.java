package org.mzoib.its.analysis;

import java.util.Collection;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What became of every data row of a file: each that is not blank and lies below the header. A row of a wide table is
 * used if any of its periods is.
 *
 * @since 0.3
 */
public final class Ledger {
    /** Why a row was left out. */
    public enum Reason {
        /** It fails a condition, is hidden, or is of another measure or kind of period. */
        SELECTION("not selected"),
        /** It is the sum of other rows. */
        TOTAL("totals"),
        /** It is a note or a further header. */
        NOTE("notes"),
        /** It lies outside the periods that were asked for. */
        EXCLUDED_PERIOD("in excluded periods"),
        /** It lacks the outcome or a covariate. */
        MISSING_VALUE("with a missing value"),
        /** It belongs to a unit that is analysed on its own. */
        OTHER_UNIT("of other units"),
        /** Its series could not take part, as a warning explains. */
        UNUSABLE_UNIT("of series that could not be used");

        private final String words;

        Reason(String words) {
            this.words = words;
        }
    }

    private final long read;
    private final Map<Reason, Long> ofFile;
    private final Map<Reason, Long> own;
    private final Map<String, Long> bySeries;

    /**
     * Checks the counts.
     *
     * @param ofFile the rows that no unit has
     * @param own the further rows that this unit does not use
     * @param bySeries those that each of its series uses, by name
     * @throws IllegalStateException if they do not add up to the rows that were read, which is a bug
     */
    public Ledger(long read, Map<Reason, Long> ofFile, Map<Reason, Long> own, Map<String, Long> bySeries) {
        this.read = read;
        this.ofFile = Map.copyOf(ofFile);
        this.own = Map.copyOf(own);
        this.bySeries = Map.copyOf(bySeries);
        if (Stream.of(Reason.values()).anyMatch(reason -> leftOut(reason) < 0)
                || used() + Stream.of(Reason.values()).mapToLong(this::leftOut).sum() != read) {
            throw new IllegalStateException("The rows do not add up: " + this);
        }
    }

    /** The number of data rows. */
    public long read() {
        return read;
    }

    /** The number that the analysis received. */
    public long used() {
        return bySeries.values().stream().mapToLong(count -> count).sum();
    }

    /** The number that was left out for a reason. */
    public long leftOut(Reason reason) {
        return ofFile.getOrDefault(reason, 0L) + own.getOrDefault(reason, 0L);
    }

    Ledger without(Collection<String> series, Reason reason) {
        Map<Reason, Long> more = new HashMap<>(own);
        Map<String, Long> kept = new HashMap<>(bySeries);
        series.forEach(name -> more.merge(reason, Objects.requireNonNullElse(kept.remove(name), 0L), Long::sum));
        return new Ledger(read, ofFile, more, kept);
    }

    /** That of a whole file, from those of its units that have a result. */
    static Optional<Ledger> ofAll(List<Ledger> units) {
        return units.stream().findFirst().map(first -> {
            Map<Reason, Long> all = new EnumMap<>(Reason.class);
            units.forEach(unit -> unit.own.forEach((reason, count) -> all.merge(reason, count, Long::sum)));
            long inUnits = first.read
                    - first.ofFile.values().stream().mapToLong(count -> count).sum();
            long answered = inUnits * units.size() - Objects.requireNonNullElse(all.remove(Reason.OTHER_UNIT), 0L);
            all.merge(Reason.UNUSABLE_UNIT, inUnits - answered, Long::sum);
            return new Ledger(
                    first.read,
                    first.ofFile,
                    all,
                    Map.of("", units.stream().mapToLong(Ledger::used).sum()));
        });
    }

    /** As in "72 read, 66 used; left out: 6 in excluded periods". */
    @Override
    public String toString() {
        String others = Stream.of(Reason.values())
                .filter(reason -> leftOut(reason) != 0)
                .map(reason -> String.format(Locale.ROOT, "%,d %s", leftOut(reason), reason.words))
                .collect(Collectors.joining(", "));
        return String.format(Locale.ROOT, "%,d read, %,d used", read, used())
                + (others.isEmpty() ? "" : "; left out: " + others);
    }
}
