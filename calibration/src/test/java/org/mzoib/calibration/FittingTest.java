package org.mzoib.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.YearMonth;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mzoib.inference.background.NoiseKind;
import org.mzoib.its.Series;
import org.mzoib.its.structural.Calibration;

class FittingTest {
    /** Forty units of 60 months, whose log odds walk by steps of some size beneath a noise of 0.1. */
    private static Panel panel(Path folder, double step) throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        StringBuilder text = new StringBuilder("unit,period,events,cases\n");
        for (int unit = 0; unit < 40; unit++) {
            double level = 0;
            for (int t = 0; t < 60; t++) {
                level += step * random.nextGaussian();
                long events = Math.round(1e5 / (1 + Math.exp(-level - 0.1 * random.nextGaussian())));
                text.append(unit + "," + YearMonth.of(2010, 1).plusMonths(t) + "," + events + ",100000\n");
            }
        }
        Files.writeString(folder.resolve("walks.csv"), text);
        return Panel.readAll(folder).get(0);
    }

    private static double driftWeight(Calibration fitted) {
        List<?> weights = (List<?>) fitted.value(NoiseKind.OVERDISPERSED.weightsName("structures"));
        return weights.stream().skip(4).mapToDouble(weight -> (Double) weight).sum();
    }

    /** Half of the weight is spread evenly, so the three drifts can have from 3/14 to 10/14. */
    @Test
    void theFitFindsTheDriftOfAPanelAndHoldsItsWindowsToTheirFalseAlarms(@TempDir Path folder) throws IOException {
        List<Panel> walking = List.of(panel(folder, 0.14));
        Calibration fitted = new Fitting(walking, 150, 1).on(name -> true);
        assertThat(driftWeight(fitted)).isBetween(0.55, 10 / 14.0 + 0.002);
        assertThat(driftWeight(new Fitting(List.of(panel(folder, 0)), 60, 1).on(name -> true)))
                .isBetween(3 / 14.0 - 0.002, 0.3);
        // Of 150 windows, 8 or 9 lie beyond the quantile of 5.95%.
        assertThat(Figures.of(Scenario.UNTOUCHED.experiments(walking, 150, 1), fitted)
                        .found())
                .isBetween(5.3, 6.1);
        assertThat(Fitting.read(Fitting.properties(fitted)).values()).isEqualTo(fitted.values());
    }

    @Test
    void theKnotsAreQuantilesOfWhatIsNotLeftOut() {
        double[] factors = IntStream.rangeClosed(0, 1000).asDoubleStream().toArray();
        assertThat(Fitting.knots(factors, 0)).containsExactly(500.0, 800.0, 900.0, 950.0, 990.0);
        assertThat(Fitting.knots(factors, 0.1)).containsExactly(450.0, 720.0, 810.0, 855.0, 891.0);
    }

    /** Log odds that alternate by ±0.1 differ by 0.2, so twice the noise is 0.2√2. The mean share is a fifth. */
    @Test
    void aPlantedStepThinsTheRarerOutcomeByTwiceTheNoise() {
        double[] events = IntStream.range(0, 41)
                .mapToDouble(t -> Math.rint(1e7 / (1 + 4 * Math.exp(t % 2 == 0 ? 0.1 : -0.1))))
                .toArray();
        double[] cases = Arrays.stream(events).map(any -> 1e7).toArray();
        Experiment planted = new Window("", List.of(Series.ofCounts(events, cases)), 22)
                .planted(Design.ALONE, Change.STEP, new SplittableRandom(1));
        assertThat(Arrays.stream(planted.effects()).average().orElseThrow())
                .isCloseTo(1 / (1 + 4 * Math.exp(0.2 * Math.sqrt(2))) - 0.2, within(2e-4));
    }

    @Test
    void whatThePanelsSayTooLittleOfStaysAsItIs(@TempDir Path folder) throws IOException {
        assertThatThrownBy(() -> Panel.readAll(folder.resolve("absent")))
                .hasMessageContaining("absent is not a folder");
        assertThatThrownBy(() -> new Fitting(Panel.readAll(folder), 60, 1))
                .hasMessageContaining("No panel has a unit that varies");
        Fitting fitting = new Fitting(List.of(panel(folder, 0)), 60, 1);
        assertThat(fitting.basis())
                .contains(
                        "weights.overdispersed.*: 60 windows",
                        "weights.smallCounts.*: 0 windows, too few, so these weights stay as they are");
        assertThat(List.of("weights.smallCounts.structures", "verdict.pooled"))
                .map(fitting.on(name -> true)::value)
                .containsExactly(
                        new Calibration().value("weights.smallCounts.structures"),
                        new Calibration().value("verdict.pooled"));
    }
}
