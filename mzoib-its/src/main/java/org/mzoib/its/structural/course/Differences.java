package org.mzoib.its.structural.course;

import com.google.common.math.Stats;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.mzoib.core.internal.Matrices;
import org.mzoib.core.internal.Median;
import org.mzoib.inference.background.WorkingSeries;
import org.mzoib.its.structural.Calibration;
import org.mzoib.its.structural.forecast.ForecastModel;

/** Observed less expected in the periods of one intervention, and the stretches that they fall into. */
final class Differences {
    /** The median of a χ² on one degree of freedom. */
    private static final double MEDIAN_SQUARE = 0.455;

    /** As a share of the square of a large change, it keeps the weights finite where nothing varies. */
    private static final double LEAST_VARIANCE = 1e-24;

    private final int[] periods;
    private final double[] values;
    private final Calibration.Course calibration;
    private final Segmentation segmentation;

    /**
     * Periods from the first to the last, with the slope of their differences and the mean of the periods that count.
     */
    record Line(int from, int to, double slope, double centre) {}

    /** Takes the periods that count, and the variance of the average effect. */
    static Differences of(ForecastModel model, int[] periods, double ofAverage) {
        WorkingSeries series = model.fits.series;
        double[] noise = Matrices.at(periods, period -> {
            // A period that the margin leaves out takes the noise of the next.
            int row = Math.min(series.periods.length - 1, series.rowsBefore(period));
            return series.noise[row] * Math.pow(model.fits.own.slope(row), 2);
        });
        double[] values = Matrices.at(
                periods,
                period -> model.effects().value(period) - model.effects().expected(period));
        // An effect that is constant in η varies in the outcome's units with the forecast's dμ/dη, as over a season.
        // That is
        // no story.
        Stats reach = Stats.of(Matrices.at(
                periods, period -> series.family.slope(model.effects().expected(period))));
        double ofScale = reach.populationVariance() * Math.pow(Matrices.mean(values) / reach.mean(), 2);
        return new Differences(
                periods,
                values,
                Arrays.stream(noise).map(own -> own + ofScale).toArray(),
                ofAverage,
                series.family
                        .magnitudes(model.fits.response.plan().panel.treated().values())
                        .value(),
                model.fits.response.calibration().course);
    }

    /**
     * Takes each period's difference and the variance of its noise, which is raised if neighbours differ by more than
     * that.
     */
    Differences(
            int[] periods,
            double[] values,
            double[] noise,
            double ofAverage,
            double large,
            Calibration.Course calibration) {
        this.periods = periods;
        this.values = values;
        this.calibration = calibration;
        double floor = calibration.drift * ofAverage + LEAST_VARIANCE * large * large;
        double scale = Median.of(IntStream.range(1, periods.length)
                        .mapToDouble(row ->
                                Math.pow(values[row] - values[row - 1], 2) / (noise[row] + noise[row - 1] + 2 * floor)))
                / MEDIAN_SQUARE;
        double[] weights = Matrices.vector(periods.length, row -> 1 / ((scale > 1 ? scale : 1) * (floor + noise[row])));
        segmentation = new Segmentation(periods, values, weights);
    }

    /** Lines that cover every period from one to another, those without a value included. */
    List<Line> lines(int from, int to) {
        double unit = Math.log(Math.max(periods.length, 12));
        List<Segmentation.Piece> pieces =
                segmentation.pieces(calibration.penalty * unit, calibration.slopePenalty * unit);
        for (double raised = 1.5; pieces.size() > calibration.mostStretches; raised *= 1.5) {
            pieces = segmentation.pieces(raised * calibration.penalty * unit, calibration.slopePenalty * unit);
        }
        List<Line> lines = new ArrayList<>();
        for (Segmentation.Piece piece : pieces) {
            double slope = piece.slopes() ? segmentation.slope(piece.first(), piece.until()) : 0;
            int cut = crossing(piece, slope);
            for (int[] rows : new int[][] {{piece.first(), cut}, {cut, piece.until()}}) {
                if (rows[0] < rows[1]) {
                    lines.add(new Line(
                            rows[0] == 0 ? from : periods[rows[0]],
                            rows[1] == periods.length ? to : periods[rows[1]] - 1,
                            piece.slopes() ? segmentation.slope(rows[0], rows[1]) : 0,
                            centre(rows[0], rows[1])));
                }
            }
        }
        return lines;
    }

    /**
     * The row at which a piece's line crosses 0 well inside it, since a mean over both sides would hide each; otherwise
     * its end.
     */
    private int crossing(Segmentation.Piece piece, double slope) {
        double zero = centre(piece.first(), piece.until())
                - Arrays.stream(values, piece.first(), piece.until()).average().orElseThrow() / slope;
        int before = (int) Arrays.stream(periods, piece.first(), piece.until())
                .filter(period -> period < zero)
                .count();
        int rows = piece.until() - piece.first();
        return 5 * Math.min(before, rows - before) >= rows && Math.min(before, rows - before) > 1
                ? piece.first() + before
                : piece.until();
    }

    private double centre(int first, int until) {
        return Arrays.stream(periods, first, until).average().orElseThrow();
    }
}
