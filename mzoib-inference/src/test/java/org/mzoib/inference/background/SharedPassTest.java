package org.mzoib.inference.background;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.mzoib.inference.background.Cases.PERIODS;
import static org.mzoib.inference.background.Cases.assertCovariance;
import static org.mzoib.inference.background.Cases.design;
import static org.mzoib.inference.background.Cases.each;
import static org.mzoib.inference.background.Cases.gaussian;
import static org.mzoib.inference.background.Cases.wavy;

import java.util.List;
import java.util.Optional;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.linear.MatrixUtils;
import org.junit.jupiter.api.Test;
import org.mzoib.api.Design;
import org.mzoib.api.Part;
import org.mzoib.api.Term;
import org.mzoib.inference.Background;
import org.mzoib.inference.Trend;

/** Fits that draw on another's pass of the filters, against those that make their own. */
class SharedPassTest {
    private static final Assumptions SEASONAL =
            new Assumptions(Background.drifting().withSeason(4), Trend.AUTO, Double.NaN, Cases.STANDARD);
    private static final int FIRST_AFTER = 9;
    private static final Design LINE =
            Design.intercepts(PERIODS.length).with(Part.MEAN, "trend", each(PERIODS.length, row -> PERIODS[row]));
    private static final double[] BUILD =
            each(PERIODS.length, row -> Math.max(0, Math.min(1, (PERIODS[row] - 10) / 6.0)));
    private static final Design SEGMENTED =
            design(PERIODS, 11).with(Part.MEAN, "ramp", each(PERIODS.length, row -> Math.max(0, PERIODS[row] - 11)));

    private static SharedPass pass(WorkingSeries series) {
        return new BayesFactors(
                        series,
                        LINE,
                        SEASONAL,
                        FIRST_AFTER,
                        List.of(BUILD, SEGMENTED.column(Cases.STEP), SEGMENTED.column(Term.mean("ramp"))))
                .pass;
    }

    private static boolean serves(
            SharedPass pass, WorkingSeries series, Design design, int firstAfter, Assumptions season) {
        return pass.fits(new Regressors(series, design, season, series.precision()), firstAfter, 14)
                .isPresent();
    }

    @Property(seed = "1", tries = 20)
    void aDesignOfItsColumnsGetsTheSameFit(@ForAll long seed, @ForAll boolean builds) {
        WorkingSeries series = wavy(seed);
        Design design = builds ? LINE.with(Part.MEAN, "build", BUILD) : SEGMENTED;
        SharedPass pass = pass(series);
        assertThat(serves(pass, series, design, FIRST_AFTER, SEASONAL)).isTrue();
        Posterior own = Posterior.of(series, design, FIRST_AFTER, SEASONAL, Optional.empty());
        Posterior shared = Posterior.of(series, design, FIRST_AFTER, SEASONAL, Optional.of(pass));
        assertThat(shared.estimates()).containsExactly(own.estimates(), within(1e-10));
        assertCovariance(shared.covariance(), MatrixUtils.createRealMatrix(own.covariance()), 1e-9);
        assertThat(shared.score(0)).isCloseTo(own.score(0), within(1e-9));
        assertThat(shared.smoothFit().oneStepErrors())
                .containsExactly(own.smoothFit().oneStepErrors(), within(1e-9));
    }

    @Test
    void anythingElseMakesItsOwnPass() {
        WorkingSeries series = wavy(1);
        SharedPass pass = pass(series);
        Assumptions season = SEASONAL;
        assertThat(serves(pass, series, design(PERIODS, 12), FIRST_AFTER, season))
                .as("another column")
                .isFalse();
        assertThat(serves(pass, series, SEGMENTED, FIRST_AFTER + 1, season))
                .as("another change in variance")
                .isFalse();
        assertThat(serves(pass, series, SEGMENTED, FIRST_AFTER, Cases.seasonal(6)))
                .as("another season")
                .isFalse();
        assertThat(serves(pass, wavy(2), SEGMENTED, FIRST_AFTER, season))
                .as("other values")
                .isFalse();
        assertThat(serves(
                        pass, gaussian(PERIODS, series.values, each(18, row -> 0.02)), SEGMENTED, FIRST_AFTER, season))
                .as("other noise")
                .isFalse();
    }

    @Test
    void soDoesAFitThatLeavesAlmostNothingOfTheSeries() {
        WorkingSeries noisy = wavy(1);
        WorkingSeries step = gaussian(
                PERIODS, each(18, row -> (PERIODS[row] >= 11 ? 1 : 0) + 1e-6 * noisy.values[row]), noisy.noise);
        assertThat(serves(pass(step), step, SEGMENTED, FIRST_AFTER, SEASONAL)).isFalse();
    }
}
