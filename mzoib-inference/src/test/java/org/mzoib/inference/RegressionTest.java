package org.mzoib.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.mzoib.inference.Fixtures.GAUSSIAN;
import static org.mzoib.inference.Fixtures.LEVEL;
import static org.mzoib.inference.Fixtures.byPeriod;
import static org.mzoib.inference.Fixtures.infer;
import static org.mzoib.inference.Fixtures.reference;
import static org.mzoib.inference.Fixtures.rows;
import static org.mzoib.inference.Fixtures.segmented;

import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.mzoib.api.Design;
import org.mzoib.api.InferenceOptions;
import org.mzoib.api.NotEstimableException;
import org.mzoib.api.Observations;
import org.mzoib.api.Part;
import org.mzoib.api.Term;
import org.mzoib.core.Margin;
import org.mzoib.core.MarginalFit;

class RegressionTest {
    private static final Observations MIXED = reference("zeros-and-ones.csv");

    @Property(seed = "1", tries = 40)
    void aCovariatesScaleAndOffsetDoNoHarm(
            @ForAll Margin margin,
            @ForAll @IntRange(min = -9, max = 12) int exponent,
            @ForAll @IntRange(max = 100_000) int offset) {
        double scale = Math.pow(10, exponent);
        Function<double[], Inference> fit = x -> infer(
                Regression.of(MIXED, Design.intercepts(60).with(Part.MEAN, "x", x))
                        .margin(margin)
                        .fit()
                        .withCopula(GAUSSIAN),
                "hac",
                InferenceOptions.defaults());
        Coefficient plain = fit.apply(byPeriod(MIXED, t -> t)).coefficient(Term.mean("x"));
        Coefficient moved =
                fit.apply(byPeriod(MIXED, t -> (t + offset) * scale)).coefficient(Term.mean("x"));
        assertThat(moved.estimate().value() * scale).isCloseTo(plain.estimate().value(), withinPercentage(1e-6));
        assertThat(moved.standardError() * scale).isCloseTo(plain.standardError(), withinPercentage(1e-4));
    }

    @ParameterizedTest
    @EnumSource(Margin.class)
    void mirroredDataGiveTheMirroredMean(Margin margin) {
        Observations mirrored =
                Observations.of(Arrays.stream(MIXED.values()).map(y -> 1 - y).toArray());
        MarginalFit fit =
                Regression.of(MIXED, segmented(MIXED, 31)).margin(margin).fit().marginal();
        MarginalFit other = Regression.of(mirrored, segmented(MIXED, 31))
                .margin(margin)
                .fit()
                .marginal();
        assertThat(other.estimate(LEVEL)).isCloseTo(-fit.estimate(LEVEL), within(1e-7));
        assertThat(other.logLikelihood()).isCloseTo(fit.logLikelihood(), within(1e-7));
    }

    @Test
    void collinearTermsAreNamed() {
        Design design = segmented(MIXED, 31).with(Part.MEAN, "before", byPeriod(MIXED, t -> t < 31 ? 3 : 0));
        assertThatThrownBy(() -> Regression.of(MIXED, design).fit())
                .isInstanceOf(NotEstimableException.class)
                .hasMessageContaining("'before' is collinear with 'intercept', 'level_change', so");
    }

    @ParameterizedTest
    @CsvSource({"ZOIB, MEAN", "LINKED, MEAN", "ZOIB, ONE", "LINKED, ONE", "ZOIB, NONZERO", "ZOIB, PRECISION"})
    void separationIsRefused(Margin margin, Part part) {
        Design design = Design.intercepts(60)
                .with(
                        part,
                        "perfect",
                        Arrays.stream(MIXED.values()).map(y -> y == 1 ? 1 : 0).toArray());
        assertThatThrownBy(() -> Regression.of(MIXED, design).margin(margin).fit())
                .isInstanceOf(NotEstimableException.class)
                .hasMessageContainingAll("separated", "'perfect'");
    }

    @Test
    void dataWithoutVariationAreRefused() {
        Design design = Design.intercepts(4);
        assertThatThrownBy(() -> Regression.of(Observations.of(0.4, 0.4, 0.4, 0.4), design)
                        .fit())
                .hasMessageContaining("constant");
        assertThatThrownBy(
                        () -> Regression.of(Observations.of(0, 1, 1, 0), design).fit())
                .hasMessageContaining("strictly between");
        assertThatThrownBy(() -> Regression.of(
                                Observations.of(0.2, 0.2, 0.6, 0.6), design.with(Part.MEAN, "step", 0, 0, 1, 1))
                        .fit())
                .hasMessageContaining("exactly");
    }

    @Test
    void thePapersMarginStaysInsideItsBoundAndSaysSo() {
        // The mean rises through the ones at the end, where only the bound keeps μ below 1.
        double[] values = IntStream.range(0, 40)
                .mapToDouble(t -> t == 2 || t == 5 ? 0 : t >= 25 ? 1 : 0.3 + 0.026 * t + 0.02 * Math.sin(3 * t))
                .toArray();
        Observations rows = Observations.of(values);
        Regression regression =
                Regression.of(rows, Design.intercepts(40).with(Part.MEAN, "trend", byPeriod(rows, t -> t)));
        RegressionFit fit = regression.margin(Margin.ZOIB).fit();
        assertThat(fit.marginal().isOnBound()).isTrue();
        assertThat(fit.marginal().distributions().get(39).betaMean()).isStrictlyBetween(0.9999, 1.0);
        assertThat(fit.warnings()).singleElement().asString().contains("bound");
        assertThat(regression.fit().marginal().margin()).isEqualTo(Margin.LINKED);
    }
}
