package org.mzoib.inference.background;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.mzoib.api.Design;
import org.mzoib.inference.Background;

/** What is done about long runs of zeros or ones. */
class BoundsTest {
    private static WorkingSeries angular(double cases, double... events) {
        return StabilizedSeries.of(Cases.counts(cases, events), new double[events.length], Cases.PLAIN);
    }

    /** 0, 1 and 3 of 3 become a tenth, eleven thirtieths and nine tenths, and 2 asin √y is acos(1 − 2y). */
    @Test
    void theAngularScaleIsAnscombes() {
        WorkingSeries series = angular(3, 0, 1, 3);
        assertThat(series.values)
                .containsExactly(new double[] {Math.acos(0.8), Math.acos(4 / 15.0), Math.acos(-0.8)}, within(1e-12));
        assertThat(series.noise).containsOnly(new double[] {1 / 3.5}, within(1e-12));
        assertThat(series.countingShare).isCloseTo(1, within(1e-12));
        // At a mean of a half, the angle's slope in the log odds is a half.
        assertThat(StabilizedSeries.of(Cases.counts(3, 0, 3), new double[] {0.4, 0}, Cases.PLAIN).values[0])
                .isCloseTo(Math.acos(0.8) - 0.2, within(1e-12));
    }

    @Test
    void noiseBeyondTheBinomialIsAddedToIt() {
        WorkingSeries series = angular(1000, 400, 600, 400, 600, 400);
        double total = Math.pow((series.values[1] - series.values[0]) / 0.6745, 2) / 2;
        assertThat(series.noise).containsOnly(new double[] {total}, within(1e-12));
        assertThat(series.countingShare).isCloseTo(1 / 1000.5 / total, within(1e-12));
    }

    @Test
    void onlyLongRunsAtABoundAreSilent() {
        assertThat(angular(9, 0, 0, 0, 0, 3, 3, 3, 3, 3, 3, 9, 9, 9, 9, 9, 0, 0, 0, 0, 0, 0)
                        .silentRows(Cases.STANDARD))
                .isEqualTo(3 + 4);
    }

    @Test
    void theQuietBetweenRareEventsIsNotSilent() {
        IntFunction<WorkingSeries> linearized = events -> Linearization.seriesOf(
                Cases.counts(200, Cases.each(24, row -> row < 16 && (events > 1 || row % 8 == 0) ? events : 0)),
                List.of(events > 1 ? Cases.design(Cases.periods(24), 17) : Design.intercepts(24)),
                Cases.PLAIN);
        assertThat(linearized.apply(1).silentRows(Cases.STANDARD)).isZero();
        assertThat(linearized.apply(60).silentRows(Cases.STANDARD)).isEqualTo(6);
        assertThat(linearized.apply(60).less(new double[24]).silentRows(Cases.STANDARD))
                .isEqualTo(6);
    }

    @Test
    void aDistanceBeyondOneCountsLogarithmically() {
        assertThat(DoubleStream.of(-0.5, 1, 10, -4).map(WorkingSeries::tempered).toArray())
                .containsExactly(new double[] {-0.5, 1, 1 + Math.log(10), -1 - Math.log(4)}, within(1e-12));
    }

    /** Without a trend, Firth's fit of the earlier rows is their events and a half, over their cases and one. */
    @Test
    void theEarlierRowsOfSmallCountsAreLinearizedAroundTheirOwnLevel() {
        WorkingSeries whole = Linearization.seriesOf(
                Cases.counts(20, 0, 0, 1, 1, 2, 9, 10, 9, 10), List.of(Cases.design(Cases.periods(9), 6)), Cases.PLAIN);
        assertThat(whole.countingShare).isEqualTo(1);
        assertThat(Cases.centres(Linearization.head(whole, new double[5])))
                .hasSize(5)
                .containsOnly(new double[] {Cases.logit(4.5 / 101)}, within(1e-6));
    }

    @Test
    void aSearchCanTakeItsWeightsFromAnotherScale() {
        Design[] designs = {Cases.design(Cases.PERIODS, 5), Cases.design(Cases.PERIODS, 11)};
        Posterior own = Cases.fit(Cases.wavy(1), Background.drifting(), designs);
        Posterior other = Cases.fit(
                Cases.gaussian(
                        Cases.PERIODS,
                        Cases.each(18, row -> (row > 3 ? 1 : 0) + 0.2 * Math.sin(row * row)),
                        Cases.each(18, row -> 1)),
                Background.drifting(),
                designs);
        assertThat(own.weightedAs(other).share(1)).isEqualTo(other.share(1));
        assertThat(own.weightedAs(other).estimates()).isEqualTo(own.choosing(0).estimates());
        assertThat(own.weightedAs(other).steady().share(1))
                .isEqualTo(other.steady().share(1));
        Mixture step = own.of(Cases.ON_STEP);
        Mixture single = new Mixture(1, List.of(new Mixture.Component(1, 1, 4, 1, 9)), distance -> 1).inflated(3);
        assertThat(List.of(single.variance(), single.noiseShare())).containsExactly(12.0, 0.25);
        assertThat(step.inflated(1).variance()).isEqualTo(step.variance());
    }
}
