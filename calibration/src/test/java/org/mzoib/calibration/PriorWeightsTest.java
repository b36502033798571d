package org.mzoib.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.mzoib.inference.background.NoiseKind;

class PriorWeightsTest {
    private static final int[] SIZES = {2, 2, 2, 2};

    /** A series that has no choice but that of its structure. */
    private static PriorWeights.Likelihoods series(double first, double second) {
        return new PriorWeights.Likelihoods(
                "", NoiseKind.BINOMIAL, new int[][] {{0, 0, 0, 0}, {1, 0, 0, 0}}, new double[] {first, second});
    }

    /** 2 log(1 + 9w) + log(10 − 9w) is largest where 2(10 − 9w) = 1 + 9w, at w = 19/27. */
    @Test
    void theWeightsMaximizeTheMixturesLikelihoodAndAreThenEvenedOut() {
        List<PriorWeights.Likelihoods> all = List.of(series(10, 1), series(10, 1), series(1, 10));
        assertThat(PriorWeights.likeliest(all, SIZES)[0])
                .containsExactly(new double[] {19 / 27.0, 8 / 27.0}, within(1e-9));
        assertThat(PriorWeights.of(all, SIZES)[0][0]).isCloseTo((19 / 27.0 + 0.5) / 2, within(1e-9));
    }

    @Test
    void aSeriesWithoutASeasonSaysNothingOfTheSeasonsWeights() {
        PriorWeights.Likelihoods seasonal = new PriorWeights.Likelihoods(
                "", NoiseKind.BINOMIAL, new int[][] {{0, 0, 0, 0}, {0, 0, 1, 0}}, new double[] {0, 1});
        assertThat(PriorWeights.likeliest(List.of(series(1, 1), series(1, 1), seasonal), SIZES)[2])
                .containsExactly(0, 1);
    }
}
