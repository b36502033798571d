package org.mzoib.inference.estimators;

import com.google.auto.service.AutoService;
import java.util.Optional;
import java.util.OptionalInt;
import org.mzoib.api.BootstrapSummary;
import org.mzoib.api.FittedModel;
import org.mzoib.api.InferenceOptions;
import org.mzoib.api.Resampler;
import org.mzoib.api.Uncertainty;
import org.mzoib.api.VarianceEstimator;

/**
 * The paper's parametric bootstrap: normal intervals and Wald tests from the replicates' covariance. As published, it
 * takes the estimated dependence and a searched change point as known.
 */
@AutoService(VarianceEstimator.class)
public final class Bootstrap implements VarianceEstimator {
    @Override
    public String name() {
        return "bootstrap";
    }

    @Override
    public Uncertainty estimate(FittedModel model, InferenceOptions options) {
        Resampler resampler = model.resampler().withoutSearch();
        Draws draws = new Draws(model, resampler, "bootstrap", options, false);
        double[][] covariance = draws.covariance();
        BootstrapSummary summary = BootstrapSummary.of(options.replicates(), draws.failures, resampler.dependence());
        return new NormalApproximation(
                () -> covariance,
                "parametric bootstrap standard errors (" + options.replicates() + " replicates)",
                240,
                OptionalInt.empty(),
                Optional.of(summary));
    }
}
