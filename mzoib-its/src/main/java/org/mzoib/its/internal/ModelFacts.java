package org.mzoib.its.internal;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.mzoib.api.Dependence;
import org.mzoib.api.Part;
import org.mzoib.inference.Inference;

/** The lines that describe a margin and its chain, in an interrupted time series or in a general regression. */
public final class ModelFacts {
    public static final String NO_MARGIN =
            "none could be fitted, as too few values lie strictly between 0 and 1; the effects need none";

    private ModelFacts() {}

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

    public static Map<String, String> ofMargin(Inference inference) {
        Map<String, String> facts = new LinkedHashMap<>();
        if (inference.marginFailure().isPresent()) {
            facts.put("Margin", NO_MARGIN);
            return facts;
        }
        facts.put(
                "Margin",
                inference.marginal().margin().label() + ", because "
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
        return "Scales: log odds, except precision (log)."
                + (inference.terms().stream().anyMatch(term -> term.part() == Part.LINK)
                        ? " The link slope says how closely zeros and ones follow the mean."
                        : "");
    }
}
