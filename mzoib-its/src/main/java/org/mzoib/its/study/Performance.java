package org.mzoib.its.study;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.mzoib.api.Estimate;
import org.mzoib.api.TestResult;

/**
 * How one quantity was estimated, over the series of a study that could be analysed. Figures that do not apply to it
 * are NaN.
 */
public final class Performance {
    private final double truth;
    private final List<Finding> findings;
    private final double alpha;

    /**
     * What one analysis said of the quantity.
     *
     * @param drifted how far its series' drift moved the true value
     */
    record Finding(Estimate estimate, double standardError, double pValue, double drifted) {
        /** A test with no estimate. */
        static Finding of(TestResult test) {
            return new Finding(Estimate.UNKNOWN, Double.NaN, test.pValue(), 0);
        }
    }

    Performance(double truth, List<Finding> findings, double alpha) {
        this.truth = truth;
        this.findings = findings;
        this.alpha = alpha;
    }

    /**
     * The true value. A drift gives each series its own average difference, which bias and coverage are measured
     * against.
     */
    public double truth() {
        return truth;
    }

    /** The mean estimate less the truth. */
    public Measured bias() {
        return Measured.mean(values(finding -> finding.estimate.value() - truth - finding.drifted));
    }

    /** The standard deviation of the estimates. */
    public Measured empiricalError() {
        return Measured.deviation(values(finding -> finding.estimate.value() - finding.drifted));
    }

    /** The mean of the estimated standard errors. */
    public Measured meanEstimatedError() {
        return Measured.mean(values(Finding::standardError));
    }

    /** The share of intervals that hold the truth. */
    public Measured coverage() {
        return Double.isNaN(truth) || values(finding -> finding.estimate.value()).length == 0
                ? Measured.share(0, 0)
                : share(finding -> finding.estimate.covers(truth + finding.drifted));
    }

    /** The share of analyses that reject "no change": the false alarm rate if the truth is 0, otherwise the power. */
    public Measured rejectionRate() {
        return share(finding -> finding.pValue < alpha || finding.estimate.lower() > 0 || finding.estimate.upper() < 0);
    }

    /**
     * The power of the test once its threshold is moved so that its false alarm rate, in a study without the change, is
     * the nominal one. The Monte Carlo error leaves out that of the threshold.
     */
    public Measured correctedPower(Performance withoutChange) {
        double[] sorted =
                Arrays.stream(withoutChange.values(Finding::pValue)).sorted().toArray();
        return sorted.length == 0
                ? Measured.share(0, 0)
                : share(finding -> finding.pValue < sorted[(int) (alpha * sorted.length)]);
    }

    private Measured share(Predicate<Finding> counts) {
        return Measured.share(findings.stream().filter(counts).count(), findings.size());
    }

    private double[] values(ToDoubleFunction<Finding> value) {
        return findings.stream().mapToDouble(value).filter(Double::isFinite).toArray();
    }
}
