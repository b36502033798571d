package org.mzoib.its.analysis;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Maps;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.mzoib.api.Design;
import org.mzoib.api.InferenceOptions;
import org.mzoib.api.InvalidInputException;
import org.mzoib.api.Link;
import org.mzoib.api.MarginFamily;
import org.mzoib.api.NotEstimableException;
import org.mzoib.api.Notice;
import org.mzoib.api.Observations;
import org.mzoib.api.OutcomeScale;
import org.mzoib.api.Part;
import org.mzoib.core.Margin;
import org.mzoib.core.MarginalFit;
import org.mzoib.core.margins.Margins;
import org.mzoib.core.outcome.Bounds;
import org.mzoib.inference.Criterion;
import org.mzoib.inference.Inference;
import org.mzoib.inference.Plugins;
import org.mzoib.inference.Regression;
import org.mzoib.its.Formula;
import org.mzoib.its.internal.Choices;
import org.mzoib.its.internal.Setting;
import org.mzoib.its.method.MethodChoice;
import org.mzoib.its.method.MethodDispatcher;

/** A general regression, described apart from its data. Each setting returns a new instance. */
public final class RegressionRequest {
    private static final Setting.Group PARTS = new Setting.Group();
    private static final Map<Part, Setting<String>> TERMS = Maps.toMap(
            List.of(Part.NONZERO, Part.ONE, Part.MEAN, Part.PRECISION),
            part -> PARTS.of(part.label(), "", "TERMS", "The terms of this part."));

    private static final Setting<Link> LINK =
            PARTS.optional("link", Link.class, "log|identity", "The link of the mean.");

    private final Choices choices;
    private final Context context;

    private RegressionRequest(Choices choices, Context context) {
        this.choices = choices;
        this.context = context;
    }

    /** A regression with an intercept in each part, and nothing else. */
    public static RegressionRequest defaults() {
        return new RegressionRequest(Choices.of(PARTS), new Context());
    }

    /**
     * Sets a part's terms, as a {@link Formula}. Terms for the zeros or the ones make the paper's margin the default,
     * where it serves the outcome.
     */
    public RegressionRequest terms(Part part, String formula) {
        Setting<String> key = TERMS.get(part);
        if (key == null) {
            throw new InvalidInputException("invalid_design", "The " + part.label() + " part takes no terms.");
        }
        return new RegressionRequest(choices.with(key, formula), context);
    }

    /**
     * Sets the link of a measurement's mean. The default is the margin's, if one is named, and otherwise that of the
     * rows.
     *
     * @since 0.4
     */
    public RegressionRequest link(Link link) {
        return new RegressionRequest(choices.with(LINK, link), context);
    }

    /** Sets the method. */
    public RegressionRequest estimation(Estimation estimation) {
        return new RegressionRequest(choices, context.changed(next -> next.estimation = estimation));
    }

    /** Sets where the method's names are looked up. The default is {@link Plugins#installed()}. */
    public RegressionRequest plugins(Plugins plugins) {
        return new RegressionRequest(choices, context.changed(next -> next.plugins = () -> plugins));
    }

    /** Sets the replicates, lag, confidence level, seed, threads, progress and cancellation. */
    public RegressionRequest options(InferenceOptions options) {
        return new RegressionRequest(choices, context.changed(next -> next.options = options));
    }

    /** The variables that the rows must have. */
    public List<String> variables() {
        return formulas().values().stream()
                .flatMap(formula -> formula.variables().stream())
                .distinct()
                .toList();
    }

    /**
     * Fits the regression. Rows without periods are independent.
     *
     * @throws InvalidInputException if the data or the settings are wrong
     * @throws NotEstimableException if the data cannot answer the question
     */
    public RegressionAnalysis analyse(Rows rows) {
        if (rows.observations().size() == 0) {
            throw new NotEstimableException(
                    "too_few_observations", "No row has both an outcome and a value for every term.");
        }
        Estimation estimation = suitedTo(rows);
        estimation.requireSuited(
                rows.observations().scale(), rows.observations().hasDenominators());
        Plugins plugins = context.plugins.get();
        Design design = Design.intercepts(rows.observations().size());
        for (Map.Entry<Part, Formula> formula : formulas().entrySet()) {
            design = formula.getValue().addTo(design, formula.getKey(), rows.covariates());
        }
        Optional<MarginFamily> family = estimation.marginFamily(plugins);
        Regression regression = Regression.of(linked(rows.observations(), family), design)
                .criterion(Criterion.LIKELIHOOD, context.options);
        Inference inference = estimation
                .fixedMargin()
                .map(regression::margin)
                .or(() -> family.map(regression::marginFamily))
                .orElse(regression)
                .fit()
                .withBestCopula(estimation.families(plugins))
                .infer(estimation.estimator(plugins), context.options);
        List<Notice> notices = Stream.of(rows.notices(), inference.notices(), unusedParts(inference.marginal()))
                .flatMap(List::stream)
                .toList();
        return new RegressionAnalysis(
                rows.outcome(),
                inference,
                rows.missing(),
                notices,
                context.changed(next -> next.estimation = estimation).record(rows.provenance(), choices));
    }

    private Observations linked(Observations rows, Optional<MarginFamily> family) {
        OutcomeScale scale = Margins.scaleFor(rows.scale(), choices.find(LINK), family);
        for (int row = 0; row < rows.size(); row++) {
            if (!scale.holds(rows.value(row))) {
                throw Margins.notPositive("observation " + (row + 1), rows.value(row), family);
            }
        }
        return rows.withValues(scale, rows.values());
    }

    private Estimation suitedTo(Rows rows) {
        Map<String, Object> given = context.estimation.given();
        Optional<String> refused =
                MethodDispatcher.notTaken(context.plugins.get().method(MethodChoice.CHAIN), given.keySet());
        if (refused.isPresent()
                || !given.getOrDefault("method", MethodChoice.CHAIN).equals(MethodChoice.CHAIN)) {
            throw new InvalidInputException(
                    Notice.of("conflicting_settings", "A general regression rests on the copula chain.")
                            .remedy(refused.filter(name -> !name.equals("background"))
                                    .map(name -> "Leave out {" + name + "}.")
                                    .orElse("Leave out {background} and {method}.")));
        }
        Estimation estimation = context.estimation.method(MethodChoice.CHAIN);
        if (!rows.observations().hasPeriods()) {
            if (!estimation.given().getOrDefault("copula", "independence").equals("independence")) {
                throw new InvalidInputException(
                        Notice.of("conflicting_settings", "A copula links neighbouring periods,")
                                .remedy("so {copula} needs {time COL}."));
            }
            estimation = estimation.copula("independence");
        }
        boolean ownMasses = !(text(Part.NONZERO) + text(Part.ONE)).isBlank();
        return ownMasses
                        && Margins.builtInServe(rows.observations().scale())
                        && !estimation.given().containsKey("margin")
                ? estimation.margin(Margin.ZOIB.label())
                : estimation;
    }

    private String text(Part part) {
        return choices.get(requireNonNull(TERMS.get(part)));
    }

    private Map<Part, Formula> formulas() {
        return Maps.toMap(TERMS.keySet(), part -> Formula.parse(text(part)));
    }

    private List<Notice> unusedParts(MarginalFit fit) {
        return formulas().entrySet().stream()
                .filter(entry -> !entry.getValue().variables().isEmpty())
                .map(Map.Entry::getKey)
                .filter(part -> fit.terms().stream().noneMatch(term -> term.part() == part))
                .map(part -> Notice.of(
                                "unused_terms",
                                fit.family().isPresent()
                                        ? "The " + fit.marginName() + " margin has no " + part.label() + " part,"
                                        : "The data have no "
                                                + Bounds.of(fit.observations().scale())
                                                        .names()
                                                        .get(part == Part.ONE ? 1 : 0)
                                                + ",")
                        .remedy("so the terms of {" + part.label() + "} were not fitted."))
                .toList();
    }

    @Override
    public String toString() {
        return "RegressionRequest" + choices + " by " + context.estimation;
    }
}
