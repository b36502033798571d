package org.mzoib.its;

import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.mzoib.api.CopulaFamily;
import org.mzoib.api.InferenceOptions;
import org.mzoib.api.VarianceEstimator;
import org.mzoib.core.Margin;
import org.mzoib.inference.Criterion;

/** What an {@link Its} was told. Each setting changes a fresh copy, and none changes after that. */
final class Settings implements Cloneable {
    /** Stands for a plateau whose start is searched for. */
    static final int SEARCHED = -1;

    List<Series> series;
    List<String> controlNames = List.of();
    List<Integer> interventions = List.of();
    List<Integer> window = List.of();
    Criterion criterion = Criterion.LIKELIHOOD;
    TimeScale timeScale = TimeScale.LINEAR;
    Impact impact = Impact.BOTH;
    int phaseIn;
    int plateau;
    int harmonics;
    double seasonLength;

    @Nullable
    Margin margin;

    List<CopulaFamily> copulas = List.of();

    @Nullable
    VarianceEstimator estimator;

    InferenceOptions options = InferenceOptions.defaults();

    Settings(Series treated) {
        series = List.of(treated);
        seasonLength = treated.timeline().seasonLength();
    }

    Timeline timeline() {
        return series.get(0).timeline();
    }

    Settings changed(Consumer<Settings> change) {
        try {
            Settings copy = (Settings) clone();
            change.accept(copy);
            return copy;
        } catch (CloneNotSupportedException impossible) {
            throw new AssertionError(impossible);
        }
    }
}
