package com.example.plackett;

import java.util.Map;
import java.util.TreeMap;
import org.mzoib.api.FittedModel;
import org.mzoib.api.InferenceOptions;
import org.mzoib.api.NotEstimableException;
import org.mzoib.api.Uncertainty;
import org.mzoib.api.VarianceEstimator;

/** A cluster sandwich that takes blocks of lag + 1 periods as independent. Like HAC, it needs a long series. */
public final class BlockSandwich implements VarianceEstimator {
    @Override
    public String name() {
        return "block-sandwich";
    }

    @Override
    public Uncertainty estimate(FittedModel model, InferenceOptions options) {
        int[] periods = model.periods();
        double[][] scores = model.scores();
        int size = model.terms().size();
        int length = options.lag(periods.length) + 1;

        Map<Integer, double[]> blocks = new TreeMap<>();
        for (int t = 0; t < periods.length; t++) {
            double[] sum = blocks.computeIfAbsent((periods[t] - 1) / length, block -> new double[size]);
            for (int j = 0; j < size; j++) {
                sum[j] += scores[t][j];
            }
        }
        if (blocks.size() <= size) {
            throw new NotEstimableException("There are only " + blocks.size() + " blocks. Use a shorter lag.");
        }
        double[][] variance = new double[size][size];
        for (double[] sum : blocks.values()) {
            for (int j = 0; j < size; j++) {
                for (int k = 0; k < size; k++) {
                    variance[j][k] += sum[j] * sum[k];
                }
            }
        }
        return () -> model.sandwich(variance);
    }
}
