package org.mzoib.inference.estimators;

import com.google.auto.service.AutoService;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.mzoib.api.BootstrapSummary;
import org.mzoib.api.Estimate;
import org.mzoib.api.FittedModel;
import org.mzoib.api.InferenceOptions;
import org.mzoib.api.InvalidInputException;
import org.mzoib.api.NotEstimableException;
import org.mzoib.api.Notice;
import org.mzoib.api.Replicate;
import org.mzoib.api.Resampler;
import org.mzoib.api.TestResult;
import org.mzoib.api.Uncertainty;
import org.mzoib.api.VarianceEstimator;
import org.mzoib.core.internal.Matrices;
import org.mzoib.inference.internal.RowSpace;
import org.mzoib.inference.internal.Wald;

/**
 * A studentized bootstrap from a bias-corrected chain, with any search repeated in each replicate.
 *
 * <p>After a search, a statistic's distribution depends on whether there was a change to find. So replicates are drawn
 * both from the fit and from the best fit under each searched hypothesis, and the more cautious answer is given. Tests
 * and intervals use the same replicates and rule, so an interval excludes 0 exactly when p &lt; α.
 */
@AutoService(VarianceEstimator.class)
public final class BootstrapT implements VarianceEstimator {
    @Override
    public String name() {
        return "bootstrap-t";
    }

    @Override
    public Uncertainty estimate(FittedModel model, InferenceOptions options) {
        if (mostExceedances(options.replicates(), options.alpha()) < 0) {
            throw new InvalidInputException(Notice.of(
                            "out_of_range",
                            "A confidence level of " + options.level() + " needs at least "
                                    + (long) Math.ceil(1 / options.alpha()) + " replicates, not " + options.replicates()
                                    + ".")
                    .about("replicates"));
        }
        Resampler resampler = model.resampler().biasCorrected(options);
        Draws free = new Draws(model, resampler, "bootstrap", options, true);
        requireEnough(free, options);
        List<NullDraws> nulls = new ArrayList<>();
        for (double[][] hypothesis : model.searchedHypotheses()) {
            nulls.add(new NullDraws(
                    new RowSpace(hypothesis),
                    new Draws(
                            model,
                            resampler.under(hypothesis),
                            "null hypothesis " + (nulls.size() + 1),
                            options,
                            true)));
        }
        nulls.forEach(each -> requireEnough(each.draws, options));
        int failures = free.failures
                + nulls.stream().mapToInt(each -> each.draws.failures).sum();
        BootstrapSummary summary =
                BootstrapSummary.of(options.replicates() * (1 + nulls.size()), failures, resampler.dependence());
        return new Calibrated(
                model.observed(),
                free,
                List.copyOf(nulls),
                nulls.isEmpty() ? summary : summary.withWinners(free.replicates));
    }

    private static void requireEnough(Draws draws, InferenceOptions options) {
        if (mostExceedances(draws.replicates.size(), options.alpha()) < 0) {
            throw new NotEstimableException(Notice.of(
                            "failed_replicates",
                            "Only " + draws.replicates.size() + " of " + draws.drawn()
                                    + " bootstrap replicates could be fitted, too few for a confidence level of "
                                    + options.level() + ".")
                    .remedy("Give more {replicates}."));
        }
    }

    private static double pValue(long exceedances, int replicates) {
        return (exceedances + 1.0) / (replicates + 1);
    }

    /** The most replicates that may reach the observed statistic with p still below α; −1 if even none is too many. */
    private static int mostExceedances(int replicates, double alpha) {
        int most = (int) (alpha * (replicates + 1));
        while (most >= 0 && pValue(most, replicates) >= alpha) {
            most--;
        }
        return most;
    }

    private record NullDraws(RowSpace hypothesis, Draws draws) {}

    private static final class Calibrated implements Uncertainty {
        private final double[] estimates;
        private final double[][] studentizer;
        private final int chosen;
        private final Draws free;
        private final List<NullDraws> nulls;
        private final BootstrapSummary summary;

        Calibrated(Replicate observed, Draws free, List<NullDraws> nulls, BootstrapSummary summary) {
            this.estimates = observed.estimates();
            this.studentizer = observed.quickCovariance();
            this.chosen = observed.candidate();
            this.free = free;
            this.nulls = nulls;
            this.summary = summary;
        }

        @Override
        public double[][] covariance() {
            return free.covariance();
        }

        @Override
        public Optional<BootstrapSummary> bootstrap() {
            return Optional.of(summary);
        }

        @Override
        public Optional<String> description() {
            return Optional.of("a studentized parametric bootstrap (" + free.drawn()
                    + " replicates) with the dependence corrected for bias"
                    + (nulls.isEmpty() ? "" : " and the search repeated in each replicate"));
        }

        @Override
        public double smallestPValue() {
            return pValue(0, free.replicates.size());
        }

        @Override
        public Optional<TestResult> test(double[][] hypothesis) {
            double observed = Wald.statistic(hypothesis, estimates, studentizer);
            double p = 0;
            for (Draws draws : references(hypothesis)) {
                double[] statistics = draws.statistics(hypothesis);
                p = Math.max(
                        p,
                        pValue(
                                Arrays.stream(statistics)
                                        .filter(statistic -> statistic >= observed)
                                        .count(),
                                statistics.length));
            }
            return Optional.of(new TestResult(observed, hypothesis.length, Double.isNaN(observed) ? Double.NaN : p));
        }

        @Override
        public Optional<Estimate> interval(double[] weights, double alpha) {
            return Optional.of(invert(weights, alpha, draws -> draws.statistics(new double[][] {weights})));
        }

        @Override
        public Optional<Estimate> searchedInterval(double[][] weightsByCandidate, double alpha) {
            return Optional.of(
                    invert(weightsByCandidate[chosen], alpha, draws -> draws.statistics(weightsByCandidate, chosen)));
        }

        private Estimate invert(double[] weights, double alpha, Function<Draws, double[]> statistic) {
            double critical = 0;
            for (Draws draws : references(new double[][] {weights})) {
                double[] statistics = statistic.apply(draws);
                Arrays.sort(statistics);
                int most = mostExceedances(statistics.length, alpha);
                critical = Math.max(critical, most < 0 ? Double.NaN : statistics[statistics.length - 1 - most]);
            }
            double value = Matrices.dot(weights, estimates);
            double halfWidth = Math.sqrt(critical * Matrices.form(weights, studentizer, weights));
            return new Estimate(value, value - halfWidth, value + halfWidth);
        }

        /** The fit's own replicates, and those of the narrowest null that implies the hypothesis. */
        private List<Draws> references(double[][] hypothesis) {
            Stream<Draws> implied = nulls.stream()
                    .filter(each -> each.hypothesis.contains(hypothesis))
                    .limit(1)
                    .map(NullDraws::draws);
            return Stream.concat(Stream.of(free), implied).toList();
        }
    }
}
