package org.mzoib.inference.marginal;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.mzoib.api.Design;
import org.mzoib.api.MarginFamily;
import org.mzoib.api.Observations;
import org.mzoib.api.Term;
import org.mzoib.core.Distribution;
import org.mzoib.core.Margin;
import org.mzoib.core.MarginalFit;
import org.mzoib.core.ZeroOneInflatedBeta;
import org.mzoib.core.outcome.Families;
import org.mzoib.core.outcome.OutcomeFamily;

/** A fit to {@linkplain OutcomeFamily#standard standard} values, with its data and margins in the outcome's units. */
public record RescaledFit(MarginalFit standard, Observations observations) implements MarginalFit {
    @Override
    public Margin margin() {
        return standard.margin();
    }

    @Override
    public Optional<MarginFamily> family() {
        return standard.family();
    }

    @Override
    public Design design() {
        return standard.design();
    }

    @Override
    public List<Term> terms() {
        return standard.terms();
    }

    @Override
    public double[] estimates() {
        return standard.estimates();
    }

    @Override
    public double logLikelihood() {
        return standard.logLikelihood();
    }

    @Override
    public boolean isOnBound() {
        return standard.isOnBound();
    }

    @Override
    public List<ZeroOneInflatedBeta> distributions() {
        return standard.distributions();
    }

    @Override
    public Optional<List<ZeroOneInflatedBeta>> distributionsAt(double[] coefficients) {
        return standard.distributionsAt(coefficients);
    }

    @Override
    public List<Distribution> margins() {
        return rescaled(standard.margins());
    }

    @Override
    public Optional<List<Distribution>> marginsAt(double[] coefficients) {
        return standard.marginsAt(coefficients).map(this::rescaled);
    }

    private List<Distribution> rescaled(List<Distribution> margins) {
        OutcomeFamily outcome = Families.of(observations.scale());
        return margins.stream()
                .<Distribution>map(margin -> new Rescaled(margin, outcome))
                .toList();
    }

    @Override
    public String toString() {
        return standard.toString();
    }

    private record Rescaled(Distribution standard, OutcomeFamily outcome) implements Distribution {
        @Override
        public double mean() {
            return outcome.fromStandard(standard.mean());
        }

        @Override
        public double variance() {
            return standard.variance() * outcome.standardUnit() * outcome.standardUnit();
        }

        @Override
        public boolean isAtom(double y) {
            return standard.isAtom(outcome.standard(y));
        }

        @Override
        public double mass(double y) {
            return standard.mass(outcome.standard(y));
        }

        @Override
        public double logDensity(double y) {
            return standard.logDensity(outcome.standard(y)) - (isAtom(y) ? 0 : Math.log(outcome.standardUnit()));
        }

        @Override
        public double cdf(double y) {
            return standard.cdf(outcome.standard(y));
        }

        @Override
        public double quantile(double p) {
            return outcome.fromStandard(standard.quantile(p));
        }

        @Override
        public DoubleUnaryOperator quantiles() {
            return standard.quantiles().andThen(outcome::fromStandard);
        }
    }
}
