package org.mzoib.its.study;

import java.util.ArrayList;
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
import org.mzoib.api.OutcomeScale;
import org.mzoib.core.internal.Matrices;
import org.mzoib.core.internal.Probability;
import org.mzoib.core.margins.Spread;
import org.mzoib.inference.chain.Simulator;
import org.mzoib.its.Series;

/** A scenario prepared for drawing many series. */
final class Generator {
    /** A count beyond this is no longer a whole number in arithmetic. */
    private static final double LARGEST_MEAN = 1e15;

    private final Truth truth;
    private final Spread spread;
    private final double precision;
    private final int chains;
    private final Simulator simulator;
    private final List<DoubleUnaryOperator> treated;
    private final List<DoubleUnaryOperator> control;

    /** The series of one draw, with the true average difference along their own drift. */
    record Draw(List<Series> series, double averageDifference) {}

    Generator(Truth truth) {
        this.truth = truth;
        chains = Math.max(truth.sites, 1 + truth.controls);
        spread = truth.spread();
        check();
        precision = truth.precision();
        int rows = chains * truth.length;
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
                .mapToObj(period -> prepared(period, true))
                .toList();
        control = IntStream.rangeClosed(1, truth.controls > 0 ? truth.length : 0)
                .mapToObj(period -> prepared(period, false))
                .toList();
    }

    private void check() {
        Requirements.require(
                truth.firstDenominator == 0 || truth.scale.equals(OutcomeScale.proportion()),
                "Only a proportion is drawn from patients. Give a standard deviation in their place.");
        Requirements.require(
                truth.zeroChance + truth.oneChance == 0 || spread.hasTwoBounds(),
                "Only a proportion or a score has chances of a zero and of a one. Leave those out.");
        if (!Double.isNaN(truth.standardDeviation)) {
            Requirements.requireDeviation(spread, truth.family().mean(truth.intercept), truth.standardDeviation);
        }
        if (truth.changePoint() > truth.length
                || truth.secondChangePoint > truth.length
                || (truth.secondChangePoint > 0 && truth.secondChangePoint <= truth.changePoint())
                || (truth.sites > 0
                        && (truth.changePoint(0) < 2 || truth.changePoint(truth.sites - 1) > truth.length))) {
            throw new InvalidInputException(
                    "outside_series",
                    "Change points must lie within the " + truth.length + " periods, the second after the first.");
        }
        if (truth.sites > 0 && (truth.controls > 0 || (truth.stagger > 0 && truth.secondChangePoint > 0))) {
            throw new InvalidInputException(
                    "conflicting_settings",
                    "Sites cannot be combined with controls, nor staggered sites with a second change.");
        }
        if (truth.dependence.sharedShocks() * (chains - 1) < -1) {
            throw new InvalidInputException(
                    "out_of_range",
                    "Among " + chains + " series, shared shocks cannot be correlated below -1/" + (chains - 1) + ".");
        }
        if ((long) chains * truth.length > 10L * Limits.PERIODS) {
            throw new InvalidInputException(
                    "too_large", "The series together have more than " + 10 * Limits.PERIODS + " periods.");
        }
    }

    /** Gives a count where anything is counted, and otherwise a value. */
    private DoubleUnaryOperator prepared(int period, boolean isTreated) {
        double mean = truth.mean(period, isTreated, 0);
        double share = truth.family().standard(mean);
        if (truth.firstDenominator == 0
                && spread.hasTwoBounds()
                && !(share > spread.ones() && share < 1 - truth.zeroChance)) {
            throw new InvalidInputException(
                    "out_of_range",
                    String.format(
                            Locale.ROOT,
                            "In period %d the mean would be %.4f, but these chances of a zero and of a one"
                                    + " allow only means between %.4f and %.4f. Lower those chances or the changes.",
                            period,
                            mean,
                            truth.family().fromStandard(spread.ones()),
                            truth.family().fromStandard(1 - truth.zeroChance)));
        }
        return quantiles(truth, period, mean, true);
    }

    /** A period's quantile function, which may be prepared for many draws. */
    private DoubleUnaryOperator quantiles(Truth own, int period, double mean, boolean often) {
        if (truth.firstDenominator > 0) {
            return BinomialDistribution.of(truth.denominator(period), mean)::inverseCumulativeProbability;
        }
        if (!(Math.abs(mean) * truth.exposure < LARGEST_MEAN)) {
            throw new InvalidInputException(
                    "out_of_range",
                    "In period " + period + " the mean would pass 1e15. Lower the baseline, the trends or the drift.");
        }
        return spread.quantiles(
                mean, precision * Math.exp(period >= own.changePoint() ? truth.logPrecisionChange : 0), often);
    }

    Draw draw(RandomGenerator random) {
        double[] uniforms = simulator.uniforms(random);
        double[] drifted = walk(random);
        double[] denominators = IntStream.rangeClosed(1, truth.length)
                .mapToDouble(truth::denominator)
                .toArray();
        List<Series> series = new ArrayList<>();
        double difference = 0;
        for (int chain = 0; chain < chains; chain++) {
            boolean isTreated = chain == 0 || truth.sites > 0;
            double baseline = truth.sites > 0 ? normal(random) : 0;
            Truth own = truth.sites > 0 ? truth.site(chain, baseline, normal(random), normal(random)) : truth;
            double[] drawn = new double[truth.length];
            for (int t = 0; t < drawn.length; t++) {
                DoubleUnaryOperator quantile = truth.drift > 0 || truth.sites > 0
                        ? quantiles(own, t + 1, own.mean(t + 1, isTreated, drifted[t + 1]), false)
                        : (isTreated ? treated : control).get(t);
                drawn[t] = quantile.applyAsDouble(uniforms[chain * truth.length + t]);
            }
            series.add(truth.firstDenominator > 0 ? Series.ofCounts(drawn, denominators) : series(drawn));
            if (truth.sites > 0) {
                // The truth is the mean effect at these sites, and not the effects that they happened to draw.
                difference += truth.site(chain, baseline, 0, 0).averageDifference(period -> drifted[period]) / chains;
            }
        }
        return new Draw(
                List.copyOf(series), truth.sites > 0 ? difference : truth.averageDifference(period -> drifted[period]));
    }

    private Series series(double[] drawn) {
        return !spread.drawsEvents()
                ? Series.of(truth.scale, drawn)
                : truth.scale.hasExposure()
                        ? Series.ofRates(drawn, Matrices.vector(drawn.length, t -> truth.exposure))
                        : Series.ofEvents(drawn);
    }

    /** By period, from 1. */
    private double[] walk(RandomGenerator random) {
        double[] path = new double[truth.length + 1];
        for (int period = 2; period <= truth.length && truth.drift > 0; period++) {
            path[period] = path[period - 1] + truth.drift * normal(random);
        }
        double atChange = path[truth.changePoint()];
        return Arrays.stream(path).map(level -> level - atChange).toArray();
    }

    private static double normal(RandomGenerator random) {
        return Probability.normalQuantile(Probability.inside(random.nextDouble()));
    }
}
