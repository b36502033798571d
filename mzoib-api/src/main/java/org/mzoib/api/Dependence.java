package org.mzoib.api;

import java.util.Arrays;

/** How observations depend on one another: along each series by a copula, and across series by shared shocks. */
public final class Dependence {
    /** About the accuracy of a numerical Kendall's τ. */
    private static final double CLOSE = 0.003;

    private final CopulaFamily family;
    private final double[] parameters;
    private final Copula copula;
    private final double sharedShocks;

    private Dependence(CopulaFamily family, double[] parameters, double sharedShocks) {
        this.family = family;
        this.parameters = parameters.clone();
        this.copula = family.at(parameters.clone());
        this.sharedShocks = sharedShocks;
    }

    /** A member of a family, with no shared shocks. */
    public static Dependence of(CopulaFamily family, double... parameters) {
        return new Dependence(family, parameters, 0);
    }

    /** Sets the correlation between the shocks that different series receive in the same period. */
    public Dependence withSharedShocks(double correlation) {
        if (!(Math.abs(correlation) < 1)) {
            throw new InvalidInputException(
                    "out_of_range",
                    "The correlation of shared shocks must lie between -1 and 1, not at " + correlation + ".");
        }
        return new Dependence(family, parameters, correlation);
    }

    /**
     * The member with this Kendall's τ, or the nearest that the family reaches. The first parameter moves, and each
     * later one only if those before it have fallen short.
     */
    public Dependence withKendallsTau(double tau) {
        Dependence nearest = this;
        for (int index = 0;
                index < parameters.length && (index == 0 || Math.abs(nearest.copula.kendallsTau() - tau) > CLOSE);
                index++) {
            nearest = nearest.moved(index, tau);
        }
        return nearest;
    }

    private Dependence moved(int index, double tau) {
        double rise = at(index, 1).copula.kendallsTau() - at(index, 0).copula.kendallsTau();
        if (index > 0 && Math.abs(rise) < CLOSE) {
            return this;
        }
        double low = 0;
        double high = 1;
        for (int step = 0; step < 30; step++) {
            double middle = (low + high) / 2;
            if ((at(index, middle).copula.kendallsTau() < tau) == (rise > 0)) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return at(index, (low + high) / 2);
    }

    private Dependence at(int index, double position) {
        double[] moved = parameters.clone();
        moved[index] = family.parameters().get(index).valueAt(position);
        return new Dependence(family, moved, sharedShocks);
    }

    /**
     * The lag-one autocorrelation of a Gaussian chain with the same Kendall's τ: sin(πτ/2).
     *
     * @since 0.2
     */
    public double autocorrelation() {
        return Math.sin(copula.kendallsTau() * Math.PI / 2);
    }

    /**
     * The member with this {@link #autocorrelation()}, as {@link #withKendallsTau} finds it.
     *
     * @since 0.2
     */
    public Dependence withAutocorrelation(double autocorrelation) {
        return withKendallsTau(2 * Math.asin(autocorrelation) / Math.PI);
    }

    /** The copula's family. */
    public CopulaFamily family() {
        return family;
    }

    /** The copula's parameter values, in the family's order. */
    public double[] parameters() {
        return parameters.clone();
    }

    /** The copula of neighbouring periods. */
    public Copula copula() {
        return copula;
    }

    /** The correlation of shocks across series; 0 for a single series. */
    public double sharedShocks() {
        return sharedShocks;
    }

    @Override
    public String toString() {
        return family.name() + Arrays.toString(parameters);
    }
}
