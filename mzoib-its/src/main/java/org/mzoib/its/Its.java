package org.mzoib.its;

import com.google.common.collect.Lists;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.mzoib.api.AnalysisMethod;
import org.mzoib.api.CopulaFamily;
import org.mzoib.api.InferenceOptions;
import org.mzoib.api.InvalidInputException;
import org.mzoib.api.Limits;
import org.mzoib.api.Link;
import org.mzoib.api.MarginFamily;
import org.mzoib.api.NotEstimableException;
import org.mzoib.api.Notice;
import org.mzoib.api.VarianceEstimator;
import org.mzoib.core.Margin;
import org.mzoib.inference.Background;
import org.mzoib.inference.Criterion;
import org.mzoib.inference.Regression;
import org.mzoib.inference.Trend;
import org.mzoib.its.chain.ChainMethod;
import org.mzoib.its.design.CommonScale;
import org.mzoib.its.design.EffectPeriods;
import org.mzoib.its.design.Settings;
import org.mzoib.its.internal.DesignSettings;
import org.mzoib.its.internal.MethodSettings;
import org.mzoib.its.internal.Setting;
import org.mzoib.its.method.MethodDispatcher;

/**
 * An interrupted time series analysis, ready to run. Each setting returns a new instance. Most programs are better
 * served by {@code org.mzoib.its.analysis.Request}, which builds one of these for each unit of its data.
 *
 * <p>By default time is linear, and the estimates allow for a {@linkplain Background#drifting() drifting background}.
 * Naming a copula, a variance estimator or the preset selects the copula chain instead, which is Gaussian with
 * {@code bootstrap-t} unless they say otherwise. {@link #method(String)} selects any method by its name.
 */
public final class Its {

    private final Settings settings;

    Its(Settings settings) {
        this.settings = settings;
    }

    /** Starts an analysis of a series. */
    public static Its of(Series series) {
        return new Its(new Settings(series));
    }

    /** Starts an analysis of proportions numbered from 1, with NaN for a missing period. */
    public static Its of(double... proportions) {
        return of(Series.of(proportions));
    }

    /**
     * Starts an analysis of the average effect across units. Give the date as for one series, unless the units have
     * their own. Units count equally, except that one with under a quarter of the median effective denominator counts
     * for less.
     *
     * @since 0.2
     */
    public static Its pooled(List<Site> sites) {
        if (sites.stream().map(Site::name).distinct().count() < Math.max(2, sites.size())) {
            throw new InvalidInputException(
                    Notice.of("too_few_units", "Pooling needs at least two units, each with its own name.")
                            .about("pool"));
        }
        Series longest = sites.stream()
                .map(Site::series)
                .max(Comparator.comparingInt(Series::length))
                .orElseThrow();
        sites.stream()
                .filter(site -> !site.series().timeline().equals(longest.timeline()))
                .findFirst()
                .ifPresent(site -> {
                    throw new InvalidInputException(
                            "unlike_control",
                            "The unit '" + site.name() + "' needs the others' timeline (" + longest.timeline() + ").");
                });
        if (sites.stream().map(site -> site.weight().isPresent()).distinct().count() > 1) {
            throw new InvalidInputException(Notice.of(
                            "missing_setting", "Some units have a weight and some have none. Give each one its weight.")
                    .about("weight"));
        }
        return of(longest).with(next -> next.sites = List.copyOf(sites));
    }

    /** Adds an intervention, by the first period after the change (τ). Call it again for another. */
    public Its intervention(int period) {
        return with(next -> next.interventions = Stream.concat(next.interventions.stream(), Stream.of(period))
                .sorted()
                .toList());
    }

    /** Adds an intervention. The period that holds the date is the first after the change. */
    public Its intervention(LocalDate date) {
        return intervention(settings.timeline().periodOf(date));
    }

    /**
     * Searches these periods, both included, for the change point. The window stands for an intervention inside it, and
     * is a further one if it holds none.
     */
    public Its changeWindow(int from, int to) {
        if (from > to) {
            throw new InvalidInputException(
                    Notice.of("out_of_order", "The change window starts after it ends. Give the earlier period first.")
                            .about("changeWindow"));
        }
        return with(next -> next.window = List.of(from, to));
    }

    /**
     * Declares that the study is looked at as its data arrive, until this period. The verdict then has a threshold that
     * allows for all those looks.
     *
     * @since 0.3
     */
    public Its finalPeriod(int period) {
        return with(next -> next.finalPeriod = period);
    }

    /**
     * Fixes in advance the periods whose mean effect the headline gives, both included.
     *
     * @since 0.4
     */
    public Its effectOver(int from, int to) {
        return with(next -> next.effectPeriods = new EffectPeriods(from, to, false));
    }

    /**
     * Fixes those periods by counting from the first change, which is period 1.
     *
     * @since 0.4
     */
    public Its effectAfterChange(int first, int last) {
        return with(next -> next.effectPeriods = new EffectPeriods(first, last, true));
    }

    /** Sets how a search chooses. The default is by likelihood. */
    public Its criterion(Criterion criterion) {
        return choosing(MethodSettings.CRITERION, criterion);
    }

    /** Sets the scale of time. */
    public Its timeScale(TimeScale timeScale) {
        return designed(DesignSettings.TIME_SCALE, timeScale);
    }

    /**
     * Sets the scale of a measurement's model. By default it is the log scale if every series is on it.
     *
     * @since 0.4
     */
    public Its link(Link link) {
        return designed(DesignSettings.LINK, link);
    }

    /** Sets what an intervention may change. */
    public Its impact(Impact impact) {
        return designed(DesignSettings.IMPACT, impact);
    }

    /**
     * Leaves out this many periods from each change point on. The level change is then the one at the first period
     * after them.
     */
    public Its phaseIn(int periods) {
        return designed(DesignSettings.PHASE_IN, inRange(periods, 0, "phase-in"));
    }

    /** Lets the effect grow for this many periods and then stay where it is. */
    public Its plateau(int periods) {
        return with(next -> next.plateau = inRange(periods, 1, "time to the plateau"));
    }

    /** Lets the effect grow and then level off, at a time that is searched for. */
    public Its searchedPlateau() {
        return with(next -> next.plateau = Settings.SEARCHED);
    }

    /** Adjusts for the timeline's natural cycle with this many pairs of sines and cosines. */
    public Its season(int harmonics) {
        return designed(DesignSettings.SEASON, inRange(harmonics, 0, "number of harmonics"));
    }

    /** Sets the number of periods in a cycle, where the timeline has none or another is wanted. */
    public Its seasonLength(double periods) {
        if (!(periods >= 2 && periods <= Limits.PERIODS)) {
            throw new InvalidInputException(
                    Notice.of("out_of_range", "A season must last at least 2 periods, not " + periods + ".")
                            .about("seasonLength"));
        }
        return with(next -> next.seasonLength = periods);
    }

    /**
     * Adds a control series, on the same timeline and with the same covariates. The effects become the treated series'
     * changes beyond the controls'.
     */
    public Its control(String name, Series control) {
        if (settings.controlNames.contains(name)) {
            throw new InvalidInputException(
                    "duplicate_control", "Two controls are named '" + name + "'. Give each its own name.");
        }
        Function<Series, List<String>> covariates = series -> series.covariates().stream()
                .map(covariate -> covariate.name() + covariate.isNumeric())
                .toList();
        if (!control.timeline().equals(settings.timeline())
                || !covariates.apply(control).equals(covariates.apply(settings.series.get(0)))) {
            throw new InvalidInputException(
                    "unlike_control",
                    "The control '" + name + "' needs the treated series' timeline (" + settings.timeline()
                            + ") and covariates.");
        }
        return with(next -> {
            next.series =
                    Stream.concat(next.series.stream(), Stream.of(control)).toList();
            next.controlNames =
                    Stream.concat(next.controlNames.stream(), Stream.of(name)).toList();
        });
    }

    /**
     * Names the treated series, for sentences that set it beside its controls.
     *
     * @since 0.3
     */
    public Its treated(String name) {
        return with(next -> next.treatedName = name);
    }

    /**
     * Uses the installed method with this name: {@code background}, {@code chain}, {@code least-squares} or a plugin's.
     *
     * @since 0.3
     */
    public Its method(String name) {
        return method(MethodDispatcher.INSTALLED.get().method(name));
    }

    /**
     * Uses this method. A design that it does not serve, or a setting that it does not take, is refused.
     *
     * @since 0.3
     */
    public Its method(AnalysisMethod method) {
        return choosing(MethodSettings.METHOD, method.name()).with(next -> next.method = method);
    }

    /**
     * The method that will run.
     *
     * @throws InvalidInputException if it does not serve the design, or take the other settings
     * @since 0.3
     */
    public AnalysisMethod method() {
        AnalysisMethod method = MethodDispatcher.method(settings);
        MethodDispatcher.check(method, settings);
        return method;
    }

    /**
     * Sets whether the series may drift. Its season comes from the timeline unless it has its own. Its variance may
     * differ from the first change on, or from the change that it names.
     *
     * @since 0.2
     */
    public Its background(Background background) {
        Its assumed =
                choosing(MethodSettings.BACKGROUND, background.label()).with(next -> next.background = background);
        return Double.isNaN(background.seasonLength()) ? assumed : assumed.seasonLength(background.seasonLength());
    }

    /**
     * Sets how the earlier trend goes on, under a background.
     *
     * @since 0.3
     */
    public Its trend(Trend trend) {
        return choosing(MethodSettings.TREND, trend);
    }

    /**
     * Sets no period aside, however unusual, under a background.
     *
     * @since 0.3
     */
    public Its keepUnusual() {
        return choosing(MethodSettings.KEEP_UNUSUAL, true);
    }

    /**
     * Uses this margin whatever the data say. With a background the margin only describes the data, except that the
     * paper's takes zeros and ones as noise with constant chances.
     */
    public Its margin(Margin margin) {
        return choosing(MethodSettings.MARGIN, margin.label()).with(next -> {
            next.margin = margin;
            next.marginFamily = null;
        });
    }

    /**
     * Uses the installed margin with this name: {@code negative-binomial}, {@code poisson}, {@code gamma},
     * {@code normal} or a plugin's.
     *
     * @since 0.4
     */
    public Its marginFamily(String name) {
        return marginFamily(MethodDispatcher.INSTALLED.get().margin(name));
    }

    /**
     * Uses this family as the margin. Measurements take its link unless {@link #link} sets one. With a background it
     * only describes the data.
     *
     * @since 0.4
     */
    public Its marginFamily(MarginFamily family) {
        return choosing(MethodSettings.MARGIN, family.name()).with(next -> {
            next.margin = null;
            next.marginFamily = family;
        });
    }

    /** Uses the installed copula family with this name. */
    public Its copula(String name) {
        return copula(MethodDispatcher.INSTALLED.get().copula(name));
    }

    /** Uses this copula family. */
    public Its copula(CopulaFamily family) {
        return bestCopula(List.of(family));
    }

    /** Uses whichever of these families has the lowest AIC. */
    public Its bestCopula(List<CopulaFamily> families) {
        if (families.isEmpty()) {
            throw new InvalidInputException(Notice.of("missing_setting", "Give at least one copula family.")
                    .about("copula"));
        }
        return choosing(MethodSettings.COPULA, String.join(",", Lists.transform(families, CopulaFamily::name)))
                .with(next -> next.copulas = List.copyOf(families));
    }

    /** Uses the installed variance estimator with this name. */
    public Its variance(String name) {
        return variance(MethodDispatcher.INSTALLED.get().varianceEstimator(name));
    }

    /** Uses this variance estimator. */
    public Its variance(VarianceEstimator estimator) {
        return choosing(MethodSettings.VARIANCE, estimator.name()).with(next -> next.estimator = estimator);
    }

    /** The published procedure: the paper's margin, the plain bootstrap and cBIC. Later settings override it. */
    public Its paperPreset() {
        return margin(Margin.ZOIB).variance("bootstrap").criterion(Criterion.CBIC);
    }

    /** Sets the replicates, lag, confidence level, seed and threads. */
    public Its options(InferenceOptions options) {
        return with(next -> next.options = options);
    }

    /** The first stage alone: the segmented regression, for a pipeline of one's own. */
    public Regression regression() {
        if (!settings.sites.isEmpty()) {
            throw new InvalidInputException("conflicting_settings", "A pooled analysis has no single regression.");
        }
        return ChainMethod.plan(CommonScale.applied(settings)).regression();
    }

    /**
     * Runs the analysis.
     *
     * @throws InvalidInputException if the settings do not suit the series
     * @throws NotEstimableException if the data cannot answer the question
     */
    public ItsResult run() {
        AnalysisMethod method = MethodDispatcher.method(settings);
        Settings scaled = CommonScale.applied(settings);
        return new ItsResult(scaled, method, MethodDispatcher.fit(method, scaled));
    }

    private <T> Its designed(Setting<T> setting, T value) {
        return with(next -> next.design = next.design.with(setting, value));
    }

    private <T> Its choosing(Setting<T> setting, T value) {
        return with(next -> next.ofMethod = next.ofMethod.with(setting, value));
    }

    private Its with(Consumer<Settings> change) {
        return new Its(settings.changed(change));
    }

    private static int inRange(int value, int least, String what) {
        if (value < least || value > Limits.PERIODS) {
            throw new InvalidInputException(
                    "out_of_range",
                    "The " + what + " must lie between " + least + " and " + Limits.PERIODS + ", not at " + value
                            + ".");
        }
        return value;
    }

    Settings settings() {
        return settings;
    }
}
