package com.example.beforeafter;

import java.util.Set;
import org.mzoib.api.AnalysisMethod;
import org.mzoib.api.DesignFeature;
import org.mzoib.api.InferenceOptions;
import org.mzoib.api.MethodFit;
import org.mzoib.api.Question;

/** The mean after the change less the mean before it, and less the same difference in any controls. */
public final class BeforeAfterMethod implements AnalysisMethod {
    @Override
    public String name() {
        return "before-after";
    }

    @Override
    public Set<DesignFeature> serves() {
        return Set.of(DesignFeature.CONTROLS, DesignFeature.PHASE_IN, DesignFeature.LEVEL_ONLY);
    }

    @Override
    public MethodFit fit(Question question, InferenceOptions options) {
        return new BeforeAfterFit(question, options.alpha());
    }
}
