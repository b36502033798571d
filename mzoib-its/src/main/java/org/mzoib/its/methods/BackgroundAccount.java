package org.mzoib.its.methods;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.mzoib.inference.BackgroundWeights;
import org.mzoib.inference.Coefficient;
import org.mzoib.inference.Criterion;
import org.mzoib.inference.Inference;
import org.mzoib.its.internal.Account;
import org.mzoib.its.internal.ModelFacts;
import org.mzoib.its.internal.Phrases;

/** The words for a fit with a background. */
record BackgroundAccount(
        DesignWords words, Inference inference, BackgroundWeights weights, Map<String, Double> controlWeights)
        implements Account {
    String description() {
        return Phrases.paragraph(
                words.trend("The log odds of the mean", "restricted likelihood"),
                words.controls("weighted by how closely each tracked it before the change and "),
                words.adjustments(),
                "The background allowed for autocorrelated noise whose variance could differ after the change"
                        + (hasSeason() ? ", for a random season" : "")
                        + (weights.assumed().drifts()
                                ? ", and for a level and a slope that wander."
                                : ", and was assumed not to drift."),
                words.uncertainty(inference),
                DesignWords.CLOSING);
    }

    Map<String, String> facts() {
        Map<String, String> facts = new LinkedHashMap<>();
        facts.put(
                "Background",
                weights.assumed().label() + "; the data give a drift a weight of " + Phrases.fixed(weights.drift(), 2)
                        + (hasSeason() ? ", and a season " + Phrases.fixed(weights.season(), 2) : ""));
        facts.putAll(ModelFacts.ofMargin(inference));
        facts.put("Uncertainty", "averaged over the forms of the background, with no resampling");
        return facts;
    }

    private boolean hasSeason() {
        return weights.assumed().seasonLength() >= 2;
    }

    @Override
    public String approach() {
        return "segmented regression of the marginal mean";
    }

    @Override
    public Optional<String> comparedAs() {
        return Optional.of(weights.assumed().label());
    }

    @Override
    public String expectation() {
        return controlWeights.values().stream().anyMatch(weight -> weight > 0)
                ? DesignWords.AS_CONTROLS
                : DesignWords.ON_COURSE;
    }

    @Override
    public Optional<String> caveat() {
        return weights.assumed().drifts()
                ? Optional.empty()
                : Optional.of("All this assumes that the series does not drift by itself.");
    }

    @Override
    public Mean mean() {
        return Mean.WINDING;
    }

    @Override
    public boolean fitsSpread() {
        return inference.marginFailure().isEmpty();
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
    public String checksNote() {
        return "A small p speaks against the model, except in the first row: that tests a chain of neighbouring periods, and the background allows for more.";
    }

    @Override
    public Optional<Scores> scores() {
        Criterion criterion = words.plan().settings.criterion;
        return Optional.of(new Scores(
                (criterion == Criterion.LIKELIHOOD ? "restricted " : "") + criterion.label(),
                "weight",
                "each candidate's weight in the tests and intervals"));
    }
}
