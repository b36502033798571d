package org.mzoib.its.chain;

import com.google.auto.service.AutoService;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.mzoib.api.AnalysisMethod;
import org.mzoib.api.DesignFeature;
import org.mzoib.api.OutcomeKind;
import org.mzoib.core.Margin;
import org.mzoib.inference.ChainFit;
import org.mzoib.inference.Plugins;
import org.mzoib.its.design.Plan;
import org.mzoib.its.design.Settings;
import org.mzoib.its.internal.MethodSettings;
import org.mzoib.its.internal.Setting;
import org.mzoib.its.method.BundledMethod;
import org.mzoib.its.method.Fit;
import org.mzoib.its.method.MethodChoice;
import org.mzoib.its.method.MethodDispatcher;

/** The paper's model: a marginal regression, a copula between neighbouring periods, and a variance estimator. */
@AutoService(AnalysisMethod.class)
public final class ChainMethod implements BundledMethod {
    private static final String ESTIMATOR = "bootstrap-t";

    @Override
    public String name() {
        return MethodChoice.CHAIN;
    }

    @Override
    public Set<DesignFeature> serves() {
        return EnumSet.complementOf(EnumSet.of(DesignFeature.POOL, DesignFeature.OWN_DATES));
    }

    @Override
    public Set<OutcomeKind> outcomes() {
        return EnumSet.allOf(OutcomeKind.class);
    }

    @Override
    public Set<Setting<?>> settings() {
        return Set.of(
                MethodSettings.COPULA,
                MethodSettings.VARIANCE,
                MethodSettings.PRESET,
                MethodSettings.MARGIN,
                MethodSettings.CRITERION);
    }

    @Override
    public Fit fit(Settings settings) {
        Plugins installed = MethodDispatcher.INSTALLED.get();
        Plan plan = plan(settings);
        ChainFit chain = plan.regression()
                .fit()
                .withBestCopula(settings.copulas.isEmpty() ? List.of(installed.copula("gaussian")) : settings.copulas);
        return new CopulaChainFit(
                plan,
                chain.infer(
                        settings.estimator == null ? installed.varianceEstimator(ESTIMATOR) : settings.estimator,
                        settings.options));
    }

    /** The published procedure gives each side its own precision, however short it is. */
    public static Plan plan(Settings settings) {
        boolean published = settings.margin == Margin.ZOIB
                && settings.estimator != null
                && !settings.estimator.name().equals(ESTIMATOR);
        return new Plan(settings, new Plan.Needs(settings.margin != Margin.BETA_BINOMIAL, published));
    }
}
