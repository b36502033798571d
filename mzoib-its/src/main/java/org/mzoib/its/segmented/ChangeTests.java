package org.mzoib.its.segmented;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mzoib.api.Term;
import org.mzoib.api.TestResult;
import org.mzoib.its.Impact;
import org.mzoib.its.design.SegmentedDesign;

/** The terms that the interventions add, and the tests that they are 0. Each test is made once. */
public final class ChangeTests {
    public final List<Term> levels;
    public final List<Term> trends;
    private final Function<List<Term>, TestResult> test;
    private final Map<List<Term>, TestResult> made = new ConcurrentHashMap<>();

    public ChangeTests(Function<List<Term>, TestResult> test, Impact impact, int interventions) {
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
    public Optional<TestResult> of(List<Term> terms) {
        return terms.isEmpty() ? Optional.empty() : Optional.of(made.computeIfAbsent(terms, test));
    }

    public TestResult joint() {
        return of(Stream.concat(levels.stream(), trends.stream()).toList()).orElseThrow();
    }
}
