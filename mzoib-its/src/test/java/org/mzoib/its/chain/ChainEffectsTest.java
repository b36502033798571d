package org.mzoib.its.chain;

import static org.mzoib.its.reference.Calculus.assertClose;
import static org.mzoib.its.reference.Calculus.dot;
import static org.mzoib.its.reference.Calculus.expit;
import static org.mzoib.its.reference.Calculus.sum;
import static org.mzoib.its.reference.Calculus.vector;

import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.NelderMeadSimplex;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.SimplexOptimizer;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mzoib.api.Contrast;
import org.mzoib.api.Estimate;
import org.mzoib.api.Part;
import org.mzoib.api.Term;
import org.mzoib.inference.Inference;
import org.mzoib.its.Effect;
import org.mzoib.its.Fixtures;
import org.mzoib.its.Its;
import org.mzoib.its.ItsResult;
import org.mzoib.its.Series;
import org.mzoib.its.reference.Calculus;
import org.mzoib.its.reference.Draws;
import org.mzoib.its.reference.Segments;

/** The intervals against a simplex search, which knows no gradient, over the ellipsoid of the four coefficients. */
class ChainEffectsTest {
    /** The code's walk stops at a gain of 1e-7 of the half-width, and a slow approach leaves some such steps undone. */
    private static final double TOLERANCE = 2e-6;

    private static final Segments DESIGN = Segments.at(13);
    private static final int[] AFTER = IntStream.rangeClosed(13, 24).toArray();

    private static Series counts(double baseline, double noise) {
        return Draws.counts(
                Draws.shares(2, 24, noise, t -> baseline + Draws.effect(t, 13, 0.5, 0.06)), t -> 200 + 10 * t);
    }

    /** Takes the estimator's interval for a contrast, which may be another under each plateau. */
    private record Ellipsoid(
            Segments design,
            @SuppressWarnings("ArrayRecordComponent") // It is never compared.
            double[] estimates,
            RealMatrix covariance,
            Function<Function<Segments, double[]>, Estimate> linear) {
        static Ellipsoid of(
                Inference inference,
                Segments design,
                double[][] covariance,
                Function<Function<Segments, double[]>, Estimate> linear) {
            List<Term> terms = inference.marginal().design().terms(Part.MEAN);
            int[] places = terms.stream().mapToInt(inference.terms()::indexOf).toArray();
            return new Ellipsoid(
                    design,
                    terms.stream().mapToDouble(inference.marginal()::estimate).toArray(),
                    MatrixUtils.createRealMatrix(covariance).getSubMatrix(places, places),
                    linear);
        }

        Effect effect(int[] periods, double[] weights) {
            ToDoubleFunction<double[]> fitted =
                    beta -> sum(periods.length, i -> weights[i] * expit(dot(design.row(periods[i]), beta)));
            ToDoubleFunction<double[]> counterfactual = beta ->
                    sum(periods.length, i -> weights[i] * expit(dot(design.counterfactualRow(periods[i]), beta)));
            double[] onFitted = slopes(periods, weights, design::row);
            double[] onCounterfactual = slopes(periods, weights, design::counterfactualRow);
            Function<Segments, double[]> linkDifferences = each ->
                    combine(periods, onFitted, t -> vector(4, j -> each.row(t)[j] - each.counterfactualRow(t)[j]));
            return new Effect(
                    range(fitted, each -> combine(periods, onFitted, each::row)),
                    range(counterfactual, each -> combine(periods, onCounterfactual, each::counterfactualRow)),
                    range(beta -> fitted.applyAsDouble(beta) - counterfactual.applyAsDouble(beta), linkDifferences),
                    range(beta -> fitted.applyAsDouble(beta) / counterfactual.applyAsDouble(beta), linkDifferences));
        }

        private double[] slopes(int[] periods, double[] weights, IntFunction<double[]> row) {
            return vector(
                    periods.length,
                    i -> weights[i] * Calculus.derivative(Calculus::expit, dot(row.apply(periods[i]), estimates)));
        }

        private static double[] combine(int[] periods, double[] weights, IntFunction<double[]> row) {
            return vector(4, j -> sum(periods.length, i -> weights[i] * row.apply(periods[i])[j]));
        }

        private Estimate range(ToDoubleFunction<double[]> quantity, Function<Segments, double[]> matching) {
            RealMatrix root = new CholeskyDecomposition(covariance, 1e-8, 1e-14).getL();
            RealVector axis = root.preMultiply(MatrixUtils.createRealVector(matching.apply(design)));
            Estimate own = linear.apply(matching);
            return new Estimate(
                    quantity.applyAsDouble(estimates),
                    extreme(quantity, root, axis, (own.lower() - own.value()) / axis.getNorm()),
                    extreme(quantity, root, axis, (own.upper() - own.value()) / axis.getNorm()));
        }

        private double extreme(ToDoubleFunction<double[]> quantity, RealMatrix root, RealVector axis, double radius) {
            return new SimplexOptimizer(1e-12, 1e-14)
                    .optimize(
                            new MaxEval(10_000),
                            new ObjectiveFunction(direction -> {
                                double[] move = root.operate(direction);
                                double length = Math.sqrt(dot(direction, direction));
                                return quantity.applyAsDouble(vector(4, j -> estimates[j] + radius * move[j] / length));
                            }),
                            radius > 0 ? GoalType.MAXIMIZE : GoalType.MINIMIZE,
                            new InitialGuess(axis.unitVector().toArray()),
                            new NelderMeadSimplex(4, 0.3))
                    .getValue();
        }
    }

    private static Contrast contrast(Inference inference, double[] weights) {
        return Contrast.matrix(inference.marginal().design().terms(Part.MEAN), weights);
    }

    /** The noisier series bend the quantities enough that a full turn toward the gradient overshoots. */
    @ParameterizedTest
    @CsvSource({"0, 0.3", "1.5, 0.8", "-2, 1.2"})
    void underNormalErrorsTheRadiusIsTheNormalQuantile(double baseline, double noise) {
        Series series = counts(baseline, noise);
        ItsResult result = Its.of(series).intervention(13).variance("hac").run();
        Inference inference = result.inference();
        RealMatrix covariance = Ellipsoid.of(inference, DESIGN, inference.covariance(), any -> Estimate.UNKNOWN)
                .covariance();
        double z = NormalDistribution.of(0, 1).inverseSurvivalProbability(0.025);
        Ellipsoid ellipsoid = Ellipsoid.of(inference, DESIGN, inference.covariance(), weights -> {
            double[] contrast = weights.apply(DESIGN);
            double halfWidth = z * Math.sqrt(dot(contrast, covariance.operate(contrast)));
            return new Estimate(0, -halfWidth, halfWidth);
        });
        Effect last = ellipsoid.effect(new int[] {24}, new double[] {1});
        assertClose(result.fitted(24), last.fitted(), TOLERANCE);
        assertClose(result.effect(24), last, TOLERANCE);
        assertClose(result.averageEffect(), ellipsoid.effect(AFTER, vector(12, i -> 1.0 / 12)), TOLERANCE);
        double cases = IntStream.of(AFTER).mapToDouble(series::denominator).sum();
        assertClose(
                result.eventsGained().orElseThrow().map(events -> events / cases),
                ellipsoid
                        .effect(AFTER, vector(12, i -> series.denominator(AFTER[i]) / cases))
                        .difference(),
                TOLERANCE);
    }

    @Test
    void aBootstrapGivesEachEndItsOwnRadius() {
        ItsResult result = Its.of(counts(1, 0.4))
                .intervention(13)
                .variance("bootstrap-t")
                .options(Fixtures.QUICK)
                .run();
        Inference inference = result.inference();
        assertClose(
                result.averageEffect(),
                Ellipsoid.of(
                                inference,
                                DESIGN,
                                inference.covariance(),
                                weights -> inference.estimate(contrast(inference, weights.apply(DESIGN))))
                        .effect(AFTER, vector(12, i -> 1.0 / 12)),
                TOLERANCE);
    }

    /** Replicates that chose other plateaus size the ellipsoid, but do not shape it. */
    @ParameterizedTest
    @CsvSource({"bootstrap-t, true", "bootstrap, false", "hac, false"})
    void aSearchedPlateauIsWeighedByEachCandidatesOwnRamp(String estimator, boolean searchesAgain) {
        ItsResult result = Its.of(counts(0, 0.2))
                .intervention(13)
                .searchedPlateau()
                .variance(estimator)
                .options(Fixtures.QUICK)
                .run();
        Inference inference = result.inference();
        Ellipsoid ellipsoid = Ellipsoid.of(
                inference,
                DESIGN.withPlateau(result.plateau().orElseThrow()),
                searchesAgain ? inference.chain().model().observed().quickCovariance() : inference.covariance(),
                weights -> inference.estimateAcrossSearch(IntStream.rangeClosed(2, 11)
                        .mapToObj(plateau -> contrast(inference, weights.apply(DESIGN.withPlateau(plateau))))
                        .toList()));
        assertClose(result.averageEffect(), ellipsoid.effect(AFTER, vector(12, i -> 1.0 / 12)), TOLERANCE);
    }

    @Test
    void beforeTheChangeThereIsNoEffectAndNoDoubtOfIt() {
        Effect before =
                Its.of(counts(0, 0.3)).intervention(13).variance("hac").run().effect(5);
        assertClose(before.difference(), new Estimate(0, 0, 0), 1e-15);
        assertClose(before.ratio(), new Estimate(1, 1, 1), 1e-15);
    }
}
