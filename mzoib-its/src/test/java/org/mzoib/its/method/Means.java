package org.mzoib.its.method;

import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.mzoib.api.AnalysisMethod;
import org.mzoib.api.DesignFeature;
import org.mzoib.api.Estimate;
import org.mzoib.api.InferenceOptions;
import org.mzoib.api.MethodFit;
import org.mzoib.api.Question;
import org.mzoib.api.WeightedPeriods;

/** The least that a method can be: each value less its unit's earlier mean, give or take 0.01, with p = 0.03. */
class Means implements AnalysisMethod {
    private final Set<DesignFeature> serves;
    private final Function<Question, MethodFit> fit;
    final Queue<Question> asked = new ConcurrentLinkedQueue<>();

    Means(DesignFeature... serves) {
        this(Answers::new, serves);
    }

    Means(Function<Question, MethodFit> fit, DesignFeature... serves) {
        this.fit = fit;
        this.serves = Set.of(serves);
    }

    @Override
    public String name() {
        return "means";
    }

    @Override
    public Set<DesignFeature> serves() {
        return serves;
    }

    @Override
    public MethodFit fit(Question question, InferenceOptions options) {
        asked.add(question);
        return fit.apply(question);
    }

    static class Answers implements MethodFit {
        private final Question question;

        Answers(Question question) {
            this.question = question;
        }

        @Override
        public Estimate difference(WeightedPeriods periods) {
            double sum = 0;
            for (int i = 0; i < periods.size(); i++) {
                Question.Unit unit = question.units().get(periods.unit(i));
                int change = unit.changePoints().isEmpty()
                        ? changePoint().orElseThrow()
                        : unit.changePoints().get(0);
                double before = IntStream.range(1, change)
                        .mapToDouble(unit::value)
                        .filter(Double::isFinite)
                        .average()
                        .orElseThrow();
                sum += periods.weight(i) * (unit.value(periods.period(i)) - before);
            }
            return new Estimate(sum, sum - 0.01, sum + 0.01);
        }

        @Override
        public double pValue() {
            return 0.03;
        }

        @Override
        public String description() {
            return "We compared means.";
        }
    }
}
