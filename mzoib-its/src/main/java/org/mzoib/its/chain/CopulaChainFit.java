package org.mzoib.its.chain;

import java.util.Map;
import java.util.stream.Stream;
import org.mzoib.api.Notice;
import org.mzoib.core.Margin;
import org.mzoib.inference.Candidate;
import org.mzoib.inference.Inference;
import org.mzoib.its.BeforeAfter;
import org.mzoib.its.checks.Advice;
import org.mzoib.its.checks.Checks;
import org.mzoib.its.checks.MarginChecks;
import org.mzoib.its.checks.Sides;
import org.mzoib.its.design.Plan;
import org.mzoib.its.internal.MethodDescription;
import org.mzoib.its.internal.ModelFacts;
import org.mzoib.its.segmented.DesignWords;
import org.mzoib.its.segmented.FittedSides;
import org.mzoib.its.segmented.LogOddsFit;
import org.mzoib.its.segmented.ModelCautions;
import org.mzoib.its.structural.StructuralMethod;

/** A fit by the copula chain. */
final class CopulaChainFit extends LogOddsFit {
    private final int chosen;
    private final ChainDescription methodWords;

    CopulaChainFit(Plan plan, Inference inference) {
        this(plan, inference, inference.chain().regression().chosen());
    }

    private CopulaChainFit(Plan plan, Inference inference, int chosen) {
        super(plan, chosen, new ChainEffects(inference, plan.designs.get(chosen), plan), inference);
        this.chosen = chosen;
        methodWords = new ChainDescription(new DesignWords(plan, design.timing), inference);
    }

    private boolean restsOnZoib() {
        return inference.marginal().uses(Margin.ZOIB);
    }

    @Override
    protected Candidate candidate(int index) {
        return inference.chain().regression().candidates().get(index);
    }

    @Override
    protected double share(int index) {
        return inference.resampling().map(summary -> summary.winShare(index)).orElse(Double.NaN);
    }

    @Override
    protected Checks check() {
        return MarginChecks.of(
                plan,
                inference.chain(),
                firstChange(),
                checks -> Stream.of(
                                Advice.onDependence(checks, plan),
                                Advice.onZerosAndOnes(checks, plan, restsOnZoib()),
                                Advice.onOutliers(checks, plan))
                        .flatMap(each -> each));
    }

    @Override
    protected Stream<Notice> cautions() {
        return Stream.of(
                        inference.notices().stream(),
                        ChainCautions.of(plan, inference, levelTest()),
                        ModelCautions.driftIgnored(
                                new StructuralMethod().driftWeight(plan, chosen),
                                "{method}, {copula}, {variance} and {preset}")
                                .stream(),
                        restsOnZoib() ? ModelCautions.meanAstray(this).stream() : Stream.<Notice>empty())
                .flatMap(each -> each);
    }

    @Override
    public BeforeAfter beforeAfter() {
        return FittedSides.of(inference, Sides.of(plan.panel, design.timing), false);
    }

    @Override
    public String description() {
        return methodWords.description();
    }

    @Override
    public Map<String, String> facts() {
        return ModelFacts.ofChain(inference);
    }

    @Override
    public MethodDescription methodDescription() {
        return methodWords;
    }
}
