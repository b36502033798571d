package org.mzoib.its.design;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mzoib.api.CopulaFamily;
import org.mzoib.api.InferenceOptions;
import org.mzoib.api.VarianceEstimator;
import org.mzoib.core.Margin;
import org.mzoib.inference.Background;
import org.mzoib.inference.Criterion;
import org.mzoib.its.Impact;
import org.mzoib.its.Its;
import org.mzoib.its.Series;
import org.mzoib.its.Site;
import org.mzoib.its.TimeScale;
import org.mzoib.its.Timeline;
import org.mzoib.its.internal.Draft;

/** What an {@link Its} was told. */
public final class Settings extends Draft<Settings> {
    /** Stands for a plateau whose start is searched for. */
    public static final int SEARCHED = -1;

    public List<Series> series;
    public List<String> controlNames = List.of();
    public List<Integer> interventions = List.of();
    /** The units of a pooled analysis. The longest of them then stands in as the series. */
    public List<Site> sites = List.of();

    public List<Integer> window = List.of();
    public Criterion criterion = Criterion.LIKELIHOOD;
    public TimeScale timeScale = TimeScale.LINEAR;
    public Impact impact = Impact.BOTH;
    public int phaseIn;
    public int plateau;
    public int harmonics;
    public double seasonLength;

    @Nullable
    public Margin margin;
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

    /** Whether the analysis rests on the copula chain, as it does once any part of one is named. */
    public boolean usesChain() {
        return estimator != null || !copulas.isEmpty();
    }

    /** Whether it is the published procedure, which gives each side its own precision however short it is. */
    boolean isPublished() {
        return margin == Margin.ZOIB && estimator != null && !estimator.name().equals("bootstrap-t");
    }
}
