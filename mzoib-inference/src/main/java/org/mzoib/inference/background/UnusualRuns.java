package org.mzoib.inference.background;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.mzoib.api.Design;
import org.mzoib.api.Part;
import org.mzoib.core.internal.Matrices;

/**
 * Finds runs of neighbouring rows that stand apart from the rest, by their Bayes factor.
 *
 * <p>A run is a column x that is 1 in its rows, with a size of prior variance τσ². With P the residual projection of a
 * form, and ν its degrees of freedom, that form's factor is
 *
 * <pre>
 * (1 + τ x′Px)^−½ (1 − (x′Pz)²/((x′Px + 1/τ) z′Pz))^−ν/2
 * </pre>
 *
 * <p>and the factors are averaged by the forms' weights. So a run that makes a drift needless gets the credit for that.
 */
public final class UnusualRuns {
    /** A longer run is a movement of the series. */
    public static final int LONGEST = 4;

    /** τ, in units of 1 + a: a run is expected to lie some seven times the noise away. */
    private static final double SIZE = 50;
    /** A form this far below the best, in log weight, can gain only from a run that the best one sees too. */
    private static final double HOPELESS = 40;

    /** By first row and length less 1, and for the runs from one row that may be of any length. */
    private final double[][] logFactors;

    private final int freedom;

    /**
     * Some rows.
     *
     * @param until the row after the last
     */
    public record Run(int first, int until, double logFactor) {}

    /**
     * Takes the terms that are no surprise, the first row whose variance may differ, and a row from which runs of every
     * length are tried.
     */
    public UnusualRuns(WorkingSeries series, Design design, Assumptions assumptions, int firstAfter, int open) {
        this(series, design, assumptions, firstAfter, open, Prior.STRUCTURES);
    }

    UnusualRuns(
            WorkingSeries series,
            Design design,
            Assumptions assumptions,
            int firstAfter,
            int open,
            List<Weighted<StateComponent>> structures) {
        int rows = design.rows();
        Regressors regressors = new Regressors(series, design, assumptions.season(), series.precision());
        freedom = rows - design.terms(Part.MEAN).size();
        logFactors = new double[rows][];
        Arrays.setAll(logFactors, first -> new double[Math.min(rows - first, first == open ? rows : LONGEST)]);
        Arrays.stream(logFactors).forEach(each -> Arrays.fill(each, Double.NEGATIVE_INFINITY));
        List<LeastSquaresFit> fits = LeastSquaresFit.all(
                regressors.filters(structures, firstAfter),
                regressors.rows,
                regressors.season,
                regressors.width,
                freedom);
        double total = StructureFit.logSum(fits, fit -> fit.logWeight);
        Map<Filter, List<LeastSquaresFit>> byFilter = fits.stream()
                .filter(fit -> fit.logWeight > total - HOPELESS)
                .collect(Collectors.groupingBy(fit -> fit.filter, LinkedHashMap::new, Collectors.toList()));
        byFilter.forEach((filter, own) -> {
            Smoother smoother = new Smoother(filter, regressors.rows);
            double[][] precisions = new double[rows][];
            Arrays.setAll(precisions, first -> smoother.runPrecisions(first, logFactors[first].length));
            own.forEach(fit -> add(fit, fit.logWeight - total, smoother.errors, precisions, regressors.leastScale()));
        });
    }

    /** x′Pz and x′Px are x′Σ⁻¹z and x′Σ⁻¹x, less what the regressors explain of them. */
    private void add(
            LeastSquaresFit fit, double logShare, double[][] errors, double[][] precisions, double leastScale) {
        double[] coefficients = fit.coefficients();
        int width = coefficients.length;
        double[][] inverse = Matrices.zeros(width);
        for (int j = 0; j < width; j++) {
            for (int k = 0; k < width; k++) {
                inverse[j][k] = -fit.entry(j, k);
            }
        }
        double[][] leverages =
                Arrays.stream(errors).map(row -> Matrices.times(inverse, row)).toArray(double[][]::new);
        double[] scores = Arrays.stream(errors)
                .mapToDouble(row -> row[width] - Matrices.dot(coefficients, row))
                .toArray();
        double size = SIZE * fit.filter.component.shortTermVariance();
        double squares = freedom * fit.scale;
        // What a run leaves cannot be less than half the binomial noise, or values that repeat would make any other
        // unusual.
        double least = Math.max(1e-12, leastScale / (2 * fit.scale * fit.filter.component.shortTermVariance()));
        double[] sum = new double[width];
        for (int first = 0; first < errors.length; first++) {
            Arrays.fill(sum, 0);
            double score = 0;
            double explained = 0;
            for (int i = 0; i < precisions[first].length; i++) {
                double[] leverage = leverages[first + i];
                explained += 2 * Matrices.dot(sum, errors[first + i]) + Matrices.dot(leverage, errors[first + i]);
                Matrices.addMultiple(sum, 1, leverage);
                score += scores[first + i];
                double precision = Math.max(0, precisions[first][i] - explained);
                double share = score * score / ((precision + 1 / size) * squares);
                // Below this the factor is under 20, which cannot help a run to be found.
                if (freedom * share > 6 * (1 - share)) {
                    double logFactor = logShare
                            - (Math.log1p(size * precision)
                                            + freedom * (deviance(1 - share, least) - deviance(1, least)))
                                    / 2;
                    double other = logFactors[first][i];
                    logFactors[first][i] =
                            Math.max(logFactor, other) + Math.log1p(Math.exp(-Math.abs(logFactor - other)));
                }
            }
        }
    }

    /** −2 log of the likelihood for each degree of freedom, at the best σ² that is no less than some least. */
    private static double deviance(double meanSquare, double least) {
        return meanSquare >= least ? Math.log(meanSquare) + 1 : Math.log(least) + meanSquare / least;
    }

    /**
     * The runs whose Bayes factor exceeds this, the clearest first. Only those from the open row can be longer than
     * {@link #LONGEST}.
     */
    public List<Run> above(double factor) {
        double least = Math.log(factor);
        return IntStream.range(0, logFactors.length)
                .boxed()
                .flatMap(first -> IntStream.range(0, logFactors[first].length)
                        .filter(i -> logFactors[first][i] > least)
                        .mapToObj(i -> new Run(first, first + i + 1, logFactors[first][i])))
                .sorted(Comparator.comparingDouble(run -> -run.logFactor))
                .toList();
    }
}
