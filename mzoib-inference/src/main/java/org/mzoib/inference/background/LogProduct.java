package org.mzoib.inference.background;

/** The log of a product of positive numbers, with one logarithm for many factors. */
final class LogProduct {
    private double log;
    private double product = 1;

    void times(double factor) {
        product *= factor;
        if (product > 1e100 || product < 1e-100) {
            log += Math.log(product);
            product = 1;
        }
    }

    double log() {
        return log + Math.log(product);
    }
}
