package org.mzoib.report.text;

import com.google.common.base.Strings;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.mzoib.api.Observations;
import org.mzoib.core.outcome.BoundWords;
import org.mzoib.inference.Coefficient;
import org.mzoib.inference.CopulaFit;
import org.mzoib.inference.Inference;
import org.mzoib.its.analysis.Missing;
import org.mzoib.its.internal.ModelFacts;
import org.mzoib.its.internal.Names;
import org.mzoib.report.Table;
import org.mzoib.report.format.Text;

/** The tables and lines that describe any fitted model. */
public final class ModelSummary {
    private ModelSummary() {}

    public static Table coefficients(Inference inference) {
        return coefficients(
                inference.coefficients(),
                ModelFacts.scales(inference),
                inference.options().level(),
                inference.uncertainty().smallestPValue());
    }

    static Table coefficients(List<Coefficient> coefficients, String scales, double level, double floor) {
        return new Table(
                "Coefficients",
                scales,
                2,
                List.of("part", "term", "estimate", "std. error", Text.level(level) + " interval", "p"),
                coefficients.stream()
                        .map(each -> List.of(
                                each.term().part().label(),
                                each.term().name(),
                                Text.number(each.estimate().value()),
                                Text.number(each.standardError()),
                                Text.range(each.estimate(), Text::number),
                                Text.pValue(each.pValue(), floor)))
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
                                        ModelFacts.parameters(fit.dependence()),
                                        Text.fixed(fit.logLikelihood(), 2),
                                        Text.fixed(fit.aic(), 2)))
                                .toList()))
                .filter(grid -> ranking.size() > 1);
    }

    /** Headings and what stands beside them. */
    public static Map<String, String> facts(
            Observations observations, List<Missing> missing, Map<String, String> ofMethod) {
        double[] values = observations.values();
        Map<String, String> facts = new LinkedHashMap<>();
        facts.put("Data", values.length + " observations" + BoundWords.among(observations.scale(), values));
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
        ofMethod.forEach(facts::putIfAbsent);
        return facts;
    }

    public static String text(Map<String, String> facts) {
        return facts.entrySet().stream()
                .map(fact -> Text.wrap("  " + Strings.padEnd(Text.safe(fact.getKey()) + " ", 16, ' '), fact.getValue()))
                .collect(Collectors.joining("", "\nModel\n", ""));
    }
}
