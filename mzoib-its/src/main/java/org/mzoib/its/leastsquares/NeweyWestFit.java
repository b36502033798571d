package org.mzoib.its.leastsquares;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.mzoib.api.DesignFeature;
import org.mzoib.api.Estimate;
import org.mzoib.api.Notice;
import org.mzoib.api.Term;
import org.mzoib.core.internal.Matrices;
import org.mzoib.inference.Coefficient;
import org.mzoib.its.checks.Advice;
import org.mzoib.its.checks.Checks;
import org.mzoib.its.checks.DesignCautions;
import org.mzoib.its.design.Plan;
import org.mzoib.its.design.Settings;
import org.mzoib.its.internal.Citation;
import org.mzoib.its.internal.MethodDescription;
import org.mzoib.its.internal.Phrases;
import org.mzoib.its.method.MethodChoice;
import org.mzoib.its.segmented.DesignWords;
import org.mzoib.its.segmented.SegmentedFit;

/** A fit by least squares on the values, with Newey-West errors. */
final class NeweyWestFit extends SegmentedFit implements MethodDescription {
    private final LeastSquares fit;
    private final DesignWords words;

    NeweyWestFit(Plan plan, LeastSquares fit) {
        super(plan, plan.designs.get(0), fit, fit::test);
        this.fit = fit;
        words = new DesignWords(plan, design.timing);
    }

    /** The level change is that difference, whether or not its period has every covariate. */
    @Override
    public Estimate immediate() {
        return tests.levels.isEmpty()
                ? Estimate.UNKNOWN
                : fit.coefficient(tests.levels.get(0)).estimate();
    }

    @Override
    protected double estimate(Term term) {
        return fit.coefficient(term).estimate().value();
    }

    @Override
    protected Checks check() {
        double large =
                plan.settings.family().magnitudes(plan.panel.treated().values()).value();
        double[] residuals = Checks.standardized(Matrices.vector(
                plan.panel.treated().length(),
                i -> (plan.panel.treated().value(i + 1) - fitted(0, i + 1).value()) / large));
        return new Checks(
                () -> residuals, () -> residuals, () -> 0, List::of, checks -> Advice.onOutliers(checks, plan));
    }

    @Override
    protected Stream<Notice> cautions() {
        Settings settings = plan.settings;
        return Stream.of(
                        Optional.of(Notice.of(
                                        "many_false_alarms",
                                        "On real series least squares finds a change where there was none far more often than its p-values say. Use it only to compare with other work.")
                                .remedy("For the default, leave out {method}.")),
                        DesignCautions.impossible(settings.family(), averageEffect()),
                        DesignCautions.when(
                                        settings.harmonics() == 0
                                                && settings.features().contains(DesignFeature.SEASON),
                                        "setting_unused",
                                        "No season was fitted:")
                                .map(notice -> notice.remedy("{seasonLength} needs {season K} under this method.")))
                .flatMap(Optional::stream);
    }

    @Override
    public String description() {
        return Phrases.paragraph(
                words.trend("The mean", ""),
                words.controls(""),
                words.adjustments(),
                words.uncertainty("t and F distributions, with Newey-West standard errors at lag " + fit.lag() + " ("
                        + Citation.NEWEY_WEST + ")"),
                DesignWords.CLOSING);
    }

    @Override
    public Map<String, String> facts() {
        return Map.of("Method", MethodChoice.LEAST_SQUARES + ", with Newey-West errors at lag " + fit.lag());
    }

    @Override
    public MethodDescription methodDescription() {
        return this;
    }

    @Override
    public String approach() {
        return "segmented regression of the " + plan.settings.family().words().values() + " by ordinary least squares";
    }

    @Override
    public String expectation() {
        return plan.panel.isControlled() ? DesignWords.AS_CONTROLS : DesignWords.ON_COURSE;
    }

    @Override
    public Optional<String> caveat() {
        return Optional.of("All this comes from least squares, which raises many false alarms.");
    }

    @Override
    public Mean mean() {
        return words.mean();
    }

    @Override
    public List<Coefficient> coefficients() {
        return fit.coefficients();
    }

    @Override
    public String scales() {
        return "Scale: " + plan.settings.family().words().values() + ".";
    }

    @Override
    public String checksNote() {
        return "A small p shows dependence, which the errors allow for only up to their lag.";
    }
}
