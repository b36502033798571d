package org.mzoib.cli;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.mzoib.api.CopulaFamily;
import org.mzoib.api.VarianceEstimator;
import org.mzoib.cli.output.Fields;
import org.mzoib.core.Margin;
import org.mzoib.inference.Criterion;
import org.mzoib.inference.Plugins;
import org.mzoib.its.Its;

/** The choices of method, with a preset's and the defaults filled in. */
record Procedure(MarginName margin, String copula, String variance, Criterion criterion) {
    enum MarginName {
        AUTO,
        ZOIB,
        LINKED
    }

    enum Preset {
        DEFAULT,
        PAPER
    }

    static Procedure of(
            Preset preset,
            @Nullable MarginName margin,
            @Nullable String copula,
            @Nullable String variance,
            @Nullable Criterion criterion) {
        boolean paper = preset == Preset.PAPER;
        return new Procedure(
                margin != null ? margin : paper ? MarginName.ZOIB : MarginName.AUTO,
                (copula != null ? copula : "gaussian").toLowerCase(Locale.ROOT),
                (variance != null ? variance : paper ? "bootstrap" : "bootstrap-t").toLowerCase(Locale.ROOT),
                criterion != null ? criterion : paper ? Criterion.CBIC : Criterion.LIKELIHOOD);
    }

    Optional<Margin> fixedMargin() {
        return margin == MarginName.AUTO ? Optional.empty() : Optional.of(Margin.valueOf(margin.name()));
    }

    List<CopulaFamily> families(Plugins plugins) {
        return copula.equals("auto") ? plugins.copulas() : List.of(plugins.copula(copula));
    }

    /** Looks up the names now, so that a wrong one is refused before any work. */
    UnaryOperator<Its> bind(Plugins plugins) {
        List<CopulaFamily> families = families(plugins);
        VarianceEstimator estimator = plugins.varianceEstimator(variance);
        return its -> fixedMargin()
                .map(its::margin)
                .orElse(its)
                .bestCopula(families)
                .variance(estimator)
                .criterion(criterion);
    }

    Fields fields() {
        return new Fields()
                .put("margin", label(margin))
                .put("copula", copula)
                .put("variance", variance)
                .put("criterion", criterion.label());
    }

    static @Nullable String label(@Nullable Enum<?> choice) {
        return choice == null ? null : choice.name().toLowerCase(Locale.ROOT);
    }
}
