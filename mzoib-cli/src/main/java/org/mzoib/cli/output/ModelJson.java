package org.mzoib.cli.output;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.mzoib.api.BootstrapSummary;
import org.mzoib.api.Dependence;
import org.mzoib.cli.input.Missing;
import org.mzoib.core.MarginalFit;
import org.mzoib.inference.Coefficient;
import org.mzoib.inference.CopulaFit;
import org.mzoib.inference.Inference;

/** The JSON fields and CSV rows of any fitted model. */
public final class ModelJson {
    private ModelJson() {}

    /** The whole object of the {@code fit} command. */
    public static Fields ofFit(
            Inference inference, List<Missing> missing, List<String> warnings, Provenance provenance) {
        return Json.start("ok").putAll(model(inference)).putAll(closing(inference, missing, warnings, provenance));
    }

    static Fields model(Inference inference) {
        MarginalFit fit = inference.marginal();
        return new Fields()
                .put("observations", fit.observations().size())
                .put("margin", fit.margin().label())
                .put("marginReason", inference.chain().regression().marginReason())
                .put("onBound", fit.isOnBound())
                .put("logLikelihood", fit.logLikelihood())
                .put("coefficients", coefficients(inference))
                .put("copula", copula(inference))
                .put(
                        "variance",
                        new Fields()
                                .put("estimator", inference.estimator())
                                .put("lag", inference.estimator().equals("hac") ? ModelSummary.lag(inference) : null)
                                .put(
                                        "replicates",
                                        inference
                                                .bootstrap()
                                                .map(BootstrapSummary::replicates)
                                                .orElse(null))
                                .put(
                                        "failedReplicates",
                                        inference
                                                .bootstrap()
                                                .map(BootstrapSummary::failures)
                                                .orElse(null)));
    }

    static Fields closing(Inference inference, List<Missing> missing, List<String> warnings, Provenance provenance) {
        return new Fields()
                .put(
                        "missing",
                        missing.stream()
                                .map(each -> new Fields().put("at", each.at()).put("mark", each.mark()))
                                .toList())
                .put("warnings", warnings)
                .putAll(provenance.fields(inference.options().seed()));
    }

    public static List<Fields> coefficients(Inference inference) {
        return inference.coefficients().stream().map(ModelJson::coefficient).toList();
    }

    static Fields coefficient(Coefficient each) {
        return new Fields()
                .put("part", each.term().part().label())
                .put("term", each.term().name())
                .put("estimate", each.estimate().value())
                .put("stdError", each.standardError())
                .put("lower", each.estimate().lower())
                .put("upper", each.estimate().upper())
                .put("pValue", each.pValue());
    }

    private static Fields copula(Inference inference) {
        CopulaFit chosen = inference.chain().copula();
        Optional<Dependence> corrected = ModelSummary.corrected(inference);
        return family(chosen)
                .put("kendallsTau", chosen.dependence().copula().kendallsTau())
                .put("biasCorrectedParameter", corrected.map(ModelJson::first).orElse(null))
                .put(
                        "sharedShocks",
                        inference.marginal().observations().chainCount() > 1
                                ? chosen.dependence().sharedShocks()
                                : null)
                .put(
                        "ranking",
                        inference.chain().ranking().stream()
                                .map(fit -> family(fit).put("aic", fit.aic()))
                                .toList());
    }

    private static Fields family(CopulaFit fit) {
        Dependence dependence = fit.dependence();
        Fields parameters = new Fields();
        IntStream.range(0, dependence.parameters().length)
                .forEach(i -> parameters.put(
                        dependence.family().parameters().get(i).name(),
                        dependence.parameters()[i]));
        return new Fields()
                .put("family", dependence.family().name())
                .put("parameter", first(dependence))
                .put("parameters", parameters)
                .put("logLikelihood", fit.logLikelihood());
    }

    private static double first(Dependence dependence) {
        return Arrays.stream(dependence.parameters()).findFirst().orElse(Double.NaN);
    }
}
