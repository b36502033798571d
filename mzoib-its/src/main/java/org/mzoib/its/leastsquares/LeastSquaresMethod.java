package org.mzoib.its.leastsquares;

import com.google.auto.service.AutoService;
import java.util.EnumSet;
import java.util.Set;
import org.mzoib.api.AnalysisMethod;
import org.mzoib.api.DesignFeature;
import org.mzoib.api.OutcomeKind;
import org.mzoib.inference.background.SeriesFit;
import org.mzoib.its.design.Plan;
import org.mzoib.its.design.Settings;
import org.mzoib.its.internal.Setting;
import org.mzoib.its.method.BundledMethod;
import org.mzoib.its.method.Fit;
import org.mzoib.its.method.MethodChoice;

/**
 * Segmented regression as most journals know it. It raises many false alarms, and serves to compare with other work.
 */
@AutoService(AnalysisMethod.class)
public final class LeastSquaresMethod implements BundledMethod {
    @Override
    public String name() {
        return MethodChoice.LEAST_SQUARES;
    }

    @Override
    public Set<DesignFeature> serves() {
        return EnumSet.complementOf(EnumSet.of(
                DesignFeature.POOL,
                DesignFeature.OWN_DATES,
                DesignFeature.CHANGE_WINDOW,
                DesignFeature.SEARCHED_PLATEAU));
    }

    @Override
    public Set<OutcomeKind> outcomes() {
        return EnumSet.allOf(OutcomeKind.class);
    }

    @Override
    public Set<Setting<?>> settings() {
        return Set.of();
    }

    @Override
    public Fit fit(Settings settings) {
        Plan plan = new Plan(settings);
        SeriesFit.requireVariation(plan.panel.observations);
        return new NeweyWestFit(plan, new LeastSquares(plan.designs.get(0), settings.options));
    }
}
