package org.mzoib.its.study;

import java.util.Locale;
import org.mzoib.api.CopulaFamily;
import org.mzoib.api.Dependence;
import org.mzoib.api.InvalidInputException;

/**
 * Finds the member of a family with a given strength of dependence. Further parameters stay at the middle of their
 * ranges unless the first cannot reach it alone.
 */
public final class Strength {
    private Strength() {}

    /**
     * The member with this Kendall's τ.
     *
     * @throws InvalidInputException if the family does not reach it
     */
    public static Dependence ofKendallsTau(CopulaFamily family, double tau) {
        Dependence found = middle(family).withKendallsTau(tau);
        return reached(found, "a Kendall's tau", tau, found.copula().kendallsTau());
    }

    /** The member with the Kendall's τ of a Gaussian chain that has this lag-one autocorrelation. */
    public static Dependence ofAutocorrelation(CopulaFamily family, double autocorrelation) {
        Requirements.require(
                Math.abs(autocorrelation) < 1,
                "An autocorrelation lies between -1 and 1, not at " + autocorrelation + ".");
        Dependence found = middle(family).withAutocorrelation(autocorrelation);
        return reached(found, "an autocorrelation", autocorrelation, found.autocorrelation());
    }

    private static Dependence middle(CopulaFamily family) {
        return Dependence.of(
                family,
                family.parameters().stream()
                        .mapToDouble(parameter -> parameter.valueAt(0.5))
                        .toArray());
    }

    private static Dependence reached(Dependence found, String measure, double wanted, double nearest) {
        Requirements.require(
                Math.abs(nearest - wanted) < 0.008,
                String.format(
                        Locale.ROOT,
                        "The %s copula cannot reach %s of %.3f; the nearest is %.3f. Choose another family.",
                        found.family().name(),
                        measure,
                        wanted,
                        nearest));
        return found;
    }
}
