package org.mzoib.inference.marginal;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mzoib.api.Notice;
import org.mzoib.api.Part;
import org.mzoib.api.Term;
import org.mzoib.core.internal.Matrices;
import org.mzoib.core.internal.Probability;
import org.mzoib.core.internal.Solution;

/** What the analyst should know about the fit of a family. */
final class FamilyCautions {
    /** A predictor with a larger variance is held in place by the fitter's penalty, and not by the data. */
    private static final double UNDETERMINED = 100;

    /** A smaller excess of variance shortens an interval by under a tenth. */
    private static final double OVERDISPERSED = 1.2;

    private FamilyCautions() {}

    static List<Notice> of(Solution fit) {
        return Stream.of(undetermined(fit), overdispersed(fit))
                .flatMap(Optional::stream)
                .toList();
    }

    private static Optional<Notice> undetermined(Solution fit) {
        List<Term> terms = fit.terms();
        double[][] covariance = fit.inverseInformation();
        List<String> names = IntStream.range(0, terms.size())
                .filter(j -> terms.get(j).part() != Part.MEAN
                        && covariance[j][j] * meanSquare(fit, terms.get(j)) > UNDETERMINED)
                .mapToObj(j ->
                        terms.get(j).part() == Part.SHAPE ? "'" + terms.get(j).name() + "'" : "precision")
                .distinct()
                .toList();
        if (names.isEmpty()) {
            return Optional.empty();
        }
        return Optional.of(Notice.of(
                        "margin_at_limit",
                        "The data do not determine the " + fit.marginName() + " margin's " + String.join(" or ", names)
                                + (fit.hasOnlyAtoms() && names.contains("precision")
                                        ? ", as when some or all of the counts vary no more than Poisson counts do"
                                        : "")
                                + ". Those coefficients stand for a limit, and their values mean little. The mean's can"
                                + " be read as usual.")
                .about("margin"));
    }

    /** That of a term's column, so that its units do not matter. */
    private static double meanSquare(Solution fit, Term term) {
        if (term.part() == Part.SHAPE) {
            return 1;
        }
        double[] column = fit.design().column(term);
        double mean = Matrices.sum(column.length, row -> column[row]) / column.length;
        double variance = Matrices.sum(column.length, row -> Math.pow(column[row] - mean, 2)) / column.length;
        // An intercept is as uncertain as the other columns are far from 0, so it counts only where it stands alone.
        return variance > 0 ? 4 * variance : fit.design().terms(term.part()).size() == 1 ? 1 : 0;
    }

    /** A margin with only a mean cannot follow the data's variance, and replicates drawn from it vary too little. */
    private static Optional<Notice> overdispersed(Solution fit) {
        int rows = fit.observations().size();
        int freedom = rows - fit.terms().size();
        if (freedom < 1 || fit.terms().stream().anyMatch(term -> term.part() != Part.MEAN)) {
            return Optional.empty();
        }
        double pearson = Matrices.sum(rows, row -> fit.residual(row) * fit.residual(row));
        if (!(pearson > OVERDISPERSED * freedom && Probability.chiSquaredTail(pearson, freedom) < 0.01)) {
            return Optional.empty();
        }
        return Optional.of(Notice.of(
                        "margin_contradicted",
                        String.format(
                                Locale.ROOT,
                                "The values have %.1f times the variance that the %s margin allows, so a bootstrap's intervals are too narrow and its p-values too small.",
                                pearson / freedom,
                                fit.marginName()))
                .remedy("Leave out {margin}."));
    }
}
