package org.mzoib.inference.background;

import java.util.ArrayList;
import java.util.List;

/** One of several alternatives, with its weight before the data are seen. */
record Weighted<T>(T value, double prior) {
    static <T> List<Weighted<T>> all(List<T> values, double[] weights) {
        List<Weighted<T>> all = new ArrayList<>();
        for (int i = 0; i < weights.length; i++) {
            all.add(new Weighted<>(values.get(i), weights[i]));
        }
        return all;
    }
}
