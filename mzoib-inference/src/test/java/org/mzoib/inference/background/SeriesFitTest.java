package org.mzoib.inference.background;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.mzoib.inference.background.Cases.SERIAL;
import static org.mzoib.inference.background.Cases.counts;
import static org.mzoib.inference.background.Cases.design;
import static org.mzoib.inference.background.Cases.each;
import static org.mzoib.inference.background.Cases.matrix;
import static org.mzoib.inference.background.Cases.periods;

import java.util.List;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.mzoib.api.Design;
import org.mzoib.api.NotEstimableException;
import org.mzoib.api.Observations;
import org.mzoib.core.Margin;

class SeriesFitTest {
    private static final Design DESIGN = design(periods(10), 6);

    private static Posterior of(Observations observations, Margin margin) {
        return SeriesFit.of(
                observations, List.of(design(periods(observations.size()), 6)), Cases.PLAIN, margin, SERIAL);
    }

    private static Observations shares(double... values) {
        return Observations.of(values).withPeriods(periods(values.length));
    }

    /** A tenth are ones and seven tenths lie between, so the marginal mean is 0.1 + 0.7 times theirs. */
    @Test
    void thePapersMarginFitsTheInteriorOnTheScaleOfTheMarginalMean() {
        int[] periods = {1, 3, 4, 5, 7, 8, 10};
        double[] interior = {0.2, 0.35, 0.3, 0.25, 0.6, 0.5, 0.7};
        Design fewer = design(periods, 6);
        WorkingSeries series = Linearization.seriesOf(
                Observations.of(each(7, row -> 0.1 + 0.7 * interior[row])).withPeriods(periods),
                List.of(fewer),
                Cases.PLAIN);
        // The code leaves out structures with about a millionth of the weight.
        assertThat(of(shares(0.2, 0, 0.35, 0.3, 0.25, 1, 0.6, 0.5, 0, 0.7), Margin.ZOIB)
                        .estimates())
                .containsExactly(Dense.of(series, fewer).beta(), within(1e-5));
    }

    /** At one half the half events change nothing, so the variance is that of logistic regression: 4(X′X)⁻¹/m. */
    @Test
    void countsThatNeverVaryHaveTheBinomialErrors() {
        Posterior posterior = of(counts(40, each(10, row -> 20)), Margin.LINKED);
        assertThat(posterior.estimates()).containsExactly(new double[3], within(1e-12));
        RealMatrix unscaled = Dense.inverse(matrix(DESIGN).transpose().multiply(matrix(DESIGN)));
        assertThat(posterior.covariance()[2][2]).isCloseTo(unscaled.getEntry(2, 2) / 10, within(1e-11));
    }

    private static void assertRefused(Observations observations, Margin margin, String message) {
        assertThatThrownBy(() -> of(observations, margin))
                .isInstanceOf(NotEstimableException.class)
                .hasMessageContaining(message);
    }

    @Test
    void seriesThatSayTooLittleAreRefused() {
        assertRefused(shares(each(10, row -> 0.3)), Margin.LINKED, "every value is 0.3");
        assertRefused(shares(0.5, 0, 0.5, 0.5, 0, 0.5, 0.5, 0), Margin.ZOIB, "constant");
        assertRefused(shares(0.2, 0, 1, 0.4, 0, 0.5, 1, 0), Margin.ZOIB, "Only 3 values");
        assertRefused(shares(0.2, 0.4), Margin.LINKED, "2 observations, too few");
    }
}
