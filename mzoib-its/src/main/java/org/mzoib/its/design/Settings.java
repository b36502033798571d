package org.mzoib.its.design;

import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mzoib.api.AnalysisMethod;
import org.mzoib.api.CopulaFamily;
import org.mzoib.api.DesignFeature;
import org.mzoib.api.InferenceOptions;
import org.mzoib.api.VarianceEstimator;
import org.mzoib.core.Margin;
import org.mzoib.inference.Background;
import org.mzoib.inference.Criterion;
import org.mzoib.inference.Trend;
import org.mzoib.its.Impact;
import org.mzoib.its.Series;
import org.mzoib.its.Site;
import org.mzoib.its.TimeScale;
import org.mzoib.its.Timeline;
import org.mzoib.its.internal.Draft;

/** What an analysis was told. */
public final class Settings extends Draft<Settings> {
    /** Stands for a plateau whose start is searched for. */
    public static final int SEARCHED = -1;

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

    public Criterion criterion = Criterion.LIKELIHOOD;
    public TimeScale timeScale = TimeScale.LINEAR;
    public Impact impact = Impact.BOTH;
    /** Null unless the study is looked at as its data arrive. */
    public @Nullable Integer finalPeriod;

    public int phaseIn;
    public int plateau;
    public int harmonics;
    public double seasonLength;

    @Nullable
    public Margin margin;
    /** Null unless one was asked for. */
    public @Nullable Background background;

    public Trend trend = Trend.AUTO;
    public boolean keepUnusual;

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

    /** The names of the settings of method that were set. Only some methods take each. */
    public List<String> ofMethod() {
        return Stream.of(
                        Map.entry("background", background != null),
                        Map.entry("trend", trend != Trend.AUTO),
                        Map.entry("keepUnusual", keepUnusual),
                        Map.entry("copula", !copulas.isEmpty()),
                        Map.entry("variance", estimator != null),
                        Map.entry("margin", margin != null),
                        Map.entry("criterion", criterion != Criterion.LIKELIHOOD))
                .filter(Map.Entry::getValue)
                .map(Map.Entry::getKey)
                .toList();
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
            case PHASE_IN -> phaseIn > 0;
            case PLATEAU -> plateau > 0;
            case SEARCHED_PLATEAU -> plateau == SEARCHED;
            case LEVEL_ONLY -> impact == Impact.LEVEL;
            case TREND_ONLY -> impact == Impact.TREND;
            case SEASON ->
                harmonics > 0
                        || (!Double.isNaN(seasonLength)
                                && seasonLength != timeline().seasonLength());
            case COVARIATES ->
                Stream.concat(series.stream(), sites.stream().map(Site::series))
                        .anyMatch(each -> !each.covariates().isEmpty());
            case LOG_TIME -> timeScale == TimeScale.LOG;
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

    /** Beside units with dates of their own, whether this one has none within its series. */
    public static boolean isUnchanged(Site site) {
        return site.intervention().orElse(Integer.MAX_VALUE) > site.series().length();
    }

    /** Whether the shape of the effect was stated, or a window given in which to look for it. */
    public boolean statesShape() {
        return impact != Impact.BOTH || phaseIn > 0 || plateau != 0 || !window.isEmpty();
    }
}
