package org.mzoib.its.study;

import java.util.Locale;
import org.mzoib.api.CopulaFamily;
import org.mzoib.api.Dependence;
import org.mzoib.api.InvalidInputException;

/**
 * Finds the member of a family with a given strength of dependence. Any further parameters are at the middle of their
 * ranges.
 */
public final class Strength {
    private Strength() {}

    /**
     * The member with this Kendall's τ.
     *
     * @throws InvalidInputException if the family does not reach it
     */
    public static Dependence ofKendallsTau(CopulaFamily family, double tau) {
        Dependence found = Dependence.of(
                        family,
                        family.parameters().stream()
                                .mapToDouble(parameter -> parameter.valueAt(0.5))
                                .toArray())
                .withKendallsTau(tau);
        double reached = found.copula().kendallsTau();
        Scenario.require(
                Math.abs(reached - tau) < 0.005,
                String.format(
                        Locale.ROOT,
                        "The %s copula cannot reach a Kendall's tau of"
                                + " %.3f; the nearest is %.3f. Choose another family.",
                        family.name(),
                        tau,
                        reached));
        return found;
    }

    /** The member with the Kendall's τ of a Gaussian chain that has this lag-one autocorrelation. */
    public static Dependence ofAutocorrelation(CopulaFamily family, double autocorrelation) {
        return ofKendallsTau(family, 2 * Math.asin(autocorrelation) / Math.PI);
    }
}
