package org.mzoib.inference.chain;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.mzoib.api.Contrast;
import org.mzoib.api.Dependence;
import org.mzoib.api.Design;
import org.mzoib.api.FittedModel;
import org.mzoib.api.OutcomeScale;
import org.mzoib.api.Part;
import org.mzoib.api.Replicate;
import org.mzoib.api.Term;
import org.mzoib.core.internal.Matrices;
import org.mzoib.core.internal.Solution;
import org.mzoib.inference.internal.Periods;
import org.mzoib.inference.marginal.Search;

/** A fitted chain as variance estimators see it. */
public final class ChainModel implements FittedModel {
    private final Search search;
    private final Solution fit;
    private final Periods periods;
    private final Supplier<Dependence> dependence;

    public ChainModel(Search search, Periods periods, Supplier<Dependence> dependence) {
        this.search = search;
        this.fit = search.winner.solution();
        this.periods = periods;
        this.dependence = dependence;
    }

    @Override
    public List<Term> terms() {
        return fit.terms();
    }

    @Override
    public OutcomeScale scale() {
        return fit.observations().scale();
    }

    @Override
    public Replicate observed() {
        return new FittedReplicate(search.winner, fit, periods);
    }

    @Override
    public boolean isTimeSeries() {
        return fit.observations().hasPeriods();
    }

    @Override
    public int[] periods() {
        return periods.distinct();
    }

    @Override
    public double[][] scores() {
        return periods.sum(fit.scores());
    }

    @Override
    public double[][] information() {
        return fit.information();
    }

    @Override
    public double[][] inverseInformation() {
        return fit.inverseInformation();
    }

    @Override
    public double[][] sandwich(double[][] scoreVariance) {
        return Matrices.sandwich(inverseInformation(), scoreVariance);
    }

    @Override
    public ChainResampler resampler() {
        return new ChainResampler(search, periods, dependence.get());
    }

    /** Each mean term whose column the search moves, and then all of them together. */
    @Override
    public List<double[][]> searchedHypotheses() {
        List<Design> designs = search.designs();
        Term[] moved = fit.design().terms(Part.MEAN).stream()
                .filter(term -> designs.stream()
                        .anyMatch(design ->
                                !Arrays.equals(design.column(term), fit.design().column(term))))
                .toArray(Term[]::new);
        Stream<Contrast> joint = moved.length > 1 ? Stream.of(Contrast.of(moved)) : Stream.empty();
        return Stream.concat(Arrays.stream(moved).map(Contrast::of), joint)
                .map(contrast -> contrast.toMatrix(terms()))
                .toList();
    }
}
