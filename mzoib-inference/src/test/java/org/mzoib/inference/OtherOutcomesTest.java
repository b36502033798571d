package org.mzoib.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.mzoib.core.internal.Matrices.vector;
import static org.mzoib.inference.Fixtures.GAUSSIAN;
import static org.mzoib.inference.Fixtures.PLUGINS;
import static org.mzoib.inference.Fixtures.REFERENCE;
import static org.mzoib.inference.Fixtures.column;
import static org.mzoib.inference.Fixtures.infer;
import static org.mzoib.inference.Fixtures.rows;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.distribution.PascalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;
import org.mzoib.api.Dependence;
import org.mzoib.api.Design;
import org.mzoib.api.InferenceOptions;
import org.mzoib.api.Link;
import org.mzoib.api.NotEstimableException;
import org.mzoib.api.Notice;
import org.mzoib.api.Observations;
import org.mzoib.api.OutcomeScale;
import org.mzoib.api.Part;
import org.mzoib.api.Term;
import org.mzoib.core.Distribution;
import org.mzoib.core.MarginalFit;
import org.mzoib.core.internal.Probability;
import org.mzoib.inference.chain.Simulator;

/** The bundled margins of counts and measurements. margins.R made the data and the reference fits. */
class OtherOutcomesTest {
    private static final List<String[]> DATA = rows(REFERENCE.resolve("margins.csv"));
    private static final List<String> COLUMNS = List.of("x", "group", "exposure", "count", "large", "wait", "change");
    private static final Design DESIGN =
            Design.intercepts(DATA.size()).with(Part.MEAN, "x", values("x")).with(Part.MEAN, "group", values("group"));
    private static final Term PRECISION = new Term(Part.PRECISION, Design.INTERCEPT);
    private static final OutcomeScale PLAIN = OutcomeScale.measurement(Link.IDENTITY);

    private static double[] values(String name) {
        return column(DATA, COLUMNS.indexOf(name));
    }

    private static Observations observations(String name) {
        double[] values = values(name);
        double[] exposure = values("exposure");
        return switch (name) {
            case "wait" -> Observations.of(OutcomeScale.measurement(Link.LOG), values);
            case "change" -> Observations.of(PLAIN, values);
            default ->
                Observations.of(OutcomeScale.rate(), vector(values.length, row -> values[row] / exposure[row]))
                        .withDenominators(exposure);
        };
    }

    private static Observations inOrder(Observations rows) {
        return rows.withPeriods(IntStream.rangeClosed(1, rows.size()).toArray());
    }

    private static RegressionFit fit(String margin, Observations rows, Design design) {
        return Regression.of(rows, design).marginFamily(PLUGINS.margin(margin)).fit();
    }

    /** The penalty on the negative binomial's precision moves its log by about 1e-5. */
    @ParameterizedTest
    @CsvFileSource(resources = "/reference/margins-fits.csv", numLinesToSkip = 1)
    void fitsAgreeWithR(
            String margin,
            String outcome,
            double intercept,
            double x,
            double group,
            double precision,
            double logLikelihood) {
        MarginalFit fit = fit(margin, observations(outcome), DESIGN).marginal();
        assertThat(Arrays.copyOf(fit.estimates(), 3)).containsExactly(new double[] {intercept, x, group}, within(1e-6));
        assertThat(fit.logLikelihood()).isCloseTo(logLikelihood, within(1e-7));
        assertThat(fit.terms().contains(PRECISION)).isEqualTo(!Double.isNaN(precision));
        if (!Double.isNaN(precision)) {
            assertThat(fit.estimate(PRECISION)).isCloseTo(Math.log(precision), within(2e-5));
        }
        List<Distribution> margins = fit.margins();
        assertThat(IntStream.range(0, DATA.size())
                        .mapToDouble(row ->
                                margins.get(row).logDensity(fit.observations().value(row)))
                        .sum())
                .isCloseTo(logLikelihood, within(1e-7));
    }

    @ParameterizedTest
    @CsvSource({
        "poisson, count, 0.08036094709, 0.10421599337, 0.11960192146",
        "normal, change, 0.3870713232, 0.4688294059, 0.5471518145"
    })
    void informationAgreesWithR(String margin, String outcome, double intercept, double x, double group) {
        double[][] covariance = fit(margin, observations(outcome), DESIGN)
                .withCopula(PLUGINS.copula("independence"))
                .model()
                .inverseInformation();
        assertThat(vector(3, j -> Math.sqrt(covariance[j][j])))
                .containsExactly(new double[] {intercept, x, group}, within(1e-7));
    }

    @ParameterizedTest
    @CsvSource({"count, negative-binomial", "wait, gamma", "change, normal"})
    void eachKindHasItsDefault(String outcome, String margin) {
        assertThat(Regression.of(observations(outcome), DESIGN).fit().marginal().marginName())
                .isEqualTo(margin);
    }

    @Property(seed = "1", tries = 12)
    void theNormalKnowsNeitherUnitsNorOrigin(
            @ForAll @IntRange(min = -30, max = 30) int power, @ForAll @IntRange(max = 9) int shift) {
        double unit = Math.pow(10, power);
        double origin = unit * Math.pow(10, shift);
        double[] values = values("change");
        Coefficient plain = slope(values);
        Coefficient moved = slope(vector(values.length, row -> origin + unit * values[row]));
        assertThat(moved.estimate().value() / unit).isCloseTo(plain.estimate().value(), within(1e-5));
        assertThat(moved.estimate().lower() / unit).isCloseTo(plain.estimate().lower(), within(1e-3));
    }

    private static Coefficient slope(double[] values) {
        ChainFit chain =
                fit("normal", inOrder(Observations.of(PLAIN, values)), DESIGN).withCopula(GAUSSIAN);
        return infer(chain, "bootstrap-t", InferenceOptions.defaults().withReplicates(39))
                .coefficient(Term.mean("x"));
    }

    @Test
    void countsThatAreNotOverdispersedGetThePoissonsFit() {
        Observations even = inOrder(Observations.of(OutcomeScale.count(), vector(DATA.size(), row -> 20 + row % 3)));
        RegressionFit fit = fit("negative-binomial", even, DESIGN);
        MarginalFit poisson = fit("poisson", even, DESIGN).marginal();
        assertThat(Arrays.copyOf(fit.marginal().estimates(), 3)).containsExactly(poisson.estimates(), within(1e-7));
        assertThat(fit.marginal().logLikelihood()).isCloseTo(poisson.logLikelihood(), within(0.002));
        assertThat(fit.warnings()).singleElement().asString().contains("vary no more than Poisson counts");
        assertThat(infer(
                                fit.withCopula(GAUSSIAN),
                                "bootstrap",
                                InferenceOptions.defaults().withReplicates(60))
                        .resampling()
                        .orElseThrow()
                        .failures())
                .isZero();
    }

    @Test
    void overdispersionContradictsThePoisson() {
        assertThat(fit("poisson", observations("count"), DESIGN).notices())
                .extracting(Notice::code)
                .containsExactly("margin_contradicted");
        assertThat(fit("negative-binomial", observations("count"), DESIGN).notices())
                .isEmpty();
    }

    @Test
    void countsThatCannotBeFittedAreRefused() {
        double[] group = values("group");
        assertThatThrownBy(() -> fit(
                        "negative-binomial",
                        Observations.of(OutcomeScale.count(), vector(group.length, row -> group[row] * (row % 7))),
                        DESIGN))
                .isInstanceOf(NotEstimableException.class)
                .hasMessageContaining("'group' (mean part)")
                .hasMessageContaining("has only zeros. ");
        assertThatThrownBy(() -> fit("poisson", Observations.of(OutcomeScale.count(), values("wait")), DESIGN))
                .isInstanceOf(NotEstimableException.class)
                .hasMessageContaining("needs whole numbers of events");
    }

    /** The counts come from another library's quantiles. The tolerances are about four standard errors. */
    @ParameterizedTest
    @CsvSource({"clayton, 2, 0.45", "gaussian, 0.6, 0.06"})
    void aChainOfCountsGivesBackItsParameters(String copula, double strength, double tolerance) {
        int length = 3000;
        Observations layout = inOrder(Observations.of(OutcomeScale.count(), new double[length]));
        double[] uniforms = new Simulator(layout, Dependence.of(PLUGINS.copula(copula), strength))
                .uniforms(new SplittableRandom(1));
        PascalDistribution truth = new PascalDistribution(3, 3 / 7.0);
        double[] counts = vector(length, row -> truth.inverseCumulativeProbability(uniforms[row]));
        ChainFit chain = fit(
                        "negative-binomial", layout.withValues(OutcomeScale.count(), counts), Design.intercepts(length))
                .withCopula(PLUGINS.copula(copula));
        assertThat(chain.copula().dependence().parameters()[0]).isCloseTo(strength, within(tolerance));
        assertThat(chain.regression().marginal().estimates()[0]).isCloseTo(Math.log(4), within(0.15));
        assertThat(chain.regression().marginal().estimate(PRECISION)).isCloseTo(Math.log(3), within(0.4));
    }

    /** Under independence a pair's probability is the product of its two, here down to e⁻¹⁰⁰⁰ and in either tail. */
    @Test
    void pairsFarInTheTailsKeepTheirProbabilities() {
        double[] counts = {100, 45, 160, 165, 40, 0, 900, 100, 30, 50, 152, 48, 100, 20, 20, 20, 0, 0, 50, 0};
        RegressionFit fit = fit(
                "poisson", inOrder(Observations.of(OutcomeScale.count(), counts)), Design.intercepts(counts.length));
        Distribution margin = fit.marginal().margins().get(0);
        double expected = IntStream.range(1, counts.length)
                .mapToDouble(row -> margin.logDensity(counts[row - 1]) + margin.logDensity(counts[row]))
                .sum();
        assertThat(fit.withCopula(PLUGINS.copula("independence")).copula().logLikelihood())
                .isCloseTo(expected, within(1e-3));
    }

    @Test
    void aNormalsQuantileResidualIsItsStandardizedOne() {
        double[] values = values("change");
        ChainFit chain =
                fit("normal", inOrder(Observations.of(PLAIN, values)), DESIGN).withCopula(GAUSSIAN);
        Distribution first = chain.regression().marginal().margins().get(0);
        assertThat(chain.marginalResiduals(new SplittableRandom(1))[0])
                .isCloseTo((values[0] - first.mean()) / Math.sqrt(first.variance()), within(1e-9));
    }

    @Test
    void aScoresMarginsAndPredictionsAreOnItsScale() {
        double[] shares = vector(DATA.size(), row -> row % 20 == 0 ? 1 : Probability.expit(values("change")[row] / 4));
        List<Inference> fits = List.of(
                        Observations.of(shares),
                        Observations.of(OutcomeScale.score(1, 5), vector(shares.length, row -> 1 + 4 * shares[row])))
                .stream()
                .map(rows -> infer(
                        Regression.of(inOrder(rows), DESIGN).fit().withCopula(GAUSSIAN),
                        "hac",
                        InferenceOptions.defaults()))
                .toList();
        assertThat(fits.get(1).predict(DESIGN).get(3).upper())
                .isCloseTo(1 + 4 * fits.get(0).predict(DESIGN).get(3).upper(), within(1e-9));
        Distribution share = fits.get(0).marginal().margins().get(3);
        Distribution score = fits.get(1).marginal().margins().get(3);
        assertThat(score.variance()).isCloseTo(16 * share.variance(), withinPercentage(1e-6));
        assertThat(score.cdfBelow(5)).isCloseTo(1 - share.mass(1), within(1e-9));
        assertThat(score.logDensity(2)).isCloseTo(share.logDensity(0.25) - Math.log(4), within(1e-9));
    }
}
