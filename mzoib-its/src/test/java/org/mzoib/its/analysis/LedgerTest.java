package org.mzoib.its.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.mzoib.its.Series;
import org.mzoib.its.Site;
import org.mzoib.its.reference.Panels;

class LedgerTest {
    private static final Map<Ledger.Reason, Long> NOTES = Map.of(Ledger.Reason.NOTE, 2L);

    @Test
    void countsThatDoNotAddUpAreABug() {
        assertThatThrownBy(() -> new Ledger(10, NOTES, Map.of(), Map.of("", 7L)))
                .isInstanceOf(IllegalStateException.class)
                .hasMessageContaining("10 read, 7 used");
    }

    @Test
    void aFilesLedgerHoldsItsUnitsAndThoseWithoutAResult() {
        List<Ledger> units = List.of(
                new Ledger(
                        32,
                        NOTES,
                        Map.of(Ledger.Reason.OTHER_UNIT, 20L, Ledger.Reason.MISSING_VALUE, 1L),
                        Map.of("", 9L)),
                new Ledger(32, NOTES, Map.of(Ledger.Reason.OTHER_UNIT, 15L), Map.of("", 15L)));
        assertThat(Ledger.ofAll(units).orElseThrow())
                .hasToString(
                        "32 read, 24 used; left out: 2 notes, 1 with a missing value, 5 of series that could not be used");
    }

    @Test
    void aPoolCountsEachUnitsCasesFromItsOwnDate() {
        SplittableRandom random = new SplittableRandom(1);
        IntFunction<Series> unit = cases -> Panels.binomial(random, 12, cases, t -> 0.5);
        Analysis pool = Request.defaults()
                .analyse(Data.pooled(
                        "uptake",
                        List.of(
                                Site.of("a", unit.apply(100), 5),
                                Site.of("b", unit.apply(200), 8),
                                Site.of("never", unit.apply(50)))));
        assertThat(pool.cases()).contains(new Analysis.Cases(4 * 100 + 7 * 200, 8 * 100 + 5 * 200));
        assertThat(pool.rows()).isEmpty();
    }

    @Test
    void theCasesOfAPhaseInAreNotCounted() {
        SplittableRandom random = new SplittableRandom(1);
        IntFunction<Series> unit = cases -> Panels.binomial(random, 20, cases, t -> 0.5);
        Request request = Request.defaults().phaseIn(2);
        assertThat(request.intervention("7")
                        .intervention("14")
                        .analyse(Data.of("uptake", unit.apply(100)))
                        .cases())
                .contains(new Analysis.Cases(600, 1000));
        assertThat(request.analyse(Data.pooled(
                                "uptake", List.of(Site.of("a", unit.apply(100), 5), Site.of("b", unit.apply(200), 8))))
                        .cases())
                .contains(new Analysis.Cases(4 * 100 + 7 * 200, 14 * 100 + 11 * 200));
    }
}
