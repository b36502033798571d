package org.mzoib.io.values;

import static java.util.Objects.requireNonNull;

import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import org.mzoib.io.table.RowCount;
import org.mzoib.its.analysis.Ledger;

/** Follows one unit's rows to its series. */
public final class Tally {
    private final RowCount count;
    private final Map<Ledger.Reason, Long> ofFile;
    private final Map<Ledger.Reason, Long> own = new EnumMap<>(Ledger.Reason.class);
    private final Map<String, Long> used = new HashMap<>();

    /** Takes the rows that no unit has, the number that all have, and this one's. */
    public Tally(RowCount count, Map<Ledger.Reason, Long> ofFile, long inUnits, int[] rows) {
        this.count = count;
        this.ofFile = ofFile;
        own.put(Ledger.Reason.OTHER_UNIT, inUnits - count.of(rows));
    }

    /** Returns those that are kept. */
    public int[] keep(int[] rows, int[] kept, Ledger.Reason reason) {
        if (kept.length < rows.length) {
            own.merge(reason, count.of(rows) - count.of(kept), Long::sum);
        }
        return kept;
    }

    void use(String series, int[] rows) {
        used.put(series, count.of(rows));
    }

    void leaveOut(String series) {
        own.merge(Ledger.Reason.UNUSABLE_UNIT, requireNonNull(used.remove(series)), Long::sum);
    }

    Ledger ledger() {
        return new Ledger(count.read(), ofFile, own, used);
    }
}
