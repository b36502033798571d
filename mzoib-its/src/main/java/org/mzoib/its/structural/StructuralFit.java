package org.mzoib.its.structural;

import com.google.common.base.Suppliers;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.function.Function;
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
import org.mzoib.inference.background.SeriesFit;
import org.mzoib.its.BeforeAfter;
import org.mzoib.its.Effect;
import org.mzoib.its.HeadlineEffect;
import org.mzoib.its.PlaceboCheck;
import org.mzoib.its.Series;
import org.mzoib.its.Shift;
import org.mzoib.its.Stretch;
import org.mzoib.its.UnusualRun;
import org.mzoib.its.Verdict;
import org.mzoib.its.checks.Advice;
import org.mzoib.its.checks.Checks;
import org.mzoib.its.checks.DesignCautions;
import org.mzoib.its.checks.MarginChecks;
import org.mzoib.its.checks.Sides;
import org.mzoib.its.design.SequentialBoundary;
import org.mzoib.its.design.Settings;
import org.mzoib.its.design.Span;
import org.mzoib.its.internal.Deviates;
import org.mzoib.its.internal.MethodDescription;
import org.mzoib.its.internal.Story;
import org.mzoib.its.method.Fit;
import org.mzoib.its.method.FixedEffect;
import org.mzoib.its.segmented.DesignWords;
import org.mzoib.its.segmented.FittedSides;
import org.mzoib.its.segmented.LogOddsFit;
import org.mzoib.its.segmented.ModelCautions;
import org.mzoib.its.structural.course.EffectCourse;
import org.mzoib.its.structural.forecast.ForecastModel;
import org.mzoib.its.structural.forecast.ShiftSizes;
import org.mzoib.its.structural.model.Disturbances;
import org.mzoib.its.structural.model.Response;
import org.mzoib.its.structural.model.SegmentedRegression;
import org.mzoib.its.structural.shapes.ShapeFits;

/** The default method's fit of one series or of its difference from controls. */
class StructuralFit extends LogOddsFit {

    final SegmentedRegression analysis;
    private final Variant variant;
    final ForecastModel model;
    private final Optional<PlaceboCheck> check;
    private final ChangeVerdict change;
    private final Function<Variant, StructuralFit> refit;
    private final Supplier<Verdict> tested = Suppliers.memoize(this::testChange);
    private final Supplier<Double> pValue = Suppliers.memoize(this::confirm);
    private final Supplier<EffectCourse> asFinding = Suppliers.memoize(() -> readCourse(true));
    private final Supplier<EffectCourse> course = Suppliers.memoize(this::chooseCourse);
    private final Supplier<Story> story = Suppliers.memoize(this::readStory);
    private final Supplier<Map<String, Double>> controlEffects;
    private final StructuralDescription methodWords;

    /**
     * The inference with the margin, which is fitted only for an output that shows it. The tests need the mean alone.
     */
    private final Supplier<Inference> described;

    /**
     * One of the ways in which a series is fitted.
     *
     * @param response what is fitted, in all its periods
     * @param fits the fits that allow for the disturbances
     * @param placebos the same fits of any controls
     * @param drifts whether the background may drift
     * @param setsAside whether outliers and late shifts are set aside
     */
    record Variant(Response response, ShapeFits fits, Placebos placebos, boolean drifts, boolean setsAside) {
        Variant(Response response, ShapeFits fits, boolean drifts, boolean setsAside) {
            this(response, fits, new Placebos(fits), drifts, setsAside);
        }

        Variant keepingAll() {
            Disturbances all = fits.found.keepingAll();
            return new Variant(response, all.equals(fits.found) ? fits : new ShapeFits(response, all), drifts, false);
        }
    }

    /** Takes what makes the fit of another variant. */
    StructuralFit(
            Variant variant,
            Optional<PlaceboCheck> check,
            ForecastModel model,
            ChangeVerdict change,
            Function<Variant, StructuralFit> refit) {
        super(
                model.fits.response.plan(),
                model.segmented().estimates().chosen(),
                model.effects(),
                new Inference(
                        model.segmented().estimates(),
                        model.segmented()
                                .specification()
                                .plan()
                                .settings
                                .family()
                                .scale()));
        this.variant = variant;
        this.check = check;
        this.model = model;
        this.change = change;
        this.refit = refit;
        analysis = model.segmented();
        described = Suppliers.memoize(() -> new Inference(
                analysis.estimates().described(), plan.settings.family().scale()));
        controlEffects = Suppliers.memoize(() -> variant.placebos.effects(model));
        methodWords = new StructuralDescription(
                new DesignWords(plan, design.timing),
                inference,
                described,
                model,
                change,
                check,
                unusual(),
                variant.setsAside,
                story,
                () -> narrows(isFinding()),
                () -> course.get().testBased());
    }

    @Override
    public Optional<Inference> model() {
        return Optional.of(described.get());
    }

    @Override
    protected boolean keeps(int period) {
        return model.keeps(period);
    }

    private boolean counts(int period) {
        return periods(period, period + 1).length > 0;
    }

    /** Beside controls that were analysed in the same way, the verdict goes by the score that they have calibrated. */
    private Verdict testChange() {
        Verdict shapes = change.overall();
        if (check.isEmpty()) {
            return shapes;
        }
        double ofFactor = Deviates.of(shapes.pValue());
        double score = variant.placebos.score(ofFactor, model);
        double p = Deviates.pValue(score);
        int direction =
                score > ofFactor ? (int) Math.signum(meanDistance().difference().value()) : shapes.direction();
        return new Verdict(p < plan.settings.options.alpha(), p, direction, Double.NaN, Optional.empty());
    }

    /**
     * The tests see η, and weigh periods by their cases or exposure. A change is no finding unless the values bear it
     * out: some stretch must lie clear of the forecast. Otherwise the p-value is that of a Bayes factor of 1, and at
     * least α.
     */
    private double confirm() {
        return tested.get().established() && !Story.isClear(asFinding.get().main())
                ? Math.max(plan.settings.options.alpha(), change.pValue(0))
                : tested.get().pValue();
    }

    private EffectCourse chooseCourse() {
        return isFinding() ? asFinding.get() : readCourse(false);
    }

    /** Whether a change is established at this look. */
    final boolean isFinding() {
        return pValue.get() < SequentialBoundary.threshold(asked());
    }

    private EffectCourse readCourse(boolean established) {
        return EffectCourse.of(
                model,
                this,
                periods(firstChange(), Integer.MAX_VALUE),
                span -> inCourse(span, established),
                new Verdict(
                        established, tested.get().pValue(), tested.get().direction(), Double.NaN, Optional.empty()));
    }

    /** The effect that the course gives a span of the later periods. */
    Effect inCourse(Span span, boolean established) {
        return span.from() == firstChange() && span.to() == plan.panel.treated().length()
                ? meanDistance()
                : effect(span.from(), span.to() + 1);
    }

    /** Whether the course takes the intervals of a pool's very units. */
    boolean narrows(boolean established) {
        return false;
    }

    private Story readStory() {
        return Story.of(
                course(),
                course.get().main(),
                this::counts,
                plan.settings.phaseIn() + model.fits.response.calibration().outliers.latestEffect);
    }

    /** What the calibration is fitted to. */
    Evidence evidence() {
        return new Evidence(
                change.logFactor(),
                model.fits.tested.get().noiseKind(model.fits.response.calibration().background),
                () -> model.fits.onsets.get().get(0).modelShares());
    }

    /** The settings as they were given, before any pooling. */
    Settings asked() {
        return plan.settings;
    }

    @Override
    public List<Stretch> course() {
        return course.get().stretches();
    }

    /** The average effect, with the interval of the forecast alone. */
    final Effect meanDistance() {
        return super.averageEffect();
    }

    @Override
    public Effect averageEffect() {
        return course.get().average();
    }

    /**
     * Where each period is weighted by its exposure, the events are the average effect on another scale, and share its
     * interval.
     */
    @Override
    public Optional<Estimate> eventsGained() {
        Series series = plan.panel.treated();
        int[] later = periods(firstChange(), Integer.MAX_VALUE);
        double exposure = Arrays.stream(later).mapToDouble(series::denominator).sum();
        return Arrays.stream(later).allMatch(period -> series.weight(period) == series.denominator(period))
                ? Optional.of(averageEffect().difference().map(rate -> rate * exposure))
                : super.eventsGained();
    }

    @Override
    public HeadlineEffect headlineEffect() {
        return course.get().headline();
    }

    /**
     * A lasting change also shows in the mean distance from the forecast, whose interval is the narrower near an end of
     * the range. A mean difference that these data hold, and that did not show, would not probably have shown.
     */
    @Override
    public double detectable(double implied) {
        Estimate mean = meanDistance().difference();
        double narrower = 2
                * Math.max(mean.upper() - mean.value(), mean.value() - mean.lower())
                / (immediate().upper() - immediate().lower());
        double missed = isFinding() ? 0 : Math.abs(mean.value());
        return Math.min(
                plan.settings.family().span(),
                Math.max(missed, (Double.isNaN(narrower) ? 1 : Math.min(narrower, model.widening)) * implied));
    }

    @Override
    public List<Shift> shifts() {
        return ShiftSizes.of(model);
    }

    private boolean isEstablished() {
        return pValue.get() < plan.settings.options.alpha();
    }

    @Override
    public Verdict verdict() {
        double size =
                FixedEffect.orHeadline(this, asked()).effect().difference().value();
        return new Verdict(
                isEstablished(),
                pValue.get(),
                SeriesFit.isConstant(model.fits.design.observations()) ? 0 : (int) Math.signum(size),
                size,
                Optional.of(story.get().onset()));
    }

    @Override
    public List<UnusualRun> unusual() {
        return variant.fits.found.setAside(plan.panel.treated().length()).stream()
                .map(run -> new UnusualRun(run.from(), run.to()))
                .toList();
    }

    @Override
    public Optional<Fit> keepingUnusual() {
        return unusual().isEmpty() ? Optional.empty() : Optional.of(refit.apply(variant.keepingAll()));
    }

    @Override
    public SortedMap<Integer, Estimate> cumulative(IntPredicate wanted) {
        return model.effectsWithoutSampling().cumulative(periods(firstChange(), Integer.MAX_VALUE), wanted);
    }

    @Override
    protected Estimate segmentedEffect(int period) {
        return design.isKnown(0, period)
                ? analysis.effects().over(new int[] {period}, each -> 1).difference()
                : Estimate.UNKNOWN;
    }

    /** Without a trend there is none to compare. */
    @Override
    public Optional<TestResult> earlierTrendsTest() {
        return plan.settings.trend() == Trend.NONE ? Optional.empty() : super.earlierTrendsTest();
    }

    private boolean hasMargin() {
        return inference.marginFailure().isEmpty();
    }

    /** Whether the paper's margin was asked for. Any other only describes the data. */
    private boolean restsOnZoib() {
        return plan.settings.margin == Margin.ZOIB;
    }

    @Override
    protected Candidate candidate(int index) {
        Candidate margin = hasMargin()
                ? inference.chain().regression().candidates().get(index)
                : new Candidate(Double.NaN, Double.NaN, Optional.empty());
        return new Candidate(
                margin.logLikelihood(),
                plan.settings.criterion() == Criterion.LIKELIHOOD ? analysis.score(index) : margin.score(),
                Optional.empty());
    }

    @Override
    protected double share(int index) {
        return analysis.share(index);
    }

    /**
     * The residuals are the background's. The zeros and ones that are expected come from the margin, if there is one.
     */
    @Override
    protected Checks check() {
        double large = model.fits.own.magnitude();
        return new Checks(
                () -> Checks.standardized(Arrays.stream(model.errors(false))
                        .map(error -> error / large)
                        .toArray()),
                () -> model.errors(true),
                () -> 1,
                () -> hasMargin()
                        ? MarginChecks.of(plan, inference.chain(), firstChange(), none -> Stream.empty())
                                .boundaryCounts()
                                .get()
                        : List.of(),
                checks -> Stream.concat(
                        Advice.onForecastErrors(checks, plan),
                        restsOnZoib() ? Advice.onZerosAndOnes(checks, plan, true) : Stream.empty()));
    }

    @Override
    protected Stream<Notice> cautions() {
        return Stream.concat(
                analysis.notices().stream(),
                Stream.of(
                                ModelCautions.driftIgnored(
                                        variant.drifts ? 0 : model.whole().driftWeight(), "{background}"),
                                restsOnZoib() ? ModelCautions.meanAstray(this) : Optional.<Notice>empty(),
                                zerosAndOnesAsNoise(),
                                varianceChangeUnused(),
                                DesignCautions.when(
                                                plan.settings.marginFamily != null,
                                                "margin_only_describes",
                                                "Under the default method no effect or test rests on the margin, which only describes the data.")
                                        .map(notice -> notice.remedy(
                                                "For a regression with this margin, add {method chain}.")),
                                model.fits.response.isCompared()
                                        ? Optional.<Notice>empty()
                                        : DesignCautions.fewCycles(plan, firstChange(), isEstablished()),
                                DesignCautions.when(
                                                plan.settings.criterion() != Criterion.LIKELIHOOD
                                                        && plan.designs.size() == 1,
                                                "setting_unused",
                                                "Nothing was searched for,")
                                        .map(notice -> notice.remedy("so {criterion} was not used.")))
                        .flatMap(Optional::stream));
    }

    /** Zeros and ones far from the other values swamp an analysis that lets the mean follow them. */
    Optional<Notice> zerosAndOnesAsNoise() {
        if (plan.settings.namesMargin() || plan.panel.isControlled()) {
            return Optional.empty();
        }
        Observations rows = plan.panel.observations;
        Predicate<IntStream> hasBounds = side -> side.anyMatch(row -> rows.value(row) == 0 || rows.value(row) == 1);
        return DesignCautions.when(
                        hasBounds.test(plan.panel.treatedRows(1, firstChange()))
                                && hasBounds.test(plan.panel.treatedRows(firstChange(), Integer.MAX_VALUE))
                                && hasMargin()
                                && inference.marginal().uses(Margin.ZOIB),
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
                        inference.marginal().uses(Margin.ZOIB))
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
    public Optional<PlaceboCheck> placeboCheck() {
        return check;
    }

    @Override
    public Optional<Fit> steady() {
        return variant.drifts
                ? Optional.of(refit.apply(
                        new Variant(variant.response, variant.fits, variant.placebos, false, variant.setsAside)))
                : Optional.empty();
    }

    @Override
    public String description() {
        return methodWords.description();
    }

    @Override
    public Map<String, String> facts() {
        return methodWords.facts();
    }

    @Override
    public MethodDescription methodDescription() {
        return methodWords;
    }
}
