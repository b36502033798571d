package org.mzoib.report.text;

import com.google.common.base.Strings;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.mzoib.api.BootstrapSummary;
import org.mzoib.api.Dependence;
import org.mzoib.api.Observations;
import org.mzoib.api.Part;
import org.mzoib.inference.CopulaFit;
import org.mzoib.inference.Inference;
import org.mzoib.its.analysis.Missing;
import org.mzoib.its.internal.Names;
import org.mzoib.report.Table;
import org.mzoib.report.format.Text;

/** The tables and lines that describe any fitted model. */
public final class ModelSummary {
    public static final String NO_MARGIN =
            "none could be fitted, as too few values lie strictly between 0 and 1; the effects need none";

    private ModelSummary() {}

    public static Table coefficients(Inference inference) {
        String scales = "Scales: log odds, except precision (log).";
        return new Table(
                "Coefficients",
                inference.terms().stream().anyMatch(term -> term.part() == Part.LINK)
                        ? scales + " The link slope says how closely zeros and ones follow the mean."
                        : scales,
                2,
                List.of(
                        "part",
                        "term",
                        "estimate",
                        "std. error",
                        Text.level(inference.options().level()) + " interval",
                        "p"),
                inference.coefficients().stream()
                        .map(each -> List.of(
                                each.term().part().label(),
                                each.term().name(),
                                Text.number(each.estimate().value()),
                                Text.number(each.standardError()),
                                Text.range(each.estimate(), Text::number),
                                Text.pValue(
                                        each.pValue(), inference.uncertainty().smallestPValue())))
                        .toList());
    }

    /** Empty unless several families were tried. */
    public static Optional<Table> ranking(Inference inference) {
        List<CopulaFit> ranking =
                inference.marginFailure().isEmpty() ? inference.chain().ranking() : List.of();
        return Optional.of(new Table(
                        "Copula families, best first",
                        "AIC is -2 log-likelihood + 2 for each parameter.",
                        2,
                        List.of("family", "parameters", "log-likelihood", "AIC"),
                        ranking.stream()
                                .map(fit -> List.of(
                                        fit.dependence().family().name(),
                                        parameters(fit.dependence()),
                                        Text.fixed(fit.logLikelihood(), 2),
                                        Text.fixed(fit.aic(), 2)))
                                .toList()))
                .filter(grid -> ranking.size() > 1);
    }

    private static String parameters(Dependence dependence) {
        double[] values = dependence.parameters();
        return IntStream.range(0, values.length)
                .mapToObj(i -> dependence.family().parameters().get(i).name() + " = " + Text.fixed(values[i], 3))
                .collect(Collectors.joining(", "));
    }

    /** Headings and what stands beside them. */
    public static Map<String, String> facts(Inference inference, Observations observations, List<Missing> missing) {
        double[] values = observations.values();
        Map<String, String> facts = new LinkedHashMap<>();
        facts.put(
                "Data",
                values.length + " observations, of which "
                        + Arrays.stream(values).filter(y -> y == 0).count() + " are zeros and "
                        + Arrays.stream(values).filter(y -> y == 1).count() + " are ones");
        if (!missing.isEmpty()) {
            facts.put(
                    "Missing",
                    missing.size() + ": "
                            + Names.list(
                                    missing.stream()
                                            .map(each -> each.at() + " (" + each.mark() + ")")
                                            .toList(),
                                    12));
        }
        inference
                .background()
                .ifPresent(found -> facts.put(
                        "Background",
                        found.assumed().label() + "; the data give a drift a weight of " + Text.fixed(found.drift(), 2)
                                + (found.assumed().seasonLength() >= 2
                                        ? ", and a season " + Text.fixed(found.season(), 2)
                                        : "")));
        if (inference.marginFailure().isEmpty()) {
            facts.put(
                    "Margin",
                    inference.marginal().margin().label() + ", because "
                            + inference.chain().regression().marginReason());
            facts.put("Log-likelihood", Text.fixed(inference.marginal().logLikelihood(), 4));
            facts.put("Dependence", dependence(inference));
        } else {
            facts.put("Margin", NO_MARGIN);
        }
        facts.put(
                "Uncertainty",
                inference.background().isPresent()
                        ? "averaged over the forms of the background, with no resampling"
                        : inference.estimator()
                                + inference
                                        .bootstrap()
                                        .map(summary -> ": " + summary.replicates() + " replicates, of which "
                                                + summary.failures() + " failed")
                                        .orElse(lag(inference)
                                                .map(lag -> " with lag " + lag)
                                                .orElse(""))
                                + "; seed " + inference.options().seed());
        return facts;
    }

    public static Optional<Integer> lag(Inference inference) {
        return inference.uncertainty().lag().stream().boxed().findFirst();
    }

    private static String dependence(Inference inference) {
        Dependence estimate = inference.chain().copula().dependence();
        String shared = inference.marginal().observations().chainCount() > 1
                ? "; shocks shared between series: correlation " + Text.fixed(estimate.sharedShocks(), 2)
                : "";
        if (estimate.parameters().length == 0) {
            return estimate.family().name() + shared;
        }
        return estimate.family().name() + " copula, " + parameters(estimate) + " (Kendall's tau "
                + Text.fixed(estimate.copula().kendallsTau(), 2) + ")"
                + corrected(inference)
                        .map(used -> "; " + Text.fixed(used.parameters()[0], 3) + " after bias correction")
                        .orElse("")
                + shared;
    }

    /** The dependence that replicates were drawn with, if it is not the estimate itself. */
    public static Optional<Dependence> corrected(Inference inference) {
        return inference
                .bootstrap()
                .map(BootstrapSummary::dependence)
                .filter(used -> !used.equals(inference.chain().copula().dependence()));
    }

    public static String text(Map<String, String> facts) {
        return facts.entrySet().stream()
                .map(fact -> Text.wrap("  " + Strings.padEnd(fact.getKey(), 16, ' '), fact.getValue()))
                .collect(Collectors.joining("", "\nModel\n", ""));
    }
}
