package org.mzoib.core.outcome;

/**
 * What sentences call the parts of an outcome.
 *
 * @param value one of its values, as in "no proportion can be"
 * @param values several of them
 * @param linkOfMean what the regression describes, as a sentence's subject without its capital
 * @param linkUnits the units of the mean's coefficients, as they follow "in"
 * @param size what a value's size is called; empty if it has none
 * @param stabilizedScale the scale on which counting noise is constant
 * @param firstFit the regression that small counts are linearized around
 */
public record OutcomeWords(
        String value,
        String values,
        String linkOfMean,
        String linkUnits,
        String size,
        String stabilizedScale,
        String firstFit) {
    static final OutcomeWords PROPORTIONS = new OutcomeWords(
            "proportion", "proportions", "the log odds of the mean", "log odds", "denominator", "angular", "logistic");
    static final OutcomeWords SCORES = new OutcomeWords(
            "score", "scores", "the logit of the mean score's share of its range", "logits", "", "angular", "logistic");
    static final OutcomeWords COUNTS = new OutcomeWords(
            "count", "counts", "the log of the mean count", "logs of the count", "", "square root", "Poisson");
    static final OutcomeWords RATES = new OutcomeWords(
            "rate", "rates", "the log of the rate", "logs of the rate", "exposure", "square root", "Poisson");
    static final OutcomeWords POSITIVE =
            new OutcomeWords("value", "values", "the log of the mean", "logs of the mean", "", "", "");
    static final OutcomeWords UNBOUNDED =
            new OutcomeWords("value", "values", "the mean", "the outcome's own units", "", "", "");
}
