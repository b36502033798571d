package org.mzoib.inference;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import org.mzoib.api.CopulaFamily;
import org.mzoib.api.Dependence;
import org.mzoib.api.Notice;
import org.mzoib.api.OutcomeScale;
import org.mzoib.api.Term;
import org.mzoib.api.Uncertainty;

/** A chain's coefficients, with what a variance estimator made of them. */
record UnderChain(ChainFit chain, String estimator, Uncertainty uncertainty) implements Estimates {
    @Override
    public OutcomeScale scale() {
        return chain.regression().marginal().observations().scale();
    }

    @Override
    public List<Term> terms() {
        return chain.regression().marginal().terms();
    }

    @Override
    public double[] values() {
        return chain.regression().marginal().estimates();
    }

    @Override
    public int designs() {
        return chain.regression().candidates().size();
    }

    @Override
    public int chosen() {
        return chain.regression().chosen();
    }

    @Override
    public List<Notice> notices() {
        List<Notice> warnings = new ArrayList<>(chain.regression().notices());
        uncertainty
                .bootstrap()
                .filter(summary -> summary.failures() > summary.replicates() / 20)
                .ifPresent(summary -> warnings.add(Notice.of(
                        "failed_replicates",
                        summary.failures() + " of " + summary.replicates()
                                + " bootstrap replicates could not be fitted and were"
                                + " left out, so intervals and p-values are less reliable."
                                + " The data hold little information for this model.")));
        Dependence dependence = chain.copula().dependence();
        if (isAtItsLimit(dependence)) {
            warnings.add(Notice.of(
                            "copula_at_limit",
                            "The " + dependence.family().name()
                                    + " copula's parameter lies at the end of its range: the family"
                                    + " cannot express the dependence in these data. Try another family.")
                    .about("copula"));
        }
        return List.copyOf(warnings);
    }

    /** Whether the strength lies at an end of its range, and no other parameter could carry it further that way. */
    private static boolean isAtItsLimit(Dependence dependence) {
        double[] values = dependence.parameters();
        if (values.length == 0) {
            return false;
        }
        CopulaFamily.Parameter first = dependence.family().parameters().get(0);
        double tau = dependence.copula().kendallsTau();
        boolean atAnEnd = Math.min(values[0] - first.lower(), first.upper() - values[0]) < 1e-4;
        return atAnEnd
                && DoubleStream.of(-1, 1)
                        .anyMatch(end -> Math.abs(
                                        dependence.withKendallsTau(end).copula().kendallsTau() - tau)
                                < 0.01);
    }
}
