package org.mzoib.its.structural.course;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.mzoib.core.internal.Matrices;

/**
 * Cuts a series into flat and sloping pieces by penalized weighted least squares, with the optimal partitioning of
 * Jackson and others (2005).
 */
final class Segmentation {
    /** Among more rows than this, cuts are first sought on a grid, and then moved to the best row nearby. */
    private static final int MOST_CUTS_TRIED = 300;

    /** A line through fewer values fits whatever they are. */
    private static final int FEWEST_FOR_A_SLOPE = 3;

    private final int rows;

    /** Running sums of w, wt, wt², wy, wty and wy², from row 0 to just before each row. */
    private final double[][] sums;

    /** Rows from the first to just before another. */
    record Piece(int first, int until, boolean slopes) {}

    /** Takes each row's period and value, and one over its variance. */
    Segmentation(int[] periods, double[] values, double[] weights) {
        rows = periods.length;
        sums = new double[rows + 1][6];
        for (int row = 0; row < rows; row++) {
            double t = periods[row] - periods[0];
            double y = values[row];
            sums[row + 1] = sums[row].clone();
            Matrices.addMultiple(sums[row + 1], weights[row], new double[] {1, t, t * t, y, t * y, y * y});
        }
    }

    /**
     * The best pieces, given what a further piece and what a slope must take from the sum of squares. Only the first
     * piece may be a single row.
     */
    List<Piece> pieces(double cutPenalty, double slopePenalty) {
        int stride = 1 + (rows - 1) / MOST_CUTS_TRIED;
        int[] ends = IntStream.concat(IntStream.iterate(0, row -> row < rows, row -> row + stride), IntStream.of(rows))
                .toArray();
        double[] best = new double[ends.length];
        int[] previous = new int[ends.length];
        for (int end = 1; end < ends.length; end++) {
            best[end] = cost(0, ends[end], slopePenalty);
            for (int start = 1; start < end; start++) {
                double cost = best[start] + cutPenalty + cost(ends[start], ends[end], slopePenalty);
                if (cost < best[end]) {
                    best[end] = cost;
                    previous[end] = start;
                }
            }
        }
        List<Piece> pieces = new ArrayList<>();
        for (int end = ends.length - 1, until = rows; end > 0; end = previous[end]) {
            int first = previous[end] == 0
                    ? 0
                    : bestCut(ends[previous[previous[end]]], ends[previous[end]], until, stride - 1, slopePenalty);
            pieces.add(0, new Piece(first, until, slopeGain(first, until) > slopePenalty));
            until = first;
        }
        return pieces;
    }

    private int bestCut(int first, int near, int until, int reach, double slopePenalty) {
        return IntStream.rangeClosed(Math.max(first + 1, near - reach), Math.min(until - 1, near + reach))
                .boxed()
                .min(Comparator.comparingDouble(cut -> cost(first, cut, slopePenalty) + cost(cut, until, slopePenalty)))
                .orElseThrow();
    }

    private double cost(int first, int until, double slopePenalty) {
        return first > 0 && until - first == 1
                ? Double.POSITIVE_INFINITY
                : centred(first, until, 5, 3, 3) - Math.max(0, slopeGain(first, until) - slopePenalty);
    }

    private double slopeGain(int first, int until) {
        return until - first < FEWEST_FOR_A_SLOPE ? 0 : slope(first, until) * centred(first, until, 4, 1, 3);
    }

    /** The change per period along the line that fits some rows best. */
    double slope(int first, int until) {
        return centred(first, until, 4, 1, 3) / centred(first, until, 2, 1, 1);
    }

    /** A sum of products about the means of its two factors. Each is given by its place in the running sums. */
    private double centred(int first, int until, int product, int one, int other) {
        double[] a = sums[first];
        double[] b = sums[until];
        return b[product] - a[product] - (b[one] - a[one]) * (b[other] - a[other]) / (b[0] - a[0]);
    }
}
