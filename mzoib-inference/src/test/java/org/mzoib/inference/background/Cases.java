package org.mzoib.inference.background;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.mzoib.api.Design;
import org.mzoib.api.Execution;
import org.mzoib.api.Observations;
import org.mzoib.api.OutcomeScale;
import org.mzoib.api.Part;
import org.mzoib.api.Term;
import org.mzoib.core.outcome.Counting;
import org.mzoib.core.outcome.Families;
import org.mzoib.core.outcome.OutcomeFamily;
import org.mzoib.inference.Background;
import org.mzoib.inference.Trend;

/** Small series and designs that the tests share. */
final class Cases {
    /** Periods 6, 14 and 15 are missing. */
    static final int[] PERIODS = {1, 2, 3, 4, 5, 7, 8, 9, 10, 11, 12, 13, 16, 17, 18, 19, 20, 21};

    static final Term STEP = Term.mean("step");
    static final double[] ON_STEP = {0, 0, 1};
    static final double[][] ON_TREND_AND_STEP = {{0, 1, 0}, {0, 0, 1}};
    static final Execution SERIAL = Execution.threads(1);

    // The tests' own prior, as values with their weights. It stays as it is when the shipped one is refitted.
    static final double[][] SEASONS = {{1e-10, 4}, {0.3, 2}, {5, 2}, {100, 0.2}};
    static final double[][] RATIOS = {{1, 3}, {0.25, 1}, {4, 1}};
    static final double[][] TRENDS = {{1e-6, 4}, {0.3, 0.7}, {3, 1}, {60, 0.4}, {3000, 0.15}};

    static final BackgroundCalibration STANDARD = calibration(Form.VARIED);

    /** No season, and a free trend. */
    static final OutcomeFamily SHARES = Families.of(OutcomeScale.proportion());

    static final Counting BINOMIAL = Families.counting(SHARES).orElseThrow();

    static final Assumptions PLAIN = Assumptions.of(Background.drifting(), STANDARD);

    static final Assumptions SHRUNK = new Assumptions(Background.drifting(), Trend.AUTO, Double.NaN, STANDARD);

    private Cases() {}

    static double[] each(int count, IntToDoubleFunction value) {
        return IntStream.range(0, count).mapToDouble(value).toArray();
    }

    static int[] periods(int count) {
        return IntStream.rangeClosed(1, count).toArray();
    }

    static double logit(double share) {
        return Math.log(share / (1 - share));
    }

    static double expit(double logOdds) {
        return 1 / (1 + Math.exp(-logOdds));
    }

    /** An intercept, a trend and a step. */
    static Design design(int[] periods, int change) {
        return Design.intercepts(periods.length)
                .with(
                        Part.MEAN,
                        "trend",
                        Arrays.stream(periods).asDoubleStream().toArray())
                .with(Part.MEAN, STEP.name(), each(periods.length, row -> periods[row] >= change ? 1 : 0));
    }

    static RealMatrix matrix(Design design) {
        return MatrixUtils.createRealMatrix(
                        design.terms(Part.MEAN).stream().map(design::column).toArray(double[][]::new))
                .transpose();
    }

    /** Log odds with a curve, a step at period 11, a cycle of four periods and unequal noise. */
    static WorkingSeries wavy(long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double[] noise = each(PERIODS.length, row -> 0.02 + 0.01 * (row % 3));
        double[] values = each(PERIODS.length, row -> {
            int t = PERIODS[row];
            return 0.4 * Math.sin(t / 3.0)
                    + (t >= 11 ? 0.5 : 0)
                    + 0.15 * Math.cos(Math.PI * t / 2)
                    + Math.sqrt(noise[row]) * random.nextGaussian();
        });
        return gaussian(PERIODS, values, noise);
    }

    static WorkingSeries gaussian(int[] periods, double[] values, double[] noise) {
        return WorkingSeries.gaussian(SHARES, periods, new double[periods.length], values, noise, 0);
    }

    /** Events out of the same number of cases in periods 1, 2 and so on. */
    static Observations counts(double cases, double... events) {
        return Observations.of(each(events.length, row -> events[row] / cases))
                .withDenominators(each(events.length, row -> cases))
                .withPeriods(periods(events.length));
    }

    static Posterior fit(WorkingSeries series, Background background, Design... designs) {
        return Posterior.of(series, List.of(designs), Assumptions.of(background, STANDARD), SERIAL, Optional.empty());
    }

    static Posterior fit(WorkingSeries series, Background background, List<Form> forms, Design... designs) {
        return Posterior.of(
                series, List.of(designs), only(forms, Assumptions.of(background, STANDARD)), SERIAL, Optional.empty());
    }

    /** Some assumptions, with a prior of these structures alone. */
    static Assumptions only(List<Form> forms, Assumptions assumed) {
        return new Assumptions(assumed.background(), assumed.trend(), assumed.longCycle(), calibration(forms));
    }

    private static BackgroundCalibration calibration(List<Form> forms) {
        Map<String, Object> values = new HashMap<>(Map.of(
                "prior.persistences",
                forms.stream().map(Form::persistence).toList(),
                "prior.shockVariances",
                forms.stream().map(Form::shocks).toList(),
                "prior.harmonicDecay",
                -1.5,
                "prior.driftOdds",
                1.0));
        for (NoiseKind kind : NoiseKind.values()) {
            values.put(
                    kind.weightsName("structures"),
                    forms.stream().map(Form::prior).toList());
            Map.of("seasonSizes", SEASONS, "varianceRatios", RATIOS, "trendVariances", TRENDS)
                    .forEach((name, table) -> {
                        values.put(
                                "prior." + name,
                                Arrays.stream(table).map(entry -> entry[0]).toList());
                        values.put(
                                kind.weightsName(name),
                                Arrays.stream(table).map(entry -> entry[1]).toList());
                    });
        }
        return new BackgroundCalibration(values);
    }

    static Assumptions seasonal(double length) {
        return Assumptions.of(Background.drifting().withSeason(length), STANDARD);
    }

    /** The cases that each row counts for. */
    static double[] sizes(WorkingSeries series) {
        return series.shape.sizes;
    }

    /** The log odds that a series was linearized around. */
    static double[] centres(WorkingSeries series) {
        return series.shape.centres;
    }

    /** Each entry agrees to this share of the product of its two standard deviations. */
    static void assertCovariance(double[][] actual, RealMatrix expected, double tolerance) {
        assertThat(actual).hasDimensions(expected.getRowDimension(), expected.getColumnDimension());
        for (int j = 0; j < actual.length; j++) {
            for (int k = 0; k < actual.length; k++) {
                double unit = Math.sqrt(expected.getEntry(j, j) * expected.getEntry(k, k));
                assertThat(actual[j][k]).isCloseTo(expected.getEntry(j, k), within(tolerance * unit));
            }
        }
    }
}
