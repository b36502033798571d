package org.mzoib.its.segmented;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.mzoib.api.Contrast;
import org.mzoib.api.Term;
import org.mzoib.api.TestResult;
import org.mzoib.inference.Candidate;
import org.mzoib.inference.Coefficient;
import org.mzoib.inference.Inference;
import org.mzoib.its.SearchPoint;
import org.mzoib.its.design.Plan;
import org.mzoib.its.design.SegmentedDesign;
import org.mzoib.its.design.Timing;

/** A segmented regression of the log odds, whose coefficients an {@link Inference} answers for. */
public abstract class LogOddsFit extends SegmentedFit {
    protected final Inference inference;

    protected LogOddsFit(Plan plan, int chosen, Effects effects, Inference inference) {
        super(
                plan,
                plan.designs.get(chosen),
                effects,
                terms -> inference.test(Contrast.of(terms.toArray(Term[]::new))));
        this.inference = inference;
    }

    /** How the design at this position fared. */
    protected abstract Candidate candidate(int index);

    /** Its share of the search. */
    protected abstract double share(int index);

    @Override
    protected double estimate(Term term) {
        return inference.coefficient(term).estimate().value();
    }

    @Override
    public Optional<Inference> model() {
        return Optional.of(inference);
    }

    @Override
    public List<Coefficient> levelChanges() {
        return tests.levels.stream().map(inference::coefficient).toList();
    }

    @Override
    public List<Coefficient> trendChanges() {
        return tests.trends.stream().map(inference::coefficient).toList();
    }

    @Override
    public double smallestPValue() {
        return inference.uncertainty().smallestPValue();
    }

    @Override
    public Optional<TestResult> earlierTrendsTest() {
        return inference.terms().contains(Term.mean(SegmentedDesign.TREATED_TREND))
                ? super.earlierTrendsTest()
                : Optional.empty();
    }

    @Override
    public List<SearchPoint> search() {
        return IntStream.range(0, plan.designs.size() > 1 ? plan.designs.size() : 0)
                .mapToObj(index -> {
                    Timing timing = plan.designs.get(index).timing;
                    return new SearchPoint(
                            timing.changePoints().get(plan.searched),
                            timing.growth(),
                            candidate(index),
                            share(index),
                            timing.equals(design.timing));
                })
                .toList();
    }
}
