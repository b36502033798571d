package org.mzoib.its.structural.pooling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.mzoib.its.Its;
import org.mzoib.its.ItsResult;
import org.mzoib.its.Series;
import org.mzoib.its.Site;
import org.mzoib.its.reference.Panels;

/** Units that count by given weights. */
class WeightsTest {
    private static final double[] STEPS = {0.2, 0.1, 0, -0.1};

    private static ItsResult run(double... weights) {
        Random random = new Random(1);
        return Its.pooled(IntStream.range(0, 4)
                        .mapToObj(i -> Site.of(
                                        "u" + i, Panels.binomial(random, 36, 5000, t -> 0.5 + (t < 19 ? 0 : STEPS[i])))
                                .weighted(weights[i]))
                        .toList())
                .intervention(19)
                .run();
    }

    @Test
    void theAverageEffectIsTheWeightedMeanOfTheUnits() {
        ItsResult result = run(7, 1, 1, 1);
        assertThat(result.averageEffect().difference().value()).isCloseTo((7 * 0.2 + 0.1 - 0.1) / 10, within(0.005));
        assertThat(result.pooled().orElseThrow().units().get(0).weight()).isCloseTo(0.7, within(1e-12));
        assertThat(result.fit().description()).contains("Units counted by their given weights");
    }

    @Test
    void onlyTheWeightsRatiosMatter() {
        assertThat(run(7e6, 1e6, 1e6, 1e6).averageEffect().difference().lower())
                .isCloseTo(run(7, 1, 1, 1).averageEffect().difference().lower(), within(1e-7));
    }

    @Test
    void aUnitWithoutWeightIsLeftOut() {
        ItsResult result = run(1, 1, 1, 0);
        assertThat(result.averageEffect().difference().value()).isCloseTo(0.1, within(0.005));
        assertThat(result.pooled().orElseThrow().leftOut().get("u3").message()).isEqualTo("Its weight is 0.");
    }

    @Test
    void weightsThatCannotBeAreRefused() {
        Site site = Site.of("a", Series.of(0.1, 0.2));
        assertThatThrownBy(() -> site.weighted(-1)).hasMessage("The weight of 'a' must be 0 or more, not -1.0.");
        assertThatThrownBy(() -> Its.pooled(List.of(site.weighted(1), Site.of("b", site.series()))))
                .hasMessageStartingWith("Some units have a weight and some have none.");
    }
}
