package org.mzoib.inference.background;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.mzoib.core.internal.Matrices;

/** One of several alternatives, with its weight before the data are seen. */
record Weighted<T>(T value, double prior) {
    static <T> List<Weighted<T>> all(List<T> values, double[] weights) {
        List<Weighted<T>> all = new ArrayList<>();
        for (int i = 0; i < weights.length; i++) {
            all.add(new Weighted<>(values.get(i), weights[i]));
        }
        return all;
    }

    /** Those with more than a least share, which are scaled to sum to 1 again. */
    static <T> List<Weighted<T>> above(double least, List<T> values, double[] shares) {
        double kept = Matrices.sum(shares.length, i -> shares[i] > least ? shares[i] : 0);
        List<Weighted<T>> weighty = new ArrayList<>();
        for (int i = 0; i < shares.length; i++) {
            if (shares[i] > least) {
                weighty.add(new Weighted<>(values.get(i), shares[i] / kept));
            }
        }
        return weighty;
    }

    static <T> double mean(List<Weighted<T>> all, ToDoubleFunction<T> quantity) {
        return Matrices.sum(all.size(), i -> all.get(i).prior * quantity.applyAsDouble(all.get(i).value));
    }
}
