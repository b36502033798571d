package org.mzoib.its.methods;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mzoib.api.Term;
import org.mzoib.api.TestResult;
import org.mzoib.inference.background.PValues;
import org.mzoib.its.Impact;
import org.mzoib.its.design.SegmentedDesign;

/** The terms that the interventions add, and the tests that they are 0. Each test is made once. */
final class ChangeTests {
    final List<Term> levels;
    final List<Term> trends;
    private final Function<List<Term>, TestResult> test;
    private final Map<List<Term>, TestResult> made = new ConcurrentHashMap<>();

    ChangeTests(Function<List<Term>, TestResult> test, Impact impact, int interventions) {
        this.test = test;
        levels = terms(SegmentedDesign.LEVEL, impact == Impact.TREND ? 0 : interventions);
        trends = terms(SegmentedDesign.TREND, impact == Impact.LEVEL ? 0 : interventions);
    }

    private static List<Term> terms(String change, int count) {
        return IntStream.range(0, count)
                .mapToObj(i -> Term.mean(SegmentedDesign.name(change, i)))
                .toList();
    }

    /** Empty if there are no terms. */
    Optional<TestResult> of(List<Term> terms) {
        return terms.isEmpty() ? Optional.empty() : Optional.of(made.computeIfAbsent(terms, test));
    }

    TestResult joint() {
        return of(Stream.concat(levels.stream(), trends.stream()).toList()).orElseThrow();
    }

    /**
     * The joint test, with the weighted harmonic mean of its p-value and those of its two parts (Wilson 2019), since a
     * drift leaves a step visible and hides a bend.
     */
    TestResult combined() {
        TestResult joint = joint();
        if (levels.isEmpty() || trends.isEmpty()) {
            return joint;
        }
        double level = of(levels).orElseThrow().pValue();
        double trend = of(trends).orElseThrow().pValue();
        return PValues.asTest(
                PValues.combined(new double[] {level, trend, joint.pValue()}, new double[] {0.65, 0.25, 0.1}, 1.3),
                joint.degreesOfFreedom());
    }
}
