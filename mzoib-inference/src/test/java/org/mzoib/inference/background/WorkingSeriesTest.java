package org.mzoib.inference.background;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.mzoib.inference.background.Cases.centres;
import static org.mzoib.inference.background.Cases.counts;
import static org.mzoib.inference.background.Cases.design;
import static org.mzoib.inference.background.Cases.each;
import static org.mzoib.inference.background.Cases.expit;
import static org.mzoib.inference.background.Cases.logit;
import static org.mzoib.inference.background.Cases.matrix;
import static org.mzoib.inference.background.Cases.periods;
import static org.mzoib.inference.background.Cases.sizes;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mzoib.api.Design;
import org.mzoib.api.Observations;
import org.mzoib.api.Part;

/** The first fit, the linearization and the arithmetic of series, against closed forms and dense Newton steps. */
class WorkingSeriesTest {
    private static final Design GROUPS = Design.intercepts(8).with(Part.MEAN, "step", 0, 0, 0, 0, 1, 1, 1, 1);
    private static final double[] CASES = {100, 140, 80, 120, 90, 110, 150, 70};

    /** It meets a bound twice, and so is linearized. */
    private static final double[] EVENTS = {0, 42, 12, 40, 90, 52, 110, 30};

    private static final double[] SHARES = each(8, row -> EVENTS[row] / CASES[row]);
    private static final int[] TIMES = {1, 2, 3, 6, 7, 8, 10, 11};

    private static WorkingSeries series() {
        return fit().series;
    }

    private static Linearization fit() {
        return Linearization.of(
                Observations.of(SHARES).withDenominators(CASES).withPeriods(TIMES), List.of(GROUPS), Cases.PLAIN);
    }

    private static double groupSum(double[] values, int row) {
        return Arrays.stream(values, row / 4 * 4, row / 4 * 4 + 4).sum();
    }

    /** In groups, Firth's fit adds half an event and half a non-event to each. */
    private static double[] firth(double[] shares, double[] cases) {
        double[] events = each(8, row -> shares[row] * cases[row]);
        return each(8, row -> (groupSum(events, row) + 0.5) / (groupSum(cases, row) + 1));
    }

    /** Half the sum of squared differences between neighbouring residuals, over the binomial variances. */
    private static double dispersion(double[] shares, double[] cases, double[] means) {
        double[] residuals = each(8, row -> Math.sqrt(cases[row]) * (shares[row] - means[row]));
        return Arrays.stream(each(7, row -> Math.pow(residuals[row + 1] - residuals[row], 2) / 2))
                        .sum()
                / Arrays.stream(means).map(v -> v * (1 - v)).sum();
    }

    @Test
    void overdispersedCountsAreLinearizedAroundFirthsFit() {
        double dispersion = dispersion(SHARES, CASES, firth(SHARES, CASES));
        double[] effective = each(8, row -> CASES[row] / dispersion);
        double[] leverages = each(8, row -> CASES[row] / groupSum(CASES, row));
        double[] sizes = each(8, row -> effective[row] + leverages[row]);
        double[] adjusted = each(8, row -> (effective[row] * SHARES[row] + leverages[row] / 2) / sizes[row]);
        double[] line =
                Arrays.stream(firth(SHARES, effective)).map(Cases::logit).toArray();
        WorkingSeries series = series();

        // Firth's fit stops at 1e-7 in log odds.
        assertThat(series.periods).containsExactly(TIMES);
        assertThat(series.countingShare).isCloseTo(1 / dispersion, within(1e-7));
        assertThat(series.line).containsExactly(line, within(1e-6));
        assertThat(fit().coefficients).containsExactly(new double[] {line[0], line[7] - line[0]}, within(1e-6));
        assertThat(sizes(series)).containsExactly(sizes, within(1e-5));
        assertThat(series.size()).isCloseTo(Arrays.stream(sizes).average().orElseThrow(), within(1e-5));

        double[] centres = centres(series);
        assertThat(centres).containsExactly(line, within(1e-6));
        double[] v = Arrays.stream(centres).map(Cases::expit).toArray();
        double[] noise = each(8, row -> 1 / (effective[row] * v[row] * (1 - v[row])));
        assertThat(series.noise).containsExactly(noise, within(1e-6));
        assertThat(series.values)
                .containsExactly(
                        each(8, row -> centres[row] + sizes[row] * (adjusted[row] - v[row]) * noise[row]),
                        within(1e-6));
    }

    /** At Firth's estimate the score, with half of each leverage added to events and non-events, is 0. */
    @Property(seed = "1", tries = 25)
    void firthsFitSolvesItsAdjustedScore(@ForAll @Size(8) List<@IntRange(max = 12) Integer> events) {
        Design design = design(periods(8), 5);
        Linearization fit = Linearization.of(counts(12, each(8, events::get)), List.of(design), Cases.PLAIN);
        WorkingSeries series = fit.series;
        RealMatrix x = matrix(design);
        double cases = 12 * series.countingShare;
        double[] v =
                Arrays.stream(x.operate(fit.coefficients)).map(Cases::expit).toArray();
        RealMatrix weighted = MatrixUtils.createRealDiagonalMatrix(each(8, row -> v[row] * (1 - v[row])))
                .multiply(x);
        RealMatrix hat = weighted.multiply(Dense.inverse(x.transpose().multiply(weighted)))
                .multiply(x.transpose());
        double[] score = x.preMultiply(each(
                8, row -> cases * (events.get(row) / 12.0 - v[row]) + hat.getEntry(row, row) * (0.5 - v[row])));
        // A last step of 1e-7 in log odds, times an information of up to 100.
        assertThat(score).containsExactly(new double[3], within(1e-5));
    }

    @Test
    void theFirstFitIsUnderTheDesignOfLeastDeviance() {
        Observations counts = counts(50, 10, 10, 10, 10, 30, 30, 30, 30);
        List<Design> designs = IntStream.of(2, 4, 5, 7)
                .mapToObj(change -> Design.intercepts(8).with(Part.MEAN, "step", each(8, row -> row >= change ? 1 : 0)))
                .toList();
        WorkingSeries series = Linearization.seriesOf(counts, designs, Cases.PLAIN);
        assertThat(series.line).containsExactly(each(8, row -> logit((row < 4 ? 40.5 : 120.5) / 201)), within(1e-6));
        assertThat(series.countingShare).isEqualTo(1);
    }

    /** A quarter of the shares lie at a bound and the nearest other is 0.1 from one, which implies 40 cases. */
    @Test
    void bareSharesAtABoundImplyTheirDenominator() {
        double[] shares = {0, 0.3, 0.2, 0.4, 0.9, 0.6, 1, 0.7};
        double[] cases = each(8, row -> 40);
        assertThat(Linearization.seriesOf(Observations.of(shares).withPeriods(TIMES), List.of(GROUPS), Cases.PLAIN)
                        .countingShare)
                .isCloseTo(1 / dispersion(shares, cases, firth(shares, cases)), within(1e-7));
    }

    @Test
    void bareSharesInsideTheBoundsAreTheirOwnLogOddsWithNoBinomialPart() {
        double[] shares = {0.1, 0.3, 0.15, 0.33, 0.78, 0.47, 0.73, 0.43};
        WorkingSeries series =
                Linearization.seriesOf(Observations.of(shares).withPeriods(TIMES), List.of(GROUPS), Cases.PLAIN);
        assertThat(series.isLinearized()).isFalse();
        assertThat(series.countingShare).isBetween(0.0, 1e-12);
        assertThat(series.values)
                .containsExactly(
                        each(8, row -> logit(shares[row]) + (0.5 - shares[row]) * series.noise[row]), within(1e-9));
    }

    @Test
    void aDifferenceAddsTheNoisesAndTheirBinomialParts() {
        WorkingSeries first = WorkingSeries.gaussian(
                Cases.SHARES, periods(2), new double[] {1, 2}, new double[] {3, 5}, new double[] {1, 3}, 0.8);
        WorkingSeries second = WorkingSeries.gaussian(
                Cases.SHARES, periods(2), new double[] {4, 1}, new double[] {2, 7}, new double[] {2, 6}, 0.2);
        WorkingSeries difference = first.minus(second);
        assertThat(first.precision()).isCloseTo(2 / 3.0, within(1e-15));
        assertThat(difference.line).containsExactly(-3, 1);
        assertThat(difference.values).containsExactly(1, -2);
        assertThat(difference.noise).containsExactly(3, 9);
        assertThat(difference.countingShare).isCloseTo((0.8 * 1 + 0.2 * 2) / 3, within(1e-15));
    }

    @Test
    void rescalingIsTheDeltaMethod() {
        WorkingSeries series = series();
        WorkingSeries rescaled = series.rescaled(new WorkingSeries.Rescaling() {
            @Override
            public double value(int period, double logOdds) {
                return period * Math.exp(logOdds);
            }

            @Override
            public double slope(int period, double value) {
                return value;
            }
        });
        double[] centres = centres(series);
        double[] odds = each(8, row -> TIMES[row] * Math.exp(centres[row]));
        assertThat(rescaled.line)
                .containsExactly(each(8, row -> TIMES[row] * Math.exp(series.line[row])), within(1e-12));
        assertThat(rescaled.values)
                .containsExactly(each(8, row -> odds[row] * (1 + series.values[row] - centres[row])), within(1e-12));
        assertThat(rescaled.noise)
                .containsExactly(each(8, row -> odds[row] * odds[row] * series.noise[row]), within(1e-12));
    }

    @ParameterizedTest
    @ValueSource(doubles = {-40, -10.5, -3, 0, 0.5, 10.5, 40})
    void theLogisticFunctionsKeepTheirDigitsFarOut(double logOdds) {
        assertThat(Cases.BINOMIAL.cumulant(logOdds)).isCloseTo(Math.log1p(Math.exp(logOdds)), withinPercentage(1e-12));
        assertThat(Cases.SHARES.information(logOdds))
                .isCloseTo(expit(logOdds) * expit(-logOdds), withinPercentage(1e-12));
    }

    @Test
    void onlyASideThatNeverLeavesItsBoundIsAtIt() {
        SourceRows shape = Linearization.seriesOf(
                        counts(10, 0, 0, 0, 2, 10, 10, 3, 3), List.of(Design.intercepts(8)), Cases.PLAIN)
                .shape;
        assertThat(List.of(
                        shape.isAtOneBound(0, 3),
                        shape.isAtOneBound(4, 6),
                        shape.isAtOneBound(0, 4),
                        shape.isAtOneBound(6, 8)))
                .containsExactly(true, true, false, false);
    }

    @Test
    void bareSharesNearOneMirrorThoseNearZero() {
        double[] shares = {0, 0.1, 0, 0.05, 0.2, 0, 0.15, 0.1};
        WorkingSeries low = Linearization.seriesOf(
                Observations.of(shares).withPeriods(periods(8)), List.of(design(periods(8), 5)), Cases.PLAIN);
        WorkingSeries high = Linearization.seriesOf(
                Observations.of(each(8, row -> 1 - shares[row])).withPeriods(periods(8)),
                List.of(design(periods(8), 5)),
                Cases.PLAIN);
        assertThat(high.values).containsExactly(each(8, row -> -low.values[row]), within(1e-6));
        assertThat(high.noise).containsExactly(low.noise, within(1e-6));
    }

    @Test
    void aSearchIsLinearizedAroundTheTrueDateAndChoosesIt() {
        List<Design> designs = List.of(design(periods(9), 4), design(periods(9), 6), design(periods(9), 7));
        Linearization fit =
                Linearization.of(counts(1000, 200, 210, 195, 205, 200, 600, 610, 590, 600), designs, Cases.PLAIN);
        assertThat(fit.coefficients[2]).isCloseTo(Math.log(6), within(0.05));
        assertThat(Posterior.of(fit.series, designs, Cases.PLAIN, Cases.SERIAL, Optional.empty())
                        .chosen())
                .isEqualTo(1);
    }
}
