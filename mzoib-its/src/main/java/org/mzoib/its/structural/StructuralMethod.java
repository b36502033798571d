package org.mzoib.its.structural;

import com.google.auto.service.AutoService;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.mzoib.api.AnalysisMethod;
import org.mzoib.api.DesignFeature;
import org.mzoib.api.NotEstimableException;
import org.mzoib.api.OutcomeKind;
import org.mzoib.core.Margin;
import org.mzoib.inference.background.Assumptions;
import org.mzoib.inference.background.Posterior;
import org.mzoib.its.ItsResult;
import org.mzoib.its.PlaceboCheck;
import org.mzoib.its.design.Plan;
import org.mzoib.its.design.SegmentedDesign;
import org.mzoib.its.design.Settings;
import org.mzoib.its.internal.MethodSettings;
import org.mzoib.its.internal.Setting;
import org.mzoib.its.method.BundledMethod;
import org.mzoib.its.method.Fit;
import org.mzoib.its.method.MethodChoice;
import org.mzoib.its.structural.controls.ControlledResponse;
import org.mzoib.its.structural.forecast.ForecastModel;
import org.mzoib.its.structural.model.Disturbances;
import org.mzoib.its.structural.model.Response;
import org.mzoib.its.structural.model.SeriesResponse;
import org.mzoib.its.structural.model.Specification;
import org.mzoib.its.structural.outliers.OutlierDetection;
import org.mzoib.its.structural.pooling.PooledResponse;
import org.mzoib.its.structural.pooling.Pooling;

/**
 * The default method: the paper's mean, over a background of dependent noise, a season and a drift. The steps below
 * follow docs/method.md. Each works its figures out when they are first asked for.
 */
@AutoService(AnalysisMethod.class)
public final class StructuralMethod implements BundledMethod {
    private final Calibration calibration;

    public StructuralMethod() {
        this(new Calibration());
    }

    public StructuralMethod(Calibration calibration) {
        this.calibration = calibration;
    }

    @Override
    public Fit fit(Settings settings) {
        // The working response is one series on the scale of the link: the treated series, its gap to its controls, or
        // a pool's
        // average.
        Optional<Pooling> pool =
                settings.sites.isEmpty() ? Optional.empty() : Optional.of(new Pooling(settings, calibration));
        Response response = pool.<Response>map(PooledResponse::new)
                .orElseGet(() -> response(new Plan(settings, new Plan.Needs(settings.margin == Margin.ZOIB, false))));

        // Outliers, shifts and temporary changes are sought, and every shape of change is tested with them allowed for.
        StructuralFit.Variant found = new StructuralFit.Variant(
                response,
                OutlierDetection.of(response),
                settings.background == null || settings.background.drifts(),
                true);

        return fit(settings.ofMethod.get(MethodSettings.KEEP_UNUSUAL) ? found.keepingAll() : found, pool);
    }

    /** A fit comes back here for its variants: under a steady background, or with unusual periods kept. */
    private StructuralFit fit(StructuralFit.Variant variant, Optional<Pooling> pool) {
        // Any controls, each analysed as if it had been treated, show whether the model's errors must be widened.
        Optional<PlaceboCheck> check = variant.placebos().check(variant.drifts());

        // The counterfactual is the model's forecast from the earlier periods, and an effect is a value's distance from
        // it.
        ForecastModel model = new ForecastModel(
                variant.fits(),
                variant.drifts(),
                check.map(PlaceboCheck::widening).orElse(1.0));

        // The verdict averages the shapes' Bayes factors, and reads a p-value from how real series behave.
        ChangeVerdict verdict = new ChangeVerdict(model);

        // The fit reads the effect's course from those distances. A pool adds each unit's own effect, and how the units
        // differ.
        Function<StructuralFit.Variant, StructuralFit> refit = other -> fit(other, pool);
        return pool.isEmpty()
                ? new StructuralFit(variant, check, model, verdict, refit)
                : new PooledFit(variant, model, verdict, refit, pool.get());
    }

    private Response response(Plan plan) {
        Specification specification = new Specification(plan, calibration);
        return plan.panel.isControlled() ? ControlledResponse.of(specification) : new SeriesResponse(specification);
    }

    /**
     * The weight that the treated series, less any controls, gives to a drift beside the free line of one of a plan's
     * designs; 0 if that cannot be told. A method that assumes no drift warns by it.
     */
    public double driftWeight(Plan plan, int design) {
        try {
            Response response = ControlledResponse.of(new Specification(plan, calibration));
            List<SegmentedDesign> designs = response.designs(Disturbances.NONE).subList(design, design + 1);
            return Posterior.of(
                            response.working(response.own(designs)),
                            List.of(designs.get(0).design()),
                            Assumptions.of(response.assumptions().background(), calibration.background),
                            plan.settings.options.execution(),
                            Optional.empty())
                    .driftWeight();
        } catch (NotEstimableException unknown) {
            return 0;
        }
    }

    /** What a result of this method tells the fitting of its calibration. */
    public static Evidence evidence(ItsResult result) {
        return ((StructuralFit) result.fit()).evidence();
    }

    @Override
    public String name() {
        return MethodChoice.BACKGROUND;
    }

    @Override
    public Set<DesignFeature> serves() {
        return EnumSet.allOf(DesignFeature.class);
    }

    @Override
    public Set<OutcomeKind> outcomes() {
        return EnumSet.allOf(OutcomeKind.class);
    }

    @Override
    public Set<Setting<?>> settings() {
        return Set.of(
                MethodSettings.BACKGROUND,
                MethodSettings.MARGIN,
                MethodSettings.CRITERION,
                MethodSettings.TREND,
                MethodSettings.KEEP_UNUSUAL);
    }

    @Override
    public Optional<String> calibration() {
        return Optional.of(calibration.version);
    }
}
