package org.mzoib.its.structural.pooling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mzoib.its.Series;
import org.mzoib.its.reference.Draws;
import org.mzoib.its.structural.Calibration;

/** What each unit of a pool counts for. */
class UnitSizesTest {
    private static PooledUnit constant(int cases, int date) {
        Series series = Draws.counts(Draws.shares(1, 20, 0, t -> 0), t -> cases);
        return new PooledUnit(
                "of " + cases, series, Pools.SCALE, IntStream.rangeClosed(1, 20).toArray(), date, 0);
    }

    /** The units that change have a median size of 110, so a unit counts fully from 27.5 cases on. */
    @ParameterizedTest
    @ValueSource(ints = {0, 1, 5})
    void controlsHaveNoPartInTheMedianSize(int controls) {
        List<PooledUnit> units = new ArrayList<>(List.of(constant(20, 11), constant(200, 11)));
        units.addAll(Collections.nCopies(controls, constant(100_000, PooledUnit.NEVER)));
        List<PooledUnit> sized = UnitSizes.of(units, new Calibration().pools);
        assertThat(sized.get(0).weight).isCloseTo(20 / 27.5, within(1e-6));
        assertThat(sized.get(1).weight).isEqualTo(1);
    }
}
