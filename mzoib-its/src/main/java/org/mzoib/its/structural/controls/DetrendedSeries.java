package org.mzoib.its.structural.controls;

import java.util.Arrays;
import java.util.List;
import org.mzoib.api.Design;
import org.mzoib.api.Part;
import org.mzoib.core.internal.Matrices;
import org.mzoib.inference.background.Assumptions;
import org.mzoib.inference.background.Linearization;
import org.mzoib.inference.background.Posterior;
import org.mzoib.inference.background.SeriesFit;
import org.mzoib.inference.background.WorkingSeries;
import org.mzoib.its.design.SegmentedDesign;

/** One of several series that are averaged, as a line and what is left of each observed period. */
final class DetrendedSeries {
    final WorkingSeries working;

    /** By row: the trend and the changes. Its own fitted season and covariates are left out. */
    private final double[] line;

    /** Throws a {@link NotEstimableException} if the series is constant, or too short for the design. */
    DetrendedSeries(SegmentedDesign design, Assumptions assumptions) {
        SeriesFit.requireVariation(design.observations());
        Design columns = design.design();
        Posterior.requireEnough(columns.rows(), columns.terms(Part.MEAN).size());
        Linearization fit = Linearization.of(design.observations(), List.of(columns), assumptions);
        working = fit.series;
        SegmentedDesign alone = design.lineAlone();
        line = Matrices.at(working.periods, period -> Matrices.dot(alone.row(0, period), fit.coefficients));
    }

    /** The row of a period; negative if it was not observed. */
    int row(int period) {
        return Arrays.binarySearch(working.periods, period);
    }

    /** Its line and its residual. */
    double value(int row) {
        return line[row] + residual(row);
    }

    double residual(int row) {
        return working.values[row] - working.line[row];
    }

    /** The mean square of the residuals before a period. */
    double meanSquareBefore(int period) {
        return Matrices.mean(working.rowsBefore(period), row -> residual(row) * residual(row));
    }

    double meanNoise() {
        return Arrays.stream(working.noise).average().orElseThrow();
    }

    ControlBreaks.Track track() {
        return new ControlBreaks.Track(
                working.periods, Matrices.vector(line.length, this::value), meanNoise() * working.countingShare);
    }
}
