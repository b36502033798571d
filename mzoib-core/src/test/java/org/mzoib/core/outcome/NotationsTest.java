package org.mzoib.core.outcome;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mzoib.api.Link;
import org.mzoib.api.OutcomeScale;

class NotationsTest {
    private static Notation notation(OutcomeScale scale, double level, @Nullable Double per, @Nullable String units) {
        return new Notations(Optional.ofNullable(per), Optional.ofNullable(units), Optional.empty())
                .of(scale, level, "month");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0.004    |     | bed days        | 5 per 1,000 bed days
            0.00005  |     |                 | 5 per 100,000
            0.000002 |     |                 | 5 per 1,000,000
            0        |     |                 | 5 per 1,000
            3        |     |                 | 5 per unit of exposure
            3        |     | deliveries      | 5 per delivery
            3        |     | days of therapy | 5 per day of therapy
            3        |     | bus             | 5 per bus
            0.004    | 1   | people          | 5 per person
            0.004    | 2.5 | km              | 5 per 2.5 km
            """)
    void aRateNamesItsExposure(double level, @Nullable Double per, @Nullable String units, String expected) {
        assertThat(notation(OutcomeScale.rate(), level, per, units).level().of("5"))
                .isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    | -5         | 5
            minutes | -5 minutes | 5 minutes
            US$     | -US$5      | US$5
            %       | -5%        | 5 percentage points
            """)
    void aMeasurementHasOnlyTheUnitsThatItWasGiven(@Nullable String units, String level, String difference) {
        Notation notation = notation(OutcomeScale.measurement(Link.IDENTITY), 0, 1000.0, units);
        assertThat(notation.per()).isEqualTo(1);
        assertThat(notation.level().of("-5")).isEqualTo(level);
        assertThat(notation.difference().of("5")).isEqualTo(difference);
    }
}
