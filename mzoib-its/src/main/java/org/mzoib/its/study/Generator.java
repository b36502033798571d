package org.mzoib.its.study;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.mzoib.api.InvalidInputException;
import org.mzoib.api.Limits;
import org.mzoib.api.Observations;
import org.mzoib.core.ZeroOneInflatedBeta;
import org.mzoib.core.internal.QuantileTable;
import org.mzoib.inference.chain.Simulator;
import org.mzoib.its.Series;

/** A scenario prepared for drawing many series. */
final class Generator {
    private final Truth truth;
    private final Simulator simulator;
    private final List<DoubleUnaryOperator> treated;
    private final List<DoubleUnaryOperator> control;

    Generator(Truth truth) {
        if (truth.changePoint() > truth.length
                || truth.secondChangePoint > truth.length
                || (truth.secondChangePoint > 0 && truth.secondChangePoint <= truth.changePoint())) {
            throw new InvalidInputException(
                    "outside_series",
                    "Change points must lie within the " + truth.length + " periods, the second after the first.");
        }
        if (truth.controls > 0 && truth.dependence.sharedShocks() * truth.controls < -1) {
            throw new InvalidInputException(
                    "out_of_range",
                    "With " + truth.controls + " controls, shared shocks cannot be correlated below -1/"
                            + truth.controls + ".");
        }
        if ((1L + truth.controls) * truth.length > 10L * Limits.PERIODS) {
            throw new InvalidInputException(
                    "too_large", "The series together have more than " + 10 * Limits.PERIODS + " periods.");
        }
        this.truth = truth;
        int rows = (1 + truth.controls) * truth.length;
        simulator = new Simulator(
                Observations.of(new double[rows])
                        .withPeriods(
                                IntStream.range(0, rows)
                                        .map(row -> row % truth.length + 1)
                                        .toArray(),
                                IntStream.range(0, rows)
                                        .map(row -> row / truth.length)
                                        .toArray()),
                truth.dependence);
        treated = IntStream.rangeClosed(1, truth.length)
                .mapToObj(period -> quantile(period, true))
                .toList();
        control = IntStream.rangeClosed(1, truth.controls > 0 ? truth.length : 0)
                .mapToObj(period -> quantile(period, false))
                .toList();
    }

    /** Gives a count in a binomial scenario, and otherwise a proportion. */
    private DoubleUnaryOperator quantile(int period, boolean isTreated) {
        double mean = truth.mean(period, isTreated);
        if (truth.firstDenominator > 0) {
            return BinomialDistribution.of(truth.denominator(period), mean)::inverseCumulativeProbability;
        }
        double ones = (1 - truth.zeroChance) * truth.oneChance;
        double betaMean = (mean - ones) / (1 - truth.zeroChance - ones);
        if (!(betaMean > 0 && betaMean < 1)) {
            throw new InvalidInputException(
                    "out_of_range",
                    String.format(
                            Locale.ROOT,
                            "In period %d the mean would be %.4f, but these chances of a zero and of a one"
                                    + " allow only means between %.4f and %.4f. Lower those chances or the changes.",
                            period,
                            mean,
                            ones,
                            1 - truth.zeroChance));
        }
        return new QuantileTable(ZeroOneInflatedBeta.of(
                truth.zeroChance,
                ones,
                betaMean,
                truth.precision * Math.exp(period >= truth.changePoint() ? truth.logPrecisionChange : 0)))::quantile;
    }

    List<Series> draw(RandomGenerator random) {
        double[] uniforms = simulator.uniforms(random);
        double[] denominators = IntStream.rangeClosed(1, truth.length)
                .mapToDouble(truth::denominator)
                .toArray();
        return IntStream.rangeClosed(0, truth.controls)
                .mapToObj(chain -> {
                    double[] drawn = new double[truth.length];
                    Arrays.setAll(
                            drawn,
                            t -> (chain == 0 ? treated : control)
                                    .get(t)
                                    .applyAsDouble(uniforms[chain * truth.length + t]));
                    return truth.firstDenominator > 0 ? Series.ofCounts(drawn, denominators) : Series.of(drawn);
                })
                .toList();
    }
}
