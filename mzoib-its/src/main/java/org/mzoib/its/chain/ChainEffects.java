package org.mzoib.its.chain;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import org.mzoib.api.Contrast;
import org.mzoib.api.Estimate;
import org.mzoib.api.Part;
import org.mzoib.api.Term;
import org.mzoib.core.internal.Matrices;
import org.mzoib.core.outcome.OutcomeFamily;
import org.mzoib.inference.Inference;
import org.mzoib.its.Effect;
import org.mzoib.its.design.Plan;
import org.mzoib.its.design.SegmentedDesign;
import org.mzoib.its.segmented.Effects;

/**
 * Carries the uncertainty of the mean's coefficients to the outcome's units.
 *
 * <p>A quantity's interval is its range over an ellipsoid of coefficients. The ellipsoid is sized so that its range for
 * the matching linear contrast is the estimator's own calibrated interval. So intervals stay within what is possible,
 * and a period's difference excludes 0 exactly when its effect on the scale of the link does.
 */
public final class ChainEffects implements Effects {

    private static final int MOST_STEPS = 30;

    private final Inference inference;
    private final SegmentedDesign design;
    private final OutcomeFamily family;
    /** Empty unless the plateau was searched. */
    private final List<SegmentedDesign> rivals;

    private final List<Term> terms;
    private final double[] estimates;
    private final double[][] covariance;

    public ChainEffects(Inference inference, SegmentedDesign design, Plan plan) {
        this.inference = inference;
        this.design = design;
        family = plan.settings.family();
        rivals = plan.rivals(design);
        terms = inference.marginal().design().terms(Part.MEAN);
        int from = inference.marginal().terms().indexOf(terms.get(0));
        estimates = Arrays.copyOfRange(inference.marginal().estimates(), from, from + terms.size());
        // Replicates' slopes belong to different plateaus, so their spread would give the ellipsoid a false shape.
        boolean mixed = !rivals.isEmpty()
                && inference
                        .uncertainty()
                        .bootstrap()
                        .filter(summary -> !Double.isNaN(summary.winShare(0)))
                        .isPresent();
        double[][] whole = mixed ? inference.chain().model().observed().quickCovariance() : inference.covariance();
        covariance = Arrays.stream(whole, from, from + terms.size())
                .map(row -> Arrays.copyOfRange(row, from, from + terms.size()))
                .toArray(double[][]::new);
    }

    @Override
    public Estimate fitted(int chain, int period) {
        return linear(each -> each.row(chain, period)).map(family::mean);
    }

    /** A slope means something else under each plateau, so replicates must weight it by their own. */
    private Estimate linear(Function<SegmentedDesign, double[]> weights) {
        Function<SegmentedDesign, Contrast> contrast = each -> Contrast.matrix(terms, weights.apply(each));
        return rivals.isEmpty()
                ? inference.estimate(contrast.apply(design))
                : inference.estimateAcrossSearch(rivals.stream().map(contrast).toList());
    }

    @Override
    public Effect over(int[] periods, IntToDoubleFunction weight) {
        double[] weights = Matrices.at(periods, weight);
        Total fitted = new Total(
                each -> Arrays.stream(periods)
                        .mapToObj(period -> each.row(0, period))
                        .toArray(double[][]::new),
                weights);
        Total counterfactual = new Total(
                each -> Arrays.stream(periods).mapToObj(each::counterfactualRow).toArray(double[][]::new), weights);
        // The periods' effects on the scale of the link, weighted by how far each moves the fitted sum.
        Ellipsoid around = new Ellipsoid(each -> blend(
                fitted.linearized(fitted.rowsUnder.apply(each)),
                fitted.linearized(counterfactual.rowsUnder.apply(each)),
                1,
                -1));
        Estimate with = interval(fitted);
        Estimate without = interval(counterfactual);
        return new Effect(
                with,
                without,
                around.range((at, slope) -> fitted.value(at, slope, 1) + counterfactual.value(at, slope, -1)),
                with.lower() < 0 || without.lower() < 0
                        ? Estimate.UNKNOWN
                        : around.range((at, slope) -> fitted.log(at, slope, 1) + counterfactual.log(at, slope, -1))
                                .map(Math::exp));
    }

    private Estimate interval(Total total) {
        return new Ellipsoid(each -> total.linearized(total.rowsUnder.apply(each)))
                .range((at, slope) -> total.value(at, slope, 1));
    }

    private static double[] blend(double[] a, double[] b, double shareOfA, double shareOfB) {
        return Matrices.vector(a.length, j -> shareOfA * a[j] + shareOfB * b[j]);
    }

    /** Returns its value at some coefficients, and adds its gradient there to the slope. */
    private interface Quantity {
        double evaluate(double[] coefficients, double[] slope);
    }

    /** A weighted sum of periods' means. */
    private final class Total {
        private final Function<SegmentedDesign, double[][]> rowsUnder;
        private final double[][] rows;
        private final double[] weights;

        Total(Function<SegmentedDesign, double[][]> rowsUnder, double[] weights) {
            this.rowsUnder = rowsUnder;
            this.rows = rowsUnder.apply(design);
            this.weights = weights;
        }

        /** A multiple of the sum, whose gradient is added to the slope. */
        double value(double[] coefficients, double[] slope, double multiple) {
            double sum = 0;
            for (int i = 0; i < rows.length; i++) {
                double mean = family.mean(Matrices.dot(rows[i], coefficients));
                double pull = multiple * weights[i] * family.slope(mean);
                sum += multiple * weights[i] * mean;
                for (int j = 0; j < slope.length; j++) {
                    slope[j] += pull * rows[i][j];
                }
            }
            return sum;
        }

        double log(double[] coefficients, double[] slope, double sign) {
            double sum = value(coefficients, new double[0], 1);
            value(coefficients, slope, sign / sum);
            return sign * Math.log(sum);
        }

        /** Adds up a row for each period, weighted by how far that period's linear predictor moves this sum. */
        double[] linearized(double[][] others) {
            double[] contrast = new double[estimates.length];
            for (int i = 0; i < rows.length; i++) {
                double pull = weights[i] * family.slope(family.inside(family.mean(Matrices.dot(rows[i], estimates))));
                for (int j = 0; j < contrast.length; j++) {
                    contrast[j] += pull * others[i][j];
                }
            }
            return contrast;
        }
    }

    private final class Ellipsoid {
        private final double[] contrast;
        private final double lowerRadius;
        private final double upperRadius;

        Ellipsoid(Function<SegmentedDesign, double[]> weights) {
            contrast = weights.apply(design);
            Estimate linear = linear(weights);
            double error = Math.sqrt(Matrices.form(contrast, covariance, contrast));
            lowerRadius = error == 0 ? 0 : (linear.lower() - linear.value()) / error;
            upperRadius = error == 0 ? 0 : (linear.upper() - linear.value()) / error;
        }

        Estimate range(Quantity quantity) {
            double value = quantity.evaluate(estimates, new double[estimates.length]);
            return new Estimate(value, extreme(quantity, lowerRadius, value), extreme(quantity, upperRadius, value));
        }

        /**
         * Walks the surface from the contrast's own extreme, turning toward the quantity's gradient and by less after
         * each step that fails.
         */
        private double extreme(Quantity quantity, double radius, double centre) {
            if (radius == 0 || Double.isNaN(radius)) {
                return centre + radius;
            }
            double[] direction = unit(contrast);
            double[] slope = new double[estimates.length];
            double best = quantity.evaluate(surface(direction, radius), slope);
            double turn = 1;
            for (int step = 0; step < MOST_STEPS; step++) {
                double[] tried = unit(blend(direction, unit(slope), 1 - turn, turn));
                double[] triedSlope = new double[estimates.length];
                double gain = (quantity.evaluate(surface(tried, radius), triedSlope) - best) * Math.signum(radius);
                if (gain > 0) {
                    best += gain * Math.signum(radius);
                    direction = tried;
                    slope = triedSlope;
                } else {
                    turn /= 2;
                }
                if (!(Math.abs(gain) > 1e-7 * Math.abs(best - centre))) {
                    break;
                }
            }
            return best;
        }

        private double[] unit(double[] gradient) {
            double length = Math.sqrt(Matrices.form(gradient, covariance, gradient));
            return Arrays.stream(gradient).map(x -> x / length).toArray();
        }

        private double[] surface(double[] direction, double radius) {
            double[] point = Matrices.times(covariance, direction);
            Arrays.setAll(point, j -> estimates[j] + radius * point[j]);
            return point;
        }
    }
}
