package org.mzoib.inference.background;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.mzoib.inference.background.Cases.PERIODS;
import static org.mzoib.inference.background.Cases.PLAIN;
import static org.mzoib.inference.background.Cases.design;
import static org.mzoib.inference.background.Cases.each;
import static org.mzoib.inference.background.Cases.gaussian;
import static org.mzoib.inference.background.Cases.wavy;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.mzoib.api.Design;
import org.mzoib.inference.Background;

/** The Bayes factors of runs, against fits that have the run in their covariance. */
class OutlierRunsTest {
    private static final List<Form> FORMS = List.of(Form.NOISE, Form.autoregression(0.6, 3, 5), Form.drift(1, 8));
    private static final Design DESIGN = design(PERIODS, 11);

    private static double[] run(int first, int until) {
        return each(PERIODS.length, row -> row >= first && row < until ? 1 : 0);
    }

    private static WorkingSeries shocked(long seed, int first, int until, double size) {
        WorkingSeries calm = wavy(seed);
        double[] run = run(first, until);
        return gaussian(PERIODS, each(run.length, row -> calm.values[row] + size * run[row]), calm.noise);
    }

    private static List<OutlierRuns.Run> found(WorkingSeries series, int open) {
        return new OutlierRuns(
                        series, DESIGN, Cases.only(FORMS, PLAIN), PERIODS.length, new int[] {open}, Optional.empty())
                .above((first, until) -> 1000);
    }

    private static double evidence(WorkingSeries series, double[] run) {
        double[][] columns = Cases.matrix(DESIGN).transpose().getData();
        return FORMS.stream()
                .mapToDouble(form -> form.prior()
                        * new Kriging(
                                        Kriging.plus(Kriging.covariance(form, series), 50 * (1 + form.shocks()), run),
                                        series.values,
                                        columns)
                                .likelihood)
                .sum();
    }

    @Property(seed = "1", tries = 20)
    void aShockIsTheClearestRunAndHasTheDenseFactor(
            @ForAll long seed,
            @ForAll @IntRange(min = 2, max = 4) int first,
            @ForAll @IntRange(min = 1, max = 4) int length) {
        WorkingSeries series = shocked(seed, first, first + length, -6);
        OutlierRuns.Run clearest = found(series, -1).get(0);
        assertThat(List.of(clearest.first(), clearest.until())).containsExactly(first, first + length);
        assertThat(clearest.logFactor())
                .isCloseTo(
                        Math.log(evidence(series, run(first, first + length)) / evidence(series, run(0, 0))),
                        within(1e-6));
    }

    @Test
    void onlyARunFromTheOpenRowMayBeLong() {
        WorkingSeries series = shocked(1, 1, 7, 8);
        assertThat(found(series, 1).get(0).until()).isEqualTo(7);
        assertThat(found(series, 2)).noneMatch(run -> run.until() - run.first() > 4);
    }

    @Test
    void aCalmSeriesHasNone() {
        assertThat(found(wavy(1), 9)).isEmpty();
    }

    /** Counts of 100 at one half have a standard deviation of 0.2 in log odds. */
    @Test
    void amongValuesThatRepeatOnlyOneBeyondTheBinomialNoiseIsUnusual() {
        DoubleFunction<WorkingSeries> apart = distance -> WorkingSeries.gaussian(
                Cases.SHARES,
                PERIODS,
                new double[18],
                each(18, row -> row == 4 ? distance : 0),
                each(18, row -> 0.04),
                1);
        assertThat(found(apart.apply(0.4), -1)).isEmpty();
        assertThat(found(apart.apply(1.2), -1).get(0).first()).isEqualTo(4);
    }

    private static final Assumptions SEASONAL =
            Assumptions.of(Background.drifting().withSeason(4), Cases.STANDARD);

    private static List<OutlierRuns.Run> seasonal(WorkingSeries series, double threshold) {
        return new OutlierRuns(series, DESIGN, SEASONAL, 9, new int[] {9}, Optional.empty())
                .above((first, until) -> threshold);
    }

    /** A threshold of 1 is below all that the bound allows for, so nothing is ruled out by it. */
    @Property(seed = "1", tries = 40)
    void theBoundRulesOutNoRunThatPassesItsThreshold(
            @ForAll long seed,
            @ForAll @IntRange(max = 14) int first,
            @ForAll @IntRange(min = 1, max = 4) int length,
            @ForAll @DoubleRange(min = 1.5, max = 3) double size) {
        WorkingSeries series = shocked(seed, first, first + length, size);
        List<OutlierRuns.Run> all = seasonal(series, 1);
        Assume.that(!all.isEmpty() && all.get(0).logFactor() > 3);
        double factor = Math.exp(all.get(0).logFactor());
        assertThat(seasonal(series, 0.999 * factor)).startsWith(all.get(0));
        assertThat(seasonal(series, 1.001 * factor)).isEmpty();
    }
}
