package org.mzoib.its.internal;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.mzoib.api.Dependence;
import org.mzoib.api.MarginFamily;
import org.mzoib.api.OutcomeScale;
import org.mzoib.api.Part;
import org.mzoib.api.Term;
import org.mzoib.core.margins.Margins;
import org.mzoib.core.outcome.Bounds;
import org.mzoib.core.outcome.Families;
import org.mzoib.inference.Inference;

/** The lines that describe a margin and its chain, in an interrupted time series or in a general regression. */
public final class ModelFacts {
    private ModelFacts() {}

    /** Why an analysis with a background has no margin. */
    public static String noMargin(Inference inference, OutcomeScale scale) {
        String reason = Margins.builtInServe(scale)
                ? "as too few values lie " + Bounds.of(scale).interior()
                : switch (inference.marginFailure().orElseThrow().code()) {
                    case "margin_unsuited" -> "as the values are not whole numbers of events";
                    case "separation" -> "as a stretch of time or a category has too few events";
                    default -> "as the values are too few or too alike";
                };
        return "none could be fitted, " + reason + "; the effects need none";
    }

    /** The margin, the dependence, and the variance estimator that rests on them. */
    public static Map<String, String> ofChain(Inference inference) {
        Map<String, String> facts = ofMargin(inference);
        String lag = inference.uncertainty().lag().stream()
                .mapToObj(longest -> " with lag " + longest)
                .collect(Collectors.joining());
        facts.put(
                "Uncertainty",
                inference.estimator()
                        + inference
                                .resampling()
                                .map(summary -> ": " + summary.replicates() + " replicates, of which "
                                        + summary.failures() + " failed")
                                .orElse(lag)
                        + "; seed " + inference.options().seed());
        return facts;
    }

    /** The fit must have a margin, as it does if one was named. */
    public static Map<String, String> ofMargin(Inference inference) {
        Map<String, String> facts = new LinkedHashMap<>();

        facts.put(
                "Margin",
                inference.marginal().marginName() + ", because "
                        + inference.chain().regression().marginReason());
        facts.put("Log-likelihood", Phrases.fixed(inference.marginal().logLikelihood(), 4));
        facts.put("Dependence", dependence(inference));
        return facts;
    }

    private static String dependence(Inference inference) {
        Dependence estimate = inference.chain().copula().dependence();
        String shared = inference.marginal().observations().chainCount() > 1
                ? "; shocks shared between series: correlation " + Phrases.fixed(estimate.sharedShocks(), 2)
                : "";
        if (estimate.parameters().length == 0) {
            return estimate.family().name() + shared;
        }
        return estimate.family().name() + " copula, " + parameters(estimate) + " (Kendall's tau "
                + Phrases.fixed(estimate.copula().kendallsTau(), 2) + ")"
                + inference
                        .correctedDependence()
                        .map(used -> "; " + Phrases.fixed(used.parameters()[0], 3) + " after bias correction")
                        .orElse("")
                + shared;
    }

    /** As in "rho = 0.412". */
    public static String parameters(Dependence dependence) {
        double[] values = dependence.parameters();
        return IntStream.range(0, values.length)
                .mapToObj(i -> dependence.family().parameters().get(i).name() + " = " + Phrases.fixed(values[i], 3))
                .collect(Collectors.joining(", "));
    }

    /** How to read the coefficients. */
    public static String scales(Inference inference) {
        OutcomeScale scale = inference.marginal().observations().scale();
        String units = Families.of(scale).words().linkUnits();
        Optional<MarginFamily> family = inference.marginal().family();
        if (family.isPresent()) {
            return family.get().parameters().stream()
                    .filter(each -> each.part() == Part.PRECISION
                            || inference.terms().contains(new Term(Part.SHAPE, each.name())))
                    .map(each -> each.part() == Part.PRECISION
                            ? "; the precision is the log of " + each.name()
                            : "; " + each.name() + " is on the " + each.link().label() + " scale")
                    .collect(Collectors.joining("", "Scales: the mean is in " + units, "."));
        }
        return "Scales: log odds, except precision (log)."
                + (inference.terms().stream().anyMatch(term -> term.part() == Part.LINK)
                        ? " The link slope says how closely "
                                + String.join(" and ", Bounds.of(scale).names()) + " follow the mean."
                        : "");
    }
}
