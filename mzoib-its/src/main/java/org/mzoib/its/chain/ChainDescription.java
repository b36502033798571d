package org.mzoib.its.chain;

import java.util.List;
import java.util.Optional;
import org.mzoib.api.OutcomeScale;
import org.mzoib.api.Part;
import org.mzoib.api.Term;
import org.mzoib.core.Margin;
import org.mzoib.core.MarginalFit;
import org.mzoib.core.outcome.Bounds;
import org.mzoib.inference.Coefficient;
import org.mzoib.inference.Inference;
import org.mzoib.its.internal.Citation;
import org.mzoib.its.internal.MethodDescription;
import org.mzoib.its.internal.ModelFacts;
import org.mzoib.its.internal.Phrases;
import org.mzoib.its.segmented.DesignWords;

/** The words for a fit by the copula chain. */
record ChainDescription(DesignWords words, Inference inference) implements MethodDescription {
    String description() {

        return Phrases.paragraph(
                words.trend(
                        Phrases.capitalized(
                                words.plan().settings.family().words().linkOfMean()),
                        "likelihood"),
                words.controls(""),
                words.adjustments(),
                margin(),
                words.uncertainty(inference)
                        .replace(
                                "Newey-West standard errors",
                                "Newey-West standard errors (" + Citation.NEWEY_WEST + ")"),
                DesignWords.CLOSING);
    }

    private String margin() {
        MarginalFit fit = inference.marginal();
        List<Term> terms = fit.terms();
        String family = inference.chain().copula().dependence().family().name();
        return Phrases.paragraph(
                masses(fit),
                exposure(fit),
                precision(terms),
                (family.equals("independence")
                                ? "Periods were modelled as independent"
                                : "Serial dependence was modelled as a first-order Markov chain with a " + family
                                        + " copula")
                        + (inference.chain().ranking().size() > 1 ? ", chosen by AIC." : "."));
    }

    private static String masses(MarginalFit fit) {
        if (fit.terms().stream().noneMatch(term -> term.part() == Part.NONZERO || term.part() == Part.ONE)) {
            return "";
        }
        OutcomeScale scale = fit.observations().scale();
        return "The chances of "
                + (scale.equals(OutcomeScale.proportion())
                        ? "an exact zero or one"
                        : "a value of exactly " + Bounds.of(scale).either())
                + (fit.uses(Margin.LINKED) ? " were linked to the mean." : " were constant.");
    }

    private static String exposure(MarginalFit fit) {
        return fit.observations().scale().hasExposure() ? "The log of the exposure was an offset." : "";
    }

    private static String precision(List<Term> terms) {
        if (terms.stream().noneMatch(term -> term.part() == Part.PRECISION)) {
            return "";
        }
        return (terms.contains(new Term(Part.PRECISION, "level_change"))
                        ? "The precision could differ after the change"
                        : "The precision did not step at the change")
                + (terms.contains(new Term(Part.PRECISION, "log_denominator"))
                        ? ", and depended on the denominator."
                        : ".");
    }

    @Override
    public String approach() {
        if (inference.marginal().family().isPresent()) {
            return "marginal regression with the " + inference.marginal().marginName() + " distribution, after "
                    + Citation.YE;
        }
        return inference.marginal().uses(Margin.BETA_BINOMIAL)
                ? "marginalized beta-binomial regression, after " + Citation.YE
                : "marginalized zero-one-inflated beta regression (" + Citation.YE + ")";
    }

    @Override
    public String expectation() {
        return words.plan().panel.isControlled() ? DesignWords.AS_CONTROLS : DesignWords.ON_COURSE;
    }

    @Override
    public Mean mean() {
        return words.mean();
    }

    @Override
    public boolean fitsSpread() {
        return true;
    }

    @Override
    public List<Coefficient> coefficients() {
        return inference.coefficients();
    }

    @Override
    public String scales() {
        return ModelFacts.scales(inference);
    }

    @Override
    public Optional<Scores> scores() {
        return Optional.of(new Scores(
                words.plan().settings.criterion().label(),
                "wins",
                "the share of bootstrap replicates in which a candidate won"));
    }
}
