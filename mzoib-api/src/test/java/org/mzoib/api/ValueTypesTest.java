package org.mzoib.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ValueTypesTest {
    @ParameterizedTest
    @ValueSource(doubles = {-0.1, 1.1, Double.NaN})
    void observationsNameTheBadValue(double bad) {
        assertThatThrownBy(() -> Observations.of(0.5, bad)).hasMessageContaining("Value 2");
    }

    @Test
    void observationsKnowTheirNeighbours() {
        Observations rows =
                Observations.of(0.1, 0.2, 0.3, 0.4).withPeriods(new int[] {1, 2, 4, 5}, new int[] {0, 0, 0, 1});
        assertThat(IntStream.range(0, 4).mapToObj(rows::followsPrevious)).containsExactly(false, true, false, false);
        assertThatThrownBy(() -> rows.withPeriods(1, 2, 2, 3)).hasMessageContaining("Row 3");
    }

    @Test
    void arraysAreCopied() {
        double[] values = {0.1, 0.2};
        Observations rows = Observations.of(values);
        Design design = Design.intercepts(2).with(Part.MEAN, "x", values);
        values[0] = 0.9;
        design.column(Term.mean("x"))[1] = 7;
        assertThat(rows.values()).containsExactly(0.1, 0.2);
        assertThat(design.column(Term.mean("x"))).containsExactly(0.1, 0.2);
    }

    @Test
    void termsAreEqualByPartAndName() {
        assertThat(Term.mean("dose"))
                .isEqualTo(new Term(Part.MEAN, "dose"))
                .hasSameHashCodeAs(new Term(Part.MEAN, "dose"))
                .isNotEqualTo(new Term(Part.PRECISION, "dose"))
                .isNotEqualTo(Term.mean("age"));
    }

    @Test
    void aContrastFollowsTheModelsOrder() {
        List<Term> terms = List.of(Term.mean("a"), Term.mean("b"));
        Contrast contrast =
                Contrast.of(Term.mean("b")).and(Contrast.sum(Map.of(Term.mean("a"), 2.0, Term.mean("b"), -1.0)));
        assertThat(contrast.toMatrix(terms)).isDeepEqualTo(new double[][] {{0, 1}, {2, -1}});
        assertThatThrownBy(() -> Contrast.of(Term.mean("c")).toMatrix(terms)).hasMessageContaining("no term mean:c");
    }

    @Test
    void optionsFollowTheConventions() {
        InferenceOptions options = InferenceOptions.defaults();
        assertThat(options.alpha()).isEqualTo(0.05);
        assertThat(IntStream.of(24, 60, 100, 400).map(options::lag)).containsExactly(2, 3, 4, 5);
        assertThat(options.random("a", 1).nextLong())
                .isEqualTo(options.random("a", 1).nextLong())
                .isNotIn(
                        options.random("a", 2).nextLong(),
                        options.random("b", 1).nextLong(),
                        options.withSeed(2).random("a", 0).nextLong());
    }
}
