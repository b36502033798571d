package org.mzoib.its.design;

import com.google.common.collect.ImmutableMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mzoib.api.AnalysisMethod;
import org.mzoib.api.CopulaFamily;
import org.mzoib.api.DesignFeature;
import org.mzoib.api.InferenceOptions;
import org.mzoib.api.MarginFamily;
import org.mzoib.api.VarianceEstimator;
import org.mzoib.core.Margin;
import org.mzoib.core.outcome.Families;
import org.mzoib.core.outcome.OutcomeFamily;
import org.mzoib.inference.Background;
import org.mzoib.inference.Criterion;
import org.mzoib.inference.Trend;
import org.mzoib.its.Impact;
import org.mzoib.its.Series;
import org.mzoib.its.Site;
import org.mzoib.its.TimeScale;
import org.mzoib.its.Timeline;
import org.mzoib.its.internal.Choices;
import org.mzoib.its.internal.CopyOnWrite;
import org.mzoib.its.internal.DesignSettings;
import org.mzoib.its.internal.MethodSettings;

/** What an analysis was told. */
public final class Settings extends CopyOnWrite<Settings> {
    /** Stands for a plateau whose start is searched for. */
    public static final int SEARCHED = -1;

    /** Stands for the name of the weights' column where the units came from no file. */
    public static final String GIVEN_WEIGHTS = "their given weights";

    public List<Series> series;
    /** Empty unless the treated series was named. */
    public String treatedName = "";

    public List<String> controlNames = List.of();
    public List<Integer> interventions = List.of();
    /** The units of a pooled analysis. The longest of them then stands in as the series. */
    public List<Site> sites = List.of();

    public List<Integer> window = List.of();
    /** Null unless one was named. */
    public @Nullable AnalysisMethod method;

    /**
     * The settings of the design that need no calendar. Dates, which count in periods here, have fields of their own.
     */
    public Choices design = Choices.of(DesignSettings.ALL);

    /** The settings of method. One that names a plugin or a margin also has a field for what it names. */
    public Choices ofMethod = Choices.of(MethodSettings.ALL);

    /** Null unless the study is looked at as its data arrive. */
    public @Nullable Integer finalPeriod;

    /** Null unless the headline's periods were fixed in advance. */
    public @Nullable EffectPeriods effectPeriods;

    public int plateau;

    public double seasonLength;

    /** At most one of these two is set. */
    public @Nullable Margin margin;

    public @Nullable MarginFamily marginFamily;
    /** Null unless one was asked for. */
    public @Nullable Background background;

    public List<CopulaFamily> copulas = List.of();

    @Nullable
    public VarianceEstimator estimator;

    public InferenceOptions options = InferenceOptions.defaults();

    public Settings(Series treated) {
        series = List.of(treated);
        seasonLength = treated.timeline().seasonLength();
    }

    public Timeline timeline() {
        return series.get(0).timeline();
    }

    /** That of the treated series, which all share once {@link CommonScale} has been applied. */
    public OutcomeFamily family() {
        return Families.of(series.get(0).scale());
    }

    public boolean namesMargin() {
        return margin != null || marginFamily != null;
    }

    public TimeScale timeScale() {
        return design.get(DesignSettings.TIME_SCALE);
    }

    public Impact impact() {
        return design.get(DesignSettings.IMPACT);
    }

    public int phaseIn() {
        return design.get(DesignSettings.PHASE_IN);
    }

    public int harmonics() {
        return design.get(DesignSettings.SEASON);
    }

    public Trend trend() {
        return ofMethod.get(MethodSettings.TREND);
    }

    public Criterion criterion() {
        return ofMethod.get(MethodSettings.CRITERION);
    }

    /** The settings that are not at their default, spelled as a request spells them, for a caller who gave no text. */
    public Map<String, Object> given() {
        IntFunction<String> label = timeline()::label;
        Choices dated = design.with(
                DesignSettings.INTERVENTION,
                interventions.stream().map(label::apply).toList());
        dated = window.isEmpty()
                ? dated
                : dated.with(
                        DesignSettings.CHANGE_WINDOW,
                        new DesignSettings.Window(label.apply(window.get(0)), label.apply(window.get(1))));
        dated = plateau == 0
                ? dated
                : dated.with(DesignSettings.PLATEAU, plateau > 0 ? Integer.toString(plateau) : DesignSettings.SEARCHED);
        dated = Double.compare(seasonLength, timeline().seasonLength()) == 0
                ? dated
                : dated.with(DesignSettings.SEASON_LENGTH, seasonLength);
        dated = finalPeriod == null ? dated : dated.with(DesignSettings.FINAL, label.apply(finalPeriod));
        if (effectPeriods != null) {
            String first = effectPeriods.label(effectPeriods.first(), timeline());
            dated = effectPeriods.first() == effectPeriods.last()
                    ? dated.with(DesignSettings.EFFECT_AT, first)
                    : dated.with(
                            DesignSettings.EFFECT_OVER,
                            new DesignSettings.Window(first, effectPeriods.label(effectPeriods.last(), timeline())));
        }
        return ImmutableMap.<String, Object>builder()
                .putAll(treatedName.isEmpty() ? Map.of() : Map.of("treated", treatedName))
                .putAll(isWeighted() ? Map.of("weight", GIVEN_WEIGHTS) : Map.of())
                .putAll(dated.given())
                .putAll(ofMethod.given())
                .build();
    }

    /** What the design has beyond one series with one known date. */
    public Set<DesignFeature> features() {
        Set<DesignFeature> features = EnumSet.noneOf(DesignFeature.class);
        for (DesignFeature feature : DesignFeature.values()) {
            if (has(feature)) {
                features.add(feature);
            }
        }
        return features;
    }

    private boolean has(DesignFeature feature) {
        return switch (feature) {
            case POOL -> !sites.isEmpty();
            case OWN_DATES -> hasOwnDates();
            case CONTROLS ->
                series.size() > 1 || (hasOwnDates() && sites.stream().anyMatch(Settings::isUnchanged));
            case SEVERAL_INTERVENTIONS -> knownDates().size() + (window.isEmpty() ? 0 : 1) > 1;
            case CHANGE_WINDOW -> !window.isEmpty();
            case PHASE_IN -> phaseIn() > 0;
            case PLATEAU -> plateau > 0;
            case SEARCHED_PLATEAU -> plateau == SEARCHED;
            case LEVEL_ONLY -> impact() == Impact.LEVEL;
            case TREND_ONLY -> impact() == Impact.TREND;
            case SEASON ->
                harmonics() > 0
                        || (!Double.isNaN(seasonLength)
                                && seasonLength != timeline().seasonLength());
            case COVARIATES ->
                Stream.concat(series.stream(), sites.stream().map(Site::series))
                        .anyMatch(each -> !each.covariates().isEmpty());
            case LOG_TIME -> timeScale() == TimeScale.LOG;
        };
    }

    /** The interventions that no window stands for. */
    public List<Integer> knownDates() {
        return interventions.stream().filter(period -> !isInWindow(period)).toList();
    }

    boolean isInWindow(int period) {
        return !window.isEmpty() && period >= window.get(0) && period <= window.get(1);
    }

    public boolean hasOwnDates() {
        return sites.stream().anyMatch(site -> site.intervention().isPresent());
    }

    /** Whether the units of a pool count by weights that were given. */
    public boolean isWeighted() {
        return sites.stream().anyMatch(site -> site.weight().isPresent());
    }

    /** Beside units with dates of their own, whether this one has none within its series. */
    public static boolean isUnchanged(Site site) {
        return site.intervention().orElse(Integer.MAX_VALUE) > site.series().length();
    }

    /** Whether the shape of the effect was stated, or a window given in which to look for it. */
    public boolean statesShape() {
        return impact() != Impact.BOTH || phaseIn() > 0 || plateau != 0 || !window.isEmpty();
    }
}
