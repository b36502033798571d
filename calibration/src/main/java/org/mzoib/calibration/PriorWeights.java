package org.mzoib.calibration;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.mzoib.core.internal.Matrices;
import org.mzoib.inference.background.ModelChoice;
import org.mzoib.inference.background.NoiseKind;
import org.mzoib.its.structural.Evidence;

/**
 * The maximum likelihood estimate of the prior's weights, by the EM algorithm. A model's weight is a product of one
 * entry from each of four tables. Every series counts equally.
 */
final class PriorWeights {
    /** The tables, in the order of a model's positions. */
    static final List<String> TABLES = List.of("structures", "varianceRatios", "seasonSizes", "trendVariances");

    /**
     * By table, the share of its weight that is then spread evenly, so that no model is ruled out for series unlike the
     * panels. Panels differ most in their structure, and there half did best in panels that were left out.
     */
    static final List<Double> EVEN = List.of(0.5, 0.05, 0.05, 0.05);

    private static final int ROUNDS = 60;

    /**
     * One series' likelihood under every model, up to a factor.
     *
     * @param models each one's position in the four tables
     */
    @SuppressWarnings("ArrayRecordComponent") // These are never compared.
    record Likelihoods(String panel, NoiseKind noise, int[][] models, double[] values) {
        /** Takes the evidence of an analysis whose prior was flat. */
        static Likelihoods of(String panel, Evidence evidence) {
            Map<ModelChoice, Double> shares = evidence.modelShares().get();
            return new Likelihoods(
                    panel,
                    evidence.noise(),
                    shares.keySet().stream()
                            .map(model ->
                                    new int[] {model.structure(), model.varianceRatio(), model.season(), model.trend()})
                            .toArray(int[][]::new),
                    Doubles.toArray(shares.values()));
        }

        /** Whether the series had a choice in a table. A yearly one has none among the seasons. */
        boolean informs(int table) {
            return models[models.length - 1][table] > 0;
        }
    }

    private PriorWeights() {}

    /** The weights in each table, given the tables' sizes. */
    static double[][] of(List<Likelihoods> series, int[] sizes) {
        double[][] weights = likeliest(series, sizes);
        for (int table = 0; table < sizes.length; table++) {
            for (int entry = 0; entry < sizes[table]; entry++) {
                weights[table][entry] += EVEN.get(table) * (1.0 / sizes[table] - weights[table][entry]);
            }
        }
        return weights;
    }

    static double[][] likeliest(List<Likelihoods> series, int[] sizes) {
        double[][] weights = new double[sizes.length][];
        Arrays.setAll(weights, table -> Matrices.vector(sizes[table], entry -> 1.0 / sizes[table]));
        for (int round = 0; round < ROUNDS; round++) {
            double[][] counts = new double[sizes.length][];
            Arrays.setAll(counts, table -> new double[sizes[table]]);
            series.forEach(each -> addPosterior(each, weights, counts));
            for (int table = 0; table < sizes.length; table++) {
                double total = Matrices.sum(counts[table]);
                for (int entry = 0; entry < sizes[table] && total > 0; entry++) {
                    weights[table][entry] = counts[table][entry] / total;
                }
            }
        }
        return weights;
    }

    private static void addPosterior(Likelihoods series, double[][] weights, double[][] counts) {
        double[] posterior = series.values.clone();
        for (int model = 0; model < posterior.length; model++) {
            for (int table = 0; table < weights.length; table++) {
                posterior[model] *= weights[table][series.models[model][table]];
            }
        }
        double total = Matrices.sum(posterior);
        for (int table = 0; table < weights.length; table++) {
            for (int model = 0; model < posterior.length && series.informs(table); model++) {
                counts[table][series.models[model][table]] += posterior[model] / total;
            }
        }
    }
}
