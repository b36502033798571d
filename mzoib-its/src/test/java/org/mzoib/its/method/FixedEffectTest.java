package org.mzoib.its.method;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.time.YearMonth;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mzoib.its.HeadlineEffect;
import org.mzoib.its.Its;
import org.mzoib.its.ItsResult;
import org.mzoib.its.Series;
import org.mzoib.its.Site;
import org.mzoib.its.Stretch;
import org.mzoib.its.Timeline;
import org.mzoib.its.analysis.Data;
import org.mzoib.its.analysis.Request;
import org.mzoib.its.reference.Panels;

/** The effect over periods that were fixed in advance. */
class FixedEffectTest {
    private static final Series RISING = Panels.binomial(
                    new SplittableRandom(1), 40, 20_000, t -> 0.3 + (t > 20 ? 0.01 * (t - 20) : 0))
            .on(Timeline.monthly(YearMonth.of(2020, 1)));
    private static final Its ITS = Its.of(RISING).intervention(21);

    private static HeadlineEffect asked(Request request) {
        return request.intervention("2021-09")
                .analyse(Data.of("", RISING))
                .result()
                .headlineEffect();
    }

    @ParameterizedTest
    @ValueSource(strings = {"background", "least-squares"})
    void theHeadlineGivesThosePeriodsAndTheirEvents(String method) {
        ItsResult result = ITS.method(method).effectAfterChange(1, 12).run();
        HeadlineEffect headline = result.headlineEffect();
        assertThat(List.<Object>of(headline.from(), headline.to(), headline.fixed()))
                .containsExactly(21, 32, true);
        assertThat(headline.effect().difference().value()).isCloseTo(0.065, within(0.008));
        assertThat(result.eventsGainedInFixedPeriods().orElseThrow().value())
                .isCloseTo(12 * 20_000 * headline.effect().difference().value(), within(1e-6));
        assertThat(result.verdict().pValue())
                .isEqualTo(ITS.method(method).run().verdict().pValue());
        assertThat(result.settings().get("effectOver")).hasToString("+1..+12");
    }

    @Test
    void anotherMethodQuotesItsOwnAverageAndLine() {
        ItsResult result = ITS.method("least-squares").run();
        assertThat(result.headlineEffect().effect()).isEqualTo(result.averageEffect());
        assertThat(result.course())
                .containsExactly(new Stretch(
                        21,
                        40,
                        result.effect(21).difference().value(),
                        result.effect(40).difference().value(),
                        result.averageEffect()));
        assertThat(result.eventsGainedInFixedPeriods()).isEmpty();
    }

    @Test
    void datesAndCountsNameTheSamePeriods() {
        assertThat(asked(Request.defaults().effectAt("+12")))
                .isEqualTo(asked(Request.defaults().effectAt("2022-08")))
                .extracting(HeadlineEffect::effect)
                .isEqualTo(ITS.run().effect(32));
        assertThat(asked(Request.defaults().effectOver("+2", "+20")))
                .isEqualTo(asked(Request.defaults().effectOver("2021-10", "2023-04")));
    }

    @Test
    void periodsWithoutAnEffectAreRefused() {
        assertThatThrownBy(() -> ITS.effectAfterChange(1, 21).run()).hasMessageContaining("which is +1 to +20");
        assertThatThrownBy(() -> ITS.effectOver(20, 30).run()).hasMessageContaining("which is 2021-09 to 2023-04");
        assertThatThrownBy(() -> ITS.effectOver(30, 29)).hasMessageContaining("end before they begin");
        assertThatThrownBy(() -> ITS.phaseIn(2).effectOver(21, 22).run())
                .hasMessageContaining("No value that counts lies in 2021-09 to 2021-10.");
        assertThatThrownBy(() -> asked(Request.defaults().effectOver("+1", "2022-08")))
                .hasMessageContaining("cannot be mixed with dates");
        assertThatThrownBy(() -> asked(Request.defaults().effectAt("+1").effectOver("+1", "+2")))
                .hasMessageContaining("not both");
        assertThatThrownBy(() -> Its.pooled(List.of(Site.of("a", RISING, 21), Site.of("b", RISING.head(39), 25)))
                        .effectOver(30, 31)
                        .run())
                .hasMessageContaining("Count from the change");
    }
}
