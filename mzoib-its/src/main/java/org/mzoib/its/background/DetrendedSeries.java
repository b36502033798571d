package org.mzoib.its.background;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.mzoib.api.Design;
import org.mzoib.api.NotEstimableException;
import org.mzoib.api.Part;
import org.mzoib.core.internal.Matrices;
import org.mzoib.inference.background.Assumptions;
import org.mzoib.inference.background.Linearization;
import org.mzoib.inference.background.Posterior;
import org.mzoib.inference.background.SeriesFit;
import org.mzoib.inference.background.WorkingSeries;
import org.mzoib.its.design.SegmentedDesign;

/**
 * One of several series that are averaged: a line that is known in every period, and residuals in those that were
 * observed.
 */
public final class DetrendedSeries {
    public final SegmentedDesign design;
    private final SegmentedDesign line;
    private final Linearization fit;
    public final WorkingSeries working;

    /** Throws a {@link NotEstimableException} if the series is constant, or too short for the design. */
    public DetrendedSeries(SegmentedDesign design, Assumptions assumptions) {
        this.design = design;
        line = design.lineAlone();
        SeriesFit.requireVariation(design.observations());
        Design columns = design.design();
        Posterior.requireEnough(columns.rows(), columns.terms(Part.MEAN).size());
        fit = Linearization.of(design.observations(), List.of(columns), assumptions);
        working = fit.series;
    }

    private DetrendedSeries(DetrendedSeries original, Linearization fit) {
        design = original.design;
        line = original.line;
        this.fit = fit;
        working = fit.series;
    }

    /** The series less a background in each period, with its line fitted again. */
    public DetrendedSeries less(IntToDoubleFunction background) {
        return new DetrendedSeries(this, fit.less(background, line.design()));
    }

    /** The trend and the changes. Its own fitted season and covariates are left out. */
    public double line(int period) {
        return Matrices.dot(line.row(0, period), fit.coefficients);
    }

    /** The row of a period; negative if it was not observed. */
    public int row(int period) {
        return Arrays.binarySearch(working.periods, period);
    }

    public double residual(int row) {
        return working.values[row] - working.line[row];
    }

    public double meanNoise() {
        return Arrays.stream(working.noise).average().orElseThrow();
    }
}
