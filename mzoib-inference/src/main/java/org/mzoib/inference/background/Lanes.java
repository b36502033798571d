package org.mzoib.inference.background;

import java.util.Arrays;
import java.util.List;
import org.mzoib.core.internal.Matrices;

/**
 * Arithmetic for many models of the background at once. One model's sums are too small to keep a processor busy, so
 * every quantity is an array with a lane for each model. Each loop here is short enough for Java to give it vector
 * instructions.
 */
final class Lanes {
    private Lanes() {}

    /** into = a · b. */
    static void multiply(double[] into, double[] a, double[] b) {
        for (int i = 0; i < into.length; i++) {
            into[i] = a[i] * b[i];
        }
    }

    /** into = √a. */
    static void root(double[] into, double[] a) {
        for (int i = 0; i < into.length; i++) {
            into[i] = Math.sqrt(a[i]);
        }
    }

    /** into = start + a · b. */
    static void plus(double[] into, double[] start, double[] a, double[] b) {
        for (int i = 0; i < into.length; i++) {
            into[i] = start[i] + a[i] * b[i];
        }
    }

    /** into = a − b. */
    static void difference(double[] into, double[] a, double[] b) {
        for (int i = 0; i < into.length; i++) {
            into[i] = a[i] - b[i];
        }
    }

    /** Fills a vector with the first entries of another. */
    static void copy(double[][] into, double[][] from) {
        for (int j = 0; j < into.length; j++) {
            System.arraycopy(from[j], 0, into[j], 0, into[j].length);
        }
    }

    static void clear(double[]... arrays) {
        for (double[] each : arrays) {
            Arrays.fill(each, 0);
        }
    }

    /** sum += a. */
    static void add(double[] sum, double[] a) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += a[i];
        }
    }

    /** sum += a · b + c · d. */
    static void add(double[] sum, double[] a, double[] b, double[] c, double[] d) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += a[i] * b[i] + c[i] * d[i];
        }
    }

    /** sum −= a · b. */
    static void subtract(double[] sum, double[] a, double[] b) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] -= a[i] * b[i];
        }
    }

    /** sum −= a · b + c · d. */
    static void subtract(double[] sum, double[] a, double[] b, double[] c, double[] d) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] -= a[i] * b[i] + c[i] * d[i];
        }
    }

    /** sum −= Σ a[j] · b[j], over some j. */
    static void subtractDot(double[] sum, double[][] a, double[][] b, int from, int until) {
        int j = from;
        for (; j + 1 < until; j += 2) {
            subtract(sum, a[j], b[j], a[j + 1], b[j + 1]);
        }
        if (j < until) {
            subtract(sum, a[j], b[j]);
        }
    }

    /** sum −= Σ (a[j] − b[j])². */
    static void subtractSquaredDistance(double[] sum, double[][] a, double[][] b) {
        for (int j = 0; j < a.length; j++) {
            subtractSquaredDistance(sum, a[j], b[j]);
        }
    }

    private static void subtractSquaredDistance(double[] sum, double[] a, double[] b) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] -= (a[i] - b[i]) * (a[i] - b[i]);
        }
    }

    /** The lanes at some positions. */
    static double[] select(double[] all, int[] positions) {
        double[] some = new double[positions.length];
        for (int i = 0; i < some.length; i++) {
            some[i] = all[positions[i]];
        }
        return some;
    }

    /** One lane of a vector. */
    static double[] lane(double[][] vector, int lane) {
        double[] entries = new double[vector.length];
        for (int j = 0; j < entries.length; j++) {
            entries[j] = vector[j][lane];
        }
        return entries;
    }

    /** From a vector for each lane to lanes for each of the vectors' entries. */
    static double[][] of(List<double[]> vectors) {
        double[][] lanes = Matrices.zeros(vectors.get(0).length, vectors.size());
        for (int i = 0; i < vectors.size(); i++) {
            double[] vector = vectors.get(i);
            for (int j = 0; j < lanes.length; j++) {
                lanes[j][i] = vector[j];
            }
        }
        return lanes;
    }
}
