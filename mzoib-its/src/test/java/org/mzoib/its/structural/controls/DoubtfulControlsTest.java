package org.mzoib.its.structural.controls;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.mzoib.its.reference.Calculus.assertClose;
import static org.mzoib.its.reference.Calculus.sum;

import java.util.Map;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mzoib.api.Notice;
import org.mzoib.its.Its;
import org.mzoib.its.ItsResult;
import org.mzoib.its.Series;
import org.mzoib.its.reference.Draws;
import org.mzoib.its.reference.Panels;

/** Controls that are none, and what the others get by pretence. */
class DoubtfulControlsTest {
    private static final int LENGTH = 36;
    private static final IntToDoubleFunction DRIFT = Draws.walk(1, 0.1);

    private static Series unit(int index, IntToDoubleFunction own) {
        return Draws.shares(index, LENGTH, 0.02, t -> 0.1 * index + DRIFT.applyAsDouble(t) + own.applyAsDouble(t));
    }

    private static ItsResult run(Series treated, Series... controls) {
        Its its = Its.of(treated).intervention(19);
        for (int i = 0; i < controls.length; i++) {
            its = its.control("c" + i, controls[i]);
        }
        return its.run();
    }

    private static Series plain(int index) {
        return unit(index, t -> 0);
    }

    @ParameterizedTest
    @ValueSource(ints = {16, 19, 28})
    void aControlWithAStepOfItsOwnIsLeftOut(int step) {
        ItsResult result = run(plain(0), plain(1), unit(2, t -> t >= step ? 0.5 : 0), plain(3));
        assertThat(result.warnings())
                .contains("The control 'c1' gets no weight. It moved away from the other controls in about " + step
                        + ", so it had a change of its own.");
        assertClose(result.averageEffect(), run(plain(0), plain(1), plain(3)).averageEffect(), 1e-12);
    }

    @Test
    void aTrendOrAPassingShockIsNoStep() {
        ItsResult result = run(
                plain(0),
                plain(1),
                unit(2, t -> 0.02 * t),
                unit(3, t -> t == 22 || t == 23 ? 1 : 0),
                plain(4),
                plain(5));
        assertThat(result.notices()).extracting(Notice::code).doesNotContain("control_has_own_step");
    }

    @Test
    void ofTwoControlsNeitherCanBeBlamed() {
        ItsResult result = run(plain(0), plain(1), unit(2, t -> t >= 19 ? 0.5 : 0));
        assertThat(result.warnings())
                .anyMatch(warning -> warning.startsWith("The controls 'c0' and 'c1' moved apart in about 19,"));
        assertThat(result.controlWeights().values()).allMatch(weight -> weight > 0);
    }

    @Test
    void aControlThatEndsEarlyCannotMoveTheLevel() {
        ItsResult result = run(
                plain(0), plain(1), Panels.during(unit(2, t -> 2), 1, 24), Panels.during(unit(3, t -> -2), 10, LENGTH));
        assertThat(result.averageEffect().difference().value()).isCloseTo(0, within(0.01));
    }

    @Test
    void theReasonSaysOnWhichSideAControlHasNoData() {
        assertThat(run(plain(0), plain(1), Panels.during(plain(2), 1, 18), Panels.during(plain(3), 19, LENGTH))
                        .warnings())
                .anyMatch(warning -> warning.startsWith("The control 'c1' gets no weight. It has no data from 19 on,"))
                .anyMatch(warning -> warning.startsWith("The control 'c2' gets no weight. It has no data before 19,"));
    }

    @Test
    void periodsWithoutAnyControlAreNamedAndCountInNoAverage() {
        Series treated = unit(0, t -> t >= 35 ? 1 : 0);
        ItsResult result = run(treated, Panels.during(plain(1), 1, 34));
        assertThat(result.warnings()).contains("No control has a value in 35, 36, so those periods are left out.");
        assertThat(result.observedAverage()).isCloseTo(sum(16, i -> treated.value(19 + i) / 16), within(1e-12));
    }

    /** The first control rises too slowly to be left out. The treated series' large effect reaches none of them. */
    @Test
    void eachControlIsPretendedAgainstTheOtherControlsAlone() {
        Series rising = unit(1, t -> Draws.effect(t, 19, 0, 0.004));
        Map<String, Double> pretended = run(unit(0, t -> t >= 19 ? 1 : 0), rising, plain(2), plain(3), plain(4))
                .controlEffects();
        assertThat(pretended.get("c0"))
                .isCloseTo(
                        run(rising, plain(2), plain(3), plain(4))
                                .averageEffect()
                                .difference()
                                .value(),
                        within(0.002));
        assertThat(pretended)
                .hasSize(4)
                .allSatisfy((name, effect) -> assertThat(effect).isCloseTo(0, within(0.015)));
    }
}
