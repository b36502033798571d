package org.mzoib.inference.chain;

import java.util.Arrays;
import java.util.List;
import org.mzoib.api.Design;
import org.mzoib.api.InvalidInputException;
import org.mzoib.api.Part;
import org.mzoib.api.Term;
import org.mzoib.core.MarginalFit;
import org.mzoib.inference.internal.RowSpace;

/** A hypothesis Aθ = 0 on the mean's slopes, imposed by solving it for some of them. */
final class Restriction {
    private final List<Term> terms;
    private final RowSpace space;

    Restriction(double[][] hypothesis, List<Term> terms) {
        for (double[] row : hypothesis) {
            for (int j = 0; j < terms.size(); j++) {
                if (row.length != terms.size() || (row[j] != 0 && !isMeanSlope(terms.get(j)))) {
                    throw new InvalidInputException(
                            "invalid_contrast",
                            "A null hypothesis needs a weight for each term, and can restrict only the mean's slopes.");
                }
            }
        }
        this.terms = terms;
        this.space = new RowSpace(hypothesis);
    }

    private static boolean isMeanSlope(Term term) {
        return term.part() == Part.MEAN && !term.name().equals(Design.INTERCEPT);
    }

    /** The design with only the free slopes, each carrying the restricted ones that it implies. */
    Design apply(Design design) {
        Design restricted = Design.intercepts(design.rows());
        for (Part part : Part.values()) {
            for (Term term : design.terms(part)) {
                if (isMeanSlope(term) && space.isFree(terms.indexOf(term))) {
                    restricted = restricted.with(
                            part, term.name(), combine(design, space.solution(terms.indexOf(term), terms.size())));
                } else if (part != Part.MEAN && !term.name().equals(Design.INTERCEPT)) {
                    restricted = restricted.with(part, term.name(), design.column(term));
                }
            }
        }
        return restricted;
    }

    private double[] combine(Design design, double[] weights) {
        double[] sum = new double[design.rows()];
        for (int j = 0; j < weights.length; j++) {
            double weight = weights[j];
            if (weight != 0) {
                double[] column = design.column(terms.get(j));
                Arrays.setAll(sum, row -> sum[row] + weight * column[row]);
            }
        }
        return sum;
    }

    /** A restricted fit's coefficients in the full model's terms. */
    double[] expand(MarginalFit restricted) {
        double[] full = new double[terms.size()];
        for (Term term : restricted.terms()) {
            double estimate = restricted.estimate(term);
            double[] direction = space.solution(terms.indexOf(term), full.length);
            Arrays.setAll(full, j -> full[j] + estimate * direction[j]);
        }
        return full;
    }
}
