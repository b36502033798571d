package org.mzoib.inference.marginal;

import java.util.List;
import java.util.stream.IntStream;
import org.mzoib.api.Observations;
import org.mzoib.core.ZeroOneInflatedBeta;
import org.mzoib.core.internal.Solution;
import org.mzoib.inference.internal.ResidualCorrelation;

/**
 * What two fits of the same data say about their margins. docs/chain.md gives the reasons for the thresholds.
 *
 * <p>The likelihoods alone mislead: in a dependent series zeros and ones come in runs, which the linked margin mistakes
 * for movements of the mean. What tells the two kinds of data apart is where the zeros and ones lie. At a floor or a
 * ceiling they are the tail of the other values; under the paper's model they stand apart from them.
 *
 * @param lead the linked margin's lead in penalized log-likelihood
 * @param distance how far the zeros and ones lie from the beta mean, on average and in the beta's standard deviations
 * @param autocorrelation that of the Pearson residuals under the paper's margin
 */
record MarginEvidence(double lead, double distance, double autocorrelation) {
    private static final double TAIL_DISTANCE = 3.5;
    private static final double TAIL_DISTANCE_OF_COUNTS = 5;
    private static final double LEAD_IN_THE_TAIL = 1;
    private static final double LEAD_AGAINST_COUNTS = 3;
    /** After discounting for dependence. */
    private static final double OVERWHELMING_LEAD = 8;

    static MarginEvidence of(Solution zoib, Solution linked) {
        Observations rows = zoib.observations();
        List<ZeroOneInflatedBeta> margins = zoib.distributions();
        return new MarginEvidence(
                linked.penalizedLogLikelihood() - zoib.penalizedLogLikelihood(),
                Math.min(distance(rows, margins), distance(rows, linked.distributions())),
                ResidualCorrelation.serial(
                        rows,
                        row -> (rows.value(row) - margins.get(row).mean())
                                / Math.sqrt(margins.get(row).variance())));
    }

    private static double distance(Observations rows, List<ZeroOneInflatedBeta> margins) {
        return IntStream.range(0, rows.size())
                .filter(row -> rows.value(row) == 0 || rows.value(row) == 1)
                .mapToDouble(row -> {
                    double mu = margins.get(row).betaMean();
                    return Math.abs(rows.value(row) - mu)
                            / Math.sqrt(mu * (1 - mu) / (1 + margins.get(row).precision()));
                })
                .average()
                .orElse(0);
    }

    boolean boundariesAreTheTail() {
        return distance < TAIL_DISTANCE;
    }

    boolean contradictsThePaper() {
        return (boundariesAreTheTail() && lead > LEAD_IN_THE_TAIL)
                || lead * Math.min(1, (1 - autocorrelation) / (1 + autocorrelation)) > OVERWHELMING_LEAD;
    }

    /** Shares of counts are expected to follow the linked margin, so it needs no lead. */
    boolean suitsCounts() {
        return distance < TAIL_DISTANCE_OF_COUNTS && lead > -LEAD_AGAINST_COUNTS;
    }

    String describeLead() {
        return Math.round(10 * lead) / 10.0 + " in log-likelihood";
    }
}
