package org.mzoib.report.json;

import com.google.common.base.CaseFormat;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.mzoib.api.BootstrapSummary;
import org.mzoib.api.Dependence;
import org.mzoib.api.Observations;
import org.mzoib.api.Wording;
import org.mzoib.inference.Coefficient;
import org.mzoib.inference.CopulaFit;
import org.mzoib.inference.Inference;
import org.mzoib.inference.RegressionFit;
import org.mzoib.its.ItsResult;
import org.mzoib.its.analysis.Ledger;
import org.mzoib.its.analysis.Missing;
import org.mzoib.its.analysis.Provenance;
import org.mzoib.its.analysis.RegressionAnalysis;
import org.mzoib.its.internal.MethodDescription;
import org.mzoib.its.internal.ModelFacts;
import org.mzoib.report.format.Fields;
import org.mzoib.report.format.Json;

/** The JSON fields and CSV rows of any fitted model. */
public final class ModelJson {
    private ModelJson() {}

    /** The whole object of a general regression. */
    public static Fields of(RegressionAnalysis analysis, Wording wording) {
        return Json.start("ok")
                .putAll(model(
                        analysis.inference(), analysis.inference().marginal().observations()))
                .put("missing", missing(analysis.missing()))
                .putAll(NoticeJson.warnings(analysis.notices(), wording))
                .putAll(provenance(
                        analysis.provenance(), analysis.inference().options().seed()));
    }

    static Fields model(ItsResult result) {
        return result.model()
                .map(inference -> model(inference, result.observations()))
                .orElseGet(() -> new Fields()
                        .put("observations", result.observations().size())
                        .put("margin", null)
                        .put("marginReason", "the method has none")
                        .put("onBound", false)
                        .put("logLikelihood", null)
                        .put(
                                "coefficients",
                                MethodDescription.of(result.fit()).coefficients().stream()
                                        .map(ModelJson::coefficient)
                                        .toList())
                        .put("copula", null)
                        .put("variance", variance(result.method().name(), OptionalInt.empty(), Optional.empty())));
    }

    private static Fields variance(String estimator, OptionalInt lag, Optional<BootstrapSummary> replicates) {
        return new Fields()
                .put("estimator", estimator)
                .put("lag", lag.isPresent() ? lag.getAsInt() : null)
                .put("replicates", replicates.map(BootstrapSummary::replicates).orElse(null))
                .put(
                        "failedReplicates",
                        replicates.map(BootstrapSummary::failures).orElse(null));
    }

    private static Fields model(Inference inference, Observations observations) {
        Optional<RegressionFit> margin = inference.marginFailure().isEmpty()
                ? Optional.of(inference.chain().regression())
                : Optional.empty();
        return new Fields()
                .put("observations", observations.size())
                .put("margin", margin.map(fit -> fit.marginal().marginName()).orElse(null))
                .put(
                        "marginReason",
                        margin.map(RegressionFit::marginReason)
                                .orElseGet(() -> ModelFacts.noMargin(inference, observations.scale())))
                .put("onBound", margin.filter(fit -> fit.marginal().isOnBound()).isPresent())
                .put(
                        "logLikelihood",
                        margin.map(fit -> fit.marginal().logLikelihood()).orElse(null))
                .put("coefficients", coefficients(inference))
                .put("copula", margin.isPresent() ? copula(inference) : null)
                .put(
                        "variance",
                        variance(
                                inference.estimator(),
                                inference.uncertainty().lag(),
                                inference.uncertainty().bootstrap()));
    }

    static List<Fields> missing(List<Missing> missing) {
        return missing.stream()
                .map(each -> new Fields().put("at", each.at()).put("mark", each.mark()))
                .toList();
    }

    public static Fields provenance(Provenance provenance, long seed) {
        Fields settings = new Fields();
        provenance
                .settings()
                .forEach((name, value) ->
                        settings.put(name.equals("covariate") ? "covariates" : name, value.orElse(null)));
        return new Fields()
                .put("settings", settings)
                .put("seed", seed)
                .put("version", Provenance.version())
                .put("calibration", provenance.calibration().orElse(null))
                .put("input", new Fields().put("file", provenance.input()).put("sha256", provenance.sha256()));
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
        Optional<Dependence> corrected = inference.correctedDependence();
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

    /** The counts of the rows, and then those left out by reason. */
    public static Fields rows(Ledger rows) {
        Fields fields = new Fields().put("read", rows.read()).put("used", rows.used());
        for (Ledger.Reason reason : Ledger.Reason.values()) {
            fields.put(CaseFormat.UPPER_UNDERSCORE.to(CaseFormat.LOWER_CAMEL, reason.name()), rows.leftOut(reason));
        }
        return fields;
    }
}
