package org.mzoib.inference.background;

import java.util.Arrays;

/** The logs of many products of positive numbers, with one logarithm for many factors. */
final class LogProducts {
    private final double[] logs;
    private final double[] products;

    LogProducts(int count) {
        logs = new double[count];
        products = new double[count];
        Arrays.fill(products, 1);
    }

    LogProducts(LogProducts other) {
        logs = other.logs.clone();
        products = other.products.clone();
    }

    void times(double[] factors) {
        for (int i = 0; i < factors.length; i++) {
            products[i] *= factors[i];
            if (products[i] > 1e100 || products[i] < 1e-100) {
                logs[i] += Math.log(products[i]);
                products[i] = 1;
            }
        }
    }

    double log(int index) {
        return logs[index] + Math.log(products[index]);
    }
}
