package org.mzoib.core.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class MedianTest {
    @Property(seed = "1", tries = 100)
    void isTheLibrarysAndLeavesItsValuesInOrder(@ForAll @IntRange(min = 1, max = 40) int count, @ForAll long seed) {
        double[] values =
                new SplittableRandom(seed).ints(count, -3, 9).asDoubleStream().toArray();
        double[] given = values.clone();
        assertThat(Median.of(given))
                .isEqualTo(new org.apache.commons.math3.stat.descriptive.rank.Median().evaluate(values));
        assertThat(given).containsExactly(values);
    }
}
