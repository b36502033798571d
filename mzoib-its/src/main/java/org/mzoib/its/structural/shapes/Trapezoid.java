package org.mzoib.its.structural.shapes;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.mzoib.core.internal.Matrices;
import org.mzoib.inference.background.WorkingSeries;
import org.mzoib.its.design.Span;
import org.mzoib.its.structural.Calibration;

/**
 * A change that builds evenly, holds, and may then decline evenly: a late build, a late bend or a hump. It starts with
 * no jump for the search for disturbances to find, and beside a fixed shape it passes for a drift.
 *
 * @param start the last period before it
 * @param full the first period in which it has its full size
 * @param held the last such period; {@link Span#LASTING} if it does not decline
 * @param end the first period after it
 */
record Trapezoid(int start, int full, int held, int end) {
    /** Among more periods than this, its corners are sought on a grid, whose steps then count as periods. */
    private static final int MOST_CORNERS = 40;

    /** The share of its full size that it has in a period. */
    double at(int period) {
        double share = period <= full
                ? (period - start) / (double) (full - start)
                : period <= held ? 1 : (end - period) / (double) (end - held);
        return Math.max(0, share);
    }

    /**
     * The one that best fits the values' distance from their last earlier level, by least squares; empty if there is no
     * room for one.
     *
     * @param last the last period that it may cover
     */
    static Optional<Trapezoid> fitted(WorkingSeries series, int date, int last, Calibration calibration) {
        Calibration.Tests tests = calibration.tests;
        int stride = 1 + (last - date) / MOST_CORNERS;
        int[] corners = IntStream.concat(
                        IntStream.iterate(date - 1, period -> period < last, period -> period + stride),
                        IntStream.of(last))
                .toArray();
        Sums sums = Sums.of(series, corners, tests.trapezoidBase);
        int closing = corners.length - 1;
        Declines[] declines = new Declines[corners.length];
        Arrays.setAll(declines, held -> new Declines(sums, corners, held));
        Optional<Trapezoid> best = Optional.empty();
        double most = 0;
        for (int start = 0; start < closing && corners[start] < date + calibration.outliers.latestEffect; start++) {
            for (int full = start + tests.trapezoidRise; full <= closing; full++) {
                Part rise = sums.line(start, full, corners[start], corners[full]);
                for (int held = full; held <= closing; held++) {
                    Part top = rise.plus(sums.flat(full, held));
                    int end = declines[held].best(top, most);
                    if (end >= 0) {
                        most = top.plus(declines[held].to(end)).gain();
                        best = Optional.of(new Trapezoid(
                                corners[start],
                                corners[full],
                                held == closing ? Span.LASTING : corners[held],
                                corners[end]));
                    }
                }
            }
        }
        return best;
    }

    /**
     * The ways to decline from one corner, by the corner that ends them. From the last there is only that of not
     * declining.
     */
    private static final class Declines {
        private final int first;
        private final double[] products;
        private final double[] squares;

        Declines(Sums sums, int[] corners, int held) {
            first = Math.min(held + 1, corners.length - 1);
            products = new double[corners.length];
            squares = new double[corners.length];
            for (int end = held + 1; end < corners.length; end++) {
                Part decline = sums.line(held, end, corners[end], corners[held]);
                products[end] = decline.products;
                squares[end] = decline.squares;
            }
        }

        Part to(int end) {
            return new Part(products[end], squares[end]);
        }

        /** The end that gives the largest gain after a top; −1 unless that exceeds a given gain. */
        int best(Part top, double given) {
            int best = -1;
            double most = given;
            for (int end = first; end < products.length; end++) {
                double product = top.products + products[end];
                double square = top.squares + squares[end];
                if (product * product > most * square && square > 0) {
                    most = product * product / square;
                    best = end;
                }
            }
            return best;
        }
    }

    /** The sums of xy and of x² over some of a column x. */
    private record Part(double products, double squares) {
        Part plus(Part other) {
            return new Part(products + other.products, squares + other.squares);
        }

        /** What the column takes from the sum of squares. */
        double gain() {
            return products * products / squares;
        }
    }

    /** Running sums of 1, t, t², y and ty up to each corner, with t counted from the first. */
    private static final class Sums {
        private final double[][] upTo;
        private final int origin;

        private Sums(double[][] upTo, int origin) {
            this.upTo = upTo;
            this.origin = origin;
        }

        /** Measures y from the mean of at most so many values up to the first corner. */
        static Sums of(WorkingSeries series, int[] corners, int base) {
            int row = series.rowsBefore(corners[0] + 1);
            double level = Arrays.stream(series.values, Math.max(0, row - base), row)
                    .average()
                    .orElse(Double.NaN);
            double[][] upTo = new double[corners.length][5];
            for (int i = 1; i < corners.length; i++) {
                upTo[i] = upTo[i - 1].clone();
                for (; row < series.periods.length && series.periods[row] <= corners[i]; row++) {
                    double t = series.periods[row] - corners[0];
                    double y = series.values[row] - level;
                    Matrices.addMultiple(upTo[i], 1, new double[] {1, t, t * t, y, t * y});
                }
            }
            return new Sums(upTo, corners[0]);
        }

        /** From just after one corner to another, for x = 1. */
        Part flat(int from, int to) {
            return new Part(upTo[to][3] - upTo[from][3], upTo[to][0] - upTo[from][0]);
        }

        /** The same for the line x that is 0 in one period and 1 in another. */
        Part line(int from, int to, int zero, int one) {
            double[] a = upTo[from];
            double[] b = upTo[to];
            double root = zero - origin;
            double run = one - zero;
            return new Part(
                    (b[4] - a[4] - root * (b[3] - a[3])) / run,
                    (b[2] - a[2] - 2 * root * (b[1] - a[1]) + root * root * (b[0] - a[0])) / (run * run));
        }
    }
}
