package org.mzoib.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.mzoib.its.analysis.UnitSeries;

/** The columns that weigh a pool's units, and that sort rows into subgroups. */
class WeightsAndSubgroupsTest {
    private static final Reading COUNTS = Reading.counts("k", "n").time("t");

    private static final String WARDS = """
            t,ward,region,pop,k,n
            1,A,north,100,1,10
            2,A,north,200,2,30
            1,B,south,50,3,40
            2,B,south,,4,60
            """;

    private static final String SEXES = """
            t,sex,k,n,share
            1,F,1,10,0.1
            1,M,9,30,0.3
            1,All,10,40,0.25
            2,F,2,10,0.2
            2,M,12,30,0.4
            2,All,14,40,0.35
            """;

    private static List<Double> weights(Reading reading) {
        return Read.of(reading, WARDS).unit().sites().stream()
                .map(site -> site.weight().orElseThrow())
                .toList();
    }

    @Test
    void aUnitsWeightIsItsMeanInTheColumn() {
        assertThat(weights(COUNTS.pool("ward").weight("pop"))).containsExactly(150.0, 50.0);
        assertThat(weights(COUNTS.pool("ward").weight("n"))).containsExactly(20.0, 50.0);
    }

    @Test
    void aWeightThatCannotBeIsRefusedByItsRow() {
        Reading reading = COUNTS.pool("ward").weight("pop");
        Refusal.of(reading, WARDS.replace(",200,", ",-200,")).isAt(3, "pop", "out_of_range", "is negative");
        Refusal.of(reading, WARDS.replace(",50,", ",,")).isAt(4, "pop", "empty_cell", "gives its unit no weight");
        Refusal.of(COUNTS.weight("pop"), WARDS).is("conflicting_settings", "the units of a pool");
    }

    @Test
    void aPoolsUnitsLieInTheirSubgroups() {
        assertThat(Read.of(COUNTS.pool("ward").subgroup("region"), WARDS).unit().sites())
                .extracting(site -> site.subgroup().orElseThrow())
                .containsExactly("north", "south");
    }

    @Test
    void subgroupsAddUpToTheWholeWithoutTheirTotal() {
        UnitSeries read = Read.of(COUNTS.subgroup("sex"), SEXES).unit();
        assertThat(read.treated().values()).containsExactly(0.25, 0.35);
        assertThat(read.treated().denominator(1)).isEqualTo(40);
        assertThat(read.subgroups()).containsOnlyKeys("F", "M");
        assertThat(read.subgroups().get("M").treated().values()).containsExactly(0.3, 0.4);
    }

    @Test
    void sharesWithoutCasesAreAveragedAndThatIsSaid() {
        Read read = Read.of(Reading.shares("share").time("t").subgroup("sex"), SEXES);
        assertThat(read.unit().treated().values()).containsExactly(new double[] {0.2, 0.3}, within(1e-12));
        assertThat(read.codes()).contains("subgroups_averaged");
    }

    @Test
    void unitsThatHoldEverySubgroupArePooledInEach() {
        UnitSeries read = Read.of(COUNTS.pool("ward").subgroup("sex"), """
                t,ward,sex,k,n
                1,A,F,1,10
                1,A,M,2,20
                1,B,F,3,30
                1,B,M,5,50
                2,A,F,2,10
                2,A,M,7,20
                2,B,F,4,30
                2,B,M,8,50
                """).unit();
        assertThat(read.sites().get(0).series().values()).containsExactly(0.1, 0.3);
        assertThat(read.subgroups().get("F").sites().get(0).series().values()).containsExactly(0.1, 0.2);
    }

    @Test
    void aUnitThatChangesItsSubgroupIsRefused() {
        Refusal.of(COUNTS.pool("ward").subgroup("region"), WARDS + "3,B,sooth,50,3,40\n")
                .isAt(6, "region", "unit_changes_subgroup", "other rows, 'south'");
    }

    @Test
    void aRowWithoutASubgroupIsRefused() {
        Refusal.of(COUNTS.subgroup("sex"), SEXES.replace("2,F", "2,"))
                .isAt(5, "sex", "empty_cell", "names no subgroup");
        Refusal.of(COUNTS.pool("ward").subgroup("region"), WARDS.replace("south", ""))
                .isAt(4, "region", "empty_cell", "names no subgroup");
        Refusal.of(COUNTS.subgroup("sex").by("sex"), SEXES).is("conflicting_settings", "is named twice");
    }
}
