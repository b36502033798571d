package org.mzoib.its.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mzoib.api.Estimate;
import org.mzoib.its.Effect;
import org.mzoib.its.Stretch;

/** Stretches that are written down, and what they amount to. */
class StoryTest {
    private static Stretch flat(int from, int to, double size, double reach) {
        Estimate difference = new Estimate(size, size - reach, size + reach);
        return new Stretch(from, to, size, size, new Effect(difference, difference, difference, difference));
    }

    @ParameterizedTest
    @CsvSource({"12, false", "13, true"})
    void aStartAfterTwelvePeriodsIsRemote(int late, boolean remote) {
        Stretch main = flat(21 + late, 40, 0.1, 0.05);
        assertThat(Story.of(List.of(flat(21, 20 + late, 0, 0.05), main), main, period -> true, 12)
                        .remote())
                .isEqualTo(remote);
    }

    @Test
    void aMovementCanHaveBegunInAnyPeriodWithoutAValue() {
        Stretch main = flat(35, 40, 0.1, 0.05);
        assertThat(Story.of(List.of(flat(21, 34, 0, 0.05), main), main, period -> period < 25 || period > 34, 12))
                .extracting(Story::earliest, Story::began, Story::remote)
                .containsExactly(25, 35, false);
    }

    /** The main stretch has 40 points, so a quarter is 10 and an eighth is 5. */
    @ParameterizedTest
    @CsvSource({
        "0.06, 0.01, 21, 1",
        "0.04, 0.01, 31, 1",
        "0.06, 0.2, 31, 1",
        "0.11, 0.2, 21, 1",
        "-0.06, 0.01, 31, 1",
        "-0.11, 0.2, 31, 1",
        "-0.11, 0.01, 21, -1"
    })
    void anEarlierStretchStartsTheStoryIfItIsLargeAndClearEnough(double size, double reach, int began, int direction) {
        Stretch main = flat(31, 40, 0.4, 0.05);
        assertThat(Story.of(List.of(flat(21, 30, size, reach), main), main, period -> true, 12))
                .extracting(Story::began, Story::direction)
                .containsExactly(began, direction);
    }

    @ParameterizedTest
    @CsvSource({
        "0.31, 0.01, STAYED, 0",
        "0.29, 0.01, PARTLY_LASTED, 0",
        "0.11, 0.2, UNCERTAIN, 0",
        "0.09, 0.01, ENDED, 10",
        "-0.19, 0.3, ENDED, 10",
        "-0.21, 0.3, PERHAPS_REVERSED, 0",
        "-0.11, 0.01, REVERSED, 0"
    })
    void theLastStretchSaysHowItEnded(double size, double reach, Story.End end, int lasted) {
        Stretch main = flat(21, 30, 0.4, 0.05);
        assertThat(Story.of(List.of(main, flat(31, 40, size, reach)), main, period -> true, 12))
                .extracting(Story::end, story -> story.onset().periods())
                .containsExactly(end, lasted);
    }
}
