package org.mzoib.its.structural.shapes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.mzoib.its.reference.Calculus.sum;
import static org.mzoib.its.reference.Calculus.vector;

import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mzoib.inference.background.WorkingSeries;
import org.mzoib.its.Fixtures;
import org.mzoib.its.design.Span;
import org.mzoib.its.structural.Calibration;

/** The search for a trapezoid from period 21 on, against exact ones and against trying every one. */
class TrapezoidTest {
    private static Optional<Trapezoid> fitted(int[] periods, IntToDoubleFunction value) {
        double[] values = Arrays.stream(periods).mapToDouble(value).toArray();
        WorkingSeries series =
                WorkingSeries.gaussian(Fixtures.SHARES, periods, values, values, vector(values.length, row -> 1), 0);
        return Trapezoid.fitted(series, 21, periods[periods.length - 1], new Calibration());
    }

    private static int[] upTo(int last) {
        return IntStream.rangeClosed(1, last).toArray();
    }

    @Test
    void itRisesHoldsAndDeclines() {
        assertThat(vector(10, new Trapezoid(1, 5, 6, 8)::at)).containsExactly(0, 0, 0.25, 0.5, 0.75, 1, 1, 0.5, 0, 0);
        assertThat(new Trapezoid(1, 5, Span.LASTING, 8).at(100)).isEqualTo(1);
    }

    /** Values before the last twelve do not set the level. The longest series has its corners on a grid of three. */
    @ParameterizedTest
    @CsvSource({
        "44, 20, 24, 24, 32",
        "44, 20, 30, 35, 36",
        "44, 32, 36, 43, 44",
        "44, 26, 33, 2147483646, 44",
        "44, 23, 44, 2147483646, 44",
        "120, 23, 50, 62, 101"
    })
    void anExactOneIsFound(int last, int start, int full, int held, int end) {
        Trapezoid truth = new Trapezoid(start, full, held, end);
        assertThat(fitted(upTo(last), period -> period <= 8 ? 9 : 3 - 2 * truth.at(period)))
                .contains(truth);
    }

    @ParameterizedTest
    @CsvSource({"23, false", "24, true"})
    void itNeedsRoomToRise(int last, boolean found) {
        assertThat(fitted(upTo(last), period -> Math.max(0, period - 20)).isPresent())
                .isEqualTo(found);
    }

    @Property(seed = "1", tries = 20)
    void noOtherThatIsAllowedFitsBetter(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double[] values = vector(47, period -> period <= 20 ? 0 : random.nextGaussian());
        int[] periods = IntStream.rangeClosed(1, 46)
                .filter(period -> period == 46 || random.nextInt(8) > 0)
                .toArray();
        ToDoubleFunction<Trapezoid> gain =
                shape -> Math.pow(sum(periods.length, row -> shape.at(periods[row]) * values[periods[row]]), 2)
                        / sum(periods.length, row -> Math.pow(shape.at(periods[row]), 2));
        double most = 0;
        for (int start = 20; start <= 32; start++) {
            for (int full = start + 4; full <= 46; full++) {
                most = Math.max(most, gain.applyAsDouble(new Trapezoid(start, full, Span.LASTING, 46)));
                for (int held = full; held < 46; held++) {
                    for (int end = held + 1; end <= 46; end++) {
                        most = Math.max(most, gain.applyAsDouble(new Trapezoid(start, full, held, end)));
                    }
                }
            }
        }
        assertThat(gain.applyAsDouble(fitted(periods, period -> values[period]).orElseThrow()))
                .isCloseTo(most, within(1e-9));
    }
}
