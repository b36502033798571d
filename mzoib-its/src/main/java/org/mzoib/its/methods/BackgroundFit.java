package org.mzoib.its.methods;

import com.google.common.base.Suppliers;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mzoib.api.Estimate;
import org.mzoib.api.Notice;
import org.mzoib.api.Observations;
import org.mzoib.api.TestResult;
import org.mzoib.core.Margin;
import org.mzoib.inference.Background;
import org.mzoib.inference.Candidate;
import org.mzoib.inference.Criterion;
import org.mzoib.inference.Inference;
import org.mzoib.inference.Trend;
import org.mzoib.inference.background.PValues;
import org.mzoib.its.BeforeAfter;
import org.mzoib.its.UnusualRun;
import org.mzoib.its.Verdict;
import org.mzoib.its.background.BackgroundAnalysis;
import org.mzoib.its.checks.Checks;
import org.mzoib.its.checks.DesignCautions;
import org.mzoib.its.checks.Sides;
import org.mzoib.its.internal.Account;
import org.mzoib.its.seam.Fit;
import org.mzoib.its.verdict.Answer;
import org.mzoib.its.verdict.Screening;

/** A fit with a background, of one series or of its difference from controls. */
class BackgroundFit extends LogOddsFit {
    final BackgroundAnalysis analysis;
    private final Choice choice;
    final Answer answer;
    private final Supplier<Double> ownPValue = Suppliers.memoize(this::judgeAlone);
    private final Supplier<Double> pValue = Suppliers.memoize(this::judge);
    private final Supplier<Verdict> verdict = Suppliers.memoize(this::describe);
    private final Supplier<Map<String, Double>> controlEffects;
    private final BackgroundAccount account;

    /** With the margin, which is fitted only for an output that shows it. The tests need the mean alone. */
    private final Supplier<Inference> described;

    /**
     * Which of a series' answers a fit gives.
     *
     * @param all whether the unusual periods are kept
     */
    record Choice(Screening screening, boolean drifts, Answer answer, boolean all) {
        Choice(Screening screening, boolean drifts, boolean all) {
            this(screening, drifts, all ? screening.all(drifts) : screening.usual(drifts), all);
        }
    }

    BackgroundFit(Choice choice) {
        super(
                choice.answer.segmented().plan(),
                choice.answer.segmented().estimates().chosen(),
                choice.answer.effects(),
                new Inference(choice.answer.segmented().estimates()));
        this.choice = choice;
        answer = choice.answer;
        analysis = answer.segmented();
        described = Suppliers.memoize(() -> new Inference(analysis.estimates().described()));
        controlEffects = Suppliers.memoize(answer::pretended);
        account = new BackgroundAccount(
                new DesignWords(plan, design.timing),
                inference,
                described,
                answer,
                unusual(),
                choice.all,
                () -> !isEstablished(pValue) && isEstablished(ownPValue));
    }

    /** The same kind of fit, of another answer. */
    BackgroundFit under(Choice other) {
        return new BackgroundFit(other);
    }

    @Override
    public Optional<Inference> model() {
        return Optional.of(described.get());
    }

    @Override
    boolean keeps(int period) {
        return answer.keeps(period);
    }

    private double judgeAlone() {
        return answer.pValueOverShapes(periods(firstChange(), Integer.MAX_VALUE), this::weight)
                .orElseGet(() -> tests.combined().pValue());
    }

    /** Setting aside periods next to a date may weaken a finding, but never make one. */
    private double judge() {
        Optional<Answer> nearKept = choice.all ? Optional.empty() : choice.screening.nearKept(choice.drifts);
        return Math.max(
                ownPValue.get(),
                nearKept.map(near -> under(new Choice(choice.screening, choice.drifts, near, true))
                                .pValue
                                .get())
                        .orElse(0.0));
    }

    private Verdict describe() {
        return answer.overShapes(pValue.get()).orElseGet(() -> verdict(pValue.get()));
    }

    private boolean isEstablished(Supplier<Double> p) {
        return p.get() < plan.settings.options.alpha();
    }

    @Override
    public Verdict verdict() {
        return verdict.get();
    }

    @Override
    public List<UnusualRun> unusual() {
        return choice.all ? List.of() : choice.screening.runs();
    }

    @Override
    public Optional<Fit> keepingUnusual() {
        return unusual().isEmpty()
                ? Optional.empty()
                : Optional.of(under(new Choice(choice.screening, choice.drifts, true)));
    }

    @Override
    public SortedMap<Integer, Estimate> cumulative(IntPredicate wanted) {
        return answer.effects().cumulative(periods(firstChange(), Integer.MAX_VALUE), wanted);
    }

    @Override
    Estimate segmentedEffect(int period) {
        return design.isKnown(0, period)
                ? analysis.effects().over(new int[] {period}, each -> 1).difference()
                : Estimate.UNKNOWN;
    }

    /** Without a trend there is none to compare. */
    @Override
    public Optional<TestResult> earlierTrendsTest() {
        return plan.settings.trend == Trend.NONE ? Optional.empty() : super.earlierTrendsTest();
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

    @Override
    Checks check() {
        Supplier<Optional<Checks>> ofMargin = Suppliers.memoize(() -> hasMargin()
                ? Optional.of(new MarginChecks(
                        plan, inference.chain(), firstChange(), checks -> Advice.onZerosAndOnes(checks, true)))
                : Optional.empty());
        return new OneStepChecks(plan, answer, ofMargin, restsOnZoib());
    }

    @Override
    Stream<Notice> cautions() {
        return Stream.concat(
                analysis.notices().stream(),
                Stream.of(
                                ModelCautions.driftIgnored(
                                        choice.drifts ? 0 : answer.whole().driftWeight(), "{background}"),
                                restsOnZoib() ? ModelCautions.meanAstray(this) : Optional.<Notice>empty(),
                                zerosAndOnesAsNoise(),
                                varianceChangeUnused(),
                                answer.isCompared()
                                        ? Optional.<Notice>empty()
                                        : DesignCautions.fewCycles(plan, firstChange(), isEstablished(pValue)),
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
        if (plan.settings.margin != null || plan.panel.isControlled()) {
            return Optional.empty();
        }
        Observations rows = plan.panel.observations;
        Predicate<IntStream> hasBounds = side -> side.anyMatch(row -> rows.value(row) == 0 || rows.value(row) == 1);
        return DesignCautions.when(
                        hasBounds.test(plan.panel.treatedRows(1, firstChange()))
                                && hasBounds.test(plan.panel.treatedRows(firstChange(), Integer.MAX_VALUE))
                                && hasMargin()
                                && inference.marginal().margin() == Margin.ZOIB,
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
                        described.get(),
                        Sides.of(plan.panel, design.timing),
                        inference.marginal().margin() == Margin.ZOIB)
                : super.beforeAfter();
    }

    @Override
    public TestResult anyChangeTest() {
        return PValues.asTest(pValue.get(), tests.levels.size() + tests.trends.size());
    }

    @Override
    public Map<String, Double> controlWeights() {
        return analysis.controlWeights();
    }

    @Override
    public Map<String, Double> controlEffects() {
        return controlEffects.get();
    }

    @Override
    public Optional<Fit> steady() {
        return choice.drifts ? Optional.of(under(new Choice(choice.screening, false, choice.all))) : Optional.empty();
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
