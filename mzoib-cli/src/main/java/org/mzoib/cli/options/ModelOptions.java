package org.mzoib.cli.options;

import org.mzoib.its.analysis.Estimation;
import org.mzoib.its.internal.MethodSettings;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;

/** The margin, and the copula chain's own settings. */
public final class ModelOptions {
    private final Declared<Estimation> declared = new Declared<Estimation>()
            .set(MethodSettings.MARGIN, Estimation::margin)
            .set(MethodSettings.COPULA, Estimation::copula)
            .set(MethodSettings.VARIANCE, Estimation::variance)
            .each(MethodSettings.PRESET, Estimation.Preset.class, Estimation::preset);

    @Mixin
    CommandSpec options = declared.options;

    public Estimation estimation() {
        return declared.applyTo(Estimation.defaults());
    }
}
