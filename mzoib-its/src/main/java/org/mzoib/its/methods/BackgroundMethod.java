package org.mzoib.its.methods;

import com.google.auto.service.AutoService;
import java.util.EnumSet;
import java.util.Set;
import org.mzoib.api.AnalysisMethod;
import org.mzoib.api.DesignFeature;
import org.mzoib.core.Margin;
import org.mzoib.inference.Criterion;
import org.mzoib.its.background.Controlled;
import org.mzoib.its.background.OneSeries;
import org.mzoib.its.design.Plan;
import org.mzoib.its.design.Settings;
import org.mzoib.its.pooling.PoolSubject;
import org.mzoib.its.pooling.Pooling;
import org.mzoib.its.seam.BundledMethod;
import org.mzoib.its.seam.Fit;
import org.mzoib.its.seam.MethodChoice;
import org.mzoib.its.verdict.Screening;

/** The default: the paper's mean, over a background of dependent noise, a season and a drift. */
@AutoService(AnalysisMethod.class)
public final class BackgroundMethod implements BundledMethod {
    @Override
    public String name() {
        return MethodChoice.BACKGROUND;
    }

    @Override
    public Set<DesignFeature> serves() {
        return EnumSet.allOf(DesignFeature.class);
    }

    @Override
    public Set<String> settings() {
        return Set.of("background", "margin", "criterion", "trend", "keepUnusual");
    }

    @Override
    public Fit fit(Settings settings) {
        boolean drifts = settings.background == null || settings.background.drifts();
        if (settings.sites.isEmpty()) {
            Plan plan = new Plan(settings, new Plan.Needs(settings.margin == Margin.ZOIB, false));
            Screening screening = new Screening(plan.panel.isControlled() ? Controlled.of(plan) : new OneSeries(plan));
            return new BackgroundFit(new BackgroundFit.Choice(screening, drifts, false));
        }
        Pooling pooling = new Pooling(settings.changed(next -> next.criterion = Criterion.LIKELIHOOD));
        return new PooledFit(
                new BackgroundFit.Choice(new Screening(new PoolSubject(pooling)), drifts, false), pooling, settings);
    }
}
