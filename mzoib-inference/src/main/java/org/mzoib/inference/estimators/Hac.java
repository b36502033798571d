package org.mzoib.inference.estimators;

import com.google.auto.service.AutoService;
import java.util.Optional;
import java.util.OptionalInt;
import org.mzoib.api.FittedModel;
import org.mzoib.api.InferenceOptions;
import org.mzoib.api.InvalidInputException;
import org.mzoib.api.Notice;
import org.mzoib.api.Uncertainty;
import org.mzoib.api.VarianceEstimator;
import org.mzoib.inference.internal.Bartlett;

/**
 * The paper's heteroskedasticity and autocorrelation consistent sandwich. Its tests reject too often in short series.
 *
 * <p>V = H⁻¹JH⁻¹, with J by Newey and West (1987).
 */
@AutoService(VarianceEstimator.class)
public final class Hac implements VarianceEstimator {
    @Override
    public String name() {
        return "hac";
    }

    @Override
    public Uncertainty estimate(FittedModel model, InferenceOptions options) {
        int[] periods = model.periods();
        int lag = model.isTimeSeries() ? options.lag(periods.length) : 0;
        int span = periods[periods.length - 1] - periods[0] + 1;
        if (lag >= span) {
            // The scores sum to zero, so the errors shrink toward nothing as the lag grows past the series.
            throw new InvalidInputException(Notice.of(
                            "out_of_range",
                            "The lag, " + lag + ", must be shorter than the series, which spans " + span + " periods.")
                    .about("lag"));
        }
        double[][] covariance = model.sandwich(Bartlett.longRunVariance(periods, model.scores(), lag));
        return new NormalApproximation(
                () -> covariance, "Newey-West standard errors", 500, OptionalInt.of(lag), Optional.empty());
    }
}
