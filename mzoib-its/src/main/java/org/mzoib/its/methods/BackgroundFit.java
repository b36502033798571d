package org.mzoib.its.methods;

import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mzoib.api.Notice;
import org.mzoib.api.Observations;
import org.mzoib.api.TestResult;
import org.mzoib.core.Margin;
import org.mzoib.core.internal.Probability;
import org.mzoib.inference.Background;
import org.mzoib.inference.BackgroundWeights;
import org.mzoib.inference.Candidate;
import org.mzoib.inference.Criterion;
import org.mzoib.inference.Inference;
import org.mzoib.its.BeforeAfter;
import org.mzoib.its.background.BackgroundAnalysis;
import org.mzoib.its.checks.Checks;
import org.mzoib.its.checks.DesignCautions;
import org.mzoib.its.checks.Sides;
import org.mzoib.its.internal.Account;
import org.mzoib.its.seam.Fit;

/** A fit with a background, of one series or of its difference from controls. */
class BackgroundFit extends LogOddsFit {
    final BackgroundAnalysis analysis;
    private final BackgroundWeights weights;
    private final BackgroundAccount account;

    BackgroundFit(BackgroundAnalysis analysis) {
        super(analysis.plan(), analysis.estimates().chosen(), analysis.effects(), new Inference(analysis.estimates()));
        this.analysis = analysis;
        weights = analysis.estimates().weights();
        account = new BackgroundAccount(
                new DesignWords(plan, design.timing), inference, weights, analysis.controlWeights());
    }

    /** The same kind of fit, under other weights. */
    BackgroundFit under(BackgroundAnalysis other) {
        return new BackgroundFit(other);
    }

    private boolean hasMargin() {
        return inference.marginFailure().isEmpty();
    }

    /** Otherwise the margin only describes the data. */
    private boolean restsOnZoib() {
        return plan.settings.margin == Margin.ZOIB;
    }

    @Override
    Candidate candidate(int index) {
        Candidate margin = hasMargin()
                ? inference.chain().regression().candidates().get(index)
                : new Candidate(Double.NaN, Double.NaN, Optional.empty());
        return new Candidate(
                margin.logLikelihood(),
                plan.settings.criterion == Criterion.LIKELIHOOD ? analysis.score(index) : margin.score(),
                Optional.empty());
    }

    @Override
    double share(int index) {
        return analysis.share(index);
    }

    /** The background allows for a season and for longer dependence by itself, so those need no advice. */
    @Override
    Checks check() {
        if (!hasMargin()) {
            return new PlainChecks(plan, this::pearson);
        }
        return new MarginChecks(
                plan,
                inference.chain(),
                firstChange(),
                checks -> Stream.concat(
                        restsOnZoib() ? Advice.onZerosAndOnes(checks, true) : Stream.empty(),
                        Advice.onOutliers(checks, plan)));
    }

    private double pearson(int period) {
        double mean = Probability.inside(fitted(0, period).value());
        return (plan.panel.treated().value(period) - mean) / Math.sqrt(mean * (1 - mean));
    }

    @Override
    Stream<Notice> cautions() {
        return Stream.concat(
                analysis.notices().stream(),
                Stream.of(
                                ModelCautions.driftIgnored(
                                        weights.assumed().drifts() ? 0 : weights.drift(), "{background}"),
                                restsOnZoib() ? ModelCautions.meanAstray(this) : Optional.<Notice>empty(),
                                zerosAndOnesAsNoise(),
                                varianceChangeUnused(),
                                DesignCautions.when(
                                                plan.settings.criterion != Criterion.LIKELIHOOD
                                                        && plan.designs.size() == 1,
                                                "setting_unused",
                                                "Nothing was searched for,")
                                        .map(notice -> notice.remedy("so {criterion} was not used.")))
                        .flatMap(Optional::stream));
    }

    /** Zeros and ones far from the other values swamp an analysis that lets the mean follow them. */
    Optional<Notice> zerosAndOnesAsNoise() {
        if (plan.settings.margin != null || !hasMargin() || plan.panel.isControlled()) {
            return Optional.empty();
        }
        Observations rows = plan.panel.observations;
        Predicate<IntStream> hasBounds = side -> side.anyMatch(row -> rows.value(row) == 0 || rows.value(row) == 1);
        return DesignCautions.when(
                        inference.marginal().margin() == Margin.ZOIB
                                && hasBounds.test(plan.panel.treatedRows(1, firstChange()))
                                && hasBounds.test(plan.panel.treatedRows(firstChange(), Integer.MAX_VALUE)),
                        "bounds_stand_apart",
                        "The zeros or ones stand apart from the other values, and widen the intervals.")
                .map(notice -> notice.remedy(
                        "If the intervention cannot have changed how often they occur, {margin zoib} finds more."));
    }

    private Optional<Notice> varianceChangeUnused() {
        return Optional.ofNullable(plan.settings.background)
                .flatMap(Background::varianceChange)
                .filter(asked -> !design.changes().contains(asked))
                .map(asked -> Notice.of(
                                "setting_unused",
                                "The variance may differ only from one of the changes on, which are " + design.changes()
                                        + ". The first was used in place of " + asked + ".")
                        .about("background"));
    }

    /** Nothing may rest on the paper's constant chances of a zero and of a one, so each side gets its own. */
    @Override
    public BeforeAfter beforeAfter() {
        return hasMargin()
                ? FittedSides.of(
                        inference,
                        Sides.of(plan.panel, design.timing),
                        inference.marginal().margin() == Margin.ZOIB)
                : super.beforeAfter();
    }

    @Override
    public TestResult anyChangeTest() {
        return tests.combined();
    }

    @Override
    public Map<String, Double> controlWeights() {
        return analysis.controlWeights();
    }

    @Override
    public Optional<Fit> steady() {
        return weights.assumed().drifts() ? Optional.of(under(analysis.steady())) : Optional.empty();
    }

    @Override
    public String description() {
        return account.description();
    }

    @Override
    public Map<String, String> facts() {
        return account.facts();
    }

    @Override
    public Account account() {
        return account;
    }
}
