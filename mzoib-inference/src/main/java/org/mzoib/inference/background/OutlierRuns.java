package org.mzoib.inference.background;

import com.google.common.collect.Iterables;
import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.mzoib.api.Design;
import org.mzoib.core.internal.Matrices;

/**
 * Finds runs of neighbouring rows that stand apart from the rest, by their Bayes factor.
 *
 * <p>A run is a column x that is 1 in its rows, with a size of prior variance τσ². With P the residual projection of a
 * model, and ν its degrees of freedom, that model's factor is
 *
 * <pre>
 * (1 + τ x′Px)^−½ (1 − (x′Pz)²/((x′Px + 1/τ) z′Pz))^−ν/2
 * </pre>
 *
 * <p>and the factors are averaged by the models' weights. So a run that makes a drift needless gets the credit for
 * that.
 */
public final class OutlierRuns {

    /** What a bound on a factor allows for all the models that it does not work out. */
    private static final double ALLOWANCE = 10;

    private final Regressors regressors;
    private final int[] open;
    private final List<RunScores> bySeason;

    /** Those with any hope. */
    private final List<Filter> filters;

    /**
     * Some rows.
     *
     * @param until the row after the last
     */
    public record Run(int first, int until, double logFactor) {}

    /** The Bayes factor that a run must exceed. */
    public interface Threshold {
        double of(int first, int until);
    }

    /**
     * Takes the terms that are no surprise, the first row whose variance may differ, and the rows from which runs of
     * every length are tried.
     */
    public OutlierRuns(
            WorkingSeries series,
            Design design,
            Assumptions assumptions,
            int varianceBreak,
            int[] open,
            Optional<SharedPass> shared) {

        regressors = new Regressors(series, design, assumptions, series.precision());
        this.open = open;
        int freedom = regressors.freedom(2, 0);
        List<LeastSquaresFits> fits = SharedPass.fits(shared, regressors, varianceBreak, freedom);
        double total = LogSum.toShares(
                Doubles.concat(fits.stream().map(each -> each.logWeights).toArray(double[][]::new)));
        int[] lanes = IntStream.range(0, fits.get(0).filters.size())
                .filter(lane ->
                        Iterables.any(fits, each -> RunScores.counts(each, lane, total, regressors.calibration)))
                .toArray();
        filters = Arrays.stream(lanes).mapToObj(fits.get(0).filters::get).toList();
        bySeason = lanes.length == 0
                ? List.of()
                : fits.stream()
                        .map(each -> new RunScores(
                                each, lanes, total, freedom, regressors, ALLOWANCE / (fits.size() * lanes.length)))
                        .toList();
    }

    /**
     * The runs whose Bayes factor exceeds its threshold, the clearest first. Only those from an open row can be longer
     * than the calibration's longest run.
     *
     * <p>Most series have none, which a bound shows at half the cost: x′Px is least under the largest season, and a
     * smaller x′Px only raises a factor.
     */
    public List<Run> above(Threshold threshold) {
        if (filters.isEmpty()) {
            return List.of();
        }
        Smoother smoother = new Smoother(filters, regressors.width + 1, Smoother.Values.of(regressors.rows));
        return bySeason.size() > 1 && search(smoother, true, threshold).isEmpty()
                ? List.of()
                : search(smoother, false, threshold);
    }

    private List<Run> search(Smoother smoother, boolean bound, Threshold threshold) {
        List<Run> found = new ArrayList<>();
        Smoother.Row at = smoother.reader();
        Totals totals = new Totals(bound);
        double[][] work = Matrices.zeros(regressors.width, filters.size());
        // The runs that reach the present row: one that began in each of the last few, and last the open ones.
        int longest = regressors.calibration.longestRun;
        Growing[] growing = new Growing[longest + open.length];
        Arrays.setAll(growing, i -> new Growing(bound));
        for (int row = 0; row < regressors.rows.length; row++) {
            int opened = Ints.indexOf(open, row);
            growing[row % longest].begin(opened < 0 ? row : -1, totals);
            if (opened >= 0) {
                growing[longest + opened].begin(row, totals);
            }
            at.moveTo(row);
            totals.add(at.errors, work);
            for (Growing run : growing) {
                if (run.first >= 0) {
                    LogSum factor = run.grow(at, totals);
                    if (factor.exceeds(threshold.of(run.first, row + 1) - (bound ? ALLOWANCE : 0))) {
                        found.add(new Run(run.first, row + 1, factor.log()));
                    }
                }
            }
        }
        found.sort(Comparator.comparingDouble((Run run) -> -run.logFactor).thenComparingInt(Run::first));
        return found;
    }

    /** Sums over the rows so far, in {@link Lanes}. A run's own are the difference of two. */
    private final class Totals {
        /** Those of Pz, by size of season. */
        final double[][] scores = Matrices.zeros(bySeason.size(), filters.size());

        /** The sizes that x′Px is worked out under: for a bound, the largest alone. */
        final List<RunScores> judges;

        /** By judge. */
        final double[][][] leverages;

        Totals(boolean bound) {
            judges = bySeason.subList(bound ? bySeason.size() - 1 : 0, bySeason.size());
            leverages = new double[judges.size()][][];
            Arrays.setAll(leverages, judge -> Matrices.zeros(regressors.width, filters.size()));
        }

        void add(double[][] errors, double[][] work) {
            for (int size = 0; size < scores.length; size++) {
                bySeason.get(size).addScore(errors, scores[size]);
            }
            for (int judge = 0; judge < leverages.length; judge++) {
                judges.get(judge).addLeverage(errors, work, leverages[judge]);
            }
        }

        void setTo(Totals other) {
            Lanes.copy(scores, other.scores);
            for (int judge = 0; judge < leverages.length; judge++) {
                Lanes.copy(leverages[judge], other.leverages[judge]);
            }
        }
    }

    /** A run that takes in one row after another, in {@link Lanes}. */
    private final class Growing {
        /** Its first row; −1 while there is none. */
        int first = -1;

        private final boolean bound;
        private final Totals before;

        // The filters' state in the column x, and the sum of its standardized innovations' squares.
        private final double[] state = new double[filters.size()];
        private final double[] squares = new double[filters.size()];

        // Working space, for x′Σ⁻¹x, x′Px and x′Pz.
        private final double[] alone = new double[filters.size()];
        private final double[] precision = new double[filters.size()];
        private final double[] score = new double[filters.size()];

        Growing(boolean bound) {
            this.bound = bound;
            before = new Totals(bound);
        }

        void begin(int row, Totals totals) {
            first = row;
            Lanes.clear(state, squares);
            before.setTo(totals);
        }

        /** Returns its factor with this row in it. */
        LogSum grow(Smoother.Row at, Totals totals) {
            // x′Σ⁻¹x, as de Jong and Penzer (1998) give it.
            Arrays.fill(alone, 1);
            at.gains.innovate(alone, state);
            for (int i = 0; i < alone.length; i++) {
                squares[i] += alone[i] * alone[i] * at.gains.precision[i];
                alone[i] = squares[i] + at.later[i] * state[i] * state[i];
            }
            LogSum factor = new LogSum();
            for (int size = 0; size < bySeason.size(); size++) {
                if (!bound || size == 0) {
                    System.arraycopy(alone, 0, precision, 0, alone.length);
                    Lanes.subtractSquaredDistance(precision, totals.leverages[size], before.leverages[size]);
                    bySeason.get(size).addRidges(precision);
                }
                Lanes.difference(score, totals.scores[size], before.scores[size]);
                bySeason.get(size).addFactors(factor, score, precision, bound);
            }
            return factor;
        }
    }
}
