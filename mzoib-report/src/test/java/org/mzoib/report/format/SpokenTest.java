package org.mzoib.report.format;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.time.temporal.WeekFields;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mzoib.its.Cadence;
import org.mzoib.its.Timeline;

class SpokenTest {
    private static final LocalDate START = LocalDate.of(2019, 12, 30);

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        DAY     | on 31 December 2019           | 1 January to 3 January 2020
        WEEK    | in the week of 6 January 2020 | 13 January to 27 January 2020
        MONTH   | in January 2020               | February to April 2020
        QUARTER | in quarter 1 of 2020          | quarter 2 to quarter 4 of 2020
        YEAR    | in 2020                       | 2021 to 2023
        """)
    void eachCalendarHasItsWords(Cadence cadence, String second, String thirdToFifth) {
        assertThat(Spoken.in(Timeline.of(cadence, START), 2)).isEqualTo(second);
        assertThat(Spoken.range(Timeline.of(cadence, START), 3, 5)).isEqualTo(thirdToFifth);
    }

    @Test
    void soHaveTheOthers() {
        assertThat(Spoken.in(Timeline.numbered(1), 31)).isEqualTo("in period 31");
        assertThat(Spoken.range(Timeline.numbered(1), 3, 5)).isEqualTo("periods 3 to 5");
        assertThat(Spoken.in(Timeline.numberedWeeks(START, WeekFields.ISO), 2)).isEqualTo("in week 2 of 2020");
        assertThat(Spoken.in(Timeline.of(Cadence.WEEK, START).labelledByEnd(), 1))
                .isEqualTo("in the week ending 5 January 2020");
        assertThat(Spoken.range("2019-11", "2020-02")).isEqualTo("November 2019 to February 2020");
        assertThat(Spoken.label("2019-20")).isEqualTo("2019-20");
    }
}
